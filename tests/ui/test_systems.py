"""What the window does for the sake of Windows and macOS, as far as any system can show it."""

import json
import subprocess
import sys

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from holdings_editor.locations import resource
from holdings_editor.ui.launch import new_window
from tests.ui.driver import Driver

FROM_FINDER = """
import json, sys
from PySide6.QtCore import QTimer, QUrl
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication, QDialog
from holdings_editor.ui import launch
from holdings_editor.ui.shell.window import MainWindow

early, late = sys.argv[1:]
seen, first_window = {}, launch.first_window

def hand_over(name):
    QApplication.sendEvent(QApplication.instance(), QFileOpenEvent(QUrl.fromLocalFile(name)))

def names():
    return [window.has_document() and window.session.document.name for window in MainWindow.windows]

def when(holds, step):
    QTimer.singleShot(10, lambda: step() if holds() else when(holds, step))

def before_the_first_window(*arguments):
    hand_over(early)
    QApplication.processEvents()
    when(lambda: any(names()), during_a_dialog)
    return first_window(*arguments)

def during_a_dialog():
    seen["at the start"] = names()
    dialog = QDialog(MainWindow.windows[0])
    dialog.open()
    hand_over(early)
    hand_over(late)
    for _ in range(10):
        QApplication.processEvents()
    seen["during a dialog"] = names()
    dialog.reject()
    when(lambda: len(names()) > 1 and all(names()), at_the_end)

def at_the_end():
    seen["after it"] = names()
    MainWindow.windows[0].commands["quit"].trigger()

launch.first_window = before_the_first_window
launch.launch([])
print(json.dumps(seen))
"""


def keys_of(commands):
    return {key.toString() for name in commands.rows for key in commands.default_keys(name)}


@pytest.fixture
def mac_user(qtbot, window, monkeypatch):
    """Someone at a window whose actions were made as on macOS."""
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "darwin")
        mac_window = new_window()
    with qtbot.waitActive(mac_window):
        mac_window.show()
        mac_window.activateWindow()
    return Driver(mac_window, qtbot)


@pytest.mark.parametrize("opening", [[], ["F2", "Ctrl+A"]], ids=["closed cell", "open cell"])
def test_altgr_types_a_letter_as_windows_reports_it(user, opening):
    user.load("852 0#$bMain", "866 41$av.12")
    user.press("End", *opening)
    altgr = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    QTest.sendKeyEvent(QTest.KeyAction.Click, user.window.windowHandle(), Qt.Key.Key_N, "ń", altgr)
    user.press("Return")
    assert "ń" in user.lines[-1]


def test_a_key_without_a_code_is_no_shortcut_in_an_open_cell(user):
    """Such is AltGr under Wine. Qt for Windows takes it for the start of a shortcut, and swallows the next letter."""
    user.load("852 0#$bGda")
    user.press("End", "F2")
    asking = QKeyEvent(QEvent.Type.ShortcutOverride, 0, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(user.focus, asking)
    assert asking.isAccepted()


def test_backspace_deletes_a_field_on_macos_and_a_character_in_an_open_cell(mac_user):
    mac_user.load("852 0#$bMain", "866 41$av.12")
    mac_user.press("End", "Return", "End", "Backspace", "Return")
    assert mac_user.lines == ["852 0#$bMain", "866 41$av.1"]
    mac_user.press("Backspace")
    assert mac_user.lines == ["852 0#$bMain"]


@pytest.mark.skipif(sys.platform == "darwin", reason="there it is the delete key")
def test_backspace_deletes_no_field_elsewhere(window):
    assert "Backspace" not in keys_of(window.commands)


def test_files_from_finder_wait_for_the_first_window_and_for_a_dialog_and_open_once():
    early, late = "3-items.mrk", "4-hebrew.mrk"
    command = [sys.executable, "-c", FROM_FINDER, resource("samples", early), resource("samples", late)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert "Traceback" not in done.stderr
    assert json.loads(done.stdout) == {"at the start": [early], "during a dialog": [early], "after it": [early, late]}
