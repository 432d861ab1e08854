"""The fields that Compress and Expand leave as they are, with the reasons."""

from collections.abc import Collection, Iterator

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup, coded_groups
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.ranges.expand import has_several_parts
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.subfield8 import INDEXES
from holdings_editor.marc.record import Record

_MOST_NAMED = 3
_INDEX = "it is an index"


def skipped_by_compress(record: Record, key: GroupKey | None = None, uids: Collection[int] | None = None) -> list[str]:
    """A sentence for each reason why some of these fields are not joined to others."""
    return _sentences(
        (one, _INDEX if coded.group.scope == INDEXES else coded.why_pinned(one.field) or _why_misdated(coded, one))
        for coded, one in _fields(record, key, uids)
        if len(coded.placed) > 1
    )


def skipped_by_expand(record: Record, key: GroupKey | None = None, uids: Collection[int] | None = None) -> list[str]:
    """A sentence for each reason why some of these ranges are not split."""
    return _sentences(
        (one, _INDEX if coded.group.scope == INDEXES else coded.why_pinned(one.field) or _why_open(one))
        for coded, one in _fields(record, key, uids)
        if has_several_parts(one) or _why_open(one)
    )


def _why_open(placed: PlacedField) -> str:
    return "it is an open range" if placed.start and placed.span.open else ""


def _why_misdated(coded: CodedGroup, placed: PlacedField) -> str:
    return "its date does not agree with its neighbours" if placed.field.uid in coded.misdated else ""


def _fields(
    record: Record, key: GroupKey | None, uids: Collection[int] | None
) -> Iterator[tuple[CodedGroup, PlacedField]]:
    for group in coded_groups(record):
        if key in (None, group.key):
            coded = CodedGroup(record, group.key)
            yield from ((coded, one) for one in coded.placed if uids is None or one.field.uid in uids)


def _sentences(reasons: Iterator[tuple[PlacedField, str]]) -> list[str]:
    names: dict[str, list[str]] = {}
    for placed, reason in reasons:
        if reason:
            names.setdefault(reason, []).append(name_of(placed.field))
    return [f"Skipped, as {reason}: {_some_of(fields)}." for reason, fields in names.items()]


def _some_of(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")
