"""The Problems pane: the list, and beside it the chosen problem's fixes and rule."""

from functools import partial

from PySide6.QtCore import QPoint, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QStyle,
    QStyleOptionButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import Finding, Fix
from holdings_editor.marc.record import Record
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.problem_list import ProblemList
from holdings_editor.ui.features.review.wording import caption
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import plain_label, tooltip, tr

_MOST_FIXES = 9
_LONG_RECORD = 200
_PAUSE_MS = 250
"""Fixes are tried before they are offered. In a long record that waits for a pause."""


class ProblemPane(QSplitter):
    fix_all_wanted = Signal(object, object)
    """A finding and one of its fixes."""

    def __init__(self, session: Session, checker: FileChecker) -> None:
        super().__init__(childrenCollapsible=False)
        self._session, self._checker = session, checker
        self.list = ProblemList(session)
        self.explanation = plain_label()
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._offer: tuple[Record, Finding, list[Fix]] | None = None
        self._rows: list[_FixRow] = []
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._show_fixes)
        self._build()
        self.list.current_changed.connect(self._current_changed)
        self.list.fix_wanted.connect(self.apply)
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.list.customContextMenuRequested.connect(lambda at: self.offer_menu(self.list.viewport().mapToGlobal(at)))

    @property
    def fixes(self) -> list[Fix]:
        """Of the chosen problem. There are none while a cell holds text that is not stored yet."""
        record, finding = self._session.record, self.list.finding
        if finding is None or self._session.shown is not record or finding not in self._session.findings:
            return []
        if not self._offer or self._offer[0] is not record or self._offer[1] != finding:
            self._offer = record, finding, fixes_for(record, finding)[:_MOST_FIXES]
        return self._offer[2]

    def apply(self, at: int) -> None:
        if self._session.commit() and (fixes := self.fixes[at : at + 1]):
            had_focus = self.isAncestorOf(self.focusWidget()) and self.focusWidget().hasFocus()
            self._session.edit(caption(fixes[0].label), fixes[0].apply)
            if had_focus:
                self.list.setFocus()

    def apply_to_all(self, at: int) -> None:
        if self._session.commit() and (fixes := self.fixes[at : at + 1]):
            self.fix_all_wanted.emit(self.list.finding, fixes[0])

    def offer_menu(self, where: QPoint) -> None:
        if not self._session.commit() or (finding := self.list.finding) is None:
            return
        menu = QMenu(self)
        menu.setObjectName("fixMenu")
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for at, fix in enumerate(self.fixes):
            menu.addAction(f"&{at + 1}  {caption(fix.label)}", partial(self.apply, at))
        if self.fixes:
            everywhere = menu.addMenu(tr("Fix &all like this"))
            for at, fix in enumerate(self.fixes):
                everywhere.addAction(f"&{at + 1}  {caption(fix.label)}…", partial(self.apply_to_all, at))
            menu.addSeparator()
        title = tr("&Switch off the rule “{rule}”").format(rule=RULES[finding.rule].title)
        menu.addAction(title, partial(self._checker.switch, finding.rule, False))
        menu.popup(where)
        menu.setActiveAction(menu.actions()[0] if self.fixes else menu.activeAction())

    def _build(self) -> None:
        details = QWidget()
        self._column = QVBoxLayout(details)
        self._column.setContentsMargins(6, 2, 4, 2)
        self._column.setSpacing(3)
        self._column.addWidget(self.explanation, 1)
        self._details = QScrollArea(widgetResizable=True)
        self._details.setWidget(details)
        self._details.setFrameShape(QScrollArea.Shape.NoFrame)
        self._details.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._details.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.addWidget(self.list)
        self.addWidget(self._details)
        self.setSizes([520, 480])
        self.setFocusProxy(self.list)

    def _current_changed(self) -> None:
        finding = self.list.finding
        self._details.setVisible(finding is not None)
        self.explanation.setText(RULES[finding.rule].explanation if finding else "")
        if len(self._session.record.fields) < _LONG_RECORD:
            self._show_fixes()
        else:
            self._fill([])
            self._pause.start()

    def _show_fixes(self) -> None:
        self._fill(self.fixes)

    def _fill(self, fixes: list[Fix]) -> None:
        while len(self._rows) < len(fixes):
            at, row = len(self._rows), _FixRow()
            row.one.clicked.connect(lambda _=False, at=at: self.apply(at))
            row.all.clicked.connect(lambda _=False, at=at: self.apply_to_all(at))
            self._column.insertWidget(at, row)
            self.setTabOrder(self._rows[-1].all if self._rows else self.list, row.one)
            self.setTabOrder(row.one, row.all)
            self._rows.append(row)
        for at, row in enumerate(self._rows):
            row.setVisible(at < len(fixes))
            if at < len(fixes):
                row.one.setText(f"{at + 1}   {caption(fixes[at].label)}")
                row.one.setToolTip(tooltip(fixes[at].label))


class _FixRow(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.one = _FixButton(autoDefault=True)
        self.one.setObjectName("fixButton")
        self.one.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.all = QToolButton(autoRaise=True)
        self.all.setObjectName("fixAllButton")
        self.all.setText(tr("All…"))
        self.all.setToolTip(tr("Fix all like this in the file"))
        self.all.setAccessibleName(tr("Fix all like this"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.one, 1)
        layout.addWidget(self.all)


class _FixButton(QPushButton):
    """Its label reads from the left, and is shortened to fit."""

    def minimumSizeHint(self) -> QSize:
        return QSize(40, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionButton()
        self.initStyleOption(option)
        room = self.rect().adjusted(8, 0, -6, 0)
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room.width())
        flags = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextShowMnemonic
        option.text = ""
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_PushButton, option, painter, self)
            painter.setPen(self.palette().buttonText().color())
            painter.drawText(room, flags, text)
