"""A ‡z that says what an enumeration field lacks. It serves where the field cannot be split around the gap."""

from collections.abc import Sequence

from holdings_editor.holdings.edits.asked.rows import within
from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import State, Stretch, held_runs, in_a_row
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim
from holdings_editor.marc.record import Field


def without_lacks(field: Field, own: Stretch) -> tuple[Field, list[Stretch]]:
    """A field without the notes that only name parts of its range as lacking, and those parts."""
    lacks: list[Stretch] = []
    kept = []
    for code, value in field.subfields:
        named = _named_in(value, own) if code == "z" else []
        lacks += named
        kept += [] if named else [(code, value)]
    return field.with_subfields(kept), in_a_row(lacks)


def with_lacks(field: Field, lacks: Sequence[Stretch]) -> Field:
    """A field with a note that these parts are lacking, if there are any."""
    if not lacks:
        return field
    line = Line(lacks[0].source.series, tuple(lacks), tuple(one.source for one in lacks))
    labels = [stretch_label(line, first, last, dated=False) for first, last in held_runs(lacks)]
    return field.with_subfields((*field.subfields, ("z", f"Lacks {'; '.join(labels)}")))


def _named_in(note: str, own: Stretch) -> list[Stretch]:
    reading = read(note, is_note=True)
    if reading.unread or reading.remarks or reading.is_incomplete:
        return []
    if any(found.claim is not Claim.LACKING for found in reading.ranges):
        return []
    named = Held.of(source for found in reading.ranges for source in sources_of(found))
    if len(named.lines) != 1 or named.lines[0].series.unit not in (own.source.series.unit, ""):
        return []
    if any(one.state is not State.LACKING for one in named.lines[0].stretches):
        return []
    row = [one._replace(state=State.WHOLE) for one in named.lines[0].stretches]
    return row if within(row, [own]) == row else []
