"""Whether the 863-865 of one group hold a part twice, or leave a gap without saying so."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from holdings_editor.checks.findings import WARNING, Finding, Fix, Rule
from holdings_editor.checks.rules.pieces import OPEN, findings_of, piece_of, remembered_piece
from holdings_editor.checks.rules.plain import Extent, Key
from holdings_editor.checks.wording import numbered
from holdings_editor.holdings.captions import LEVEL_CODES, values_of
from holdings_editor.holdings.issues import readable_span
from holdings_editor.holdings.pattern import Pattern, pattern_of
from holdings_editor.holdings.statement import extent
from holdings_editor.holdings.succession import Relation, relation
from holdings_editor.holdings.visibility import UNPUBLISHED
from holdings_editor.linkage.link import BASIC, INDEXES
from holdings_editor.linkage.structure import analyse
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

_Entry = tuple[Extent, int, bool, Field]
"""A piece's extent, its place in the run, whether it has a break code, and its field."""


def check_run(scope: str, captions: Field, fields: list[Field], remember: bool) -> list[Finding]:
    """The fields are in sequence order. An 880 is judged by itself, as it may repeat a regular field."""
    pattern, read = pattern_of(captions), remembered_piece if remember else piece_of
    found: list[Finding] = []
    lanes: defaultdict[object, list[_Entry]] = defaultdict(list)
    others: list[Field] = []
    for place, field in enumerate(fields):
        own, lane, has_break, faults = read(pattern, field.subfields)
        if faults:
            found += findings_of(faults, field)
        if field.tag == "880":
            continue
        if own and scope != INDEXES:
            lanes[lane].append((own, place, has_break, field))
        else:
            others.append(field)
    for entries in lanes.values():
        found += _along(pattern, entries, scope == BASIC or pattern.schedule.is_known)
    if len(others) > 1:
        found += _repeated(pattern, others)
    return found


def _along(pattern: Pattern, entries: list[_Entry], continuous: bool) -> Iterator[Finding]:
    """`reach` is the piece that has come furthest. A gap counts only if no other field of the run stands in it."""
    entries.sort()
    reach = entries[0]
    limit = pattern.main[1].limit if len(pattern.main) > 1 else 0
    for entry in entries[1:]:
        start, end = entry[0][0], reach[0][1]
        if start[: len(end)] <= end[: len(start)] or end is OPEN:
            if _overlaps(pattern, reach, entry):
                yield _overlap(pattern, entry[3], reach[3])
            if entry[0][1] + OPEN < end + OPEN:
                continue
        elif not (reach[2] or (start[-1] == end[-1] + 1 and start[:-1] == end[:-1])):
            turns = end[-1] == limit and start == (end[0] + 1, 1)
            if continuous and not turns and abs(entry[1] - reach[1]) == 1:
                yield from _gap(pattern, reach[3], entry[3])
        reach = entry


@lru_cache(maxsize=4096)
def _gap(pattern: Pattern, earlier: Field, later: Field) -> tuple[Finding, ...]:
    if not _is_held(earlier) or _relation(pattern, earlier, later) is not Relation.GAP:
        return ()
    message = f"{numbered(earlier)} has no ‡w, but issues are missing before {_shown(pattern, later)}."
    return (GAP.found(message, earlier),)


@lru_cache(maxsize=4096)
def _overlaps(pattern: Pattern, earlier: _Entry, later: _Entry) -> bool:
    """The same numbers at another date are other parts: the numbering began again."""
    (start, end, since, until), *_, field = earlier
    (later_start, later_end, later_since, later_until), *_, later_field = later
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


def _repeated(pattern: Pattern, fields: list[Field]) -> Iterator[Finding]:
    """Values that cannot be reckoned with can still be the same."""
    seen: dict[object, Field] = {}
    for field in filter(_is_held, fields):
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
        twin = any(other.uid != field.uid and other.without("8").subfields == data for other, _ in group.pieces)
        if twin and field.uid not in structure.alternates:
            yield Fix(
                "delete", f"Delete this {field.tag}, which repeats another", lambda whole: whole.removed(field.uid)
            )
    if not field.get("t"):
        yield Fix("copy", "Mark it as copy 2", _with_subfield(field, "t", "2"))
