"""The OCLC number by which a load finds a record's title."""

from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from holdings_editor.checks.findings import Fix
from holdings_editor.checks.profiles.demands import Demand, Fault, Subject
from holdings_editor.checks.wording import choices, cited, quoted
from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.numbering import place
from holdings_editor.linkage.titles import oclc_number
from holdings_editor.marc.record import Field, Record, control_field, data_field
from holdings_editor.parallel import parallel_map

NUMBER_TAGS = ("004", "014", "035")
_MOST_DIGITS = 10
"""A longer number is a library system's own."""


class _Candidate(NamedTuple):
    """A value that may be meant for the OCLC number. `number` is None if it has not the form of one."""

    field: Field
    at: int | None
    number: str | None
    names_oclc: bool


def _candidates(record: Record) -> list[_Candidate]:
    """The values in 004, 014 ‡a and 035 ‡a that do not name another source. An 014 of a holdings record is left out."""
    found = []
    for field in record.tagged(*NUMBER_TAGS):
        is_014, at = field.tag == "014", field.find("a")
        text = (field.data if at is None else field.subfields[at][1]).strip()
        source = text.partition(")")[0] if text.startswith("(") else (field.get("b") or "") if is_014 else ""
        names_oclc = "ocolc" in f"{source} {text}".lower() or oclc_number(text) is not None
        if text and (names_oclc or not source.strip()) and not (is_014 and field.indicators[:1] == "0"):
            number = oclc_number(text, bare=True)
            found.append(_Candidate(field, at, number if len(number or "") <= _MOST_DIGITS else None, names_oclc))
    return found


def _numbered(record: Record) -> list[_Candidate]:
    """The record's OCLC numbers. Beside one that names OCLC, a plain number counts only if it is the same."""
    found = [one for one in _candidates(record) if one.number]
    named = {one.number for one in found if one.names_oclc}
    return [one for one in found if not named or one.number in named]


def oclc_numbers(record: Record) -> list[str]:
    """The numbers that a load may go by, as digits without padding."""
    return [one.number for one in _numbered(record) if one.number]


def number_tags(record: Record) -> list[str]:
    """The tags in which a holdings record has its OCLC number."""
    return sorted({one.field.tag for one in _numbered(record)}) if record.is_holdings else []


@dataclass(frozen=True)
class HasNumber(Demand):
    def faults(self, subject: Subject) -> Iterator[Fault]:
        if not _candidates(subject.record):
            yield Fault(f"The record has no OCLC number in {choices(NUMBER_TAGS)}.")


@dataclass(frozen=True)
class NumberInForm(Demand):
    """What is marked as an OCLC number has its form, and so has one value at least."""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        found = _candidates(subject.record)
        wrong = [one for one in found if one.names_oclc and not one.number]
        for field, at, _, _ in wrong or ([] if any(one.number for one in found) else found[:1]):
            value = f"{field.tag} {quoted(field.data)}" if at is None else cited(field, at)
            yield Fault(f"{value} does not look like an OCLC number.", field, at)


@dataclass(frozen=True)
class NumberInSameTag(Demand):
    """The number is in the `tag` that most records of the file have it in. Until that is known, it finds nothing."""

    tag: str = ""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        found = _numbered(subject.record) if self.tag else []
        if found and all(one.field.tag != self.tag for one in found):
            field, at, number, _ = found[0]
            message = f"The OCLC number is in {field.tag}, but other records of the file have it in {self.tag}."
            yield Fault(message, field, at, number or "")

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        if self.tag == "035":
            field = data_field("035", "  ", [("a", f"(OCoLC){fault.value}")])
        elif self.tag == "014":
            field = data_field("014", "1 ", [("a", fault.value), ("b", "OCoLC")])
        elif record.first("004") is None:
            field = control_field("004", fault.value)
        else:
            return
        yield Fix("copy", f"Copy the number to a new {self.tag}", partial(place, field=field))


def count_number_tags(
    counts: Counter[str], batches: Iterable[Batch], background: bool = False
) -> Generator[int | None, None, None]:
    """Count the `number_tags` of a file's records, in steps. Each gives how many records have been seen, or None."""
    with closing(parallel_map(_number_tags_in, batches, background=background)) as results:
        for found in results:
            counts.update(found[1] if found else ())
            yield found[0] if found else None


def usual_tag(counts: Counter[str]) -> str:
    """The tag that most records have their number in; of two, the one that came first."""
    return next((tag for tag, count in counts.most_common(1) if count > 0), "")


def _number_tags_in(batch: Batch) -> tuple[int, list[str]]:
    return batch.first_row + len(batch.keys), [tag for record in batch.records() for tag in number_tags(record)]


def number_once(record: Record) -> list[tuple[str, int]]:
    """The record's OCLC number, as a value that no other record may have."""
    return [(one.number or "", record.position(one.field.uid)) for one in _numbered(record)[:1]]
