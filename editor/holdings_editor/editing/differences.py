"""How a record differs from an earlier state of itself, field by field, and how to go back."""

from difflib import SequenceMatcher
from typing import NamedTuple

from holdings_editor.editing.cells import LEADER, cell_field
from holdings_editor.marc.record import Field, Record


class Difference(NamedTuple):
    """One field then and now; None where it was added or deleted. The leader comes as a control field tagged LDR."""

    before: Field | None
    after: Field | None
    moved: bool = False

    @property
    def is_change(self) -> bool:
        return self.moved or not self.before or not self.after or self.before.content != self.after.content


def compare(before: Record | None, after: Record | None) -> list[Difference]:
    """Every field of either, in the present order. A deleted field follows the one that it followed."""
    old, new = _with_leader(before), _with_leader(after)
    earlier, present = {field.uid: field for field in old}, {field.uid for field in new}
    moved = _moved([field.uid for field in old if field.uid in present], [f.uid for f in new if f.uid in earlier])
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
    if before and before.uid == LEADER:
        return record._replace(leader=before.data)
    if before and after and not moved:
        return record.updated(before)
    rest = record.removed(after.uid) if after else record
    if not before:
        return rest
    settled = {row.after.uid for row in compare(original, rest) if row.before and row.after and not row.moved}
    neighbours = [field.uid for field in original.fields[: original.position(before.uid)] if field.uid in settled]
    return rest.inserted(rest.position(neighbours[-1]) + 1 if neighbours else 0, before)


def changed_stretch(one: str, other: str) -> tuple[int, int]:
    """Start and end of the part of `one` that differs from `other`."""
    start = _shared_start(one, other)
    return start, len(one) - _shared_start(one[start:][::-1], other[start:][::-1])


def _shared_start(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (ours, theirs) in pairs if ours != theirs), min(len(one), len(other)))


def _with_leader(record: Record | None) -> tuple[Field, ...]:
    return (cell_field(record, LEADER), *record.fields) if record else ()


def _moved(old: list[int], new: list[int]) -> set[int]:
    if old == new:
        return set()
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    return set(old) - {uid for start, _, size in blocks for uid in old[start : start + size]}
