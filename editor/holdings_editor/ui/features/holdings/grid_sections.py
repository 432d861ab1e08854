"""What the grid shows of a record, whatever its width: a section for each series, with its parts counted."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from holdings_editor.holdings.coverage.grid import Coverage, Part, PartState, coverages_in_steps
from holdings_editor.holdings.coverage.labels import cell_label
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC, INDEXES, SUPPLEMENTS
from holdings_editor.marc.record import Record
from holdings_editor.ui.background.task import StepsTo
from holdings_editor.ui.widgets.text import displayable, tr

_WORD_STEM = 4
_PARTS_IN_A_STEP = 2000


@dataclass
class Tally:
    """How many parts are in each state. In the states `at_least`, some cell stands for more parts than one."""

    counts: Counter[PartState] = field(default_factory=Counter)
    at_least: set[PartState] = field(default_factory=set)
    unread: int = 0
    is_of_indexes: bool = False
    """The cells of an index are the parts that it covers, which says nothing of how many indexes there are."""

    def count(self, parts: Iterable[Part]) -> None:
        for part in parts:
            state = PartState.HELD if part.state is PartState.ONWARD else part.state
            self.counts[state] += 1
            if part.through or part.state is PartState.ONWARD:
                self.at_least.add(state)

    def __add__(self, other: "Tally") -> "Tally":
        counts, at_least = self.counts + other.counts, self.at_least | other.at_least
        return Tally(counts, at_least, self.unread + other.unread, other.is_of_indexes)

    def __str__(self) -> str:
        words = {
            PartState.HELD: tr("{count} covered") if self.is_of_indexes else tr("{count} held"),
            PartState.INCOMPLETE: tr("{count} held but incomplete"),
            PartState.IN_PART: tr("{count} held in part"),
            PartState.MISSING: tr("{count} missing"),
            PartState.UNKNOWN: tr("{count} not known"),
            PartState.UNPUBLISHED: tr("{count} never published"),
        }
        phrases = [
            text.format(count=f"{self.counts[state]:,}{'+' * (state in self.at_least)}")
            for state, text in words.items()
            if self.counts[state]
        ]
        if self.unread:
            phrases.append(tr("{count} not read").format(count=self.unread))
        return ", ".join(phrases)


@dataclass
class Section:
    """One series, with its parts as `volumes`. `place` names its location, if the record has several."""

    coverage: Coverage
    place: str
    volumes: list[list[Part]]
    tally: Tally
    longest_label: str = ""

    @property
    def title(self) -> str:
        coverage = self.coverage
        series, top = coverage.line.series, coverage.pattern.captions["a"].shown
        names = [self.place, scope_title(coverage.scope), series.title, top.strip(": ") if series.name else ""]
        return displayable(" · ".join(filter(None, names)) or tr("Basic unit"))


def sections_of(record: Record) -> StepsTo[list[Section]]:
    """Work out the sections. Those of a short record take one step."""
    sections, counted = [], 0
    locations = analyse(record).locations
    for coverage in coverages_in_steps(record):
        if coverage is None:
            yield 0
            continue
        place = ""
        if len(locations) > 1:
            place = locations[coverage.location].name or tr("Location {number}").format(number=coverage.location + 1)
        section = Section(
            coverage, place, [], Tally(unread=len(coverage.unread), is_of_indexes=coverage.scope == INDEXES)
        )
        sections.append(section)
        for volume in coverage.rows():
            section.volumes.append(volume)
            section.tally.count(volume)
            section.longest_label = max(section.longest_label, cell_label(volume[-1]), cell_label(volume[0]), key=len)
            if (counted := counted + len(volume)) > _PARTS_IN_A_STEP:
                counted = 0
                yield 0
    return sections


def summary_of(sections: list[Section], location: int) -> str:
    """Count the parts of a location, or of the first that has any. Supplements and indexes are counted apart."""
    if not sections:
        return ""
    own = [one for one in sections if one.coverage.location == location]
    own = own or [one for one in sections if one.coverage.location == sections[0].coverage.location]
    tallies: dict[str, Tally] = {}
    for section in own:
        tallies[section.coverage.scope] = tallies.get(section.coverage.scope, Tally()) + section.tally
    text = "; ".join(str(one) if scope == BASIC else f"{scope_title(scope)}: {one}" for scope, one in tallies.items())
    return displayable(f"{own[0].place}: {text}" if own[0].place else text)


def scope_title(scope: str) -> str:
    return {SUPPLEMENTS: tr("Supplements"), INDEXES: tr("Indexes")}.get(scope, "")


def scope_word(scope: str, part: str) -> str:
    """The word that goes before a supplement's or an index's part, unless that begins by saying the same."""
    word = {SUPPLEMENTS: tr("Suppl. "), INDEXES: tr("Index ")}.get(scope, "")
    return "" if part.lower().startswith(word[:_WORD_STEM].lower()) else word
