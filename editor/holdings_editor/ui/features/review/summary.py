"""The Summary pane: the file's findings by rule, where rules are also switched on and off."""

from enum import IntEnum
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QHeaderView, QPushButton, QWidget

from holdings_editor.checks.batch.tallies import RuleTotal
from holdings_editor.checks.findings import Rule
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.wording import severity_icon
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.table import RowTable, TitledModel, fill_pane
from holdings_editor.ui.widgets.text import plain_label, tooltip, tr
from holdings_editor.ui.widgets.theme import colours

_Role = Qt.ItemDataRole


class _Column(IntEnum):
    TITLE = 0
    PROBLEMS = 1
    RECORDS = 2
    ID = 3


class SummaryModel(TitledModel):
    """A row for each rule, with its counts and a box that switches it."""

    def __init__(self, checker: FileChecker) -> None:
        super().__init__(checker, (tr("Rule"), tr("Problems"), tr("Records"), tr("Id")))
        self._checker = checker
        self._known = checker.rules
        self.rules: list[Rule] = []
        self._counts: dict[str, RuleTotal] = {}

    def refresh(self, every_rule: bool) -> None:
        """Take the counts anew. Rows come and go one by one, so that the cursor stays put during a check."""
        self._counts = self._checker.tallies.summary()
        if self._known is not self._checker.rules:
            self.beginResetModel()
            self._known, self.rules = self._checker.rules, []
            self.endResetModel()
        at = 0
        for rule in self._checker.rules.values():
            wanted = every_rule or rule.id in self._counts or rule.id in self._checker.disabled
            listed = at < len(self.rules) and self.rules[at] == rule
            if wanted and not listed:
                self.beginInsertRows(ROOT, at, at)
                self.rules.insert(at, rule)
                self.endInsertRows()
            elif listed and not wanted:
                self.beginRemoveRows(ROOT, at, at)
                del self.rules[at]
                self.endRemoveRows()
            if wanted:
                at += 1
        if self.rules:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.rules) - 1, _Column.ID))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rules)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | (
            Qt.ItemFlag.ItemIsUserCheckable if index.column() == _Column.TITLE else Qt.ItemFlag(0)
        )

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        rule, column = self.rules[index.row()], index.column()
        off = rule.id in self._checker.disabled
        if role == _Role.DisplayRole:
            findings, records = self._counts.get(rule.id, (0, 0))
            return (rule.title, f"{findings:,}", f"{records:,}", rule.id)[column]
        if role == _Role.ToolTipRole:
            return tooltip(rule.explanation)
        if role == _Role.ForegroundRole and (off or column == _Column.ID):
            return QColor(colours().quiet)
        if role == _Role.TextAlignmentRole and column in (_Column.PROBLEMS, _Column.RECORDS):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.CheckStateRole and column == _Column.TITLE:
            return Qt.CheckState.Unchecked if off else Qt.CheckState.Checked
        return severity_icon(rule.severity) if role == _Role.DecorationRole and column == _Column.TITLE else None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if role != _Role.CheckStateRole or not index.isValid():
            return False
        self._checker.switch(self.rules[index.row()].id, Qt.CheckState(value) == Qt.CheckState.Checked)
        return True


class SummaryPane(QWidget):
    """The table of rules, with the controls under it."""

    rule_chosen = Signal(str)
    export_wanted = Signal()

    def __init__(self, checker: FileChecker) -> None:
        super().__init__()
        self.model = SummaryModel(checker)
        self.view = RowTable("ruleSummary", tr("Problems by rule"), self.model)
        self.view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.view.horizontalHeader().setSectionResizeMode(_Column.TITLE, QHeaderView.ResizeMode.Stretch)
        self.every_rule = QCheckBox(tr("Show all rules"))
        hint = plain_label(tr("Enter lists a rule's records. Space switches it off or on."), wrap=False)
        export = QPushButton(tr("Export Report…"), autoDefault=True)
        fill_pane(self, self.view, hint, self.every_rule, export)
        export.clicked.connect(self.export_wanted)
        self.view.activated.connect(lambda index: self.rule_chosen.emit(self.model.rules[index.row()].id))
        self.every_rule.toggled.connect(self._refresh)
        checker.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.model.refresh(self.every_rule.isChecked())
