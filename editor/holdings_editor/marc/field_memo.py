"""Remembering a result for each field of a record that is being typed in."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from holdings_editor.marc.record import Field

_Context = TypeVar("_Context")
_Result = TypeVar("_Result")

MANY_FIELDS = 64
"""Fewer fields than this are quicker to work out again than to remember, where a whole file passes through."""
_MOST_FIELDS = 30_000


class FieldMemo(Generic[_Context, _Result]):
    """Gives `work(field, context)` for each of some fields, and works out again only those that have changed.

    A keystroke leaves every other field the same object, so this goes by identity and hashes nothing.
    `work` may depend on nothing but its two arguments. Nothing is remembered of fewer than `least` fields.
    """

    def __init__(self, work: Callable[[Field, _Context], _Result], least: int = 0) -> None:
        self._work, self._least = work, least
        self._known: dict[int, tuple[Field, _Context, _Result]] = {}

    def __call__(self, fields: Sequence[Field], context: _Context) -> list[_Result]:
        work, known = self._work, self._known
        if len(fields) < self._least:
            return [work(field, context) for field in fields]
        if len(known) > _MOST_FIELDS + len(fields):
            known.clear()
        results = []
        for field in fields:
            entry = known.get(id(field))
            if entry is not None:
                _, its_context, result = entry
            if entry is None or (its_context is not context and its_context != context):
                result = work(field, context)
                known[id(field)] = field, context, result  # holding the field keeps its id from being reused
            results.append(result)
        return results
