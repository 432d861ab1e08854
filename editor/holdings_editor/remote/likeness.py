"""When two states of a record are the same, and how they differ.

Saving, converting and the system itself set the 005 and the technical positions of the leader, and converting puts
control fields first. None of that is an edit.
"""

import hashlib
import json
import unicodedata
from collections import Counter
from difflib import SequenceMatcher

from holdings_editor.editing.differences import Difference, compare
from holdings_editor.marc.record import LEADER_LENGTH, Record, new_uid

_CATALOGED_POSITIONS = (5, 6, 7, 8, 17, 18, 19)
"""The rest of the leader gives lengths and the encoding."""


def digest(value: object) -> str:
    """A short text that stands for anything that JSON can hold."""
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:24]


def substance(record: Record) -> tuple[object, ...]:
    """What a cataloger can edit in a record. Equal for records that are alike."""
    return _cataloged(record.leader), *(field.content for field in _without_stamp(record).fields)


def are_alike(one: Record, other: Record) -> bool:
    return substance(one) == substance(other)


def differ_only_in_accents(one: Record, other: Record) -> bool:
    """Whether the records are alike once letters and their accents are composed."""
    return _composed(substance(one)) == _composed(substance(other))


def has_edits(theirs: Record, base: Record, ours: Record) -> bool:
    """Whether a record has every field that `ours` added to `base`, and none that it took away."""
    there, before, after = (Counter(map(_composed, substance(one))) for one in (theirs, base, ours))
    edited = [part for part in before | after if before[part] != after[part]]
    return bool(edited) and all(there[part] == after[part] for part in edited)


def with_stamps_of(stored: Record, record: Record) -> Record:
    """The record with the 005 and the technical leader positions of a stored one."""
    fields = [field for field in record.fields if field.tag != "005"]
    for at, field in enumerate(stored.fields):
        if field.tag == "005":
            controls = next((end for end, other in enumerate(fields) if not other.is_control), len(fields))
            fields.insert(min(at, controls), field.copy_with_new_uid())
    return Record(_leader_like(stored.leader, record.leader), tuple(fields))


def changes(before: Record, after: Record) -> list[Difference]:
    """The fields that differ between two records that share no identities."""
    before, after = _without_stamp(before), _without_stamp(after)
    after = with_identities_of(before, after)._replace(leader=_leader_like(before.leader, after.leader))
    return [row for row in compare(before, after) if row.is_change]


def with_identities_of(earlier: Record, record: Record) -> Record:
    """The record with the identity of an earlier field on each that stands for one, and new ones on the rest."""
    old, new = [field.content for field in earlier.fields], [field.content for field in record.fields]
    blocks = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    sources = {at + n: start + n for start, at, size in blocks for n in range(size)}
    left = sorted(set(range(len(old))) - set(sources.values()))
    for part in (slice(None), slice(1)):  # a field that has moved, and then one with the same tag
        for at in sorted(set(range(len(new))) - set(sources)):
            if (source := next((n for n in left if old[n][part] == new[at][part]), None)) is not None:
                sources[at] = source
                left.remove(source)
    return record.with_fields(
        field._replace(uid=earlier.fields[sources[at]].uid if at in sources else new_uid())
        for at, field in enumerate(record.fields)
    )


def _without_stamp(record: Record) -> Record:
    fields = [field for field in record.fields if field.tag != "005"]
    return record.with_fields(sorted(fields, key=lambda field: not field.is_control))


def _cataloged(leader: str) -> str:
    return "".join(leader[at] for at in _CATALOGED_POSITIONS) if len(leader) == LEADER_LENGTH else leader


def _leader_like(stored: str, leader: str) -> str:
    if not len(stored) == len(leader) == LEADER_LENGTH:
        return leader
    return "".join((leader if at in _CATALOGED_POSITIONS else stored)[at] for at in range(LEADER_LENGTH))


def _composed(value: object) -> str:
    return unicodedata.normalize("NFC", json.dumps(value, ensure_ascii=False))
