"""An 863-865 read under its pattern: where it stands in the run, and how it stands to another."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.holdings.parts._plain_figures import plain_ends, plainly_runs_on
from holdings_editor.holdings.parts.break_codes import break_code
from holdings_editor.holdings.parts.issues import SortKey, Span, end_of, start_of
from holdings_editor.holdings.parts.misfits import Misfit, misfits_of
from holdings_editor.holdings.parts.soundness import is_backward
from holdings_editor.holdings.parts.span_reading import span_of, span_of_subfields
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.field_memo import MANY_FIELDS, FieldMemo
from holdings_editor.marc.record import Field, Subfield
from holdings_editor.marc.tags import UNPUBLISHED

OPEN_END: SortKey = (10**19,)
"""The end of a range that runs on. It sorts after any number."""


class RunKey(NamedTuple):
    """What fields must share to make one run: their copy ($t), their title ($o), and whether they are numbered."""

    copy: str
    title: str
    is_numbered: bool


_USUAL_RUN = RunKey("", "", True)
_NO_ANSWER: tuple["PlacedField | None", Relation] = (None, Relation.UNKNOWN)


def _run_key(field: Field, is_numbered: bool) -> RunKey:
    return RunKey((field.get("t") or "").strip(), (field.get("o") or "").strip(), is_numbered)


class PlacedField:
    """An enumeration field with its place in the run, from `start` to `end`. Get them from `place_fields`.

    A field that cannot be read, or that runs backward, has no place: its `start` and `end` are empty.
    `code` is its break code.
    """

    __slots__ = ("_is_plain", "_last_answer", "code", "end", "field", "pattern", "run_key", "start")

    def __init__(self, field: Field, pattern: Pattern) -> None:
        self.field, self.pattern = field, pattern
        self._last_answer = _NO_ANSWER
        values = dict(field.subfields)
        ends = plain_ends(pattern, values) if len(values) == len(field.subfields) else None
        self._is_plain = ends is not None
        if ends:
            self.start, self.end = ends
            self.code, self.run_key = values.get("w", ""), _USUAL_RUN
            if "t" in values or "o" in values:
                self.run_key = _run_key(field, is_numbered=True)
        else:
            self.start, self.end, is_numbered = _place_by_pattern(pattern, field.subfields)
            self.code, self.run_key = break_code(field), _run_key(field, is_numbered)

    @property
    def span(self) -> Span:
        """The parts that it holds. Only a field that has a place has them."""
        return span_of(self.pattern, self.field)

    @property
    def is_published(self) -> bool:
        return self.field.indicators[1:2] != UNPUBLISHED

    @property
    def misfits(self) -> tuple[Misfit, ...]:
        """What is wrong with its values."""
        return () if self._is_plain else misfits_of(self.pattern, self.field.subfields)

    def relation_to(self, later: "PlacedField") -> Relation:
        """How another field begins, seen from the end of this one. An open range overlaps all that follows it."""
        asked, answer = self._last_answer  # at each keystroke all but two fields are asked what they were before
        if later is not asked:
            runs_on = self._is_plain and later._is_plain and plainly_runs_on(self.pattern, self.end, later.start)
            answer = Relation.NEXT if runs_on else self._relation_to(later)
            self._last_answer = later, answer
        return answer

    def _relation_to(self, later: "PlacedField") -> Relation:
        if not self.start or not later.start:
            return Relation.UNKNOWN
        if self.end == OPEN_END:
            return Relation.OVERLAP
        return relation(self.pattern, self.span.last, later.span.first)


@lru_cache(maxsize=8192)
def _place_by_pattern(pattern: Pattern, subfields: tuple[Subfield, ...]) -> tuple[SortKey, SortKey, bool]:
    """The start and end of any field, and whether it is numbered."""
    span = span_of_subfields(pattern, subfields)
    if span is None or is_backward(pattern, span):
        return (), (), False
    end = OPEN_END if span.open else end_of(pattern, span.last)
    return start_of(pattern, span.first), end, bool(span.first.main)


_placed = FieldMemo(PlacedField, least=MANY_FIELDS)


def place_fields(pattern: Pattern, fields: Sequence[Field]) -> list[PlacedField]:
    """Read the enumeration fields of one group, keeping their order."""
    return _placed(fields, pattern)
