"""Whether the 863-865 of one group hold a part twice, or leave a gap without saying so."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from holdings_editor.checks.engine.stretches import by_stretches
from holdings_editor.checks.findings import WARNING, Finding, Fix, Rule
from holdings_editor.checks.rules.holdings.plain import Extent, Key
from holdings_editor.checks.rules.holdings.values import OPEN, findings_of, piece_of
from holdings_editor.checks.wording import numbered
from holdings_editor.holdings.parts.issues import readable_span
from holdings_editor.holdings.parts.statement import extent
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, values_of
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC, INDEXES
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import UNPUBLISHED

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

_Entry = tuple[Extent, bool, Field, object]
"""A piece's extent, whether it has a break code, its field and its lane."""
_NO_EXTENT: Extent = ((), (), (), ())
_extent, _lane = itemgetter(0), itemgetter(3)


def check_run(scope: str, captions: Field, fields: list[Field]) -> list[Finding]:
    """The fields are in sequence order."""
    pattern = pattern_of(captions)
    found, entries = by_stretches(_read, pattern, fields)
    if len(entries) < 2:
        return found
    if scope == INDEXES:
        return [*found, *_repeated(pattern, entries)]
    lanes: dict[object, list[_Entry]] = {}
    for lane, stretch in groupby(entries, _lane):
        lanes.setdefault(lane, []).extend(stretch)
    for lane, own in lanes.items():
        found += _along(pattern, own, fields, scope) if lane else _repeated(pattern, own)
    return found


def _read(pattern: Pattern, fields: Sequence[Field]) -> tuple[list[Finding], list[_Entry]]:
    """An 880 is judged only by itself, as it may repeat a regular field. What has no extent is in no lane."""
    found: list[Finding] = []
    entries: list[_Entry] = []
    for field in fields:
        own, lane, has_break, faults = piece_of(pattern, field.subfields)
        if faults:
            found += findings_of(faults, field)
        if field.tag != "880":
            entries.append((own, has_break, field, lane) if own else (_NO_EXTENT, has_break, field, None))
    return found, entries


def _along(pattern: Pattern, entries: list[_Entry], run: list[Field], scope: str) -> Iterator[Finding]:
    """`reach` is the piece that has come furthest. A gap counts only if no other field of the run stands in it."""
    entries.sort(key=_extent)
    reach, places, covered = entries[0], None, 0
    limit = pattern.main[1].limit if len(pattern.main) > 1 else 0
    for entry in entries[1:]:
        start, end = entry[0][0], reach[0][1]
        if start[-1] == end[-1] + 1 and start[:-1] == end[:-1]:
            pass
        elif start[: len(end)] <= end[: len(start)] or end is OPEN:
            if covered < _MOST_COVERED and _overlaps(pattern, reach, entry):
                covered += 1
                yield _overlap(pattern, entry[2], reach[2])
            if entry[0][1] + OPEN < end + OPEN:
                continue
        elif reach[1] or (end[-1] == limit and start == (end[0] + 1, 1)):
            pass
        elif (scope == BASIC or pattern.schedule.is_known) and (gap := _gap(pattern, reach[2], entry[2])):
            places = places or {field.uid: at for at, field in enumerate(run)}
            if abs(places[entry[2].uid] - places[reach[2].uid]) == 1:
                yield gap
        reach, covered = entry, 0


@lru_cache(maxsize=4096)
def _gap(pattern: Pattern, earlier: Field, later: Field) -> Finding | None:
    if not _is_held(earlier) or _relation(pattern, earlier, later) is not Relation.GAP:
        return None
    message = f"{numbered(earlier)} has no ‡w, but issues are missing before {_shown(pattern, later)}."
    return GAP.found(message, earlier)


@lru_cache(maxsize=4096)
def _overlaps(pattern: Pattern, earlier: _Entry, later: _Entry) -> bool:
    """The same numbers at another date are other parts: the numbering began again."""
    (start, end, since, until), _, field, _ = earlier
    (later_start, later_end, later_since, later_until), _, later_field, _ = later
    if _ends_before(until, later_since) or _ends_before(later_until, since):
        return False
    if _is_split_year(start, end) and _is_split_year(later_start, later_end) and start != later_start:
        return False
    held = _is_held(field) and _is_held(later_field)
    return held and (end is OPEN or _relation(pattern, field, later_field) is Relation.OVERLAP)


def _is_split_year(start: Key, end: Key) -> bool:
    """Annuals are often given as 1990-1991, 1991-1992 where 1990/1991 is meant."""
    return len(start) == 1 and 1500 < start[0] < 2200 and end == (start[0] + 1,)


def _ends_before(until: Key, since: Key) -> bool:
    return until[: len(since)] < since[: len(until)]


def _relation(pattern: Pattern, earlier: Field, later: Field) -> Relation:
    one, other = readable_span(pattern, earlier), readable_span(pattern, later)
    return relation(pattern, one.last, other.first) if one and other else Relation.UNKNOWN


def _repeated(pattern: Pattern, entries: list[_Entry]) -> Iterator[Finding]:
    """Values that cannot be reckoned with can still be the same."""
    seen: dict[object, Field] = {}
    for field in filter(_is_held, [entry[2] for entry in entries]):
        values = tuple([pair for pair in field.subfields if pair[0] in (*LEVEL_CODES, "o", "t", "v")])
        if (first := seen.setdefault(values, field)) is not field and values_of(values):
            yield _overlap(pattern, field, first)


@lru_cache(maxsize=4096)
def _overlap(pattern: Pattern, field: Field, other: Field) -> Finding:
    message = f"{numbered(field)}, {_shown(pattern, field)}, overlaps {numbered(other)}, {_shown(pattern, other)}."
    return OVERLAP.found(message, field)


def _is_held(field: Field) -> bool:
    return field.indicators[1:] != UNPUBLISHED


def _shown(pattern: Pattern, field: Field) -> str:
    return extent(pattern.captions, values_of(field.subfields))


def _with_subfield(field: Field, code: str, value: str) -> Field:
    """In place of an empty one, before any notes."""
    kept = [subfield for subfield in field.subfields if subfield != (code, "")]
    at = next((at for at, (found, _) in enumerate(kept) if found in "wxz"), len(kept))
    return field.with_subfields((*kept[:at], (code, value), *kept[at:]))


@GAP.fixes
def _mark(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield Fix("g", "Add ‡w g: issues are lacking", _with_subfield(field, "w", "g"))
    yield Fix("n", "Add ‡w n: none was published", _with_subfield(field, "w", "n"))


@OVERLAP.fixes
def _tell_apart(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    structure = analyse(record)
    for group in structure.groups_of(field)[:1]:
        data = field.without("8").subfields
        twin = any(other.uid != field.uid and other.without("8").subfields == data for other, _ in group.enumerations)
        if twin and field.uid not in structure.alternates:
            yield Fix(
                "delete", f"Delete this {field.tag}, which repeats another", lambda whole: whole.removed(field.uid)
            )
    if not field.get("t"):
        yield Fix("copy", "Mark it as copy 2", _with_subfield(field, "t", "2"))
