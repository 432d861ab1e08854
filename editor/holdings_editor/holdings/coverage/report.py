"""What each location holds and lacks of the basic unit, in plain values."""

from typing import NamedTuple

from holdings_editor.holdings.held.lines import Run
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.parts.statement import statement
from holdings_editor.holdings.patterns.captions import captions_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record


class LocationCoverage(NamedTuple):
    """What one location holds. Locations count from 1, and a run is a pair whose second is None if it is open.

    `volumes` is the top level of enumeration of which anything is held, series after series, and `years` are calendar
    years. `lacking` names each gap. `unread` has the statements that were not read, in whole or in part; if there are
    any, nothing is known to be lacking.
    """

    location: int
    volumes: list[Run]
    years: list[Run]
    lacking: list[str]
    unread: list[str]


def coverage_by_location(record: Record) -> list[LocationCoverage]:
    """The coverage of each location. A record has one at least."""
    found = []
    for location in range(len(analyse(record).locations)):
        holdings = holdings_of(record, location)
        held = holdings.held
        found.append(LocationCoverage(location + 1, held.volumes(), held.years(), held.lacking(), unread_of(holdings)))
    return found


def unread_of(holdings: Holdings) -> list[str]:
    """Each text that was not read, and the display of each coded field that was not."""
    texts = [reading.text for text in holdings.texts for reading in text.statements.values() if reading.unread]
    structure, own = analyse(holdings.record), {text.field.uid for text in holdings.texts}
    coded = (field for field in holdings.unread if field.uid not in own)
    return texts + [statement(captions_of(structure.captions_for(field)), field.subfields) for field in coded]


def runs_in_words(runs: list[Run]) -> str:
    """`1-20, 22-`."""
    return ", ".join(str(first) if first == last else f"{first}-{last or ''}" for first, last in runs)
