"""Whether a predicted issue is one that the location holds already, in any copy or group."""

import re
from collections.abc import Iterator

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup, coded_groups
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.parts.breaks import may_overlap
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.parts.succession import Relation
from holdings_editor.holdings.patterns.captions import Unit, values_of
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field

_FIGURES = re.compile(r"[0-9]+(?:/[0-9]+)?")


def require_new(coded: CodedGroup, model: Field, issues: list[Issue]) -> None:
    """Refuse issues, given in order, of which one is held under the same captions and title as the model."""
    whole = coded.part(model, Span(issues[0], issues[-1]))
    for held in _held(coded):
        if held.run_key.title == whole.run_key.title and _share_parts(held, whole):
            for issue in issues:
                if _share_parts(held, coded.part(model, Span(issue, issue))):
                    raise Refused(
                        f"{label(coded.pattern, issue)} comes next, but {name_of(held.field)} has it already."
                    )


def _held(coded: CodedGroup) -> Iterator[PlacedField]:
    """The fields of each group of the location and scope whose top caption is the same, as far as they can be read."""
    for group in coded_groups(coded.record):
        if (group.location, group.scope) == (coded.group.location, coded.group.scope):
            other = coded if group.key == coded.group.key else CodedGroup(coded.record, group.key)
            if _numbering(other.pattern) == _numbering(coded.pattern):
                yield from (one if one.start else _by_figures(one) for one in other.placed)


def _numbering(pattern: Pattern) -> tuple[str, str]:
    """What the top level is called, which takes in any series, and the title of the unit."""
    top = pattern.main[0].level if pattern.main else None
    name = "" if top is None else "year" if top.unit is Unit.YEAR else top.name.lower().strip("[]. ")
    return name, pattern.captions.unit_name


def _by_figures(placed: PlacedField) -> PlacedField:
    """A field that cannot be read, by the figures that begin its numbers: no.58 for `58A`, v.6 for `v.6(2009?)`."""
    pattern, field = placed.pattern, placed.field
    codes = {counter.level.code for counter in pattern.main} or {level.code for level in pattern.dates}
    subfields = [(code, value) for code, value in field.subfields if code in ("8", "o")]
    for code, ends in values_of(field.subfields).items():
        first, last = (_FIGURES.match(end) for end in ends)
        if code in codes and first:
            subfields.append((code, f"{first[0]}-{last[0]}" if last else first[0]))
    return PlacedField(field.with_subfields(subfields), pattern)


def _share_parts(held: PlacedField, new: PlacedField) -> bool:
    """Whether the numbers meet, and in the same years: a numbering that has begun again repeats nothing."""
    if not held.start or not new.start or held.run_key.is_numbered != new.run_key.is_numbered:
        return False
    if not new.run_key.is_numbered and len(held.start) == len(new.start) == 1:  # 1990/1991 is not 1991/1992
        return held.relation_to(new) is new.relation_to(held) is Relation.OVERLAP
    if not (may_overlap(held, new) and may_overlap(new, held)):
        return False
    if not held.since or not new.since:
        return True
    return held.since[0] <= new.until[0] and (held.end == OPEN_END or new.since[0] <= held.until[0])
