"""The enumeration fields of one group, as the edits read and write them."""

from collections.abc import Callable
from typing import NamedTuple

from holdings_editor.holdings.edits.field_names import name_of, naming
from holdings_editor.holdings.edits.write_back import with_enumerations
from holdings_editor.holdings.parts.issues import Span, is_whole_unit
from holdings_editor.holdings.parts.soundness import is_reckoned
from holdings_editor.holdings.parts.span_reading import readable_span, span_of
from holdings_editor.holdings.parts.span_writing import subfields_of
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, values_of
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES, Role, is_holdings_id
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, new_uid
from holdings_editor.marc.tags import HIDING_INDICATOR, UNPUBLISHED, is_marked_hidden

_REWRITTEN = (*LEVEL_CODES, "t", "w", "8")
"""The subfields that `CodedGroup.written` writes. A field that has any other would lose it."""


class Enumeration(NamedTuple):
    """A field with its range. A `pinned` field says something about just those parts, so it stays its own field."""

    field: Field
    span: Span
    pinned: bool

    @property
    def copy(self) -> str:
        return (self.field.get("t") or "").strip()


class CodedGroup:
    """One group of a record with its `captions` field, its `pattern`, and its enumeration `fields` in sequence order.

    Making one raises Refused if the group has no captions.
    """

    def __init__(self, record: Record, key: GroupKey) -> None:
        self.record, self.structure = record, analyse(record)
        self.group = self.structure.by_key[key]
        captions = self.group.captions_field
        if captions is None:
            raise Refused(f"No {Role.CAPTIONS.tag(self.group.scope)} has link number {self.group.link}.")
        self.captions = captions
        self.pattern: Pattern = pattern_of(captions)
        self.fields = list({field.uid: field for field, _ in self.group.enumerations}.values())
        pointed_at = {link.sequence for _, link in self.group.others} - {None}
        self._with_followers = {field.uid for field, link in self.group.enumerations if link.sequence in pointed_at}

    def enumeration(self, field: Field) -> Enumeration:
        """Read one field. Raises Refused, naming it, if it cannot be read under the captions."""
        with naming(field):
            return Enumeration(field, span_of(self.pattern, field), self.is_pinned(field))

    def enumerations(self) -> list[Enumeration]:
        """Read every field, in sequence order. A field that has only a note is not among them."""
        return [self.enumeration(field) for field in self.fields if values_of(field.subfields)]

    def readable_spans(self) -> list[Span]:
        """The ranges of those fields that can be read."""
        return [span for field in self.fields if (span := readable_span(self.pattern, field))]

    def is_pinned(self, field: Field) -> bool:
        """Whether joining or splitting the field would lose something: an item, a note, a link, brackets."""
        links = [value for value in field.values("8") if not is_holdings_id(value)]
        return (
            field.uid in self._with_followers
            or field.tag == "880"
            or field.indicators[1:2] == UNPUBLISHED
            or len(links) > 1
            or bool(field.data)
            or any(code not in _REWRITTEN or "[" in value for code, value in field.subfields)
        )

    def require_pattern(self) -> None:
        """Refuse unless the group has one captions field, and all of its pattern can be read."""
        if len(self.group.captions) > 1 and all(field.tag != "880" for field in self.group.captions):
            raise Refused(f"More than one {self.captions.tag} has link number {self.group.link}.")
        with naming(self.captions):
            self.pattern.require_readable()

    def require_reckoned(self, spans: list[Span]) -> None:
        """Refuse to count the continuous numbers of a whole volume from v.1 if the other fields disagree with that."""
        ends = [issue for span in spans for issue in (span.first, span.last)]
        has_whole_unit = any(is_whole_unit(self.pattern, end) for end in ends)
        if has_whole_unit and not all(is_reckoned(self.pattern, end) for end in ends):
            with naming(self.captions):
                raise Refused("The numbering is continuous, and ‡u does not tell which numbers a whole volume has.")

    def written(
        self, model: Field, span: Span, break_after: str = "", level: str = "", *, fresh: bool = False
    ) -> Field:
        """Write a field for a range, with `break_after` as its $w and any `level` as its first indicator.

        It keeps the model's links and copy, whether it is hidden, and unless `fresh` its identity.
        """
        values = subfields_of(self.pattern, span)
        is_range = span.open or any("-" in value for _, value in values)
        form = form_indicator(is_range, hidden=is_marked_hidden(model))
        subfields = [("8", link) for link in model.values("8")] + values + [("t", copy) for copy in model.values("t")]
        if break_after:
            subfields.append(("w", break_after))
        indicators = (level or model.indicators[:1]) + form
        return Field(model.tag, indicators, tuple(subfields), "", new_uid() if fresh else model.uid)

    def replaced(self, fields: list[Field]) -> Record:
        """The record with these enumeration fields in place of the group's, numbered from 1 in this order."""
        return with_enumerations(self.structure, self.group, fields)


def form_indicator(is_range: bool, *, hidden: bool = False) -> str:
    """The second indicator of an 863-865: compressed or not, and shown or hidden in favour of text."""
    shown = "0" if is_range else "1"
    return HIDING_INDICATOR[shown] if hidden else shown


def coded_groups(record: Record) -> list[Group]:
    """The holdings groups that have both captions and enumeration."""
    return [group for group in analyse(record).groups if group.is_holdings and group.captions and group.enumerations]


def rewrite_groups(record: Record, key: GroupKey | None, edit: Callable[[CodedGroup], Record]) -> Record:
    """Apply an edit to one group or to all. Indexes are left alone, as a range of cumulations is ambiguous."""
    for group in coded_groups(record):
        if group.scope != INDEXES and key in (None, group.key):
            record = edit(CodedGroup(record, group.key))
    return record


def require_permission(coded: CodedGroup, action: str, indicators: str, levels: str) -> None:
    """Refuse to compress or expand unless the record allows it, and the pattern can be read.

    `indicators` are the first indicators of the captions that allow the action; `levels` are the values of Leader/17
    that forbid it.
    """
    indicator, level = coded.captions.indicators[:1], coded.record.leader[17:18]
    if not indicator or indicator not in indicators:
        meaning = "says that it cannot be" if indicator in ("0", "1") else "does not say it can be"
        shown = indicator.strip() or "blank"
        raise Refused(f"{name_of(coded.captions)}: The first indicator is {shown}, which {meaning} {action}.")
    if coded.record.is_holdings and level and level in levels:
        raise Refused(
            f"Leader/17 says that the record is at holdings level {level}, which cannot be {action}. "
            "If its holdings are detailed, set Leader/17 to 4."
        )
    coded.require_pattern()
