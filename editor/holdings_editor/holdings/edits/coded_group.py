"""The enumeration fields of one group as the engine reads them, and how a new set of them is put back."""

import itertools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from holdings_editor.holdings.parts.break_codes import break_code, with_break_code
from holdings_editor.holdings.parts.issues import Span, is_whole_unit, span_of, subfields_of
from holdings_editor.holdings.parts.soundness import is_reckoned
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, values_of
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.numbering import resequence
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES, Link, Role, is_holdings_id, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, Subfield, new_uid
from holdings_editor.marc.tags import SHOWING_INDICATOR, UNPUBLISHED

_REWRITTEN = (*LEVEL_CODES, "t", "w", "8")


class Enumeration(NamedTuple):
    """A field with its range. A `pinned` field says something about just those parts, so it stays its own field."""

    field: Field
    span: Span
    pinned: bool

    @property
    def mark(self) -> str:
        return break_code(self.field)

    @property
    def copy(self) -> str:
        return (self.field.get("t") or "").strip()


class CodedGroup:
    """One group of a record, with its captions."""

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
        self._followed = {field.uid for field, link in self.group.enumerations if link.sequence in pointed_at}

    def require_pattern(self) -> None:
        if len(self.group.captions) > 1 and all(field.tag != "880" for field in self.group.captions):
            raise Refused(f"More than one {self.captions.tag} has link number {self.group.link}.")
        with naming(self.captions):
            self.pattern.require_readable()

    def enumeration(self, field: Field) -> Enumeration:
        with naming(field):
            return Enumeration(field, span_of(self.pattern, field), self.is_pinned(field))

    def enumerations(self) -> list[Enumeration]:
        """In sequence order. A field that has only a note is not among them."""
        return [self.enumeration(field) for field in self.fields if values_of(field.subfields)]

    def is_pinned(self, field: Field) -> bool:
        links = [value for value in field.values("8") if not is_holdings_id(value)]
        return (
            field.uid in self._followed
            or field.tag == "880"
            or field.indicators[1:2] == UNPUBLISHED
            or len(links) > 1
            or bool(field.data)
            or any(code not in _REWRITTEN or "[" in value for code, value in field.subfields)
        )

    def require_reckoned(self, spans: list[Span]) -> None:
        """Before the continuous numbers of a whole volume are counted from v.1, check that the others agree."""
        ends = [issue for span in spans for issue in span[:2]]
        if any(is_whole_unit(self.pattern, end) for end in ends) and not all(
            is_reckoned(self.pattern, end) for end in ends
        ):
            with naming(self.captions):
                raise Refused("The numbering is continuous, and ‡u does not tell which numbers a whole volume has.")

    def written(self, model: Field, span: Span, mark: str = "", level: str = "", *, fresh: bool = False) -> Field:
        """A field for this range that keeps the model's copy, whether it is hidden, and unless `fresh` its identity."""
        values = subfields_of(self.pattern, span)
        is_range = span.open or any("-" in value for _, value in values)
        form = ("32" if model.indicators[1:2] in SHOWING_INDICATOR else "10")[is_range]
        links = [subfield for subfield in model.subfields if subfield[0] == "8"]
        rest: list[Subfield] = [("t", value) for value in model.values("t")] + ([("w", mark)] if mark else [])
        indicators = (level or model.indicators[:1]) + form
        return Field(model.tag, indicators, (*links, *values, *rest), "", new_uid() if fresh else model.uid)

    def replaced(self, fields: list[Field]) -> Record:
        """These enumeration fields in place of the group's, numbered from 1 in this order.

        Items, notes and 880s follow their field. No field is given the number of an item that has none.
        """
        listed = {field.uid for field in fields}
        fields = fields + [field for field in self.fields if field.uid not in listed and not values_of(field.subfields)]
        if fields == self.fields:
            return self.record
        own = {link.sequence for _, link in self.group.enumerations}
        stray = {link.sequence for _, link in self.group.others} - own
        free = (number for number in itertools.count(1) if number not in stray)
        numbers = dict(zip((field.uid for field in fields), free, strict=False))
        old = {field.uid: field for field in self.fields}
        kept = [field for field in fields if field.uid in old]
        record = self.record.updated(*kept, *self._alternates(kept, old))
        record = resequence(record, self.group.key, {field.uid: numbers[field.uid] for field in kept})
        renumbered = {field.uid: field for field in record.fields}
        return self._in_places(
            record,
            [
                renumbered.get(field.uid) or with_links(field, [Link(self.group.link, numbers[field.uid])])
                for field in fields
            ],
        )

    def _alternates(self, kept: list[Field], old: dict[int, Field]) -> Iterator[Field]:
        for field in kept:
            if break_code(field) != break_code(old[field.uid]):
                yield from (
                    with_break_code(one, break_code(field)) for one in self.structure.alternates.get(field.uid, ())
                )

    def _in_places(self, record: Record, fields: list[Field]) -> Record:
        places = sorted((field.uid for field in self.fields), key=self.structure.positions.__getitem__)
        spliced = {uid: fields[at : at + 1] for at, uid in enumerate(places)}
        return record.spliced(spliced | {places[-1]: fields[len(places) - 1 :]})


def name_of(field: Field) -> str:
    link = field.get("8")
    return f"{field.tag} ‡8 {link.strip()}" if link else field.tag


@contextmanager
def naming(field: Field) -> Iterator[None]:
    """Begin any refusal with the field that it is about."""
    try:
        yield
    except Refused as refusal:
        raise Refused(f"{name_of(field)}: {refusal}") from None


def coded_groups(record: Record) -> list[Group]:
    """The holdings groups that have both captions and enumeration."""
    return [group for group in analyse(record).groups if group.is_holdings and group.captions and group.enumerations]


def rewrite_groups(record: Record, key: GroupKey | None, edit: Callable[[CodedGroup], Record]) -> Record:
    """Apply an edit to one group or to all. Indexes are left alone, as a range of cumulations is ambiguous."""
    for group in coded_groups(record):
        if group.scope != INDEXES and key in (None, group.key):
            record = edit(CodedGroup(record, group.key))
    return record


def require_permission(holding: CodedGroup, action: str, indicators: str, levels: str) -> None:
    """`indicators` are the first indicators that allow the action; `levels` are the Leader/17 values that forbid it."""
    indicator, level = holding.captions.indicators[:1], holding.record.leader[17:18]
    if not indicator or indicator not in indicators:
        meaning = {"0": "says that it cannot be", "1": "says that it cannot be"}.get(
            indicator, "does not say it can be"
        )
        shown = indicator.strip() or "blank"
        raise Refused(f"{name_of(holding.captions)}: The first indicator is {shown}, which {meaning} {action}.")
    if holding.record.is_holdings and level and level in levels:
        raise Refused(
            f"Leader/17 says that the record is at holdings level {level}, which cannot be {action}. "
            "If its holdings are detailed, set Leader/17 to 4."
        )
    holding.require_pattern()
