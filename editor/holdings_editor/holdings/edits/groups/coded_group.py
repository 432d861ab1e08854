"""The enumeration fields of one group, as the edits read and write them."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import cached_property, partial

from holdings_editor.holdings.edits.groups.captions_field import with_captions
from holdings_editor.holdings.edits.groups.field_names import name_of, naming
from holdings_editor.holdings.edits.groups.write_back import with_enumerations
from holdings_editor.holdings.parts.break_codes import with_break_code
from holdings_editor.holdings.parts.issues import Span, is_whole_unit
from holdings_editor.holdings.parts.misdated import misdated
from holdings_editor.holdings.parts.misfits import MisfitKind
from holdings_editor.holdings.parts.placed_field import PlacedField, in_run_order, place_fields, separate_runs
from holdings_editor.holdings.parts.soundness import is_reckoned, require_sound
from holdings_editor.holdings.parts.span_writing import subfields_of
from holdings_editor.holdings.parts.succession import are_comparable
from holdings_editor.holdings.patterns.captions import BRACKETS, LEVEL_CODES, values_of
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES, Role, is_holdings_id
from holdings_editor.marc.errors import PatternRefused, Refused, RefusedWithWayOn, WayOn
from holdings_editor.marc.record import Field, Record, Subfield, new_uid
from holdings_editor.marc.tags import DETAILED_LEVEL, HIDING_INDICATOR, UNPUBLISHED, is_marked_hidden

ENCODING_LEVEL = 17
"""The position of the holdings level in the leader."""

_REWRITTEN = (*LEVEL_CODES, "t", "w", "8")
"""The subfields that `CodedGroup.written` writes. A field that has any other would lose it."""
_BRACKETS = frozenset(BRACKETS)
_KEPT_APART = {"x": "a note", "z": "a note", "p": "a piece designation", "6": "an 880", "o": "a title of its own"}
_BOTH_ALLOWED = "2"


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

    @cached_property
    def placed(self) -> list[PlacedField]:
        """Its fields as they are read, in sequence order. A field that has only a note is not among them."""
        return place_fields(self.pattern, [field for field in self.fields if values_of(field.subfields)])

    @cached_property
    def misdated(self) -> dict[int, PlacedField]:
        """For each field whose date contradicts its neighbours, by identity, the neighbour that shows it."""
        return {one.field.uid: neighbour for one, neighbour in misdated(self.placed)}

    def readable_spans(self) -> list[Span]:
        """The ranges of those fields that have a place."""
        return [one.span for one in self.placed if one.start]

    def runs(self, uids: Collection[int] | None = None) -> list[list[PlacedField]]:
        """Its fields, or those with these identities, copy by copy and title by title, each run from its earliest part.

        Raises Refused if a field is not sound, or the order cannot be told.
        """
        placed = [one for one in self.placed if uids is None or one.field.uid in uids]
        are_plain = all(one.is_plain for one in placed)  # then they are sound, and numbered alike
        firsts = [] if are_plain else [sound_span(one).first for one in placed]
        tops = [first.main[0] for first in firsts if first.main]
        if tops and len(tops) < len(firsts):
            bare = next(one for one in placed if not one.run_key.is_numbered)
            raise Refused(f"{name_of(bare.field)} has no enumeration, so its place among the others cannot be told.")
        if not all(are_comparable(tops[0], top) for top in tops):
            raise Refused("The enumeration mixes figures, letters or Roman numerals, and no ‡z says how to read it.")
        return [in_run_order(run) for run in sorted(separate_runs(placed), key=lambda run: run[0].run_key.copy)]

    def is_pinned(self, field: Field) -> bool:
        """Whether joining or splitting the field would lose something: an item, a note, a link, brackets."""
        return bool(self.why_pinned(field))

    def why_pinned(self, field: Field) -> str:
        """What pins a field, as in "it has a note"; empty if nothing does."""
        if field.uid in self._with_followers:
            return "an item or another field is linked to it"
        if field.tag == "880":
            return "it is an 880"
        if field.indicators[1:2] == UNPUBLISHED:
            return "it names parts that were not published"
        if len(links := field.values("8")) > 1 and sum(not is_holdings_id(value) for value in links) > 1:
            return "it has a second link"
        for code, value in field.subfields:
            if code not in _REWRITTEN:
                return f"it has {_KEPT_APART.get(code, '‡' + code)}"
            if not _BRACKETS.isdisjoint(value):
                return "it has brackets"
        return "it has text outside its subfields" if field.data else ""

    @contextmanager
    def as_the_obstacle(self) -> Iterator[None]:
        """Within this, a refusal for the sake of a pattern is about this group's captions."""
        try:
            yield
        except PatternRefused as refusal:
            refusal.captions = self.captions
            raise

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
                raise PatternRefused(
                    "The numbering is continuous, and ‡u does not tell which numbers a whole volume has."
                )

    def written(
        self, model: Field, span: Span, break_after: str = "", level: str = "", *, fresh: bool = False
    ) -> Field:
        """Write a field for a range, with `break_after` as its $w and any `level` as its first indicator.

        It keeps the model's links, title and copy, whether it is hidden, and unless `fresh` its identity.
        """
        values = subfields_of(self.pattern, span)
        is_range = span.open or any("-" in value for _, value in values)
        form = form_indicator(is_range, hidden=is_marked_hidden(model))
        subfields = [("8", link) for link in model.values("8")] + values + title_and_copy(model)
        if break_after:
            subfields.append(("w", break_after))
        indicators = (level or model.indicators[:1]) + form
        return Field(model.tag, indicators, tuple(subfields), "", new_uid() if fresh else model.uid)

    def part(
        self, model: Field, span: Span, break_after: str = "", level: str = "", *, fresh: bool = False
    ) -> PlacedField:
        """The field that `written` gives, with its place."""
        return PlacedField(self.written(model, span, break_after, level, fresh=fresh), self.pattern)

    def stored(self, placed: PlacedField, code: str) -> Field:
        """A field of a rearranged run, with this $w. A split year gets its slash, as its neighbours may be gone."""
        return with_break_code(placed.field if placed.field.get("6") else placed.as_read, code)

    def replaced(self, fields: list[Field]) -> Record:
        """The record with these enumeration fields in place of the group's, numbered from 1 in this order."""
        return with_enumerations(self.structure, self.group, fields)


