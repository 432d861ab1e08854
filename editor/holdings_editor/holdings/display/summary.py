"""A group's statements on one line, with neighbouring ranges joined."""

from functools import cached_property, lru_cache
from itertools import starmap
from typing import NamedTuple

from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.breaks import Break, breaks
from holdings_editor.holdings.parts.placed_field import PlacedField, is_newest_first, place_fields, separate_runs
from holdings_editor.holdings.parts.statement import BREAKS, DisplayStyle, statement
from holdings_editor.holdings.parts.succession import Relation
from holdings_editor.holdings.parts.unbroken import unbroken
from holdings_editor.holdings.patterns.captions import Ends, is_open, values_of
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.record import Field

GAP_MARK, NON_GAP_MARK = BREAKS[GAP_CODE], BREAKS[NON_GAP_CODE]
NO_CLAIM = " "
"""Parts two ranges that cannot be joined, though no gap is known between them. Z39.71 has no mark for that."""
_NOTHING = Ends("", "")
_BreaksOfEach = dict[PlacedField, list[Break]]


class Range(NamedTuple):
    """The text of fields that follow each other without a break, and the mark that parts it from the next range."""

    text: str
    mark: str


def ranges(pattern: Pattern, fields: list[Field], style: DisplayStyle, language: str) -> list[Range]:
    """Join the fields of a group into ranges, in the order given. Parts that were never published are left out.

    A run that is stored newest first is turned round. This changes no field, so it needs no permission from the first
    indicator and passes over notes.
    """
    placed = _oldest_first(place_fields(pattern, fields))
    marks, found = _Marks(placed), list[Range]()
    for first, last, following in unbroken(placed):
        text, mark = _text(pattern, first.as_read, last.as_read, style, language), marks.between(last, following)
        if text and last.is_published:
            found.append(Range(text, mark))
        elif found and mark == GAP_MARK:
            found[-1] = found[-1]._replace(mark=mark)
    if found and found[-1].mark == NO_CLAIM:  # what it parted the range from was left out
        found[-1] = found[-1]._replace(mark="")
    return found


def one_line(found: list[Range], style: DisplayStyle) -> str:
    """The ranges with their marks. A comma also parts one that has no mark from the next, which starts again."""
    if style == "plain":
        return "; ".join(text for text, _ in found)
    if not found:
        return ""
    *most, last = found
    return "".join(text + (mark or ",") for text, mark in most) + last.text + last.mark


def _oldest_first(placed: list[PlacedField]) -> list[PlacedField]:
    runs = separate_runs(placed)
    turned = list(map(is_newest_first, runs))
    if not any(turned):
        return placed
    return [field for run, turn in zip(runs, turned, strict=True) for field in (reversed(run) if turn else run)]


class _Marks:
    """The punctuation between the fields of one group."""

    def __init__(self, placed: list[PlacedField]) -> None:
        self._placed = placed

    def between(self, field: PlacedField, following: PlacedField | None) -> str:
        """The mark of the break code if there is one, and otherwise the gap mark only across a gap.

        It is empty before a range that does not go on from this one: of another copy, or overlapping it.
        """
        if field.code in BREAKS or following is None:
            return BREAKS.get(field.code, "")
        relation = field.relation_to(following)
        if relation is Relation.NEXT:
            return NON_GAP_MARK
        if (field.run_key.copy, field.run_key.title) != (following.run_key.copy, following.run_key.title):
            return ""
        if relation is not Relation.OVERLAP:
            return GAP_MARK if self._has_gap(field, following) else NO_CLAIM
        if following.relation_to(field) is not Relation.OVERLAP:  # stored newest first
            return GAP_MARK if self._has_gap(following, field) else NO_CLAIM
        return ""

    def _has_gap(self, earlier: PlacedField, later: PlacedField) -> bool:
        """Whether a gap begins with the end of the one field, or ends where the other begins."""
        from holdings_editor.holdings.held.field_gaps import has_gap  # the start does without the model if it can

        if not (earlier.start and later.start):  # the volume can often be read all the same, as in v.20(2009?)
            return has_gap(earlier, later)
        from_field, up_to_field = self._breaks_by_side
        return any(starmap(has_gap, [*up_to_field.get(later, ()), *from_field.get(earlier, ())]))

    @cached_property
    def _breaks_by_side(self) -> tuple[_BreaksOfEach, _BreaksOfEach]:
        from_field: _BreaksOfEach = {}
        up_to_field: _BreaksOfEach = {}
        for found in (found for run in separate_runs(self._placed) for found in breaks(run)):
            from_field.setdefault(found.earlier, []).append(found)
            up_to_field[found.later] = [found]
        return from_field, up_to_field


@lru_cache(maxsize=4096)
def _text(pattern: Pattern, first: Field, last: Field, style: DisplayStyle, language: str) -> str:
    """The statement from the start of one field to the end of another."""
    starts = values_of(first.subfields)
    ends = starts if last is first else values_of(last.subfields)
    if is_open(ends):
        subfields = [(code, f"{start}-") for code, (start, _) in starts.items()]
    else:
        subfields = []
        for code in starts | ends:
            start, end = starts.get(code, _NOTHING)[0], ends.get(code, _NOTHING)[1]
            subfields.append((code, start if start == end else f"{start}-{end}"))
    subfields += [subfield for subfield in first.subfields if subfield[0] in ("o", "t")]
    return statement(pattern.captions, tuple(subfields), style, language)
