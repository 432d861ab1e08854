"""The order of a location's lines: its 852s, the holdings scope by scope, and then its notes."""

from collections.abc import Iterable
from operator import attrgetter

from holdings_editor.holdings.display.block_lines import BlockLines
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.notes import NOTE_LABELS, lines_of_852s, note_lines
from holdings_editor.holdings.display.summary import Range, one_line, ranges
from holdings_editor.holdings.display.visibility import DisplayBlock, blocks
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of_subfields
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, INDEXES, SUPPLEMENTS, Role
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import SHOWING_INDICATOR, UNPUBLISHED

_HEADINGS = {SUPPLEMENTS: "Supplements", INDEXES: "Indexes"}
_indicators = attrgetter("indicators")
_LINES_IN_SIGHT = 8  # a summary goes above a longer list, and below a shorter one


def holdings_lines(structure: Structure, options: DisplayOptions, summaries: bool = True) -> list[Line]:
    """The lines of every location of a record."""
    writer, notes = BlockLines(structure, options), _general_notes(structure)
    lines: list[Line] = []
    for number, location in enumerate(structure.locations):
        lines += lines_of_852s(structure, location, options)
        for scope in _scopes_of(location):
            scope_blocks = list(blocks(location, scope))
            summary = _summary(scope_blocks, scope, options, writer.language) if summaries else []
            lines += _scope_lines(writer, location, scope, scope_blocks, summary)
        for field in notes.get(number, ()):
            lines += note_lines(structure, field, options)
    return lines


def _scopes_of(location: Location) -> Iterable[str]:
    """The scopes in which a location may have something to show."""
    if location.unlinked:
        return HOLDINGS_SCOPES
    return dict.fromkeys([group.scope for group in location.groups if group.scope in HOLDINGS_SCOPES])


def _scope_lines(
    writer: BlockLines, location: Location, scope: str, scope_blocks: list[DisplayBlock], summary: list[Line]
) -> list[Line]:
    """A heading, the statements and their summary, and then the items that belong to no enumeration field."""
    lines: list[Line] = []
    for block in scope_blocks:
        lines += writer.of_block(block, scope)
    lines = summary + lines if len(lines) > _LINES_IN_SIGHT else lines + summary
    if loose := _loose_followers(location, scope):
        lines += writer.of_followers(loose, scope)
    if lines and scope in _HEADINGS:
        return [Line(_HEADINGS[scope], "heading", scope=scope), *lines]
    return lines


def _loose_followers(location: Location, scope: str) -> list[Field]:
    """The items and notes of a scope that have no enumeration field to stand under."""
    loose = [field for field in location.unlinked if effective_tag(field) == Role.ITEM.tag(scope)]
    for group in location.groups:
        if group.scope != scope or not group.others:
            continue
        followers = group.followers().values()
        if len(group.others) > sum(map(len, followers)):
            placed = {field.uid for fields in followers for field in fields}
            loose += [field for field, _ in group.others if field.uid not in placed]
    return loose


def _general_notes(structure: Structure) -> dict[int, list[Field]]:
    """The notes that are in no holdings group, by location.

    Outside a holdings record only the 84X fields count, as the others are part of its description.
    """
    record = structure.record
    notes: dict[int, list[Field]] = {}
    for field in record.fields:
        if field.tag in NOTE_LABELS or (field.tag == "880" and field.uid not in structure.partners):
            is_described = not record.is_holdings and not effective_tag(field).startswith("84")
            if not is_described and not any(group.is_holdings for group in structure.groups_of(field)):
                notes.setdefault(structure.location_of[field.uid], []).append(field)
    return notes


def _summary(scope_blocks: list[DisplayBlock], scope: str, options: DisplayOptions, language: str) -> list[Line]:
    """One line with all that the public sees of a scope; no line if that would join no ranges."""
    if len(scope_blocks) == 1 and len(scope_blocks[0].fields) == 1:
        return []
    joined: list[Range] = []
    statement_count = 0
    for block in scope_blocks:
        if block.role is Role.TEXT:
            texts = [] if options.coded else [text.strip() for text in block.fields[0].values("a") if text.strip()]
            joined += [Range(text.rstrip(",;"), "") for text in texts]
            statement_count += len(texts)
        elif options.coded or not block.visibility.remark:
            shown = _shown(block, options)
            joined += ranges(_pattern(block), shown, options.style, language)
            statement_count += len(_without(shown, UNPUBLISHED))
    if not 0 < len(joined) < statement_count:
        return []
    why = "The statements on one line, with neighbouring ranges joined."
    return [Line(one_line(joined, options.style), "summary", label="Summary", why=why, scope=scope)]


def ranges_shown(block: DisplayBlock, options: DisplayOptions, language: str) -> list[Range]:
    """The enumeration fields of a block that are shown, with neighbouring ones joined."""
    return ranges(_pattern(block), _shown(block, options), options.style, language)


def _pattern(block: DisplayBlock) -> Pattern:
    return pattern_of_subfields(block.captions.subfields if block.captions else ())


def _shown(block: DisplayBlock, options: DisplayOptions) -> list[Field]:
    return block.fields if options.coded else _without(block.fields, *SHOWING_INDICATOR)


def _without(fields: list[Field], *second_indicators: str) -> list[Field]:
    """The fields that have none of these. Thousands of fields have only a few kinds of indicators between them."""
    unwanted = [both for both in set(map(_indicators, fields)) if both[1:2] in second_indicators]
    return [field for field in fields if field.indicators not in unwanted] if unwanted else fields
