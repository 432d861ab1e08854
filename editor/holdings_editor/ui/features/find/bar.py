"""The bar in which a text is looked for within the current record."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QToolButton, QWidget

from holdings_editor.ui.features.find.matches import Match, matches
from holdings_editor.ui.panes.tree.view import FieldTree
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.marked_text import BEFORE_SUBFIELDS, CURRENT_MATCH, MATCH, Flag
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.text import plain_label, tr
from holdings_editor.ui.widgets.theme import icon


class FindBar(QWidget):
    """Highlights every match in the tree while it is shown, and goes from one to the next in the order of the rows."""

    def __init__(self, session: Session, tree: FieldTree) -> None:
        super().__init__()
        self._session, self._tree = session, tree
        self._matches: list[Match] = []
        self._current: Match | None = None
        self._row_of: dict[int, int] = {}
        self.setObjectName("findBar")
        self.box = QLineEdit(placeholderText=tr("Find in this record"))
        self.box.setObjectName("findBox")
        self.box.setAccessibleName(tr("Find in this record"))
        self.box.installEventFilter(self)
        self.box.textChanged.connect(self._typed)
        self.count = plain_label(wrap=False)
        self.count.setObjectName("findCount")
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 2, 2, 2)
        row.addWidget(self.box, 1)
        row.addWidget(self.count)
        for name, title, run in (
            ("up", tr("Previous match"), lambda: self.step(-1)),
            ("down", tr("Next match"), lambda: self.step(1)),
            ("close", tr("Close"), self.leave),
        ):
            button = QToolButton(autoRaise=True)
            button.setIcon(icon(name))
            button.setToolTip(title)
            button.setAccessibleName(title)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.clicked.connect(run)
            row.addWidget(button)
        tree.rows_changed.connect(self._rows_changed)

    def enter(self) -> None:
        """Show the bar with its last text selected, ready for another."""
        self.show()
        self._search()
        self.box.setFocus()
        self.box.selectAll()

    def leave(self) -> None:
        """Hide the bar and the highlights. The cursor stays on the match."""
        self._tree.setFocus()
        self.hide()
        self._matches = []
        self._highlight()

    def step(self, by: int) -> None:
        """Go to the next match after the cursor with 1, or to the one before it with -1, round the ends."""
        if self.isHidden():
            self.show()
            self._search()
        if not self._session.commit() or not self._matches:
            return
        here = self._cursor_place()
        if self._current and self._current.uid == self._session.selection.uid:
            self._go(self._matches[(self._matches.index(self._current) + by) % len(self._matches)])
        elif by > 0:
            self._go(self._first_from(here))
        else:
            self._go(next((one for one in self._matches[::-1] if self._place(one) < here), self._matches[-1]))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress:
            return False
        if event.key() == Qt.Key.Key_Escape:
            self.leave()
        elif event.key() in ENTER:
            self.step(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        else:
            return False
        return True

    def _typed(self) -> None:
        self._search()
        if self._matches:
            self._go(self._first_from(self._cursor_place()))

    def _rows_changed(self) -> None:
        if not self.isHidden():
            self._search()

    def _search(self) -> None:
        rows = self._tree.rows.root.walk()
        fields = {node.field.uid: node.field for node in rows if node.field}
        self._row_of = {uid: row for row, uid in enumerate(fields)}
        self._matches = list(matches(fields.values(), self.box.text()))
        if self._current not in self._matches:
            self._current = None
        self._highlight()

    def _place(self, match: Match) -> tuple[int, int, int]:
        """Where a match is, in a form that sorts as the tree shows them."""
        start, _ = match.characters or (0, 0)
        return self._row_of.get(match.uid, -1), BEFORE_SUBFIELDS if match.subfield is None else match.subfield, start

    def _cursor_place(self) -> tuple[int, int, int]:
        selection = self._session.selection
        if selection.uid is None:
            return -1, 0, 0
        return self._place(Match(selection.uid, selection.subfield, selection.characters))

    def _first_from(self, place: tuple[int, int, int]) -> Match:
        return next((match for match in self._matches if self._place(match) >= place), self._matches[0])

    def _go(self, match: Match) -> None:
        self._current = match
        self._session.select(match.uid, subfield=match.subfield, characters=match.characters)
        self._highlight()

    def _highlight(self) -> None:
        flags: dict[int, list[Flag]] = {}
        for match in self._matches:
            if match.characters:
                subfield = BEFORE_SUBFIELDS if match.subfield is None else match.subfield
                kind = CURRENT_MATCH if match == self._current else MATCH
                flags.setdefault(match.uid, []).append(Flag(subfield, kind, match.characters))
        self._tree.rows.matches = flags
        self._tree.viewport().update()
        self.count.setText(self._tally())

    def _tally(self) -> str:
        if not self._matches:
            return tr("Not found") if self.box.text().strip() else ""
        if self._current is None:
            return tr("{count} found").format(count=len(self._matches))
        return tr("{number} of {count}").format(number=self._matches.index(self._current) + 1, count=len(self._matches))
