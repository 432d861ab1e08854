"""A short cut for files: whether an edit has only joined or split coded fields, so that what is held is as it was.

It is several times quicker than comparing the two models, and a property test holds it to that. Where it is not sure
it says no, and the models decide.
"""

from itertools import pairwise

from holdings_editor.holdings.held.from_coded import counts_series
from holdings_editor.holdings.parts.break_codes import NON_GAP_CODE
from holdings_editor.holdings.parts.placed_field import place_fields
from holdings_editor.holdings.parts.unbroken import unbroken
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record


def is_only_regrouped(before: Record, after: Record) -> bool:
    """Whether both have the same locations, captions and texts, and in each group the same unbroken stretches."""
    old, new = analyse(before), analyse(after)
    if len(old.locations) != len(new.locations) or old.by_key.keys() != new.by_key.keys():
        return False
    places = zip(old.locations, new.locations, strict=True)
    if any((one.fields, one.unlinked) != (other.fields, other.unlinked) for one, other in places):
        return False
    return all(_hold_the_same(group, new.by_key[key]) for key, group in old.by_key.items())


def _hold_the_same(one: Group, other: Group) -> bool:
    if one.captions != other.captions or one.texts != other.texts:
        return False
    if one.enumerations == other.enumerations:
        return True
    stretches = _stretches(one)
    return bool(stretches) and stretches == _stretches(other)


def _stretches(group: Group) -> list[tuple[object, ...]]:
    """Where each stretch begins and ends. Empty unless all fields are plain, detailed, in order and without notes."""
    captions = group.captions_field
    if captions is None or counts_series(pattern := pattern_of(captions)):
        return []
    placed = place_fields(pattern, [member.field for member in group.enumerations])
    if not all(one.is_plain and not one.is_summary and one.field.get("z") is None for one in placed):
        return []
    if not all(len(one.end) == len(other.start) and one.end < other.start for one, other in pairwise(placed)):
        return []
    return [
        (first.start, first.since, last.end, last.until, last.run_key, last.is_published, last.code == NON_GAP_CODE)
        for first, last, _ in unbroken(placed)
    ]
