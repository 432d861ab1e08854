"""An 863-865 read under its pattern: where it stands in the run, and how it stands to another."""

from collections import deque
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import compress, groupby, pairwise
from operator import attrgetter, gt, is_
from typing import NamedTuple

from holdings_editor.holdings.parts._plain_figures import plain_ends, plainly_runs_on
from holdings_editor.holdings.parts.break_codes import break_code
from holdings_editor.holdings.parts.issues import SortKey, Span, end_of, start_of
from holdings_editor.holdings.parts.misfits import Misfit, misfits_of
from holdings_editor.holdings.parts.soundness import is_backward
from holdings_editor.holdings.parts.span_reading import span_of, span_of_subfields
from holdings_editor.holdings.parts.split_years import has_hyphenated_years, may_have_split_years, with_slashed_year
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.numerals import POSSIBLE_YEARS
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.field_memo import MANY_FIELDS, FieldMemo
from holdings_editor.marc.record import Field, Subfield
from holdings_editor.marc.tags import SUMMARY_LEVEL, UNPUBLISHED

OPEN_END: SortKey = (10**19,)
"""The end of a range that runs on. It sorts after any number."""


class RunKey(NamedTuple):
    """What fields must share to make one run: their copy ($t), their title ($o), and whether they are numbered."""

    copy: str
    title: str
    is_numbered: bool


_USUAL_RUN = RunKey("", "", True)
_NO_ANSWER: tuple["PlacedField | None", Relation] = (None, Relation.UNKNOWN)
_start, _code, _run = attrgetter("start"), attrgetter("code"), attrgetter("run_key")


def _run_key(field: Field, is_numbered: bool) -> RunKey:
    return RunKey((field.get("t") or "").strip(), (field.get("o") or "").strip(), is_numbered)


class PlacedField:
    """An enumeration field with its place in the run, from `start` to `end`. Get them from `place_fields`.

    A field that cannot be read, or that runs backward, has no place: its `start` and `end` are empty.
    `since` and `until` are its first and last date as year, month and day, as far as it has them.
    `code` is the code of the break between it and the parts that came out next, whichever field has that $w.
    It `is_plain` if it is in plain figures, and surely fits its pattern.
    `as_read` is the field as it is understood, which has 1997/98 where 1997-98 is a split year.
    """

    __slots__ = (
        "_last_answer",
        "as_read",
        "code",
        "end",
        "field",
        "is_plain",
        "is_published",
        "pattern",
        "run_key",
        "since",
        "start",
        "until",
    )

    def __init__(self, field: Field, pattern: Pattern) -> None:
        self.field = self.as_read = field
        self.pattern = pattern
        self.is_published = field.indicators[1:2] != UNPUBLISHED
        self._last_answer = _NO_ANSWER
        values = dict(field.subfields)
        ends = plain_ends(pattern, values) if len(values) == len(field.subfields) else None
        self.is_plain = ends is not None
        if ends:
            self.start, self.end, self.since, self.until = ends
            self.code, self.run_key = values.get("w", ""), _USUAL_RUN
            if "t" in values or "o" in values:
                self.run_key = _run_key(field, is_numbered=True)
        else:
            self.start, self.end, self.since, self.until, is_numbered = _place_by_pattern(pattern, field.subfields)
            self.code, self.run_key = break_code(field), _run_key(field, is_numbered)

    @property
    def span(self) -> Span:
        """The parts that it holds. Only a field that has a place has them."""
        return span_of(self.pattern, self.as_read)

    @property
    def is_summary(self) -> bool:
        """Whether it is at level 3, which makes no promise that its volumes are complete."""
        return self.field.indicators[:1] == SUMMARY_LEVEL

    @property
    def misfits(self) -> tuple[Misfit, ...]:
        """What is wrong with its values."""
        return () if self.is_plain else misfits_of(self.pattern, self.field.subfields)

    def with_code(self, code: str) -> "PlacedField":
        """The same field, with another break after its parts."""
        if code == self.code:
            return self
        recoded = object.__new__(PlacedField)
        for name in self.__slots__:
            setattr(recoded, name, getattr(self, name))
        recoded.code = code
        return recoded

    def relation_to(self, later: "PlacedField") -> Relation:
        """How another field begins, seen from the end of this one. An open range overlaps all that follows it."""
        asked, answer = self._last_answer  # at each keystroke all but two fields are asked what they were before
        if later is not asked:
            runs_on = self.is_plain and later.is_plain and plainly_runs_on(self.pattern, self.end, later.start)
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
def _place_by_pattern(
    pattern: Pattern, subfields: tuple[Subfield, ...]
) -> tuple[SortKey, SortKey, SortKey, SortKey, bool]:
    """The start and end of any field, its first and last date, and whether it is numbered."""
    span = span_of_subfields(pattern, subfields)
    if span is None or is_backward(pattern, span):
        return (), (), (), (), False
    first, last = span.first, span.last
    since = first.when.first[: first.precision] if first.when else ()
    until = last.when.last[: last.precision] if last.when else ()
    return start_of(pattern, first), OPEN_END if span.open else end_of(pattern, last), since, until, bool(first.main)


