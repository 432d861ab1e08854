"""How a record differs from an earlier state of itself, field by field, and how to go back."""

import re
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

from holdings_editor.marc.record import LEADER_UID, Field, Record

_WORD = re.compile(r"[^\W_]+|.", re.DOTALL)


class Difference(NamedTuple):
    """One field then and now; None where it was added or deleted. The leader comes as a control field tagged LDR."""

    before: Field | None
    after: Field | None
    moved: bool = False

    @property
    def field(self) -> Field:
        """The field as it is after the change, or as it was if it is deleted."""
        field = self.after or self.before
        assert field
        return field

    @property
    def is_change(self) -> bool:
        return self.moved or not self.before or not self.after or self.before.content != self.after.content


def compare(before: Record | None, after: Record | None) -> list[Difference]:
    """Every field of either, in the present order. A deleted field follows the one that it followed."""
    old, new = _with_leader(before), _with_leader(after)
    earlier, present = {field.uid: field for field in old}, {field.uid for field in new}
    old_order = [field.uid for field in old if field.uid in present]
    new_order = [field.uid for field in new if field.uid in earlier]
    moved = _moved(old_order, new_order)
    deleted: dict[int | None, list[Difference]] = {}
    anchor = None
    for field in old:
        if field.uid not in present:
            deleted.setdefault(anchor, []).append(Difference(field, None))
        elif field.uid not in moved:
            anchor = field.uid
    rows = deleted.get(None, [])
    for field in new:
        rows += [Difference(earlier.get(field.uid), field, field.uid in moved), *deleted.get(field.uid, ())]
    return rows


def revert(record: Record, original: Record, difference: Difference) -> Record:
    """Put one field back as it was, and where it was."""
    before, after, moved = difference
    if before and before.uid == LEADER_UID:
        return record._replace(leader=before.data)
    if before and after and not moved:
        return record.updated(before)
    rest = record.removed(after.uid) if after else record
    if not before:
        return rest
    settled = {row.after.uid for row in compare(original, rest) if row.before and row.after and not row.moved}
    neighbours = [field.uid for field in original.fields[: original.position(before.uid)] if field.uid in settled]
    return rest.inserted(rest.position(neighbours[-1]) + 1 if neighbours else 0, before)


def changed_stretches(one: str, other: str) -> list[tuple[int, int]]:
    """Start and end of each run of words in `one` that differs from `other`; empty where only `other` has words."""
    words = _WORD.findall(one)
    starts = list(accumulate(map(len, words), initial=0))
    steps = SequenceMatcher(None, words, _WORD.findall(other)).get_opcodes()
    return [(starts[first], starts[last]) for kind, first, last, _, _ in steps if kind != "equal"]


def _with_leader(record: Record | None) -> tuple[Field, ...]:
    return (record.leader_field, *record.fields) if record else ()


def _moved(old: list[int], new: list[int]) -> set[int]:
    """The identities that must move to make the new order of the old."""
    if old == new:
        return set()
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    return set(old) - {uid for start, _, size in blocks for uid in old[start : start + size]}
