import html

import pytest
from PySide6.QtCore import Qt

from holdings_editor.editing.differences import Difference
from holdings_editor.marc.printable import stand_in
from holdings_editor.ui.panes.tree.node import Column
from holdings_editor.ui.widgets.chooser import Choice, Chooser
from holdings_editor.ui.widgets.comparison import ComparisonColumn, ComparisonModel
from holdings_editor.ui.widgets.field_text import field_line
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.text import displayable
from tests.support import field

TIP = Qt.ItemDataRole.ToolTipRole


@pytest.mark.parametrize(
    ("stored", "line"),
    [
        ("863 4#$81.1$a7", "863 4_ ‡8 1.1 ‡a 7"),
        ("008 94  05", "008 94__05"),
        ("852 ##stray$bMain Hall", "852 __ stray ‡b Main Hall"),
        ("880 ##$aДар$zמתנה 12.$3v.1", "880 __ ‡a Дар ‡z \u2068מתנה 12.\u2069 ‡3 v.1"),
        ("500 ##$aone\ntwo", "500 __ ‡a one⟨0A⟩two"),
    ],
)
def test_a_field_on_a_line(stored, line):
    assert field_line(field(stored)) == line


def test_text_for_the_window_keeps_its_lines_and_shows_the_delimiter():
    assert displayable("one\n\x1fatwo\t\udce9") == "one\n‡atwo⟨09⟩⟨E9⟩"


@pytest.mark.parametrize("word", ["Main", "Дар", "מתנה"])
def test_tree_comparison_tooltips_and_lists_agree(user, word):
    odd = "\udce9\t\r\x01\x1b\x85\u2028"
    user.load(f"852 0#$b{word}{odd}.$hQA1")  # the list, like the display, trims white space at the end
    [stored] = user.session.record.fields
    line, stand_ins = field_line(stored), "".join(map(stand_in, odd))
    assert word + stand_ins in line

    tag, indicators, content = (user.tree.rows.index_of(user.node("852"), column) for column in list(Column)[:3])
    assert f"{tag.data()} {indicators.data()} {content.data()}" == line
    assert content.data() in html.unescape(content.data(TIP))

    comparison = ComparisonModel(user.window, ("", "Before", "After"))
    comparison.show([Difference(stored, stored)])
    for side in (ComparisonColumn.BEFORE, ComparisonColumn.AFTER):
        assert comparison.index(0, side).data() == line
        assert line in html.unescape(comparison.index(0, side).data(TIP))

    assert Chooser(user.window, "Link", "", [Choice(line, "", print)]).list.topLevelItem(0).text(0) == line
    assert word + stand_ins in user.window.records.model.index(0, 0).data()
    drawn = MarkedText(stored.text, Marking()).text
    assert word + stand_ins in drawn.replace("\u2066", "").replace("\u2069", "")
