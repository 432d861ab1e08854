"""Remembering a result for each field of a record that is being typed in."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from holdings_editor.marc.record import Field

_Context = TypeVar("_Context", bound=Hashable)
_Result = TypeVar("_Result")

MANY_FIELDS = 64
"""Fewer fields than this are quicker to work out again than to remember, where a whole file passes through."""
_MOST_FIELDS = 30_000


class FieldMemo(Generic[_Context, _Result]):
    """Gives `work(field, context)` for each of some fields, and works out again only those that have changed.

    A keystroke leaves every other field the same object, so this goes by identity and hashes no field.
    `work` may depend on nothing but its two arguments. Nothing is remembered of fewer than `least` fields.
    """

    def __init__(self, work: Callable[[Field, _Context], _Result], least: int = 0) -> None:
        self._work, self._least = work, least
        self._results: dict[_Context, dict[int, _Result]] = {}
        self._held: list[Field] = []
        """The fields that have results. Holding them keeps their ids from being reused."""

    def __call__(self, fields: Sequence[Field], context: _Context) -> list[_Result]:
        work = self._work
        if not fields or len(fields) < self._least:
            return [work(field, context) for field in fields]
        if len(self._held) > _MOST_FIELDS + len(fields):
            self._results, self._held = {}, []
        results, held = self._results.setdefault(context, {}), self._held

        def learn(field: Field) -> _Result:
            held.append(field)
            results[id(field)] = work(field, context)
            return results[id(field)]

        return [results[key] if (key := id(field)) in results else learn(field) for field in fields]
