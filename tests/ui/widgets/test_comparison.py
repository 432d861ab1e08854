import random

from PySide6.QtCore import QObject, Qt

from holdings_editor.editing.differences import Difference
from holdings_editor.ui.widgets.comparison import ComparisonColumn, ComparisonModel, Statements, _excerpt
from holdings_editor.ui.widgets.field_text import field_line
from tests.support import field

ONE, RANGE = field("863 41$a1"), field("863 40$a1-2")
ROWS = [
    Difference(ONE, ONE),
    Difference(ONE, RANGE),
    Difference(ONE, ONE, moved=True),
    Difference(ONE, None),
    Difference(None, RANGE),
]
TITLES = ("", "Before", "After")


def column(model, number, role=Qt.ItemDataRole.DisplayRole):
    return [model.index(row, number).data(role) for row in range(model.rowCount())]


def test_each_row_says_what_happened(qtmodeltester):
    owner = QObject()
    model = ComparisonModel(owner, TITLES)
    model.show(ROWS)
    qtmodeltester.check(model)
    assert column(model, ComparisonColumn.LEAD) == ["", "Edited", "Moved", "Deleted", "Added"]
    assert model.columnCount() == 3


def test_shows_as_has_the_new_statement_or_that_of_a_deleted_field(qtmodeltester):
    def statements(row):
        return Statements(*(f"v.{side.get('a')}" if side else "" for side in (row.before, row.after)))

    owner = QObject()
    model = ComparisonModel(owner, TITLES, statements)
    model.show(ROWS)
    qtmodeltester.check(model)
    assert model.headerData(ComparisonColumn.SHOWS_AS, Qt.Orientation.Horizontal) == "Shows as"
    assert column(model, ComparisonColumn.SHOWS_AS) == ["v.1", "v.1-2", "v.1", "v.1", "v.1-2"]
    assert "Before: v.1\nAfter: v.1-2" in column(model, ComparisonColumn.SHOWS_AS, Qt.ItemDataRole.ToolTipRole)[1]


def test_a_late_change_is_brought_into_view_with_its_direction_kept():
    before, after = (field_line(field(f"880 ##$z{'מלה ' * 30}{last}$xend")) for last in ("ישן", "חדש"))
    text, [(start, end)] = _excerpt(after, before, 30)
    assert text.startswith("880 …\u2068") and text.endswith("\u2069 ‡x end")
    assert text[start:end] == "חדש" and end < 30


def test_a_remembered_excerpt_is_the_one_that_would_be_worked_out():
    chance = random.Random(1)
    lines = ["500 " + " ".join(["word"] * chance.randrange(12) + [str(number)]) for number in range(12)]
    for _ in range(_excerpt.cache_info().maxsize * 4):
        question = chance.choice(lines), chance.choice(lines), chance.choice([10, 30, 60])
        assert _excerpt(*question) == _excerpt.__wrapped__(*question)
