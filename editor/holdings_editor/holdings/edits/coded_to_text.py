"""Making or refreshing an 866-868 from coded holdings."""

import re

from holdings_editor.holdings.display.summary import one_line, ranges
from holdings_editor.holdings.edits.coded_group import CodedGroup
from holdings_editor.holdings.parts.statement import DisplayStyle, extent
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.holdings.patterns.languages import language_of
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.numbering import next_link, place
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import Link, Role, links_of, with_links
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, data_field
from holdings_editor.marc.tags import HIDING_INDICATOR, SHOWING_INDICATOR, UNPUBLISHED


def text_from_coded(record: Record, key: GroupKey, *, replace: bool = True, style: DisplayStyle = "separate") -> Record:
    """The text is shown in place of the group if `replace`, else after it. An earlier text keeps its notes."""
    holding = CodedGroup(record, key)
    location, scope, link = key
    old = next(iter(holding.group.texts), None)
    holdings = [CodedGroup(record, own) for own in _replaced_by(record, old)] if old else [holding]
    line = _line(holdings, style)
    old = old or _earlier_addition(holding, line)
    links = [Link(one.group.link) for one in holdings]
    if not replace:
        links = (
            links_of(old) if old and not holding.group.texts else [Link(next_link(holding.structure, location, scope))]
        )
    text = _refreshed(old or data_field(Role.TEXT.tag(scope), "  ", ()), line, holdings, replace)
    record = record.updated(*(field for one in holdings for field in _with_display(one, hidden=replace)))
    if old is None:
        return place(record, with_links(text, links), location)
    family = [text, *holding.structure.alternates.get(old.uid, ())]
    relinked = not replace or Link(link) not in links_of(old)
    return record.updated(*(with_links(field, links) if relinked else field for field in family))


def _replaced_by(record: Record, text: Field) -> list[GroupKey]:
    groups = [group for group in analyse(record).groups_of(text) if group.is_holdings]
    if any(not group.captions or len(group.texts) > 1 for group in groups):
        raise Refused(f"The {text.tag} with this link number does not stand for these coded holdings alone.")
    return [group.key for group in groups]


def _line(holdings: list[CodedGroup], style: DisplayStyle) -> str:
    language = language_of(holdings[0].record)
    found = [one for holding in holdings for one in ranges(holding.pattern, holding.fields, style, language)]
    if not found:
        raise Refused("This group has no holdings to put into words.")
    return one_line(found, style)


def _earlier_addition(holding: CodedGroup, line: str) -> Field | None:
    """A text under a later link number of its own that starts with the same part was made from this group."""
    groups = holding.structure.locations[holding.group.location].groups
    own = [group for group in groups if group.scope == holding.group.scope and group.link > holding.group.link]
    texts = [text for group in own if not group.captions for text in group.texts]
    return next((text for text in texts if _start(text.get("a") or "") == _start(line)), None)


def _start(line: str) -> str:
    return re.split(r"[-(,;]", line)[0].replace(" ", "")


def _refreshed(text: Field, line: str, holdings: list[CodedGroup], replace: bool) -> Field:
    fields = [field for holding in holdings for field in holding.fields]
    level = "3" if any(field.indicators[:1] == "3" for field in fields) else "4"
    at = text.find("a")
    text = text.with_subfields((*text.subfields, ("a", line))) if at is None else text.with_value_at(at, line)
    notes = [
        note for holding in holdings for note in _public_notes(holding) if replace and note not in text.values("z")
    ]
    return text.with_subfields((*text.subfields, *(("z", note) for note in notes)))._replace(indicators=f"{level}1")


def _public_notes(holding: CodedGroup) -> list[str]:
    """Hiding the coded fields must not hide what they tell the public."""
    captions, language = holding.pattern.captions, language_of(holding.record)
    return [
        ": ".join(filter(None, (extent(captions, values_of(field.subfields), "separate", language), note)))
        for field in holding.fields
        if field.indicators[1:2] != UNPUBLISHED
        for note in field.values("z")
    ]


def _with_display(holding: CodedGroup, hidden: bool) -> list[Field]:
    """Second indicator 2 or 3 says that text is shown instead."""
    changed = []
    for field in holding.fields:
        form = field.indicators[1:2]
        if hidden and form == " ":
            form = "0" if any(ends.first != ends.last for ends in values_of(field.subfields).values()) else "1"
        indicators = field.indicators[:1] + (HIDING_INDICATOR if hidden else SHOWING_INDICATOR).get(form, form)
        family = (field, *holding.structure.alternates.get(field.uid, ()))
        changed += [one._replace(indicators=indicators) for one in family if indicators != field.indicators]
    return changed
