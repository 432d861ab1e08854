from hypothesis import given, settings
from PySide6.QtCore import QObject, Qt

from holdings_editor.ui.panes.tree.node import Column
from holdings_editor.ui.panes.tree.rows.model import FieldModel
from holdings_editor.ui.panes.tree.rows.outline import outline
from holdings_editor.ui.state.session import Session
from tests.linked_records import sound_records


@settings(max_examples=15)
@given(sound_records())
def test_a_cell_is_flagged_as_editable_exactly_if_it_can_be_opened(qapp, record):
    owner = QObject()
    model = FieldModel(Session(owner))
    model.replace(outline(record, opened={field.uid for field in record.fields[::2]}))
    for node in model.root.walk():
        for column in Column:
            is_flagged = bool(model.flags(model.index_of(node, column)) & Qt.ItemFlag.ItemIsEditable)
            assert is_flagged == (node.cell(column) is not None)


def test_an_accessibility_tool_reads_and_types_a_cell(user):
    user.load("852 0#$bMain")
    model = user.tree.rows
    index = model.index_of(user.node("852"), Column.CONTENT)
    assert index.data(Qt.ItemDataRole.EditRole) == "‡bMain"
    assert model.setData(index, "‡bAnnex‡zGift")
    assert user.lines == ["852 0#$bAnnex$zGift"]
    assert not model.setData(index.siblingAtColumn(Column.TAG), "85")
    assert not model.setData(index.siblingAtColumn(Column.SHOWS_AS), "Place")


def test_a_fixed_position_has_its_numbers_name_and_meaning(user):
    user.load("008 9405314")
    user.press("Space")
    date, receipt = ([user.tree.rows.text(node, column) for column in Column] for node in user.node("008").children[:2])
    assert date == ["00-05", "", "Date entered (yymmdd): 940531", ""]
    assert receipt == ["06", "", "Receipt or access status: 4", "Currently received"]
