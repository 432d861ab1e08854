"""What each holdings field shows as, for the column beside it."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

from holdings_editor.holdings.display.field_text import text_of
from holdings_editor.holdings.display.lines import Annotation
from holdings_editor.holdings.display.not_held import not_held_annotation
from holdings_editor.holdings.display.visibility import NOT_PUBLISHED, DisplayBlock, blocks, visibility_of
from holdings_editor.holdings.parts.statement import DisplayStyle, statement
from holdings_editor.holdings.patterns.captions import captions_of
from holdings_editor.holdings.patterns.describe import describe_pattern
from holdings_editor.holdings.patterns.languages import language_of
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.lookalikes import AMBIGUOUS_TAGS, describes_publication, is_next_issue
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, HOLDINGS_TAGS, Role
from holdings_editor.marc.record import Field, Record

if TYPE_CHECKING:
    from holdings_editor.holdings.held.fields import ReadText

_statement = lru_cache(maxsize=512)(statement)
_GIVES = "Gives its captions and pattern to the enumeration fields that have its link number."


class Annotations(Mapping[int, Annotation]):
    """The annotations of a record by field identity. Each is made when asked for: only a screenful is seen."""

    def __init__(self, record: Record, style: DisplayStyle) -> None:
        self._structure, self._style, self._language = analyse(record), style, language_of(record)
        self._blocks: dict[int, DisplayBlock | None] = {
            field.uid: None
            for field in record.fields
            if field.tag in AMBIGUOUS_TAGS
            and (is_next_issue(field) or describes_publication(field))
            and field.uid not in self._structure.partners
        }
        self._texts: dict[tuple[int, str], dict[int, ReadText]] = {}
        self._known: dict[int, Annotation] = {}
        for location in self._structure.locations:
            for scope in HOLDINGS_SCOPES:
                for block in blocks(location, scope):
                    for field in block.fields:
                        self._blocks[field.uid] = block
                    if block.captions:
                        self._blocks[block.captions.uid] = block

    def __getitem__(self, uid: int) -> Annotation:
        if uid not in self._known:
            self._known[uid] = self._annotation(uid, self._blocks[uid])
        return self._known[uid]

    def __iter__(self) -> Iterator[int]:
        return iter(self._blocks)

    def __len__(self) -> int:
        return len(self._blocks)

    def _understood(self, text: Field) -> str:
        """What was made of a text, in the series that the texts before it have named."""
        # The reader of texts is a tenth of the start, and a record without a text does without it.
        from holdings_editor.holdings.display.understood import understood
        from holdings_editor.holdings.held.fields import read_texts
        from holdings_editor.holdings.held.of_record import holdings_of

        location, scope = self._structure.location_of[text.uid], HOLDINGS_TAGS[effective_tag(text)].scope
        if (location, scope) not in self._texts:
            holdings = holdings_of(self._structure.record, location, scope)
            self._texts[location, scope] = {one.field.uid: one for one in holdings.texts}
        return understood(self._texts[location, scope].get(text.uid) or read_texts([text])[0])

    def _why_silent(self, text: Field) -> str:
        """The reason for a text that has nothing to show."""
        location = self._structure.locations[self._structure.location_of[text.uid]]
        hides = Hiding(location, HOLDINGS_TAGS[effective_tag(text)].scope).groups_under(text)
        why = "Not shown, because it has no statement in ‡a and no public note in ‡z."
        return f"{why} Its link number hides coded holdings all the same." if hides else why

    def _annotation(self, uid: int, block: DisplayBlock | None) -> Annotation:
        field = self._structure.record.fields[self._structure.positions[uid]]
        if block is None:
            return not_held_annotation(self._structure, field, self._style, self._language)
        if block.role is Role.TEXT:
            why = block.visibility.why if text_of(field, "az") else self._why_silent(field)
            return Annotation(self._understood(field), hidden=False, why=why)
        if block.captions and block.captions.uid == uid:
            hidden = bool(block.visibility.remark)
            why = block.visibility.why if hidden else _GIVES
            return Annotation(describe_pattern(pattern_of(block.captions)), hidden, why)
        text = _statement(captions_of(block.captions), field.subfields, self._style, self._language)
        visibility = visibility_of(field, Role.ENUMERATION, block.visibility)
        if not (text.strip() or text_of(field, "z") or visibility.remark):
            return Annotation(text, why="Not shown, because it has no numbers, dates or public note.")
        if visibility is NOT_PUBLISHED:
            text = f"{text} ({visibility.remark})"
        return Annotation(text, hidden=bool(visibility.remark), why=visibility.why)
