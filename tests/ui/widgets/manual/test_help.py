import subprocess
import sys

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.manual.window import ManualWindow
from tests.support import ROOT

SERIAL = ("852 ##$bMain", "853 20$81$av.$i(year)$wa", "863 40$81.1$a1-4$i1990-1993", "866 41$82$av.9")


def test_f1_opens_the_front_page_and_later_the_page_that_was_left(user):
    user.press("F1")
    manual = ManualWindow.free
    assert (manual.isVisible(), manual.page.place) == (True, "index.md")
    user.do("first-record")
    user.press("F1")
    assert (ManualWindow.free, manual.page.place) == (manual, "first-record.md")


def test_f1_leaves_an_open_cell_as_it_is(user):
    user.press("Ctrl+N")
    user.type("Ma")
    user.press("F1")
    user.type("in")
    user.press("Return")
    assert user.session.record.first("852").get("b") == "Main"


@pytest.mark.parametrize(
    ("action", "topic"),
    [
        ("mark-received", Topic.RECEIVE),
        ("bind", Topic.BIND),
        ("expand", Topic.COMPRESS),
        ("new-pattern", Topic.PATTERN),
        ("new-from-template", Topic.TEMPLATES),
        ("replace", Topic.REPLACE),
        ("add-field-many", Topic.CHANGE_MANY),
        ("fix-certain", Topic.FIX_ALL),
        ("keys", Topic.KEYS),
        ("lessons", Topic.LESSONS),
    ],
)
def test_f1_in_a_dialog_goes_to_its_topic_and_leaves_it_open(user, action, topic):
    user.load(*SERIAL)
    user.do(action)
    dialog = user.focus.window()
    user.press("F1")
    assert (ManualWindow.free.page.place, dialog.isVisible()) == (topic.value, True)
    dialog.reject()


def test_enter_on_help_does_not_do_the_job(user):
    user.load(*SERIAL)
    user.press("Ctrl+I")
    user.focus.window().findChild(QPushButton, "help").setFocus()
    user.press("Return")
    assert (ManualWindow.free.page.place, user.lines) == (Topic.RECEIVE.value, list(SERIAL))


@pytest.mark.parametrize(
    ("action", "topic"), [("mark-received", Topic.RECEIVE), ("reopen-with-encoding", Topic.ENCODING)]
)
def test_the_manual_takes_keys_while_a_dialog_is_modal(user, qtbot, action, topic):
    """The second dialog blocks the whole program. Keys are sent by way of the window system, which heeds that."""
    user.window.feature(FilesFeature).open_path(ROOT / "resources" / "samples" / "3-items.mrk")
    places = []

    def read():
        dialog = QApplication.activeModalWidget()
        try:
            dialog.findChild(QPushButton, "help").click()
            manual = dialog.findChild(ManualWindow) or ManualWindow.free
            qtbot.waitUntil(manual.isActiveWindow)
            places.append(manual.page.place)
            QTest.keyClick(manual.windowHandle(), Qt.Key.Key_Home, Qt.KeyboardModifier.AltModifier)
            QTest.keyClick(manual.windowHandle(), Qt.Key.Key_Tab)
            QTest.keyClick(manual.windowHandle(), Qt.Key.Key_Return)
            places.append((manual.page.place, dialog.isVisible()))
        finally:
            dialog.reject()

    QTimer.singleShot(0, read)
    user.window.commands[action].trigger()
    qtbot.waitUntil(lambda: len(places) == 2)
    assert places == [topic.value, ("first-record.md", True)]


def test_every_topic_has_a_dialog():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "editor").rglob("ui/**/*.py"))
    assert [topic for topic in Topic if f"Topic.{topic.name}" not in source] == []


def test_the_start_does_not_load_the_manual():
    script = "import sys; from holdings_editor.ui.launch import every_feature; every_feature(); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert [name.rpartition(".")[2] for name in modules if ".widgets.manual." in name] == ["help"]
