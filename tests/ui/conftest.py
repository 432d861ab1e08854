import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from holdings_editor.ui.launch import new_window
from holdings_editor.ui.shell.window import MainWindow
from tests.ui.driver import Driver


@pytest.fixture
def window(qtbot):
    """A shown, active 1280x720 window with no document. It closes without asking, as does any other it opened."""
    window = new_window()
    window.resize(1280, 720)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield window
    for one in MainWindow.windows[:]:
        one.close_guards.clear()
        one.close()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def user(window, qtbot):
    """Someone at the window's keyboard and mouse."""
    return Driver(window, qtbot)
