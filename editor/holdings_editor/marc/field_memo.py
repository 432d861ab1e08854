"""Remembering a result for each field of a record that is being typed in."""

from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

from holdings_editor.marc.record import Field

_Context = TypeVar("_Context")
_Result = TypeVar("_Result")
_MOST_FIELDS = 30_000


class FieldMemo(Generic[_Context, _Result]):
    """A keystroke leaves every other field the same object, so this goes by identity and hashes nothing."""

    def __init__(self, work: Callable[[Field, _Context], _Result]) -> None:
        self._work = work
        self._known: dict[int, tuple[Field, _Context, _Result]] = {}

    def __call__(self, fields: Iterable[Field], context: _Context) -> list[_Result]:
        get = self._known.get
        return [
            found[2] if (found := get(id(field))) and found[1] == context else self._learn(field, context)
            for field in fields
        ]

    def _learn(self, field: Field, context: _Context) -> _Result:
        if len(self._known) >= _MOST_FIELDS:
            self._known.clear()
        result = self._work(field, context)
        self._known[id(field)] = field, context, result  # holding the field keeps its id from being reused
        return result
