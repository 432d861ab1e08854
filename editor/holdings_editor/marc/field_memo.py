"""Remembering a result for each field of a record that is being typed in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress, count, islice
from operator import is_not
from typing import Generic, TypeVar

from holdings_editor.marc.record import Field

_Context = TypeVar("_Context")
_Result = TypeVar("_Result")

MANY_FIELDS = 64
"""Fewer fields than this are quicker to work out again than to remember, where a whole file passes through."""
_MOST_FIELDS = 30_000
_MOST_LISTS = 8


@dataclass(slots=True)
class _Entry(Generic[_Context, _Result]):
    """A result that is remembered. Holding its field keeps the field's id from being reused."""

    field: Field
    context: _Context
    result: _Result


class FieldMemo(Generic[_Context, _Result]):
    """Gives `work(field, context)` for each of some fields, and works out again only those that have changed.

    A keystroke leaves every other field the same object, so this goes by identity and hashes no field.
    `work` may depend on nothing but its two arguments. Nothing is remembered of fewer than `least` fields.
    """

    def __init__(self, work: Callable[[Field, _Context], _Result], least: int = 0) -> None:
        self._work, self._least = work, least
        self._known: dict[int, _Entry[_Context, _Result]] = {}
        self._lists: dict[int, tuple[tuple[Field, ...], _Context, list[_Result]]] = {}
        """The last long list of each length, with its results."""

    def __call__(self, fields: Sequence[Field], context: _Context) -> list[_Result]:
        if len(fields) < self._least:
            work = self._work
            return [work(field, context) for field in fields]
        return self._each(fields, context) if len(fields) < MANY_FIELDS else self._of_long_list(fields, context)

    def _of_long_list(self, fields: Sequence[Field], context: _Context) -> list[_Result]:
        """Take the results of the last list that was as long, and look up only the fields that differ from its."""
        last = self._lists.get(len(fields))
        if last and last[1] == context:
            earlier, _, results = last
            results, places = results.copy(), list(compress(count(), map(is_not, fields, earlier)))
            for at, result in zip(places, self._each([fields[at] for at in places], context), strict=True):
                results[at] = result
        else:
            results = self._each(fields, context)
        if not last and len(self._lists) >= _MOST_LISTS:
            self._lists = {}
        self._lists[len(fields)] = tuple(fields), context, results
        return results.copy()

    def _each(self, fields: Sequence[Field], context: _Context) -> list[_Result]:
        known = self._known.get
        return [
            entry.result if (entry := known(id(field))) and entry.context == context else self._learn(field, context)
            for field in fields
        ]

    def _learn(self, field: Field, context: _Context) -> _Result:
        if len(self._known) >= _MOST_FIELDS:
            for oldest in list(islice(self._known, _MOST_FIELDS // 4 + 1)):
                del self._known[oldest]
        result = self._work(field, context)
        self._known[id(field)] = _Entry(field, context, result)
        return result
