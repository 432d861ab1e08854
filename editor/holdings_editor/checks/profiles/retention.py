"""What the 583s of a shared print review say, by themselves and against the statement."""

from collections.abc import Iterator
from dataclasses import dataclass

from holdings_editor.checks.profiles.demands import Demand, Fault, Subject
from holdings_editor.checks.wording import cited
from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Answer, Held
from holdings_editor.holdings.held.stretches import Source
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, TextRange
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.record import Field

_MISSING_VOLUMES, _MISSING_ISSUES = "missing volumes", "missing issues"


@dataclass(frozen=True)
class FindingsHaveDetail(Demand):
    """Each ‡l is followed by a ‡z."""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field in subject.checked.by_tag.get("583", ()):
            codes = [code for code, _ in field.subfields]
            for at, code in enumerate(codes):
                if code == "l" and codes[at + 1 : at + 2] != ["z"]:
                    yield Fault(f"{cited(field, at)} has no ‡z after it with the detail.", field, at)


@dataclass(frozen=True)
class MissingIsNotHeld(Demand):
    """The statement does not have what is listed under “missing volumes”. A summary may pass over missing issues."""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field, at, held, ranges in _lists(subject, (_MISSING_VOLUMES,)):
            volumes = [one for one in ranges if max(len(one.first.levels), len(one.last.levels)) == 1 or _is_years(one)]
            named = [one for one in volumes if held.holds(Held.of(_sources([one]))) is Answer.YES]
            if named:
                words = held_in_words(Held.of(_sources(named)).lines)
                yield Fault(f"583 ‡z lists {words} as missing, but the statement has it.", field, at)


@dataclass(frozen=True)
class MissingIsInRange(Demand):
    """What is listed as missing lies between the first and the last volume of the statement."""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field, at, held, ranges in _lists(subject, (_MISSING_VOLUMES, _MISSING_ISSUES)):
            if outside := [one for one in ranges if _is_outside(one, held)]:
                words = held_in_words(Held.of(_sources(outside)).lines)
                yield Fault(f"583 ‡z lists {words} as missing, which is outside the statement's range.", field, at)


def _lists(subject: Subject, terms: tuple[str, ...]) -> Iterator[tuple[Field, int, Held, list[TextRange]]]:
    """Each ‡z that follows one of these terms and is wholly read, with what the record's one location holds."""
    for field in subject.checked.by_tag.get("583", ()):
        term = ""
        for at, (code, value) in enumerate(field.subfields):
            if code == "l":
                term = value.strip().lower()
            elif code == "z" and term in terms:
                basic = [one for one in subject.checked.holdings if one.scope == BASIC]
                if len(basic) == 1 and not (reading := read(value)).unread and not reading.remarks:
                    yield field, at, basic[0].held, [one for one in reading.ranges if not one.unit and not one.is_open]


def _sources(ranges: list[TextRange]) -> list[Source]:
    return [source for one in ranges for source in sources_of(one._replace(claim=Claim.HELD))]


def _is_years(found: TextRange) -> bool:
    """Whether a range is of whole years, and has no numbering."""
    return all(
        not end.levels and end.when is not None and not any(end.when.first[1:]) for end in (found.first, found.last)
    )


def _is_outside(found: TextRange, held: Held) -> bool:
    """Whether a range is surely before or after all that is held: by volume in a single series, or else by year."""
    missing = Held.of(_sources([found]))
    if held.is_partial or held.holds(missing.by_volume()) is not Answer.NO:
        return False
    is_numbered_alike = len(held.lines) == 1 and all(map(held.line_like, missing.lines)) and missing.volumes()
    own, theirs = (held.volumes(), missing.volumes()) if is_numbered_alike else (held.years(), missing.years())
    if not own or not theirs:
        return False
    (first, _), (_, last) = own[0], own[-1]
    return (theirs[-1][1] or first) < first or (last is not None and theirs[0][0] > last)
