"""The dialogs for receiving, marking missing, withdrawing and binding. Each starts with the chosen parts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox

from holdings_editor.holdings.edits.binding import bind, to_bind_at
from holdings_editor.holdings.edits.chosen_parts import coming_parts, fields_with, gap_after, is_open, possible_next
from holdings_editor.holdings.edits.hold import Changed, change_holdings
from holdings_editor.holdings.edits.in_step import stale_text_remarks
from holdings_editor.holdings.edits.items import MISSING, WITHDRAWN, items_in
from holdings_editor.holdings.edits.named_parts import in_own_numbering
from holdings_editor.holdings.edits.rows import outside
from holdings_editor.holdings.edits.typed_statement import TypedStatement, as_stated
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ENUMERATION_TAGS, ITEM_TAGS
from holdings_editor.ui.features.holdings.before_after import BeforeAfter, Proposal
from holdings_editor.ui.features.serials.selection import Chosen
from holdings_editor.ui.features.serials.statement_line import StatementLine
from holdings_editor.ui.features.serials.trying import form_of
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.offers import Offer
from holdings_editor.ui.widgets.text import displayable, tr

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_MOST_ISSUES = 2000
_LONGEST_STATEMENT = 300


class _Job(BeforeAfter):
    """A change to some parts, which the `line` names. They are those that were chosen, until others are typed."""

    tags_to_go_to: tuple[str, ...] = ENUMERATION_TAGS

    def __init__(self, window: MainWindow, chosen: Chosen, label: str) -> None:
        super().__init__(window, window.session, label, self._proposal)
        self.chosen, self.place = chosen, chosen.place
        self.holdings = holdings_of(window.session.record, *chosen.place)
        self.is_typed = False
        self.line = StatementLine("jobParts", tr("Parts"))
        self.line.setMinimumWidth(self.fontMetrics().averageCharWidth() * 60)
        self.line.setPlaceholderText(tr("Such as v.3, or v.5:no.2-3"))
        self.line.textEdited.connect(self._typed)
        self.form.addRow(tr("&Parts:"), self.line)
        self._fate: QComboBox | None = None
        self._remarks: list[str] = []
        self._window = window
        self._for_the_hand: list[int] = []
        """The fields that the job could not change."""

    def start(self) -> None:
        super().start()
        self.line.setFocus()
        self.line.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Until parts are typed, Enter takes the first way on from a refusal."""
        if event.key() in _ENTER and self.offers.buttons and not self.is_typed:
            self.offers.buttons[0].click()
        else:
            super().keyPressEvent(event)

    def other_offers(self) -> list[Offer]:
        if not self._for_the_hand:
            return []
        return [
            Offer(tr("Go to the field"), partial(self._leave_for, partial(self._session.select, self._for_the_hand[0])))
        ]

    def accept(self) -> None:
        """Make the change, and leave the cursor where the next job is likely to begin."""
        session, before = self._session, self._session.record
        super().accept()
        known = set(before.fields)
        changed = [field for field in session.record.tagged(*self.tags_to_go_to) if field not in known]
        if changed:
            session.select(changed[-1].uid)
        if session.record is not before:
            session.say(" ".join([f"{self.windowTitle()}: {self.line.text()}.", *self._remarks]))

    def default(self, record: Record) -> Held:
        """The parts if none are typed."""
        return self.chosen.held

    def change(self, record: Record, parts: Held) -> Changed:
        raise NotImplementedError

    def ask_about_items(self, label: str, first: str | None) -> None:
        """Add the choice of what becomes of items, if the location has any."""
        if self.holdings.plan.items:
            fates = {WITHDRAWN: tr("Are marked withdrawn"), None: tr("Are deleted")}
            self._fate = QComboBox()
            self._fate.setObjectName("jobItems")
            for status in sorted(fates, key=lambda status: status != first):
                self._fate.addItem(fates[status], status)
            self._fate.currentIndexChanged.connect(self.refresh)
            self.form.addRow(label, self._fate)

    @property
    def status(self) -> str | None:
        """The status that is chosen for items; None to delete them."""
        return self._fate.currentData() if self._fate else WITHDRAWN

    def _leave_for(self, go: Callable[[], object]) -> None:
        self.reject()
        go()

    def _typed(self) -> None:
        self.is_typed = True
        self.refresh()

    def _parts(self, record: Record) -> Held:
        if not self.is_typed:
            self.line.clear()
            parts = self.default(record)
            self.line.setText(displayable(statement_of(parts)))
            return parts
        typed = TypedStatement(self.line.text(), self.place.scope)
        self.line.underline([fault.place for fault in typed.faults])
        typed.require_read()
        return in_own_numbering(holdings_of(record, *self.place), typed.held)

    def _proposal(self, record: Record) -> Proposal:
        self._for_the_hand = []
        parts = self._parts(record)
        if not parts:
            return Proposal(record, tr("Type the parts, or choose them in the grid first."))
        after, remarks = self.change(record, parts)
        self._remarks = remarks
        if stale_text_remarks(record, after):  # the dialog adds those itself
            remarks = [remark for remark in remarks if "the public still sees it" not in remark.lower()]
        before, statement = (statement_of(as_stated(holdings_of(one, *self.place))) for one in (record, after))
        if statement != before:
            statement = statement or tr("nothing")
            shortened = statement[:_LONGEST_STATEMENT] + "…" * (len(statement) > _LONGEST_STATEMENT)
            remarks = [tr("Then held: {statement}").format(statement=shortened), *remarks]
        if self.is_typed and outside(parts, TypedStatement(self.line.text(), self.place.scope).held):
            remarks = [tr("That is {parts}.").format(parts=held_in_words(parts.lines)), *remarks]
        return Proposal(after, "\n".join(remarks))

    def _taken_out(self, record: Record, parts: Held, status: str | None) -> Changed:
        edit = partial(change_holdings, record, *self.place, Held(), parts, status=status)
        return self._done(edit, record, parts, tr("{parts} is not held."))

    def _done(self, edit: Callable[[], Changed], record: Record, parts: Held, needless: str) -> Changed:
        """The result of an edit. One that changes nothing is refused: with its remarks, or else as `needless`."""
        try:
            changed = edit()
            is_same = changed.record.content == record.content
            if is_same and changed.remarks:
                raise Refused(" ".join(changed.remarks))
        except Refused:
            self._for_the_hand = fields_with(self.holdings, parts)
            raise
        if is_same:
            raise Refused(needless.format(parts=held_in_words(parts.lines)))
        return changed


