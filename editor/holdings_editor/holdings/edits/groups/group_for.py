"""The group that is to take some new parts, with the captions that they need. No pattern is invented."""

from holdings_editor.holdings.edits.groups.captions_field import add_captions
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.groups.runs import coded_held
from holdings_editor.holdings.held.from_coded import coded_sources
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import Source, Stretch
from holdings_editor.holdings.patterns.captions import CHRONOLOGY, ENUMERATION, LEVEL_CODES, values_of
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.holdings.text.levels import date_captions
from holdings_editor.holdings.words.files import SEASONS
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES, Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record, Subfield, data_field

NEW_CAPTIONS = "23"
"""The indicators of new captions: they may be compressed and expanded, and are not verified."""


def group_for(record: Record, location: int, scope: str, line: Line, stretch: Stretch) -> tuple[Record, GroupKey]:
    """The group that holds the parts before a stretch, or else unused captions that suit it, or else a new one."""
    structure = analyse(record)
    like = coded_held(record, location, scope).line_like(line)
    if like:
        earlier = [source for source in like.sources if source.start <= stretch.start]
        source = max(earlier, key=_start) if earlier else min(like.sources, key=_start)
        field = record.field(source.uid)
        groups = [group for group in structure.groups_of(field) if group.is_holdings and group.captions_field]
        if not groups:
            raise Refused(f"{name_of(field)} needs a link to its captions first.")
    else:
        unused = [group for group in structure.locations[location].groups if group.scope == scope and is_unused(group)]
        groups = [group for group in unused if _suits(group, line)]
    if groups:
        return widened(record, groups[0], line), groups[0].key
    indicators = "  " if scope == INDEXES else NEW_CAPTIONS
    captions = data_field(Role.CAPTIONS.tag(scope), indicators, _captions_for(line))
    record = add_captions(record, captions, scope, location)
    return record, analyse(record).groups_of(record.field(captions.uid))[0].key


def is_unused(group: Group) -> bool:
    """Whether a group has captions, and no enumeration field that names a part."""
    return group.captions_field is not None and not any(values_of(one.field.subfields) for one in group.enumerations)


def _start(source: Source) -> tuple[int, ...]:
    return source.start


def _suits(group: Group, line: Line) -> bool:
    """Whether captions name the numbering of a line."""
    assert group.captions_field
    pattern = pattern_of(group.captions_field)
    first = pattern.main[0].level if pattern.main else next(iter(pattern.dates), None)
    if first is None:
        return False
    trial = data_field(Role.ENUMERATION.tag(group.scope), "41", [(first.code, str(line.stretches[0].start[0]))])
    [(_, sources)] = coded_sources(group.captions_field, [trial])
    is_numbered = bool(line.stretches[0].source.span.first.main)
    return is_numbered == bool(pattern.main) and Held.of(sources or ()).line_like(line) is not None


def _captions_for(line: Line) -> list[Subfield]:
    """The captions of each level that the parts of a line have."""
    sources = [stretch.source for stretch in line.stretches]
    ends = [issue for source in sources for issue in source.span[:2]]
    deepest = max((source.pattern for source in sources), key=lambda pattern: len(pattern.main))
    depth, precision = max(len(end.main) for end in ends), max(end.precision for end in ends)
    is_seasonal = any(end.when.first.month in SEASONS for end in ends if end.when)
    dates = date_captions(is_seasonal)[:precision]
    numbers = [counter.level.caption for counter in deepest.main[: max(depth, len(deepest.main)) if depth else 0]]
    captions = [*zip(ENUMERATION, numbers or dates, strict=False), *zip(CHRONOLOGY, dates * bool(depth), strict=False)]
    return captions + [("t", "c.")] * any(source.copy for source in sources)


def widened(record: Record, group: Group, line: Line) -> Record:
    """The record with the captions that a group lacks for the parts of a line: for lower levels and for dates."""
    field = group.captions_field
    assert field
    pattern, is_numbered = pattern_of(field), bool(line.stretches[0].source.span.first.main)
    depth = len(pattern.main) if is_numbered else pattern.precision
    has_dates_in_a = bool(pattern.dates) and pattern.dates[0].code in ENUMERATION
    for code, caption in _captions_for(line):
        if code in ENUMERATION and (is_numbered or has_dates_in_a):
            is_lacking = ENUMERATION.index(code) >= depth
        else:
            is_lacking = code == "t" or (code in CHRONOLOGY and not pattern.dates)
            is_lacking |= code in CHRONOLOGY and not has_dates_in_a and CHRONOLOGY.index(code) >= pattern.precision
        if is_lacking and not field.get(code):
            field = _with_caption(field.without(code), code, caption)
    return record if field is group.captions_field else record.updated(field)


def _with_caption(field: Field, code: str, caption: str) -> Field:
    """A captions field with one more level, after the levels above it and their details."""
    codes = [found for found, _ in field.subfields]
    at = 1 + max((at for at, found in enumerate(codes) if found in LEVEL_CODES and found < code), default=0)
    while codes[at : at + 1] in (["u"], ["v"], ["z"]):
        at += 1
    return field.with_subfields((*field.subfields[:at], (code, caption), *field.subfields[at:]))
