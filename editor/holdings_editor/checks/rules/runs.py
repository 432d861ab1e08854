"""Whether the 863-865 of one group hold a part twice, or leave a gap without saying so."""

from collections.abc import Iterator
from operator import itemgetter

from holdings_editor.checks.findings import WARNING, Finding, Fix, Rule
from holdings_editor.checks.rules.pieces import OPEN, Piece, findings_of, piece_of
from holdings_editor.checks.rules.plain import Extent
from holdings_editor.checks.wording import numbered
from holdings_editor.holdings.captions import LEVEL_CODES, values_of
from holdings_editor.holdings.issues import readable_span
from holdings_editor.holdings.pattern import Pattern, pattern_of
from holdings_editor.holdings.statement import extent
from holdings_editor.holdings.succession import Relation, relation
from holdings_editor.holdings.visibility import UNPUBLISHED, captions_field
from holdings_editor.linkage.link import BASIC, INDEXES
from holdings_editor.linkage.structure import Group, analyse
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

_Entry = tuple[tuple[int, ...], Extent, Piece, Field, int]
"""The start of a piece, for sorting; its extent, the piece, its field, and its place in the group."""


def check_run(group: Group) -> list[Finding]:
    """For a group that has captions. With two sets of them, it is not known which applies."""
    captions = group.captions[0] if len(group.captions) == 1 else captions_field(group)
    if captions is None or sum(field.tag != "880" for field in group.captions[1:]):
        return []
    pattern, found = pattern_of(captions), list[Finding]()
    lanes: dict[object, list[_Entry]] = {}
    others: list[Field] = []
    for place, (field, _) in enumerate(group.pieces):
        piece = piece_of(pattern, field.subfields)
        if piece.faults:
            found += findings_of(piece, field)
        if field.tag == "880":
            continue
        if (own := piece.extent) and group.scope != INDEXES:
            lanes.setdefault((piece.lane, own.numbered), []).append((own.start, own, piece, field, place))
        else:
            others.append(field)
    for entries in lanes.values():
        if len(entries) > 1:
            found += _along(pattern, entries, group.scope == BASIC or pattern.schedule.is_known)
    if len(others) > 1:
        found += _repeated(pattern, others)
    return found


def _along(pattern: Pattern, entries: list[_Entry], continuous: bool) -> Iterator[Finding]:
    """`reach` is the piece that has come furthest. A gap counts only if no other field of the group stands in it."""
    entries.sort(key=itemgetter(0))
    _, reach, reach_piece, reach_field, reach_place = entries[0]
    limit = pattern.main[1].limit if len(pattern.main) > 1 else 0
    for start, own, piece, field, place in entries[1:]:
        end = reach.end
        if start[: len(end)] <= end[: len(start)] or end is OPEN:
            if _overlaps(pattern, reach, reach_field, own, field):
                yield _overlap(pattern, field, reach_field)
            if own.end + OPEN < end + OPEN:
                continue
        elif continuous and not reach_piece.has_break and abs(place - reach_place) == 1:
            follows = own.numbered and (
                start == (*end[:-1], end[-1] + 1) or (start, limit) == ((end[0] + 1, 1), end[-1])
            )
            if not follows and _relation(pattern, reach_field, field) is Relation.GAP and _is_held(reach_field):
                message = f"{numbered(reach_field)} has no ‡w, but issues are missing before {_shown(pattern, field)}."
                yield GAP.found(message, reach_field)
        reach, reach_piece, reach_field, reach_place = own, piece, field, place


def _overlaps(pattern: Pattern, earlier: Extent, earlier_field: Field, later: Extent, later_field: Field) -> bool:
    """The same numbers at another date are other parts: the numbering began again."""
    if not (_is_held(earlier_field) and _is_held(later_field)):
        return False
    if _ends_before(earlier.until, later.since) or _ends_before(later.until, earlier.since):
        return False
    return earlier.end is OPEN or _relation(pattern, earlier_field, later_field) is Relation.OVERLAP


def _ends_before(until: tuple[int, ...], since: tuple[int, ...]) -> bool:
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