_placed = FieldMemo(PlacedField, least=MANY_FIELDS)
_recent: deque[tuple[Pattern, tuple[Field, ...], list[PlacedField]]] = deque(maxlen=4)
"""The statements, the summary, the checks and the model each ask for the same group in turn."""


def place_fields(pattern: Pattern, fields: Sequence[Field]) -> list[PlacedField]:
    """Read the enumeration fields of one group, in the light of each other and keeping their order."""
    for last_pattern, last_fields, placed in tuple(_recent):  # another thread may add to it
        if pattern is last_pattern and len(fields) == len(last_fields) and all(map(is_, fields, last_fields)):
            return placed.copy()
    placed = _in_the_light_of_each_other(pattern, fields, _placed(fields, pattern))
    _recent.appendleft((pattern, tuple(fields), placed))
    return placed.copy()


def _in_the_light_of_each_other(
    pattern: Pattern, fields: Sequence[Field], placed: list[PlacedField]
) -> list[PlacedField]:
    if len(placed) < 2:
        return placed
    if may_have_split_years(pattern) and any(map(_may_be_two_years, placed)) and has_hyphenated_years(pattern, fields):
        placed = list(map(_as_split_year, placed))
    if any(map(_code, placed)) and _count_steps_down(placed):
        recoded: dict[PlacedField, PlacedField] = {}
        for run in separate_runs(placed):
            recoded |= _codes_that_look_back(run)
        if recoded:
            return [recoded.get(one, one) for one in placed]
    return placed


def in_run_order(fields: Iterable[PlacedField]) -> list[PlacedField]:
    """The fields that have a place, from the earliest part on. Those that begin alike keep their order."""
    return sorted(filter(_start, fields), key=_start)


def separate_runs(fields: Iterable[PlacedField]) -> list[list[PlacedField]]:
    """Sort fields into the runs that they make: another copy neither fills a gap nor overlaps."""
    runs: dict[RunKey, list[PlacedField]] = {}
    for run_key, neighbours in groupby(fields, _run):
        runs.setdefault(run_key, []).extend(neighbours)
    return list(runs.values())


def steps_back(field: PlacedField, following: PlacedField) -> bool:
    """Whether the following field has earlier parts. Lower numbers of a later year are a numbering begun again."""
    if not following.start or following.start >= field.start:
        return False
    return not field.until or following.since[:1] <= field.until[:1]


def is_newest_first(run: Sequence[PlacedField]) -> bool:
    """Whether most fields of a run are stored before those with earlier parts."""
    if 2 * _count_steps_down(run) < len(run) - 1 and all(map(_start, run)):
        return False
    steps = [steps_back(*pair) for pair in pairwise(filter(_start, run))]
    return 2 * sum(steps) > len(steps)


def _count_steps_down(fields: Sequence[PlacedField]) -> int:
    starts = list(map(_start, fields))
    return sum(map(gt, starts, starts[1:]))


def _may_be_two_years(placed: PlacedField) -> bool:
    """Whether a field's text is worth a look: it is one part with two dates, or a range that begins like a year."""
    if placed.start == placed.end:
        return not placed.start or placed.since != placed.until
    return placed.start[0] in POSSIBLE_YEARS


@lru_cache(maxsize=8192)
def _as_split_year(placed: PlacedField) -> PlacedField:
    slashed = with_slashed_year(placed.pattern, placed.field)
    if slashed is placed.field:
        return placed
    split = PlacedField(slashed, placed.pattern)
    split.field = placed.field
    return split


def _codes_that_look_back(run: list[PlacedField]) -> dict[PlacedField, PlacedField]:
    """The fields whose break is not that of their own $w, each with the field to put in its place.

    A $w tells of the break before the next field. Stored newest first, that is the break before its own parts, unless
    they follow without one or the earlier field accounts for it.
    """
    coded = compress(pairwise(run), map(_code, run))
    followers = {field: following for field, following in coded if steps_back(field, following)}
    if not followers:
        return {}
    codes: dict[PlacedField, str] = {}
    for earlier, later in pairwise(in_run_order(run)):
        is_free = followers.get(later) is earlier and not codes.get(earlier, earlier.code)
        if is_free and earlier.relation_to(later) in (Relation.GAP, Relation.UNKNOWN):
            codes[earlier], codes[later] = later.code, ""
    return {field: field.with_code(code) for field, code in codes.items()}
