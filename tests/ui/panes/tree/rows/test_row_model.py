from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import QObject
from PySide6.QtTest import QAbstractItemModelTester

from holdings_editor.ui.panes.tree.rows.outline import outline
from holdings_editor.ui.panes.tree.rows.row_model import RowModel
from tests.linked_records import sound_records
from tests.support import record

NOTES = record(*(f"500 ##$a{number}" for number in range(7)))


@settings(max_examples=25)
@given(sound_records(), sound_records())
def test_row_signals_lead_from_any_outline_to_any_other(qapp, one, other):
    assert_follows(one, other)


@settings(max_examples=25)
@given(st.permutations(NOTES.fields))
def test_row_signals_put_the_same_rows_in_any_order(qapp, fields):
    assert_follows(NOTES, NOTES.with_fields(fields))


def assert_follows(one, other):
    owner = QObject()
    model = RowModel(owner)
    model.data = lambda index, role=0: None
    model.replace(outline(one))
    QAbstractItemModelTester(model, QAbstractItemModelTester.FailureReportingMode.Warning, owner)
    model.follow(outline(other))
    followed, built = (
        [(node.key, node.parent.key, node.row, node.field) for node in root.walk()]
        for root in (model.root, outline(other))
    )
    assert followed == built
    assert model.nodes.keys() == {key for key, *_ in built}
