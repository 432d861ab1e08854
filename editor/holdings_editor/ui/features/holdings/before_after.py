"""The dialog that shows what a rewrite would do before it is done."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHeaderView,
    QLabel,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import annotations
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.field_text import field_line
from holdings_editor.ui.widgets.text import plain_label, printable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours

_MOST_ROWS = 400


class Proposal(NamedTuple):
    """`remark` is a warning, or the reason why the record is the same."""

    record: Record
    remark: str = ""


class BeforeAfter(QDialog):
    """Add controls to `form`, connect them to `refresh`, and call `start`. Accepting is one undo step named `label`."""

    def __init__(self, parent: QWidget, session: Session, label: str, propose: Callable[[Record], Proposal]) -> None:
        super().__init__(parent)
        self.setObjectName("beforeAfter")
        self.setWindowTitle(label)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session, self._label, self._propose = session, label, propose
        self._before = self._after = session.record
        self.form = QFormLayout()
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        self.remark = plain_label()
        self.remark.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.before, self.after = _FieldList(tr("Before"), "−"), _FieldList(tr("After"), "+")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.ok.setText(label)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(self.form)
        for widget in (self.remark, self.before, self.after, buttons):
            layout.addWidget(widget)
        self.resize(self.fontMetrics().averageCharWidth() * 125, self.fontMetrics().height() * 32)

    def start(self) -> None:
        self.refresh()
        first = self.form.itemAt(0, QFormLayout.ItemRole.FieldRole) if self.form.rowCount() else None
        ((first and first.widget()) or self.ok).setFocus()
        self.open()

    def refresh(self) -> None:
        try:
            self._after, remark = self._propose(self._before)
            show_remark(self.remark, remark, colours().warning)
        except Refused as refusal:
            self._after = self._before
            show_remark(self.remark, str(refusal), colours().error)
        changes = self._after.content != self._before.content
        self.before.show_fields(self._before, self._after, self._session.options)
        self.after.show_fields(self._after if changes else None, self._before, self._session.options)
        self.ok.setEnabled(changes)

    def accept(self) -> None:
        if not self.ok.isEnabled():
            return
        session, known = self._session, set(self._before.fields)
        super().accept()
        if session.record is self._before and session.edit(self._label, lambda _: self._after):
            session.select(*[field.uid for field in self._after.fields if field not in known][-1:])


def show_remark(label: QLabel, text: str, colour: str) -> None:
    palette = label.palette()
    palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
    label.setPalette(palette)
    label.setText(printable(text))
    label.setVisible(bool(text))


class _FieldList(QTreeWidget):
    """The fields that a rewrite touches, each marked with a sign, among the rest of their groups."""

    def __init__(self, title: str, sign: str) -> None:
        super().__init__()
        self._title, self._sign = title, sign
        self.setAccessibleName(title)
        self.setHeaderLabels(["", title, tr("Shows as")])
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(self.fontMetrics().height())
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)

    def show_fields(self, record: Record | None, other: Record, options: DisplayOptions) -> None:
        self.clear()
        if record is None:
            return
        same, shown = set(other.fields), annotations(record, options)
        fields = _concerned(record, other)
        start = next((at for at, field in enumerate(fields) if field not in same), 0)
        skipped = max(0, min(start - 3, len(fields) - _MOST_ROWS))
        self._count(skipped)
        for field in fields[skipped : skipped + _MOST_ROWS]:
            self._add(field, shown[field.uid].text if field.uid in shown and field.tag[1] == "6" else "", field in same)
        self._count(len(fields) - skipped - _MOST_ROWS)
        if item := self.topLevelItem(max(0, start - skipped - 2)):
            self.scrollToItem(item, QTreeWidget.ScrollHint.PositionAtTop)

    def _add(self, field: Field, statement: str, unchanged: bool) -> None:
        item = QTreeWidgetItem(self, ["" if unchanged else self._sign, field_line(field), printable(statement)])
        item.setToolTip(1, tooltip(field_line(field)))
        for column in range(self.columnCount()) if unchanged else ():
            item.setForeground(column, QColor(colours().quiet))

    def _count(self, count: int) -> None:
        if count > 0:
            QTreeWidgetItem(self, ["", tr("… {count:,} more fields").format(count=count)])


def _concerned(record: Record, other: Record) -> list[Field]:
    """What differs and the groups that it is in; with no difference, all holdings groups."""
    differing = set(record.fields) ^ set(other.fields)
    keys = {group.key for one in (record, other) for field in differing for group in analyse(one).groups_of(field)}
    structure = analyse(record)
    groups = [group for group in structure.groups if group.key in keys or (not differing and group.is_holdings)]
    members = {field.uid for group in groups for field in group.fields}
    texts = ("866", "867", "868")
    return [
        field
        for field in record.fields
        if field.uid in members or field in differing or (field.tag in texts and not members)
    ]
