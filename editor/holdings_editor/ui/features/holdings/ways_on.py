"""The buttons that a refusal comes with, in a dialog or in the message bar."""

from collections.abc import Callable
from functools import partial

from holdings_editor.holdings.edits.building.pattern_suggestion import suggested_pattern
from holdings_editor.holdings.edits.groups.captions_field import with_captions
from holdings_editor.holdings.edits.texts.in_step import with_text_in_step
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import PatternRefused, Refused, RefusedWithWayOn, WayOn
from holdings_editor.marc.record import Record
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.offers import Offer
from holdings_editor.ui.widgets.text import tr


def way_on(refusal: Refused, record: Record, attempt: Callable[[Record], object]) -> WayOn | None:
    """The edit that the refusal carries; or a suggested pattern, if that takes the attempt past this refusal."""
    if isinstance(refusal, RefusedWithWayOn):
        return refusal.way_on
    if not isinstance(refusal, PatternRefused) or refusal.captions is None:
        return None
    groups = analyse(record).groups_of(refusal.captions)
    suggestion = suggested_pattern(record, groups[0].key) if groups else None
    if suggestion is None:
        return None
    way = WayOn(
        tr("Use the pattern: {words}").format(words=suggestion.words),
        partial(with_captions, captions=suggestion.captions),
    )
    try:
        attempt(way.edit(record))
    except Refused as further:
        return None if str(further) == str(refusal) else way
    return way


def taken(way: WayOn, record: Record) -> Record:
    """The record without the obstacle, and with its text in step."""
    return with_text_in_step(record, way.edit(record))


def builder_offers(refusal: Refused, session: Session, open_builder: Callable[[], object]) -> list[Offer]:
    """The offer to edit the pattern, if that is the obstacle."""
    if not isinstance(refusal, PatternRefused) or (captions := refusal.captions) is None:
        return []

    def edit_pattern() -> None:
        session.select(captions.uid)
        open_builder()

    return [Offer(tr("Edit the pattern…"), edit_pattern)]


def edit_or_offer(
    window: MainWindow,
    label: str,
    change: Callable[[Record], Record],
    then: Callable[[Record], object],
    ways: tuple[WayOn, ...] = (),
) -> None:
    """Change the current record after taking some `ways` on, as one undo step, and call `then` with it as it was.

    A refusal changes nothing, and is shown with buttons that try again.
    """
    session = window.session
    if not session.commit():
        return
    before = cleared = session.record
    try:
        for way in ways:
            cleared = taken(way, cleared)
        after = change(cleared)
    except Refused as refusal:
        offers = builder_offers(refusal, session, window.commands["edit-pattern"].trigger)
        if further := way_on(refusal, cleared, change):
            offers.insert(0, Offer(further.label, lambda: edit_or_offer(window, label, change, then, (*ways, further))))
        session.refuse(str(refusal))
        window.message_bar.offer(offers)
        return
    if session.edit(label, lambda _: after):
        then(before)
