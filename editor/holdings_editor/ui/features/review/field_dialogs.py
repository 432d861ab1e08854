"""The dialogs that add a field to many records, delete fields from them, and set a code in them."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

from holdings_editor.collection.bulk_edits import Careful
from holdings_editor.editing.bulk.field_edits import (
    CodeSetting,
    FieldAddition,
    FieldDeletion,
    settable_positions,
    typed_field,
)
from holdings_editor.editing.bulk.planning import CountedEdit
from holdings_editor.editing.bulk.searching import codes_in
from holdings_editor.ui.features.review.bulk_form import FormDialog
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr


def add_field_dialog(window: MainWindow) -> FormDialog:
    dialog = FormDialog(window, "addFieldDialog", tr("Add a field to records"))
    tag = dialog.ask(tr("&Tag"), QLineEdit(maxLength=3, placeholderText="583"))
    indicators = dialog.ask(tr("&Indicators"), QLineEdit(maxLength=2, placeholderText="__"))
    content = dialog.ask(tr("&Subfields"), QLineEdit(placeholderText=tr("$acommitted to retain$c20270101")), stretch=8)
    only_if_absent = dialog.offer(QCheckBox(tr("Only where there is &no field with this tag")))
    any_kind = dialog.offer(_any_kind())

    def edit() -> CountedEdit:
        field = typed_field(tag.text(), indicators.text(), content.text())
        return Careful(FieldAddition(field, only_if_absent.isChecked()), any_kind.isChecked())

    return dialog.planning(edit)


def delete_fields_dialog(window: MainWindow) -> FormDialog:
    dialog = FormDialog(window, "deleteFieldsDialog", tr("Delete fields from records"))
    tags = dialog.ask(tr("&Tags"), QLineEdit(placeholderText=tr("583, or 853 863 9XX")))
    text = dialog.ask(tr("That &have the text"), QLineEdit(placeholderText=tr("any")))
    codes = dialog.ask(tr("Only the &subfields"), QLineEdit(placeholderText=tr("all, or x z")))
    any_kind = dialog.offer(_any_kind())

    def edit() -> CountedEdit:
        deletion = FieldDeletion(tags.text(), text.text(), codes_in(codes.text()))
        deletion.require_usable()
        return Careful(deletion, any_kind.isChecked())

    return dialog.planning(edit)


def set_code_dialog(window: MainWindow) -> FormDialog:
    dialog = FormDialog(window, "setCodeDialog", tr("Set a code in holdings records"))
    positions = settable_positions()
    where, code = QComboBox(maxVisibleItems=len(positions)), QComboBox()
    for tag, position in positions:
        last = f"-{position.start + position.length - 1:02}" if position.length > 1 else ""
        where.addItem(f"{tr('Leader') if tag == 'LDR' else tag}/{position.start:02}{last}  {position.name}")

    def offer_codes() -> None:
        _, position = positions[where.currentIndex()]
        code.clear()
        code.setEditable(not position.codes)
        code.setPlaceholderText(tr("Choose a code"))
        for value, meaning in position.codes.items():
            code.addItem(f"{value.replace(' ', '_')}  {meaning}", value)

    offer_codes()
    where.currentIndexChanged.connect(offer_codes)
    dialog.ask(tr("&Position"), where)
    dialog.ask(tr("&Code"), code)

    def edit() -> CountedEdit:
        tag, position = positions[where.currentIndex()]
        setting = CodeSetting(tag, position, (code.currentData() or "") if position.codes else code.currentText())
        setting.require_usable()
        return Careful(setting)

    return dialog.planning(edit)


def _any_kind() -> QCheckBox:
    return QCheckBox(tr("In &bibliographic records too"))