class Receive(_Job):
    """It starts with the absent parts that are chosen, or the gap after the chosen field, or else the next issue."""

    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Receive"))
        self._form = form_of(window.session)
        self._is_counted = False
        self.count = QSpinBox(minimum=1, maximum=_MOST_ISSUES)
        self.count.setObjectName("jobCount")
        self.count.valueChanged.connect(self._counted)
        self.form.addRow(tr("Or the &next:"), self.count)

    def default(self, record: Record) -> Held:
        if not self._is_counted and self.chosen.absent:
            return self.chosen.absent
        if not self._is_counted and (gap := gap_after(self.holdings, self.chosen.uids)):
            return TypedStatement(gap, self.place.scope).held
        holdings = holdings_of(record, *self.place)
        return coming_parts(holdings, self.count.value()) if holdings.held else Held()

    def change(self, record: Record, parts: Held) -> Changed:
        edit = partial(change_holdings, record, *self.place, parts, Held(), form=self._form)
        return self._done(edit, record, parts, tr("{parts} is held already."))

    def other_offers(self) -> list[Offer]:
        """If the next part cannot be told: those that it may be, the first gap, and the end of an open range."""
        holdings = self.holdings
        if self.line.text() or not holdings.held:
            return super().other_offers()
        names = [*possible_next(holdings), *holdings.held.lacking()[:1]]
        offers = [Offer(tr("{part} has come").format(part=name), partial(self._take_part, name)) for name in names]
        if is_open(holdings) and not holdings.plan.groups:
            offers.append(Offer(tr("End the range in the statement"), partial(self._leave_for, self._to_statement)))
        self._for_the_hand = [field.uid for field in holdings.unread] or fields_with(holdings, Held())[-1:] * (
            not offers
        )
        return offers + super().other_offers()

    def _take_part(self, name: str) -> None:
        """Enter a part in the line, where its date can be added."""
        self.line.setText(displayable(name))
        self.line.setFocus()
        self._typed()

    def _to_statement(self) -> None:
        self._window.commands["go-statement"].trigger()
        if isinstance(box := self._window.focusWidget(), StatementLine):
            box.end(False)

    def _counted(self) -> None:
        self._is_counted, self.is_typed = True, False
        self.line.underline(())
        self.refresh()


class MarkMissing(_Job):
    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Mark missing"))

    def change(self, record: Record, parts: Held) -> Changed:
        return self._taken_out(record, parts, MISSING)


class Withdraw(_Job):
    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Withdraw"))
        self.ask_about_items(tr("Their &items:"), WITHDRAWN)

    def change(self, record: Record, parts: Held) -> Changed:
        return self._taken_out(record, parts, self.status)


class Bind(_Job):
    """Unless several parts are chosen, it starts with the first volume at the cursor that is not bound yet."""

    tags_to_go_to = ITEM_TAGS

    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Bind"))
        self.barcode = QLineEdit()
        self.barcode.setObjectName("jobBarcode")
        self.barcode.setMinimumWidth(self.fontMetrics().averageCharWidth() * 30)
        self.barcode.textEdited.connect(self.refresh)
        self.form.addRow(tr("Bar&code:"), self.barcode)
        self.ask_about_items(tr("&Items of its issues:"), WITHDRAWN)

    def start(self) -> None:
        super().start()
        if self.line.text():
            self.barcode.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A barcode that is refused stays selected, so that the next scan replaces it."""
        if event.key() in _ENTER and self.barcode.hasFocus() and not self.ok.isEnabled():
            self.barcode.selectAll()
        super().keyPressEvent(event)

    def default(self, record: Record) -> Held:
        chosen, holdings = self.chosen, self.holdings
        if chosen.held and len(chosen.uids) != 1:
            return chosen.held
        return to_bind_at(holdings, chosen.held)

    def change(self, record: Record, parts: Held) -> Changed:
        if self._fate:
            self.form.setRowVisible(self._fate, bool(items_in(self.holdings, parts)))
        return bind(record, *self.place, parts, self.barcode.text(), status=self.status)


JOBS: dict[str, type[Receive | MarkMissing | Withdraw | Bind]] = {
    "receive": Receive,
    "missing": MarkMissing,
    "withdraw": Withdraw,
    "bind": Bind,
}
