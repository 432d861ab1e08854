"""The Problems pane: the list, and beside it the chosen problem's fixes and rule."""

from functools import partial
from typing import NamedTuple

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

from holdings_editor.checks.engine.fixing import offer_for
from holdings_editor.checks.findings import Finding, Fix
from holdings_editor.marc.record import Record
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.problem_list import ProblemList
from holdings_editor.ui.features.review.wording import button_text
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import displayable, plain_label, tooltip, tr

_MOST_FIXES = 9
_LONG_RECORD = 200
_PAUSE_MS = 250
"""Fixes are tried before they are offered. In a long record that waits for a pause."""


class _Offer(NamedTuple):
    """The fixes that were last worked out, and what for."""

    record: Record
    finding: Finding
    fixes: list[Fix]
    withheld: list[str]


class ProblemPane(QWidget):
    """Lists the current record's problems, and offers and applies the fixes of the chosen one."""

    fix_all_wanted = Signal(object, object)
    """A finding and one of its fixes."""

    def __init__(self, session: Session, checker: FileChecker) -> None:
        super().__init__()
        self._session, self._checker = session, checker
        self.list = ProblemList(session)
        self.explanation = plain_label()
        self.explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._offer: _Offer | None = None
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
        """The fixes of the chosen problem. There are none while a cell holds text that is not stored yet."""
        record, finding = self._session.record, self.list.finding
        if finding is None or self._session.shown is not record or finding not in self._session.findings:
            return []
        if not self._offer or self._offer.record is not record or self._offer.finding != finding:
            fixes, withheld = offer_for(record, finding, self._checker.for_fixes)
            self._offer = _Offer(record, finding, fixes[:_MOST_FIXES], withheld)
        return self._offer.fixes

    def apply(self, at: int) -> None:
        """Make the fix at a position, if there is one."""
        if self._session.commit() and at < len(self.fixes):
            fix = self.fixes[at]
            had_focus = self.isAncestorOf(self.focusWidget()) and self.focusWidget().hasFocus()
            self._session.edit(button_text(fix.label), fix.apply)
            if had_focus:
                self.list.setFocus()

    def apply_to_all(self, at: int) -> None:
        """Ask for the fix at a position to be made in the whole file."""
        if self._session.commit() and at < len(self.fixes):
            self.fix_all_wanted.emit(self.list.finding, self.fixes[at])

    def offer_menu(self, where: QPoint) -> None:
        """Pop up the chosen problem's fixes at a point of the screen."""
        if not self._session.commit() or (finding := self.list.finding) is None:
            return
        menu = QMenu(self)
        menu.setObjectName("fixMenu")
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for at, fix in enumerate(self.fixes):
            menu.addAction(f"&{at + 1}  {button_text(fix.label)}", partial(self.apply, at))
        if self.fixes:
            everywhere = menu.addMenu(tr("Fix &all like this"))
            for at, fix in enumerate(self.fixes):
                everywhere.addAction(f"&{at + 1}  {button_text(fix.label)}…", partial(self.apply_to_all, at))
            menu.addSeparator()
        title = tr("&Switch off the rule “{rule}”").format(rule=button_text(self._checker.rules[finding.rule].title))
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
        halves = QSplitter(childrenCollapsible=False)
        halves.addWidget(self.list)
        halves.addWidget(self._details)
        halves.setSizes([520, 480])
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addWidget(halves)
        self.setFocusProxy(self.list)

    def _current_changed(self) -> None:
        finding = self.list.finding
        self._details.setVisible(finding is not None)
        self.explanation.setText(self._checker.rules[finding.rule].explanation if finding else "")
        if len(self._session.record.fields) < _LONG_RECORD:
            self._show_fixes()
        else:
            self._fill([])
            self._pause.start()

    def _show_fixes(self) -> None:
        self._fill(self.fixes)
        if self._offer and self._offer.finding == self.list.finding and self._offer.withheld and not self.fixes:
            self.explanation.setText(
                f"{displayable(self._offer.withheld[0])}\n\n{self._checker.rules[self._offer.finding.rule].explanation}"
            )

    def _fill(self, fixes: list[Fix]) -> None:
        while len(self._rows) < len(fixes):
            at, row = len(self._rows), _FixRow()
            row.fix.clicked.connect(lambda _=False, at=at: self.apply(at))
            row.fix_all.clicked.connect(lambda _=False, at=at: self.apply_to_all(at))
            self._column.insertWidget(at, row)
            self.setTabOrder(self._rows[-1].fix_all if self._rows else self.list, row.fix)
            self.setTabOrder(row.fix, row.fix_all)
            self._rows.append(row)
        for at, row in enumerate(self._rows):
            row.setVisible(at < len(fixes))
            if at < len(fixes):
                row.fix.setText(f"{at + 1}   {button_text(fixes[at].label)}")
                row.fix.setToolTip(tooltip(fixes[at].label))


class _FixRow(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.fix = _FixButton(autoDefault=True)
        self.fix.setObjectName("fixButton")
        self.fix.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.fix_all = QToolButton(autoRaise=True)
        self.fix_all.setObjectName("fixAllButton")
        self.fix_all.setText(tr("All…"))
        self.fix_all.setToolTip(tr("Fix all like this in the file"))
        self.fix_all.setAccessibleName(tr("Fix all like this"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.fix, 1)
        layout.addWidget(self.fix_all)


class _FixButton(QPushButton):
    """A button whose label reads from the left, and is shortened to fit."""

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
