import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressDialog

from holdings_editor.remote import keys
from holdings_editor.remote.connections import Connection, save_connections
from tests.remote.fixtures import *  # noqa: F403
from tests.remote.stand_in import KEY


@pytest.fixture
def connection(alma):
    saved = Connection("North", alma.url, may_send=True)
    save_connections([saved])
    keys.keep_key(saved, KEY)
    return saved


@pytest.fixture
def in_dialogs(user):
    """`in_dialogs(action, first, second)` chooses an action, and calls each function in the next dialog to come up."""

    def run(action, *steps):
        waiting, seen, errors = list(steps), [], []

        def look():
            dialog = QApplication.activeModalWidget()
            if dialog is None or dialog in seen or isinstance(dialog, QProgressDialog):
                return
            seen.append(dialog)
            QTimer.singleShot(0, dialog, lambda: take(dialog))  # so that this timer goes on during the step

        def take(dialog):
            try:
                waiting.pop(0)(dialog)
                assert not dialog.isVisible(), "the step left its dialog open"
            except Exception as error:
                errors.append(error)
                dialog.reject()

        timer = QTimer(interval=5)
        timer.timeout.connect(look)
        timer.start()
        user.do(action)
        timer.stop()
        if errors:
            raise errors[0]
        assert waiting == []

    return run
