"""Whether the 863-865 of one group hold a part twice, or leave a gap without saying so."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import WARNING, Finding, Fix, Rule
from holdings_editor.checks.subjects import CheckedRecord, PlacedGroup
from holdings_editor.checks.wording import numbered
from holdings_editor.holdings.held.field_gaps import has_gap
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE, with_break_code
from holdings_editor.holdings.parts.breaks import Break, breaks, months_of
from holdings_editor.holdings.parts.placed_field import PlacedField, separate_runs
from holdings_editor.holdings.parts.statement import extent
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, values_of
from holdings_editor.holdings.patterns.numerals import POSSIBLE_YEARS
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC, INDEXES
from holdings_editor.marc.record import Field, Record

OVERLAP = Rule(
    "holdings-overlap",
    WARNING,
    "Part held twice",
    "Two fields of one link cover the same issue, so the display repeats it. A second copy is told apart by its "
    "copy number in ‡t. Cumulative indexes may overlap.",
)
GAP = Rule(
    "gap-unmarked",
    WARNING,
    "Gap without a break code",
    "By the pattern, issues are missing between this field and the next. ‡w g says that they are lacking, and ‡w n "
    "that they never existed. Without it the display suggests an unbroken run.",
)

_MOST_COVERED = 10
"""One wrong range can cover thousands of fields. So many findings say no more than the first few."""
_IDENTIFYING_CODES = frozenset((*LEVEL_CODES, "o", "t", "v"))


@record_check(rank=76)
def _check_runs(subject: CheckedRecord) -> Iterator[Finding]:
    """Find the overlaps and unmarked gaps of each group. An 880 is left out, as it may repeat a regular field."""
    for group in subject.placed_groups:
        fields = group.fields
        if "880" in subject.by_tag:
            fields = [placed for placed in fields if placed.field.tag != "880"]
        if len(fields) < 2:
            continue
        if group.scope == INDEXES:  # cumulations overlap by design
            yield from _repeats(fields)
            continue
        if without_a_place := [placed for placed in fields if not placed.start]:
            yield from _repeats(without_a_place)
        suspect = []
        for run in separate_runs(fields):
            suspect += _suspect_breaks(run)
        if suspect:
            yield from _check_breaks(group, suspect)


def _suspect_breaks(run: list[PlacedField]) -> list[Break]:
    """The overlaps and the unmarked gaps of a run."""
    suspect = [found for found in breaks(run) if _is_suspect(found)]
    if suspect and any(found.is_overlap for found in suspect):
        # Of two that begin alike, the one that ends later or is dated later is said to overlap.
        by_end = sorted(run, key=lambda placed: (placed.end, months_of(placed)))
        return [found for found in breaks(by_end) if _is_suspect(found)]
    return suspect


def _is_suspect(found: Break) -> bool:
    return found.is_overlap or (not found.earlier.code and has_gap(*found))


def _check_breaks(group: PlacedGroup, suspect: list[Break]) -> Iterator[Finding]:
    covered: Counter[PlacedField] = Counter()
    positions = {placed: at for at, placed in enumerate(group.fields)}
    for found in suspect:
        earlier, later = found
        if found.is_overlap:
            if covered[earlier] < _MOST_COVERED and found.is_held_twice and not _may_be_split_years(earlier, later):
                covered[earlier] += 1
                yield _overlap(later, earlier)
        elif _is_worth_a_code(group, earlier):
            step = positions[later] - positions[earlier]
            if step == 1:  # a field between the two may well stand in the gap
                yield _gap(earlier, later)
            elif step == -1:
                yield _gap_before(later, earlier)


def _is_worth_a_code(group: PlacedGroup, earlier: PlacedField) -> bool:
    """Whether the field before a gap should say so. Supplements without a frequency often skip numbers."""
    return earlier.is_published and (group.scope == BASIC or earlier.pattern.schedule.is_known)


def _may_be_split_years(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether two ranges look like 1990-1991 and 1991-1992, though their caption names no year."""
    are_pairs = all(one.start[0] in POSSIBLE_YEARS and one.end == (one.start[0] + 1,) for one in (earlier, later))
    return are_pairs and earlier.start != later.start


def _repeats(fields: list[PlacedField]) -> Iterator[Finding]:
    """Find fields with the very same values, which needs no reckoning."""
    first_with: dict[object, PlacedField] = {}
    for placed in fields:
        if placed.is_published:
            values = tuple([(code, value) for code, value in placed.field.subfields if code in _IDENTIFYING_CODES])
            first = first_with.setdefault(values, placed)
            if first is not placed and values_of(values):
                yield _overlap(placed, first)


@lru_cache(maxsize=4096)
def _gap(earlier: PlacedField, later: PlacedField) -> Finding:
    message = f"{numbered(earlier.field)} has no ‡w, but issues are missing before {_shown(later)}."
    return GAP.found(message, earlier.field)


@lru_cache(maxsize=4096)
def _gap_before(later: PlacedField, earlier: PlacedField) -> Finding:
    """The gap of two fields that are stored newest first. Its code belongs in the one that stands before it."""
    if later.field.get("w"):
        return _gap(earlier, later)
    message = f"{numbered(later.field)} has no ‡w, but issues are missing between it and {_shown(earlier)}."
    return GAP.found(message, later.field)


@lru_cache(maxsize=4096)
def _overlap(placed: PlacedField, other: PlacedField) -> Finding:
    message = f"{numbered(placed.field)}, {_shown(placed)}, overlaps {numbered(other.field)}, {_shown(other)}."
    return OVERLAP.found(message, placed.field)


def _shown(placed: PlacedField) -> str:
    return extent(placed.pattern.captions, values_of(placed.field.subfields))


@GAP.fixes
def _mark(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield Fix("g", "Add ‡w g: issues are lacking", with_break_code(field, GAP_CODE))
    yield Fix("n", "Add ‡w n: none was published", with_break_code(field, NON_GAP_CODE))


@OVERLAP.fixes
def _tell_apart(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    structure = analyse(record)
    data = field.without("8").subfields
    others = [other for group in structure.groups_of(field)[:1] for other, _ in group.enumerations if other != field]
    if field.uid not in structure.alternates and any(other.without("8").subfields == data for other in others):
        yield Fix("delete", f"Delete this {field.tag}, which repeats another", lambda whole: whole.removed(field.uid))
    if not field.get("t"):
        kept = [subfield for subfield in field.subfields if subfield != ("t", "")]
        at = next((at for at, (code, _) in enumerate(kept) if code in ("w", "x", "z")), len(kept))
        yield Fix("copy", "Mark it as copy 2", field.with_subfields((*kept[:at], ("t", "2"), *kept[at:])))
