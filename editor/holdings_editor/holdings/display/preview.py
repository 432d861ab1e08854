"""What a catalog would show for a record, and why."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import chain, islice

from holdings_editor.holdings.display.annotations import Annotations
from holdings_editor.holdings.display.bibliographic import description
from holdings_editor.holdings.display.lines import Annotation, DisplayOptions, Line, identities, in_script, text_of
from holdings_editor.holdings.display.notes import (
    NOTE_LABELS,
    item_lines,
    location_lines,
    note_lines,
    staff_notes,
    with_public_notes,
)
from holdings_editor.holdings.display.summary import Range, one_line, ranges
from holdings_editor.holdings.display.visibility import NOT_PUBLISHED, DisplayBlock, Visibility, blocks, visibility_of
from holdings_editor.holdings.parts.break_codes import break_code
from holdings_editor.holdings.parts.statement import BREAKS, quoted_title, statement
from holdings_editor.holdings.patterns.captions import Captions, captions_of
from holdings_editor.holdings.patterns.languages import language_of
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_SCOPES, HOLDINGS_TAGS, INDEXES, SUPPLEMENTS, Role
from holdings_editor.marc.field_memo import FieldMemo
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import SHOWING_INDICATOR, UNPUBLISHED

PUBLIC = DisplayOptions()
_HEADINGS = {SUPPLEMENTS: "Supplements", INDEXES: "Indexes"}
_LINES_IN_SIGHT = 8  # a summary goes above a longer list, and below a shorter one
_NO_PAIRS = Structure(Record("", ()))
_NO_CAPTIONS = Field("853", "  ", (), "", 0)


def preview(record: Record, options: DisplayOptions = PUBLIC, summaries: bool = True) -> list[Line]:
    """The description of a record that is not a holdings record; then each location with its holdings."""
    structure = analyse(record)
    lines = [] if record.is_holdings else description(structure, options)
    holdings = _Holdings(structure, options, summaries)
    for number, location in enumerate(structure.locations):
        lines += holdings.location(number, location)
    return lines


def statements(record: Record, options: DisplayOptions = PUBLIC) -> dict[str, list[str]]:
    """The statements alone, under `basic`, `supplements` and `indexes`."""
    holdings = _Holdings(analyse(record), options)
    return {
        scope: [
            f"{line.text} ({line.remark})" if line.remark == NOT_PUBLISHED.remark else line.text
            for location in holdings.structure.locations
            for block in blocks(location, scope)
            for line in holdings.block(block, scope)
            if line.kind == "statement"
        ]
        for scope in HOLDINGS_SCOPES
    }


def annotations(record: Record, options: DisplayOptions = PUBLIC) -> Mapping[int, Annotation]:
    """By identity: the statement of each 863-865, the pattern of each 853-855, and the effect of each 866-868."""
    return Annotations(record, options.style)


def why(record: Record, uid: int) -> str:
    """One sentence on whether and how the field is displayed."""
    structure = analyse(record)
    field = record.field(uid)
    if uid in structure.partners:
        return f"Shown for its {structure.partners[uid].tag} when the display is in the original script or in both."
    if annotation := annotations(record).get(uid):
        return annotation.why
    lines = [line for line in preview(record, DisplayOptions(staff=True)) if uid in line.uids]
    if own := [line for line in lines if line.kind != "heading"]:
        return " ".join(dict.fromkeys(line.why for line in own[:1] + lines if line.why))
    if effective_tag(field) in HOLDINGS_TAGS and HOLDINGS_TAGS[effective_tag(field)].role is Role.CAPTIONS:
        return "Not used in the display, because no enumeration field takes its captions from it."
    return f"Not shown, because the display takes nothing from this {field.tag}."


class _Holdings:
    def __init__(self, structure: Structure, options: DisplayOptions, summaries: bool = True) -> None:
        self.structure, self.options, self.summaries = structure, options, summaries
        self.language = language_of(structure.record)
        self.noted = [
            field
            for field in structure.record.fields
            if (field.tag in NOTE_LABELS or field.tag == "880") and field.uid not in structure.partners
        ]
        self.unit = next((field for field in self.noted if field.tag == "844"), None)

    def location(self, number: int, location: Location) -> list[Line]:
        lines = [line for field in location.fields for line in location_lines(self.structure, field, self.options)]
        for scope in HOLDINGS_SCOPES:
            if own := self.scope(location, scope):
                lines += ([] if scope == BASIC else [Line(_HEADINGS[scope], "heading", scope=scope)]) + own
        for field in self.noted:
            described = not self.structure.record.is_holdings and not effective_tag(field).startswith("84")
            grouped = any(group.is_holdings for group in self.structure.groups_of(field))
            if self.structure.location_of[field.uid] == number and not grouped and not described:
                lines += note_lines(self.structure, field, self.options)
        return lines

    def scope(self, location: Location, scope: str) -> list[Line]:
        """Statements with their items and notes, and then the items that belong to no enumeration field."""
        own = list(blocks(location, scope))
        lines = [line for block in own for line in self.block(block, scope)]
        summary = self.summary(own, scope) if self.summaries else []
        lines = summary + lines if len(lines) > _LINES_IN_SIGHT else lines + summary
        loose = [field for field in location.unlinked if effective_tag(field) == Role.ITEM.tag(scope)]
        for group in location.groups:
            if group.scope == scope and len(group.others) > sum(map(len, group.followers().values())):
                following = {field.uid for fields in group.followers().values() for field in fields}
                loose += [field for field, _ in group.others if field.uid not in following]
        return lines + list(chain.from_iterable(self.followers(loose, scope)))

    def summary(self, own: list[DisplayBlock], scope: str) -> list[Line]:
        """All that the public sees of a scope on one line, if that joins any ranges."""
        found: list[Range] = []
        count = 0
        for block in own:
            if block.role is Role.TEXT:
                texts = [] if self.options.coded else block.fields[0].values("a")
                found += [Range(text.strip().rstrip(",;"), "") for text in texts if text.strip()]
                count += len([text for text in texts if text.strip()])
            elif self.options.coded or not block.verdict.remark:
                fields = [
                    field
                    for field in block.fields
                    if self.options.coded or field.indicators[1:2] not in SHOWING_INDICATOR
                ]
                captions = block.captions or _NO_CAPTIONS
                found += ranges(pattern_of(captions), fields, self.options.style, self.language)
                count += len([field for field in fields if field.indicators[1:2] != UNPUBLISHED])
        if not found or len(found) >= count:
            return []
        why = "The statements on one line, with neighbouring ranges joined."
        return [Line(one_line(found, self.options.style), "summary", (), "Summary", why=why, scope=scope)]

    def block(self, block: DisplayBlock, scope: str) -> list[Line]:
        options, structure = self.options, self.structure
        if block.role is Role.TEXT and options.coded:
            return []
        followers = block.group.followers() if block.group and block.role is Role.ENUMERATION else {}
        captions = self.captions(block)
        name = quoted_title(text_of(self.unit, "a")) if self.unit and scope == SUPPLEMENTS else ""
        context = (scope, options, self.language, name)
        each = _LINES(block.fields, (captions[0], block.role, block.verdict, context))
        for at, field in enumerate(block.fields if structure.alternates else ()):
            if len(captions) > 1 or field.uid in structure.alternates:
                each[at] = tuple(self.scripts(field, captions, block, context))
        if any(following := self.followers(list(chain.from_iterable(followers.values())), scope)):
            lines = iter(following)
            under = {uid: tuple(chain.from_iterable(islice(lines, len(some)))) for uid, some in followers.items()}
            each = [own + under.get(field.uid, ()) for field, own in zip(block.fields, each, strict=True)]
        return list(chain.from_iterable(each))

    def captions(self, block: DisplayBlock) -> list[Captions | None]:
        """The captions in each script that is wanted; None for text."""
        if block.role is Role.TEXT:
            return [None]
        fields = in_script(self.structure, block.captions, self.options) if block.captions else []
        return [captions_of(field) for field in fields] or [captions_of(None)]

    def scripts(
        self, field: Field, captions: list[Captions | None], block: DisplayBlock, context: "_Context"
    ) -> Iterator[Line]:
        """Either the captions or the values may have an 880 without the other."""
        shown = in_script(self.structure, field, self.options)
        seen: set[str] = set()
        for script in range(max(len(shown), len(captions))):
            one = shown[min(script, len(shown) - 1)]
            verdict = visibility_of(field, block.role, block.verdict)
            lines = _lines(one, captions[min(script, len(captions) - 1)], verdict, context)
            uids = identities(self.structure, one, self.options)
            yield from (line._replace(uids=uids) for line in lines if line.text not in seen)
            seen.update(line.text for line in lines)

    def followers(self, fields: list[Field], scope: str) -> list[tuple[Line, ...]]:
        """The lines of each item or note."""
        each = _FOLLOWER_LINES(fields, (self.options, scope))
        for at, field in enumerate(fields if self.structure.alternates else ()):
            if field.uid in self.structure.alternates:
                each[at] = tuple(_follower_lines(self.structure, field, self.options, scope))
        return each


_Context = tuple[str, DisplayOptions, str, str]
"""Scope, options, language, and the unit name from the 844."""


@lru_cache(maxsize=32768)
def _lines(field: Field, captions: Captions | None, verdict: Visibility, context: _Context) -> tuple[Line, ...]:
    scope, options, language, name = context
    if verdict.remark and not (options.staff or options.coded):
        return ()
    if captions is None:
        text = " ".join(field.values("a"))
    else:
        text = statement(captions, field.subfields, options.style, language)
        text = f"{name} {text}" if name and text and not text.startswith('"') else text
    mark = BREAKS.get(break_code(field), "") if captions is not None else ""
    mark = mark if text.endswith(mark) else ""  # the line ends in it, so a note comes before
    text = with_public_notes(text.removesuffix(mark), field) + mark
    line = Line(text, "statement", (field.uid,), "", bool(verdict.remark), verdict.remark, verdict.why, (), scope)
    return *([line] if text.strip() else []), *(staff_notes(field, scope) if options.staff else ())


def _lines_in_block(field: Field, context: tuple[Captions | None, Role, Visibility, _Context]) -> tuple[Line, ...]:
    captions, role, of_group, rest = context
    return _lines(field, captions, visibility_of(field, role, of_group), rest)


def _follower_lines(structure: Structure, field: Field, options: DisplayOptions, scope: str) -> Iterator[Line]:
    return (item_lines if effective_tag(field) in HOLDINGS_TAGS else note_lines)(structure, field, options, scope)


def _unpaired_follower_lines(field: Field, context: tuple[DisplayOptions, str]) -> tuple[Line, ...]:
    return tuple(_follower_lines(_NO_PAIRS, field, *context))


_LINES, _FOLLOWER_LINES = FieldMemo(_lines_in_block), FieldMemo(_unpaired_follower_lines)
