"""The box above the tree, which shows what is held as one statement and takes a new one."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QSizePolicy, QWidget

from holdings_editor.holdings.edits.asked.typed_statement import as_stated
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.reading_ahead import reading_ahead
from holdings_editor.holdings.held.wording import statement_in_steps
from holdings_editor.holdings.text.reader import read
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC, INDEXES, SUPPLEMENTS
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ENUMERATION_TAGS, TEXT_TAGS
from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.features.holdings.remark import show_remark
from holdings_editor.ui.features.serials.place import Place, location_name, place_at_cursor
from holdings_editor.ui.features.serials.statement_line import StatementLine
from holdings_editor.ui.panes.tree.drawing.outline_view import OutlineView
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.text import displayable, plain_label, tooltip, tr
from holdings_editor.ui.widgets.theme import colours

if TYPE_CHECKING:
    from holdings_editor.holdings.edits.holding.hold import Changed

_SCOPES = (BASIC, SUPPLEMENTS, INDEXES)
_PAUSE = 200  # ms
_FIELDS_AT_ONCE, _CHARACTERS_AT_ONCE = 100, 400
"""With more than either, the work waits for a pause in typing."""
_LONGEST_PASTED = 20_000
_Key = Qt.Key
_LEAVING = (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason, Qt.FocusReason.MouseFocusReason)


class StatementBar(QWidget):
    """The `box` for one `place`, which follows the cursor. What is typed is stored as a cell's text is."""

    def __init__(self, session: Session, tree: OutlineView) -> None:
        super().__init__()
        self.setObjectName("statementBar")
        self._session, self._tree = session, tree
        self.place = Place()
        self._stored = ""
        self._is_typed = self._is_partial = False
        self._shown_for: tuple[Record, Place] | None = None
        self.scope = QComboBox()
        self.scope.setObjectName("statementScope")
        self.scope.setAccessibleName(tr("What the statement is about"))
        self.scope.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.scope.addItems([tr("Holdings"), tr("Supplements"), tr("Indexes")])
        self.location = plain_label(wrap=False)
        self.box = StatementLine("statementBox", tr("Statement of holdings"))
        self.box.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.remark = plain_label()
        self.remark.setObjectName("statementRemark")
        self.remark.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._lay_out()
        self._filling = Task(self, session.refuse)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(lambda: self._try() if self._is_typed else self._filling.start(self._fill_steps()))
        self.box.installEventFilter(self)
        self.box.textEdited.connect(self._edited)
        self.scope.activated.connect(self._choose_scope)
        session.editors.append(self.commit)
        session.takers_of_text.append(self._take_pasted)
        session.record_switched.connect(self.show_record)
        session.record_edited.connect(self._follow)
        session.selection_changed.connect(self._follow)

    def show_record(self) -> None:
        """Start on another record."""
        self._is_typed, self.place = False, Place()
        self.setEnabled(self._session.has_record)
        self._follow()

    def enter(self) -> None:
        """Take the focus, with the statement selected."""
        self.box.setFocus()
        self.box.selectAll()

    def commit(self, may_empty: bool = False) -> bool:
        """Make the record hold what is typed. False if it cannot: the box takes the focus and says why.

        A box that was only emptied is given up, unless it `may_empty` the holdings.
        """
        if not self._is_typed:
            return True
        if not may_empty and not self.box.text().strip():
            self._give_up()
            return True
        changed, session = self._try(), self._session
        if changed is None:
            session.show_typed(session.record)
            self.box.setFocus()
            return False
        self._is_typed, self._shown_for = False, None
        is_same = changed.record.content == session.record.content
        session.store(tr("Type the statement"), session.record if is_same else changed.record)
        session.show_typed(session.record)
        self._fill()
        from holdings_editor.ui.features.serials.trying import pattern_remarks

        said = [tr("The record holds that already.")] if is_same else pattern_remarks(session.record, self.place)
        session.say(" ".join(changed.remarks + said))
        return True

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return self._steer(event.key())
        if isinstance(event, QFocusEvent) and event.gotFocus():
            self._fill()
        elif isinstance(event, QFocusEvent) and event.lostFocus():
            QTimer.singleShot(0, self, self._left if event.reason() in _LEAVING else self._describe)
        return False

    def _steer(self, key: int) -> bool:
        if key in ENTER:
            before = self._session.record
            if self.commit(may_empty=True):
                self._reveal(before)
        elif key == _Key.Key_Escape and self._is_typed:
            self._give_up()
        elif key == _Key.Key_Escape:
            self._tree.setFocus()
        elif key in (_Key.Key_Up, _Key.Key_Down):
            self._choose_scope((_SCOPES.index(self.place.scope) + (1 if key == _Key.Key_Down else -1)) % len(_SCOPES))
        elif key == _Key.Key_Tab:
            if self.commit():
                self._tree.setFocus()
        else:
            return False
        return True

    def _reveal(self, before: Record) -> None:
        """Scroll the tree to the last field that the statement has changed. Its cursor stays where it is."""
        tree = self._tree
        changed = self._session.record.changed_since(before, *ENUMERATION_TAGS, *TEXT_TAGS)
        coded = [field for field in changed if field.tag in ENUMERATION_TAGS]
        if changed and (node := tree.node_for((coded or changed)[-1].uid)):
            tree.scrollTo(tree.rows.index_of(node))

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(2, 2, 2, 2)
        grid.setVerticalSpacing(2)
        for column, widget in enumerate((self.location, self.scope, self.box)):
            grid.addWidget(widget, 0, column)
        grid.setColumnStretch(2, 1)
        grid.addWidget(self.remark, 1, 0, 1, 3)
        self.remark.setIndent(4)
        self.remark.hide()

    def _left(self) -> None:
        if not self._is_in_box:
            self.commit()
            self._describe()

    def _choose_scope(self, at: int) -> None:
        if self.commit():
            self.place = self.place._replace(scope=_SCOPES[at])
            self._fill()
            self.enter()
        self.scope.setCurrentIndex(_SCOPES.index(self.place.scope))

    def _follow(self) -> None:
        """Show the holdings at the cursor, unless something is being typed."""
        session = self._session
        if self._is_typed:
            return
        self._filling.cancel()
        at_cursor = place_at_cursor(session) if session.has_record else Place()
        has_location = session.has_record and self.place.location < len(analyse(session.record).locations)
        if not has_location or not self._is_in_box:
            self.place = at_cursor
        if len(session.record.fields) <= _FIELDS_AT_ONCE or self._is_in_box:
            self._fill()
        elif not self._is_filled():
            self.box.clear()
            self._pause.start()

    @property
    def _is_in_box(self) -> bool:
        """Whether the user is working in the box, though a dialog may be open."""
        return self.window().focusWidget() is self.box

    def _is_filled(self) -> bool:
        return bool(self._shown_for and self._shown_for[0] is self._session.record and self._shown_for[1] == self.place)

    def _fill(self) -> None:
        """Show the stored statement before returning, however long that takes."""
        self._filling.start(self._fill_steps())
        self._filling.finish()

    def _fill_steps(self) -> Steps:
        session = self._session
        if not self._is_typed and not self._is_filled():
            held, statement = None, ""
            if session.has_record:
                holdings = holdings_of(session.record, *self.place)
                yield from (0 for _ in reading_ahead(holdings))
                held = as_stated(holdings)
                for statement in statement_in_steps(held):  # noqa: B007 (the last is wanted)
                    yield 0
            self._shown_for, self._stored = (session.record, self.place), displayable(statement)
            self._is_partial = held is not None and held.is_partial
            self.box.setText(self._stored)
            if not self._is_in_box:
                self.box.setCursorPosition(0)
            self.box.setToolTip(tooltip(self._stored[:2000]))
            example = tr("Type what is held, such as v.1(1990)-v.12(2001) lacks v.5")
            self.box.setPlaceholderText(tr("The text of the record was not read") if self._is_partial else example)
            self.scope.setCurrentIndex(_SCOPES.index(self.place.scope))
            self._name_location()
        self._describe()

    def _name_location(self) -> None:
        """Say which location it is, if the record has several."""
        name, metrics = location_name(self._session.record, self.place), self.fontMetrics()
        self.location.setText(metrics.elidedText(name, Qt.TextElideMode.ElideRight, metrics.averageCharWidth() * 16))
        self.location.setVisible(bool(name))

    def _describe(self) -> None:
        """While nothing is typed, say under the box how to use it."""
        if not self._is_typed:
            hint = tr("Enter stores the statement. Down goes to supplements and indexes, Esc to the fields.")
            doubt = tr("Some of the record was not read. It is not shown here, and stays as it is.")
            self.box.underline(())
            show_remark(self.remark, doubt if self._is_partial else hint, colours().quiet)
            self.remark.setVisible(self._is_in_box)

    def _edited(self) -> None:
        self._is_typed = True
        self._filling.cancel()
        if len(self._session.record.fields) <= _FIELDS_AT_ONCE and len(self.box.text()) <= _CHARACTERS_AT_ONCE:
            self._try()
        else:
            self._pause.start()

    def _try(self) -> "Changed | None":
        """Have the panes show what the typed statement makes of the record; or say why it makes nothing of it."""
        from holdings_editor.ui.features.serials.trying import tried

        self._pause.stop()
        session = self._session
        attempt = tried(session, self.place, None if self.box.text() == self._stored else self.box.text())
        self.box.underline(attempt.unread)
        show_remark(self.remark, attempt.words, colours().quiet if attempt.changed else colours().error)
        self.remark.show()
        if attempt.changed:
            session.show_typed(attempt.changed.record)
        return attempt.changed

    def _give_up(self) -> None:
        """Show the stored statement again. The box's own undo brings the typing back."""
        self.box.selectAll()
        self.box.insert(self._stored)
        self._pause.stop()
        self._is_typed = False
        self._session.show_typed(self._session.record)
        self._fill()

    def _take_pasted(self, text: str) -> bool:
        """Put pasted text into the box, if it names any parts."""
        words = " ".join(text.split()) if len(text) <= _LONGEST_PASTED else ""
        lines = (line.strip().rstrip(",;") for line in text.splitlines() if line.strip())
        if not self._session.has_record or not read(words).ranges:
            return False
        self.enter()
        self.box.insert(", ".join(lines) if "\n" in text.strip() else words)
        self._edited()
        return True
