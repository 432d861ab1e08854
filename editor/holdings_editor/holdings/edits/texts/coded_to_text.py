"""Making or refreshing an 866-868 from coded holdings."""

import re
from itertools import pairwise

from holdings_editor.holdings.display.summary import NO_CLAIM, Range, one_line, ranges
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup, form_indicator
from holdings_editor.holdings.parts.statement import DisplayStyle, extent
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.holdings.patterns.languages import language_of
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.numbering import next_link, place
from holdings_editor.linkage.subfield8 import Link, Role, links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, data_field
from holdings_editor.marc.tags import DETAILED_LEVEL, HIDING_INDICATOR, SHOWING_INDICATOR, SUMMARY_LEVEL, UNPUBLISHED

_STANDARD_NOTATION, _OTHER_NOTATION = "1", "0"


def text_from_coded(record: Record, key: GroupKey, *, replace: bool = True, style: DisplayStyle = "separate") -> Record:
    """Write a group's holdings as text, which is shown in place of the group if `replace`, else after it.

    An earlier text is refreshed and keeps its notes. Where a run goes on, a comma is written only for a gap: see
    `doubtful_breaks`.
    """
    coded = CodedGroup(record, key)
    location, scope, link = key
    groups = _groups_for_one_text(coded)
    found = _ranges(groups, style)
    line = one_line(found, style)
    old = next(iter(coded.group.texts), None) or _earlier_addition(coded, line)
    if replace:
        links = [Link(one.group.link) for one in groups]
    elif old and not coded.group.texts:
        links = links_of(old)
    else:
        links = [Link(next_link(coded.structure, location, scope))]
    text = _with_statement(old or data_field(Role.TEXT.tag(scope), "  ", ()), line)
    text = text._replace(indicators=_level(groups) + (_OTHER_NOTATION if _in_doubt(found) else _STANDARD_NOTATION))
    if replace:
        text = _with_public_notes(text, groups)
    record = record.updated(*(field for one in groups for field in _with_display(one, hidden=replace)))
    if old is None:
        return place(record, with_links(text, links), location)
    if replace and Link(link) in links_of(old):
        return record.updated(text)
    return record.updated(*(with_links(field, links) for field in (text, *coded.structure.alternates.get(old.uid, ()))))


def doubtful_breaks(record: Record, key: GroupKey, style: DisplayStyle = "separate") -> list[tuple[str, str]]:
    """The ranges that the text will part by a blank, as they cannot be joined and no gap is known between them."""
    return _in_doubt(_ranges(_groups_for_one_text(CodedGroup(record, key)), style))


def _in_doubt(found: list[Range]) -> list[tuple[str, str]]:
    return [(earlier.text, later.text) for earlier, later in pairwise(found) if earlier.mark == NO_CLAIM]


def _groups_for_one_text(coded: CodedGroup) -> list[CodedGroup]:
    """The group, with any others that its text stands for too."""
    if not coded.group.texts:
        return [coded]
    text = coded.group.texts[0]
    linked = [one for one in coded.structure.groups_of(text) if one.is_holdings]
    if any(not one.captions or len(one.texts) > 1 for one in linked):
        raise Refused(f"The {text.tag} with this link number does not stand for these coded holdings alone.")
    return [CodedGroup(coded.record, one.key) for one in linked]


def _ranges(groups: list[CodedGroup], style: DisplayStyle) -> list[Range]:
    language = language_of(groups[0].record)
    found = [one for coded in groups for one in ranges(coded.pattern, coded.fields, style, language)]
    if not found:
        raise Refused("This group has no holdings to put into words.")
    return found


def _earlier_addition(coded: CodedGroup, line: str) -> Field | None:
    """The text that was made from this group in addition to it: it has a later link of its own, and starts alike."""
    location, scope, link = coded.group.key
    for later in coded.structure.locations[location].groups:
        if later.scope == scope and later.link > link and not later.captions:
            for text in later.texts:
                if _first_part(text.get("a") or "") == _first_part(line):
                    return text
    return None


def _first_part(line: str) -> str:
    return re.split(r"[-(,;]", line)[0].replace(" ", "")


def _with_statement(text: Field, line: str) -> Field:
    at = text.find("a")
    return text.with_subfields((*text.subfields, ("a", line))) if at is None else text.with_value_at(at, line)


def _level(groups: list[CodedGroup]) -> str:
    is_summary = any(field.indicators[:1] == SUMMARY_LEVEL for coded in groups for field in coded.fields)
    return SUMMARY_LEVEL if is_summary else DETAILED_LEVEL


def _with_public_notes(text: Field, groups: list[CodedGroup]) -> Field:
    """Add the public notes of the coded fields, each after its parts, so that hiding the fields does not hide them."""
    notes = []
    for coded in groups:
        for field in coded.fields:
            if field.values("z") and field.indicators[1:2] != UNPUBLISHED:
                parts = extent(
                    coded.pattern.captions, values_of(field.subfields), "separate", language_of(coded.record)
                )
                notes += [": ".join(filter(None, (parts, note))) for note in field.values("z")]
    return text.with_subfields((*text.subfields, *(("z", note) for note in notes if note not in text.values("z"))))


def _with_display(coded: CodedGroup, hidden: bool) -> list[Field]:
    """The enumeration fields and their 880s whose second indicator must change to hide or to show them."""
    changed = []
    for field in coded.fields:
        second = field.indicators[1:2]
        if hidden and second == " ":
            is_range = any(ends.first != ends.last for ends in values_of(field.subfields).values())
            second = form_indicator(is_range)
        indicators = field.indicators[:1] + (HIDING_INDICATOR if hidden else SHOWING_INDICATOR).get(second, second)
        if indicators != field.indicators:
            family = (field, *coded.structure.alternates.get(field.uid, ()))
            changed += [one._replace(indicators=indicators) for one in family]
    return changed
