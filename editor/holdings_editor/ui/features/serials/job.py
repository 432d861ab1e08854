"""What the dialogs of the jobs share: the line that names the parts, and what is said of the change."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox

from holdings_editor.holdings.edits.asked.named_parts import in_own_numbering
from holdings_editor.holdings.edits.asked.rows import outside
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement, as_stated
from holdings_editor.holdings.edits.holding.chosen_parts import fields_with
from holdings_editor.holdings.edits.holding.hold import Changed, change_holdings
from holdings_editor.holdings.edits.holding.items import WITHDRAWN
from holdings_editor.holdings.edits.texts.in_step import STILL_SEEN, stale_text_remarks
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Answer, Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.linkage.subfield8 import INDEXES, SUPPLEMENTS
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ENUMERATION_TAGS
from holdings_editor.ui.features.holdings.before_after import BeforeAfter, Proposal
from holdings_editor.ui.features.serials.place import location_name
from holdings_editor.ui.features.serials.selection import Chosen
from holdings_editor.ui.features.serials.statement_line import StatementLine
from holdings_editor.ui.features.serials.trying import added_and_taken
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.offers import Offer
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.text import displayable, plain_label, tr

_LONGEST_STATEMENT, _LONGEST_LOCATION = 300, 80


class Job(BeforeAfter):
    """A change to some parts, which the `line` names. They are those that were chosen, until others are typed."""

    tags_to_go_to: tuple[str, ...] = ENUMERATION_TAGS

    def __init__(self, window: MainWindow, chosen: Chosen, label: str, report: str, topic: Topic) -> None:
        """`report` is said afterwards, of the `{parts}`."""
        super().__init__(window, window.session, label, self._proposal, topic)
        self.chosen, self.place = chosen, chosen.place
        self.holdings = holdings_of(window.session.record, *chosen.place)
        self.is_typed = False
        self.line = StatementLine("jobParts", tr("Parts"))
        self.line.setMinimumWidth(self.fontMetrics().averageCharWidth() * 60)
        self.line.setPlaceholderText(tr("Such as v.3, or v.5:no.2-3"))
        self.line.textEdited.connect(self._typed)
        if location := location_name(window.session.record, self.place):
            self.form.addRow(tr("Location:"), plain_label(location[:_LONGEST_LOCATION], wrap=False))
        labels = {SUPPLEMENTS: tr("&Parts of the supplements:"), INDEXES: tr("&Parts of the indexes:")}
        self.form.addRow(labels.get(self.place.scope, tr("&Parts:")), self.line)
        self._fate: QComboBox | None = None
        self._remarks: list[str] = []
        self._window, self._report = window, report
        self._for_the_hand: list[int] = []
        """The fields that the job could not change."""

    def start(self) -> None:
        super().start()
        self.line.setFocus()
        self.line.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Until parts are typed, Enter takes the first way on from a refusal."""
        if event.key() in ENTER and self.offers.buttons and not self.is_typed:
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
        """Make the change, and say what was done."""
        session, before = self._session, self._session.record
        super().accept()
        if session.record is not before:
            added, taken = added_and_taken(before, session.record, self.place)
            parts = held_in_words((added or taken).lines) if added or taken else self.line.text()
            session.say(" ".join([self._report.format(parts=parts), *self._remarks]))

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
            remarks = [remark for remark in remarks if STILL_SEEN not in remark]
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
        is_absent = self.holdings.held.holds(parts) is Answer.NO
        doubt = tr("{parts} is not held under that name. Name the parts as the statement does.")
        return self._done(edit, record, parts, tr("{parts} is not held.") if is_absent else doubt)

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
