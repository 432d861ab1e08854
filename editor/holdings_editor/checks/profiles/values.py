"""Demands on what a subfield, a control field, a position or an indicator says."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from holdings_editor.checks.findings import Fix
from holdings_editor.checks.profiles.demands import Demand, Fault, Subject
from holdings_editor.checks.profiles.forms import FORMS
from holdings_editor.checks.profiles.places import Place
from holdings_editor.checks.wording import choices, quoted
from holdings_editor.marc.record import LEADER_TAG, Field, Record

_MOST_LISTED = 9
_NOT_CODED = " |?#"


@dataclass(frozen=True)
class _OnValues(Demand):
    """A demand that judges each value at its place by itself."""

    place: Place

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field, at, value in subject.values(self.place):
            if complaint := self._complaint(value):
                yield Fault(f"{self.place.label(field, at)} {complaint}.", field, at, value)

    def _complaint(self, value: str) -> str:
        """What is wrong with a value, as the end of a sentence; empty if nothing is."""
        raise NotImplementedError

    def _writing(self, fault: Fault, value: str) -> Field | Callable[[Record], Record]:
        """The change that puts a value in place of the one at fault."""
        assert fault.field is not None
        field = self.place.with_value(fault.field, fault.at, value)
        return (lambda record: record._replace(leader=field.data)) if field.tag == LEADER_TAG else field


@dataclass(frozen=True)
class Allowed(_OnValues):
    """Each value is exactly one of these. A fix writes the `default`, if any, where a position is not coded."""

    values: tuple[str, ...]
    default: str = ""
    is_certain: bool = False

    @property
    def automatic(self) -> str:
        filling = " Fills in a position that is not coded." if self.default and self.is_certain else ""
        return f"Mends a value that differs from an allowed one only in case, blanks or hyphens.{filling}"

    @cached_property
    def _by_spelling(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for value in self.values:
            found.setdefault(_spelling(value), []).append(value)
        return found

    def _complaint(self, value: str) -> str:
        if value in self._by_spelling.get(_spelling(value), ()):
            return ""
        if len(self.values) > _MOST_LISTED:
            return f"is {_shown(value)}, which is none of the profile's {len(self.values):,} values"
        return (
            f"is {_shown(value)}; it can be {choices(self.values if self.place.is_fixed else map(quoted, self.values))}"
        )

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        alike = self._by_spelling.get(spelling := _spelling(fault.value), [])
        if len(alike) == 1:
            yield Fix("spelling", f"Make it {_shown(alike[0])}", self._writing(fault, alike[0]), certain=True)
            return
        if self.default and not fault.value.strip(_NOT_CODED):
            yield Fix("default", f"Make it {_shown(self.default)}", self._writing(fault, self.default), self.is_certain)
        near = [value for one in get_close_matches(spelling, self._by_spelling) for value in self._by_spelling[one]]
        for value in dict.fromkeys([*near, *(self.values if len(self.values) <= _MOST_LISTED else ())]):
            kind = repr(
                (self.place.name, self.place.codes, self.place.indicator, self.place.positions, fault.value, value)
            )
            yield Fix(kind, f"Change {_shown(fault.value)} to {_shown(value)}", self._writing(fault, value))


@dataclass(frozen=True)
class InForm(_OnValues):
    """Each value has one of the `FORMS`, or is one of the words that are `also` taken."""

    form: str
    also: tuple[str, ...] = ()

    @property
    def automatic(self) -> str:
        return f"Rewrites a value that has only one reading as {FORMS[self.form].words}."

    def _complaint(self, value: str) -> str:
        form = FORMS[self.form]
        return "" if value in self.also or form.written(value) == value else f"{quoted(value)} is not {form.words}"

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        words = (word for word in self.also if _spelling(word) == _spelling(fault.value))
        if value := FORMS[self.form].written(fault.value) or next(words, None):
            yield Fix("form", f"Write it as {quoted(value)}", self._writing(fault, value), certain=True)


@dataclass(frozen=True)
class Without(_OnValues):
    """No value has one of these words, in any case."""

    words: tuple[str, ...]

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        def whole(word: str) -> str:
            return r"(?<![^\W\d])" * word[0].isalpha() + re.escape(word) + r"(?![^\W\d])" * word[-1].isalpha()

        return re.compile("|".join(map(whole, self.words)), re.IGNORECASE)

    def _complaint(self, value: str) -> str:
        found = self._pattern.search(value)
        return f"{quoted(value)} has {quoted(found[0])}" if found else ""


@dataclass(frozen=True)
class NotEnding(_OnValues):
    """No value ends in one of these marks."""

    marks: tuple[str, ...]

    def _mark(self, value: str) -> str:
        return next((mark for mark in self.marks if value.rstrip().endswith(mark)), "")

    def _complaint(self, value: str) -> str:
        return f"{quoted(value)} ends in {quoted(mark)}" if (mark := self._mark(value)) else ""

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        mark = self._mark(fault.value)
        if value := fault.value.rstrip().removesuffix(mark).rstrip():
            yield Fix("drop", f"Drop the final {quoted(mark)}", self._writing(fault, value))


def _spelling(value: str) -> str:
    """A value without its case, and without the difference between blanks and hyphens."""
    return " ".join(value.casefold().replace("-", " ").split())


def _shown(value: str) -> str:
    return quoted(value) if value.strip() else "blank"
