"""The dialog that shows what a rewrite would do before it is done."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from holdings_editor.holdings.edits.texts.in_step import stale_text_remarks
from holdings_editor.marc.errors import Refused, WayOn
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ENUMERATION_TAGS
from holdings_editor.ui.features.holdings.remark import show_remark
from holdings_editor.ui.features.holdings.rewrite_model import RewriteModel
from holdings_editor.ui.features.holdings.ways_on import builder_offers, taken, way_on
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.comparison import ComparisonColumn, ComparisonTable
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.offers import Offer, Offers
from holdings_editor.ui.widgets.text import plain_label, tr
from holdings_editor.ui.widgets.theme import colours

_ROWS_ABOVE_FIRST_CHANGE = 2


class Proposal(NamedTuple):
    """The record as a rewrite would leave it. `remark` is a warning, or the reason why the record is the same."""

    record: Record
    remark: str = ""


class BeforeAfter(QDialog):
    """Shows what `propose` would make of the current record. Accepting is one undo step, named `label`.

    Add controls to `form`, connect them to `refresh`, and call `start`. A refusal comes with a button for its way on,
    whose edit becomes part of the same step.
    """

    tags_to_go_to: tuple[str, ...] = ()
    """The cursor goes to the last changed field with one of these tags, or else to the last that is changed."""

    def __init__(
        self, parent: QWidget, session: Session, label: str, propose: Callable[[Record], Proposal], topic: Topic
    ) -> None:
        super().__init__(parent)
        self.setObjectName("beforeAfter")
        self.setWindowTitle(label)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session, self._label, self._propose = session, label, propose
        self._before = self._cleared = self._after = session.record
        self.offers = Offers()
        self.form = QFormLayout()
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        self.remark = plain_label()
        self.remark.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.model = RewriteModel(self, session.record, session.options)
        self.view = ComparisonTable("rewriteChanges", tr("What will change"), self.model, lead_width=9)
        self.view.selectionModel().currentRowChanged.connect(self.model.unfold)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.ok.setText(label)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(self.form)
        for widget in (self.remark, self.offers, self.view, buttons):
            layout.addWidget(widget)
        add_help(self, topic)
        wanted = QSize(self.fontMetrics().averageCharWidth() * 170, self.fontMetrics().height() * 32)
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.95))

    def start(self) -> None:
        """Open the dialog, with the focus on its first control."""
        self.refresh()
        first = self.form.itemAt(0, QFormLayout.ItemRole.FieldRole) if self.form.rowCount() else None
        control = first.widget() if first else None
        next(iter(self.offers.buttons), control or self.ok).setFocus()
        self.open()

    def refresh(self) -> None:
        """Ask for the proposal again, and show it from its first change on."""
        offers: list[Offer] = []
        is_refused = False
        try:
            self._after, remark = self._propose(self._cleared)
            remarks = [remark, *stale_text_remarks(self._before, self._after)]
            show_remark(self.remark, "\n".join(filter(None, remarks)), colours().warning)
        except Refused as refusal:
            self._after, is_refused = self._cleared, True
            show_remark(self.remark, str(refusal), colours().error)
            offers = builder_offers(refusal, self._session, self._edit_pattern)
            offers += self.other_offers()
            if way := way_on(refusal, self._cleared, self._propose):
                offers.insert(0, Offer(way.label, partial(self._take, way)))
        self.offers.show_offers(offers)
        self.model.compare_with(self._after)
        is_coded = any(record.tagged(*ENUMERATION_TAGS) for record in (self._before, self._after))
        self.view.setColumnHidden(ComparisonColumn.SHOWS_AS, not is_coded)  # text shows as itself, and needs the room
        top = self.model.index(max(self.model.first_change() - _ROWS_ABOVE_FIRST_CHANGE, 0), 0)
        self.view.updateGeometries()  # after a reset the view cannot scroll to the row until it has its range
        self.view.scrollTo(top, ComparisonTable.ScrollHint.PositionAtTop)
        self.ok.setEnabled(not is_refused and self._after.content != self._before.content)

    def other_offers(self) -> list[Offer]:
        """The ways on from the latest refusal that only a particular dialog knows."""
        return []

    def _take(self, way: WayOn) -> None:
        self._cleared = taken(way, self._cleared)
        self.refresh()
        next(iter(self.offers.buttons), self.ok).setFocus()

    def _edit_pattern(self) -> None:
        """Have the pattern changed in the builder, which is a step of its own, and try again."""
        from holdings_editor.ui.features.holdings.pattern_builder import PatternBuilder

        builder = PatternBuilder(self, self._session, new=False, start=self._cleared)
        builder.stored.connect(self._start_again)
        builder.open()

    def _start_again(self) -> None:
        self._before = self._cleared = self._session.record
        self.model.start_from(self._before)
        self.refresh()
        next(iter(self.offers.buttons), self.ok).setFocus()

    def accept(self) -> None:
        if not self.ok.isEnabled():
            return
        session = self._session
        super().accept()
        if session.record is self._before and session.edit(self._label, lambda _: self._after):
            changed = session.record.changed_since(self._before, *self.tags_to_go_to)
            changed = changed or session.record.changed_since(self._before)
            if changed:
                session.select(changed[-1].uid)
