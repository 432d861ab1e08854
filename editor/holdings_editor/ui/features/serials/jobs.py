"""The dialogs for receiving, marking missing, withdrawing and binding. Each starts with the chosen parts."""

from functools import partial
from itertools import islice

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QSpinBox

from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.holding.binding import bind, to_bind_at
from holdings_editor.holdings.edits.holding.chosen_parts import (
    coming_parts,
    fields_with,
    gap_after,
    is_open,
    possible_next,
)
from holdings_editor.holdings.edits.holding.hold import Changed, change_holdings
from holdings_editor.holdings.edits.holding.items import MISSING, WITHDRAWN, items_in
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ITEM_TAGS
from holdings_editor.ui.features.serials.job import Job
from holdings_editor.ui.features.serials.selection import Chosen
from holdings_editor.ui.features.serials.statement_line import StatementLine
from holdings_editor.ui.features.serials.trying import form_of
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.offers import Offer
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.text import displayable, tr

_MOST_ISSUES = 2000


class Receive(Job):
    """It starts with the absent parts that are chosen, or the gap after the chosen field, or else the next issue."""

    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Receive"), tr("Received {parts}."), Topic.RECEIVE)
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
        names = [*possible_next(holdings), *islice(filter(self._can_be_typed, holdings.held.lacking()), 1)]
        offers = [Offer(tr("{part} has come").format(part=name), partial(self._take_part, name)) for name in names]
        if is_open(holdings) and not holdings.plan.groups:
            offers.append(Offer(tr("End the range in the statement"), partial(self._leave_for, self._to_statement)))
        self._for_the_hand = [field.uid for field in holdings.unread] or fields_with(holdings, Held())[-1:] * (
            not offers
        )
        return offers + super().other_offers()

    def _can_be_typed(self, gap: str) -> bool:
        """Whether a gap is named by its parts, and not only by those around it."""
        return not TypedStatement(gap, self.place.scope).faults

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


class MarkMissing(Job):
    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Mark Missing"), tr("Marked {parts} missing."), Topic.MISSING)

    def change(self, record: Record, parts: Held) -> Changed:
        return self._taken_out(record, parts, MISSING)


class Withdraw(Job):
    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Withdraw"), tr("Withdrew {parts}."), Topic.WITHDRAW)
        self.ask_about_items(tr("Their &items:"), WITHDRAWN)

    def change(self, record: Record, parts: Held) -> Changed:
        return self._taken_out(record, parts, self.status)


class Bind(Job):
    """Unless several parts are chosen, it starts with the first volume at the cursor that is not bound yet."""

    tags_to_go_to = ITEM_TAGS

    def __init__(self, window: MainWindow, chosen: Chosen) -> None:
        super().__init__(window, chosen, tr("Bind"), tr("Bound {parts}."), Topic.BIND)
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
        if event.key() in ENTER and self.barcode.hasFocus() and not self.ok.isEnabled():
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
