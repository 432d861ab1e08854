import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from holdings_editor.ui.widgets.manual.window import ManualWindow


@pytest.fixture(autouse=True)
def closing_the_manual(qapp):
    yield
    if ManualWindow.free:
        ManualWindow.free.close()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
