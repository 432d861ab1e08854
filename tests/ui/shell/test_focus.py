"""The keyboard goes with what a command highlights."""

import pytest

from tests.support import record

SERIAL = ("852 0#$bMain", "853 20$81$av.$i(year)$wa", "863 41$81.1$a1$i1990")


@pytest.mark.parametrize("start", ["Ctrl+1", "Ctrl+F", "Ctrl+3", "Ctrl+4"])
@pytest.mark.parametrize("keys", [["F6"], ["Shift+F6", "Return"]])
def test_delete_after_next_issue_takes_an_issue_and_not_the_record(user, start, keys):
    user.load(*SERIAL)
    user.press(start, *keys)
    count = len(user.lines)
    user.press("Del")
    assert (len(user.session.document), len(user.lines)) == (1, count - 1)


@pytest.mark.parametrize("action", ["duplicate-field", "delete-field", "undo", "next-problem", "add-880"])
def test_any_command_on_fields_takes_the_focus_from_the_record_list(user, action):
    user.load(*SERIAL)
    user.type("!")
    user.press("Return", "Ctrl+1")
    user.do(action)
    assert user.focus in (user.tree, user.tree.editing.editor)


@pytest.mark.parametrize("action", ["next-record", "duplicate-record", "delete-record"])
def test_commands_on_records_leave_it_there(user, action):
    user.load_records(record(*SERIAL), record(*SERIAL))
    user.press("Ctrl+1")
    user.do(action)
    assert user.focus is user.window.records.view


def test_a_pane_that_points_at_fields_keeps_the_focus(user):
    user.load(*SERIAL)
    user.press("Ctrl+3", "Down")
    assert (user.session.field.tag, user.focus) == ("863", user.window.preview.view)
