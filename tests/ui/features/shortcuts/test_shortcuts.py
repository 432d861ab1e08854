from PySide6.QtWidgets import QApplication

from holdings_editor.ui.launch import new_window

SERIAL = ("852 0#$bMain\xa0Library", "853 20$81$av.$bno.", "863 43$81.2$a1$b2")


def test_the_command_palette_lists_every_action_and_runs_one(user):
    user.load(*SERIAL)
    user.press("Ctrl+Shift+P")
    assert user.widget("chooser").list.topLevelItemCount() == len(user.window.commands.rows) - 1
    user.type("renumber 8")
    user.press("Return")
    assert user.lines[2] == "863 43$81.1$a1$b2"


def test_a_changed_key_is_taken_from_its_old_command_and_remembered(user):
    user.load(*SERIAL)
    user.do("keys")
    user.type("swap scripts")
    dialog = QApplication.activeModalWidget()
    user.press("Tab", "Tab", "F8")
    user.qtbot.waitUntil(lambda: "is the key of Add Field" in dialog.note.text())
    assert user.window.commands["swap-scripts"].shortcuts() == []
    user.press("F8")
    user.qtbot.waitUntil(lambda: "taken from: Add Field" in dialog.note.text())
    dialog.close()
    again = new_window().commands
    assert [key.toString() for key in again["swap-scripts"].shortcuts()] == ["F8"]
    assert "F8" not in [key.toString() for key in again["add-field"].shortcuts()]
