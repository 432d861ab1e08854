"""A finding marks its characters, in the row and in the open cell."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextCharFormat

from holdings_editor.ui.panes.tree.node import Column
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.theme import severity_colour
from tests.checks.examples.typed import with_dollars

WAVE = QTextCharFormat.UnderlineStyle.WaveUnderline


def underlined_in_row(user, node, text):
    marked = MarkedText(text, Marking(flags=user.tree.rows.content_flags(node)))
    return [
        marked.text[start : start + length] for start, length, style in marked.runs if style.underlineStyle() == WAVE
    ]


def underlined_in_cell(user):
    return [mark.cursor.selectedText() for mark in user.tree.editing.editor.extraSelections()]


def test_the_row_of_the_field_and_of_the_subfield_underline_the_characters(user):
    user.load_records(with_dollars("004 1 | 852 ##$aX$bmain¤hQA1"))
    user.press("Space")
    node = user.node("852")
    assert underlined_in_row(user, node, node.field.text) == ["$h"]
    assert [underlined_in_row(user, row, row.value) for row in node.children] == [[], ["$h"]]
    assert "“$h”" in user.tree.rows.index_of(node, Column.CONTENT).data(Qt.ItemDataRole.ToolTipRole)


@pytest.mark.parametrize("before", ["main", "ספרייה😀\udce9", "v.1-10(1950-1959),v.12(1961);"])
@pytest.mark.parametrize("opening", [["F2"], ["Space", "Down", "F2"]])
def test_the_underline_follows_the_typing(user, before, opening):
    user.load("004 1", f"852 ##$z{before}")
    user.do("typed-codes")
    user.do("invisibles")
    user.press(*opening)
    user.type(" $h")
    editor = user.tree.editing.editor
    [mark] = editor.extraSelections()
    assert (mark.format.underlineStyle(), mark.format.underlineColor()) == (WAVE, severity_colour("warning"))
    user.type("x")
    assert underlined_in_cell(user) == ["$h"] and "“$h”" in editor.toolTip()
    user.press("Ctrl+A", "Del")
    assert underlined_in_cell(user) == [] and not editor.toolTip()


def test_links_that_are_kept_out_of_sight_do_not_displace_the_underline(user):
    user.load("866 41$80$av.1")
    user.do("typed-codes")
    user.press("F2", "Ctrl+A")
    user.type("v.2$zx")
    assert underlined_in_cell(user) == ["v.2$", "$z"]


@pytest.mark.parametrize("keys", [["F7"], ["Ctrl+4", "Return"], ["Ctrl+1", "F7"], ["Space", "F7"]])
def test_going_to_the_problem_puts_the_cursor_on_its_characters(user, keys):
    user.load_records(with_dollars("004 1 | 852 ##$aX$bmain¤hQA1$zGift"))
    user.press(*keys)
    assert user.focus.buffer.selected == "$h"
    assert user.widget("fixButton").isVisible()
