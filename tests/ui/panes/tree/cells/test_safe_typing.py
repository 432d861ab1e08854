"""Habits and slips at the keyboard put nothing in the wrong place, and lose nothing."""

import pytest
from PySide6.QtGui import QGuiApplication

from holdings_editor.editing.cells.cell import CellKind
from holdings_editor.ui.panes.tree.node import Column
from tests.support import record

SERIAL = ("852 0#$bMain", "853 20$81$av.$i(year)", "863 41$81.1$a1$i1990")


def subfields(user, at=0):
    return user.session.record.fields[at].subfields


def test_typed_codes_become_subfields_and_backspace_gives_one_back(user):
    user.load(*SERIAL)
    user.type("$hQA1 $$i .J6ǂz$20 to Ca$h")
    user.press("Backspace", "Return")
    assert subfields(user) == (("b", "Main"), ("h", "QA1"), ("i", ".J6"), ("z", "$20 to Ca$h"))


def test_a_typed_code_splits_the_row_of_a_subfield(user):
    user.load(*SERIAL)
    user.press("Space", "Down")
    user.type("$hQA1")
    user.press("Return")
    assert subfields(user) == (("b", "Main"), ("h", "QA1"))


def test_a_setting_leaves_typed_codes_as_data(user):
    user.load(*SERIAL)
    user.do("typed-codes")
    user.type("$hQA1")
    user.press("Return")
    assert subfields(user) == (("b", "Main$hQA1"),)
    assert not user.window.commands["typed-codes"].isChecked()


def test_pasted_signs_that_mean_nothing_else_are_delimiters(user):
    user.load(*SERIAL)
    QGuiApplication.clipboard().setText(" 2 ǂh QA1 $$zUS$5 at http://example.org/$$a")
    user.press("F2", "Ctrl+V", "Return")
    QGuiApplication.clipboard().clear()
    assert subfields(user) == (("b", "Main 2"), ("h", "QA1"), ("z", "US$5 at http://example.org/$$a"))


@pytest.mark.parametrize("keys", ["876  \t39001", "876\t  \t39001", "876\t\t\t39001"])
def test_tab_after_the_indicators_of_an_item_reaches_the_barcode(user, keys):
    user.load(*SERIAL)
    user.click("863")
    user.press("F8")
    user.type(keys)
    user.press("Return")
    assert user.lines[-1] == "876 ##$81.1$p39001"


@pytest.mark.parametrize("keys", ["561\t1 \t", "876  \t", "866\t41\t", "5611 \t"])
def test_every_tab_moves_the_cursor(user, keys):
    user.load(*SERIAL)
    user.press("F8")
    editing = user.tree.editing
    for key in keys:
        before = editing.cell, editing.editor.buffer.cursor
        user.type(key)
        assert key != "\t" or (editing.cell, editing.editor.buffer.cursor) != before
    assert editing.cell.kind is CellKind.CONTENT


@pytest.mark.parametrize("rest", ["Gift", "‡aGift", "$aGift"])
def test_typing_flows_on_from_a_full_cell(user, rest):
    user.load(*SERIAL)
    user.press("F8")
    user.type("5611 " + rest)
    user.press("Return")
    assert user.lines[0] == "561 1#$aGift"


def test_escape_closes_a_hint_then_gives_up_and_undo_brings_the_new_field_back(user):
    user.load(*SERIAL)
    user.press("F2")
    user.type(" Library")
    user.press("Return", "F8")
    user.type("5611 Gift$u")
    editing = user.tree.editing
    user.press("Esc")
    assert editing.is_open and not editing.popup.isVisible()
    user.press("Esc")
    assert not editing.is_open and len(user.lines) == 3
    assert user.window.commands["undo"].text() == "&Undo Giving Up"
    user.press("Ctrl+Z")
    user.type("urn:x")
    user.press("Return")
    assert user.lines[:2] == ["561 1#$aGift$uurn:x", "852 0#$bMain Library"]
    user.press("Ctrl+Z")
    assert user.lines == ["852 0#$bMain Library", *SERIAL[1:]]


def test_a_list_that_was_closed_stays_closed_until_it_is_another(user):
    user.load(*SERIAL)
    user.click("863", Column.INDICATORS)
    user.press("F2", "Esc", "Home")
    popup = user.tree.editing.popup
    assert user.tree.editing.is_open and not popup.isVisible()
    user.press("Right")
    assert popup.has_choices


def test_typing_that_was_given_up_comes_back_from_another_record_until_the_next_edit(user):
    user.load_records(record(*SERIAL), record("852 ##$bAnnex"))
    user.press("Space", "Down", "F2")
    user.type(" Hall")
    user.press("Esc", "Ctrl+PgDown", "Ctrl+Z")
    assert (user.tree.editing.editor.buffer.text, user.preview[0]) == ("Main Hall", "Main Hall")
    user.press("Esc")
    user.type("!")
    user.press("Return", "Ctrl+Z")
    assert (user.lines, user.tree.editing.is_open) == (list(SERIAL), False)


def test_typing_given_up_in_the_text_pane_comes_back(user):
    user.load(*SERIAL)
    user.press("Ctrl+U", "Ctrl+End", "Return")
    user.type("no field")
    user.press("Esc")
    assert "no field" not in user.focus.toPlainText()
    user.press("Ctrl+Z")
    assert "no field" in user.focus.toPlainText()
