"""Remember work on a long record by stretches of fields, as a keystroke changes only one of them."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from holdings_editor.marc.record import Field

Context = TypeVar("Context", bound=Hashable)
First = TypeVar("First")
Second = TypeVar("Second")

LENGTH = 64
_MOST = 1000
_remembered: dict[tuple[object, object, int], tuple[Sequence[Field], Any]] = {}


def by_stretches(
    work: Callable[[Context, Sequence[Field]], tuple[list[First], list[Second]]],
    context: Context,
    fields: Sequence[Field],
) -> tuple[list[First], list[Second]]:
    """What `work` gives for all the fields. It must judge each field by itself.

    Comparing two stretches takes no time while they hold the very same fields, whereas hashing reads every subfield.
    """
    if len(fields) <= LENGTH:
        return work(context, fields)
    if len(_remembered) > _MOST:
        _remembered.clear()
    first: list[First] = []
    second: list[Second] = []
    for start in range(0, len(fields), LENGTH):
        stretch = fields[start : start + LENGTH]
        key = (work, context, stretch[0].uid)
        known = _remembered.get(key)
        if known is None or known[0] != stretch:
            known = _remembered[key] = stretch, work(context, stretch)
        first += known[1][0]
        second += known[1][1]
    return first, second