def sound_span(placed: PlacedField) -> Span:
    """What a field holds. Raises Refused, naming it, if it cannot be read or has values that cannot be counted from."""
    with naming(placed.field):
        span = placed.span
        require_sound(placed.pattern, span)
        for kind, at, _ in placed.misfits:
            if kind is MisfitKind.NOT_A_YEAR:
                raise Refused(f"The year {placed.field.subfields[at or 0][1].strip()} is not a possible one.")
    return span


def title_and_copy(field: Field) -> list[Subfield]:
    """The subfields that say which run a field belongs to."""
    return [(code, value) for code, value in field.subfields if code in ("o", "t")]


def form_indicator(is_range: bool, *, hidden: bool = False) -> str:
    """The second indicator of an 863-865: compressed or not, and shown or hidden in favour of text."""
    shown = "0" if is_range else "1"
    return HIDING_INDICATOR[shown] if hidden else shown


def coded_groups(record: Record) -> list[Group]:
    """The holdings groups that have both captions and enumeration."""
    return [group for group in analyse(record).groups if group.is_holdings and group.captions and group.enumerations]


def latest_group(record: Record, location: int, scope: str) -> GroupKey | None:
    """The last of the `coded_groups` of one location and scope."""
    keys = [group.key for group in coded_groups(record) if (group.location, group.scope) == (location, scope)]
    return keys[-1] if keys else None


def rewrite_groups(record: Record, key: GroupKey | None, edit: Callable[[CodedGroup], Record]) -> Record:
    """Apply an edit to one group or to all. Indexes are left alone, as a range of cumulations is ambiguous."""
    for group in coded_groups(record):
        if group.scope != INDEXES and key in (None, group.key):
            coded = CodedGroup(record, group.key)
            with coded.as_the_obstacle():
                record = edit(coded)
    return record


def require_permission(coded: CodedGroup, action: str, indicators: str, levels: str) -> None:
    """Refuse to compress or expand unless the record allows it, and the pattern can be read.

    `indicators` are the first indicators of the captions that allow the action; `levels` are the values of Leader/17
    that forbid it.
    """
    indicator, level = coded.captions.indicators[:1], coded.record.leader[ENCODING_LEVEL : ENCODING_LEVEL + 1]
    if not indicator or indicator not in indicators:
        meaning = "says that it cannot be" if indicator in ("0", "1") else "does not say it can be"
        shown = indicator.strip() or "blank"
        allowing = coded.captions._replace(indicators=_BOTH_ALLOWED + coded.captions.indicators.ljust(2)[1])
        raise RefusedWithWayOn(
            f"{name_of(coded.captions)}: The first indicator is {shown}, which {meaning} {action}.",
            WayOn("Allow compressing and expanding", partial(with_captions, captions=allowing)),
        )
    if coded.record.is_holdings and level and level in levels:
        raise RefusedWithWayOn(
            f"Leader/17 says that the record is at holdings level {level}, which cannot be {action}. "
            "If its holdings are detailed, set Leader/17 to 4.",
            WayOn("Set Leader/17 to 4, detailed holdings", as_detailed),
        )
    coded.require_pattern()


def as_detailed(record: Record) -> Record:
    """The record with a leader that says that its holdings are detailed."""
    return record.with_leader_code(ENCODING_LEVEL, DETAILED_LEVEL)
