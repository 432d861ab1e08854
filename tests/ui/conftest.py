import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from holdings_editor.ui.launch import new_window
from holdings_editor.ui.shell.window import MainWindow
from tests.ui.driver import Driver


@pytest.fixture
def closing_windows(qtbot):
    """After the test, every window closes without asking."""
    yield
    for window in MainWindow.windows[:]:
        window.close_guards.clear()
        window.close()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def window(qtbot, closing_windows):
    """A shown, active 1280x720 window with every feature and no document."""
    window = new_window()
    window.resize(1280, 720)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    return window


@pytest.fixture
def user(window, qtbot):
    """Someone at the window's keyboard and mouse."""
    return Driver(window, qtbot)


@pytest.fixture
def user_with(qtbot, closing_windows):
    """Someone at a window that has only the given features."""

    def user_with(*kinds):
        window = MainWindow(kinds)
        window.show()
        return Driver(window, qtbot)

    return user_with
