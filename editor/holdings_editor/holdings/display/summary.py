"""A group's statements on one line, with neighbouring ranges joined."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.parts.break_codes import break_code
from holdings_editor.holdings.parts.issues import readable_span
from holdings_editor.holdings.parts.statement import BREAKS, DisplayStyle, statement
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.captions import Ends, is_open, values_of
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.field_memo import FieldMemo
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import UNPUBLISHED


class Range(NamedTuple):
    """Fields that follow each other without a break, and the mark that parts them from the next range."""

    text: str
    mark: str


def ranges(pattern: Pattern, fields: list[Field], style: DisplayStyle, language: str) -> list[Range]:
    """This changes no field, so it needs no permission from the first indicator and passes over notes."""
    found: list[Range] = []
    joins = _JOINS(fields, pattern)
    ends = [at for at, (join, later) in enumerate(zip(joins, fields[1:], strict=False)) if not join.runs_into(later)]
    for start, end in pairwise([-1, *ends, len(fields) - 1] if fields else []):
        last, following = fields[end], fields[end + 1] if end + 1 < len(fields) else None
        text, mark = _text(pattern, fields[start + 1], last, style, language), _mark(pattern, last, following)
        if text and last.indicators[1:2] != UNPUBLISHED:
            found.append(Range(text, mark))
        elif found and mark == ",":
            found[-1] = found[-1]._replace(mark=mark)
    return found


def one_line(found: list[Range], style: DisplayStyle) -> str:
    """A gap after the last range keeps its comma, as in the display."""
    if style == "plain":
        return "; ".join(text for text, _ in found)
    return "".join(text + (mark or ",") for text, mark in found[:-1]) + "".join(found[-1] if found else "")


def _relation(pattern: Pattern, earlier: Field, later: Field) -> Relation:
    one, other = readable_span(pattern, earlier), readable_span(pattern, later)
    return relation(pattern, one.last, other.first) if one and other and not one.open else Relation.UNKNOWN


class _Join:
    """Whether a field runs on into the one after it. The last answer is kept."""

    __slots__ = ("_answer", "_field", "_later", "_pattern")

    def __init__(self, field: Field, pattern: Pattern) -> None:
        self._field, self._pattern, self._later, self._answer = field, pattern, field, False

    def runs_into(self, later: Field) -> bool:
        if later is not self._later:
            self._answer, self._later = _runs_on(self._pattern, self._field, later), later
        return self._answer


_JOINS = FieldMemo(_Join)


def _runs_on(pattern: Pattern, earlier: Field, later: Field) -> bool:
    alike = all(earlier.get(code) == later.get(code) for code in "ot")
    alike = alike and (earlier.indicators[1:2] == UNPUBLISHED) == (later.indicators[1:2] == UNPUBLISHED)
    return alike and not break_code(earlier) and _relation(pattern, earlier, later) is Relation.NEXT


@lru_cache(maxsize=32768)
def _mark(pattern: Pattern, earlier: Field, later: Field | None) -> str:
    if break_code(earlier) in BREAKS or later is None:
        return BREAKS.get(break_code(earlier), "")
    return ";" if _relation(pattern, earlier, later) is Relation.NEXT else ","


@lru_cache(maxsize=32768)
def _text(pattern: Pattern, first: Field, last: Field, style: DisplayStyle, language: str) -> str:
    starts, ends, nothing = values_of(first.subfields), values_of(last.subfields), Ends("", "")
    if is_open(ends):
        values = {code: f"{start.first}-" for code, start in starts.items()}
    else:
        pairs = {code: (starts.get(code, nothing).first, ends.get(code, nothing).last) for code in starts | ends}
        values = {code: one if one == other else f"{one}-{other}" for code, (one, other) in pairs.items()}
    named = [(code, value) for code, value in first.subfields if code in ("o", "t")]
    return statement(pattern.captions, (*values.items(), *named), style, language)
