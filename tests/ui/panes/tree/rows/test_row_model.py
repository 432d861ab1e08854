from hypothesis import given, settings
from PySide6.QtCore import QObject
from PySide6.QtTest import QAbstractItemModelTester

from holdings_editor.ui.panes.tree.rows.outline import outline
from holdings_editor.ui.panes.tree.rows.row_model import RowModel
from tests.linked_records import sound_records


@settings(max_examples=25)
@given(sound_records(), sound_records())
def test_row_signals_lead_from_any_outline_to_any_other(qapp, one, other):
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
