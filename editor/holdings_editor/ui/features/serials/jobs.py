"""The dialogs for receiving, marking missing, withdrawing and binding. Each starts with the chosen parts."""

from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox

from holdings_editor.holdings.edits.binding import bind, next_to_bind
from holdings_editor.holdings.edits.chosen_parts import coming_parts, gap_after
from holdings_editor.holdings.edits.hold import Changed, change_holdings
from holdings_editor.holdings.edits.in_step import stale_text_remarks
from holdings_editor.holdings.edits.items import MISSING, WITHDRAWN, items_in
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
from holdings_editor.ui.widgets.text import displayable, tr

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

    def start(self) -> None:
        super().start()
        self.line.selectAll()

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
        return typed.held

    def _proposal(self, record: Record) -> Proposal:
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
        return Proposal(after, "\n".join(remarks))

    def _taken_out(self, record: Record, parts: Held, status: str | None) -> Changed:
        changed = change_holdings(record, *self.place, Held(), parts, status=status)
        if changed.record.content == record.content and not changed.remarks:
            raise Refused(tr("{parts} is not held.").format(parts=held_in_words(parts.lines)))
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
        changed = change_holdings(record, *self.place, parts, Held(), form=self._form)
        if changed.record.content == record.content and not changed.remarks:
            raise Refused(tr("{parts} is held already.").format(parts=held_in_words(parts.lines)))
        return changed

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

    def default(self, record: Record) -> Held:
        chosen, holdings = self.chosen, self.holdings
        if chosen.held and len(chosen.uids) != 1:
            return chosen.held
        return next_to_bind(holdings, chosen.held) or next_to_bind(holdings, as_stated(holdings))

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
