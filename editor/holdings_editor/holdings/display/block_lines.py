"""The lines of one display block: each statement, and under it its items and notes.

A record may have thousands of these, and a keystroke changes one. So the lines of a field are remembered for as long
as the field and its setting stay the same.
"""

from collections.abc import Callable
from functools import cached_property, partial
from itertools import chain, compress, islice, pairwise, starmap
from typing import NamedTuple

from holdings_editor.holdings.display.field_text import identities, in_script, text_of, with_public_notes
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.notes import item_lines, note_lines, staff_notes
from holdings_editor.holdings.display.visibility import DisplayBlock, Visibility, visibility_of
from holdings_editor.holdings.parts.break_codes import break_code, with_break_code
from holdings_editor.holdings.parts.breaks import shown_codes
from holdings_editor.holdings.parts.placed_field import place_fields, steps_back
from holdings_editor.holdings.parts.statement import BREAKS, quoted_title, statement
from holdings_editor.holdings.patterns.captions import Captions, captions_of
from holdings_editor.holdings.patterns.languages import language_of
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, SUPPLEMENTS, Role
from holdings_editor.marc.field_memo import MANY_FIELDS, FieldMemo
from holdings_editor.marc.record import Field, Record

_Lines = tuple[Line, ...]
"""The lines of one field."""


class _Setting(NamedTuple):
    """All that the statement of a field depends on, besides the field."""

    captions: Captions | None
    """None for a text."""
    block_visibility: Visibility
    scope: str
    options: DisplayOptions
    language: str
    unit_name: str
    """The name of a supplement, from the 844."""

    def visibility(self, field: Field) -> Visibility:
        return visibility_of(field, Role.TEXT if self.captions is None else Role.ENUMERATION, self.block_visibility)


class BlockLines:
    """Writes the blocks of one record."""

    def __init__(self, structure: Structure, options: DisplayOptions) -> None:
        self._structure, self._options = structure, options
        self.language = language_of(structure.record)

    def of_block(self, block: DisplayBlock, scope: str) -> list[Line]:
        """The statements of a block, each followed by the items and notes that have its sequence number."""
        if block.role is Role.TEXT and self._options.coded:
            return []
        by_field = self._statements(block, scope)
        if block.group and block.role is Role.ENUMERATION and (under := self._under(block.group, scope)):
            by_field = [lines + under.get(field.uid, ()) for field, lines in zip(block.fields, by_field, strict=True)]
        return list(chain.from_iterable(by_field))

    def of_followers(self, fields: list[Field], scope: str) -> list[Line]:
        """The lines of items and notes that stand under no statement."""
        return list(chain.from_iterable(self._followers(fields, scope)))

    def _statements(self, block: DisplayBlock, scope: str) -> list[_Lines]:
        unit_name = self._unit_name if scope == SUPPLEMENTS else ""
        settings = [
            _Setting(captions, block.visibility, scope, self._options, self.language, unit_name)
            for captions in self._captions_by_script(block)
        ]
        write = partial(self._statement_in_scripts, settings)
        fields = _with_breaks_in_place(block)
        if len(settings) > 1:
            return [write(field) for field in fields]
        return self._each(fields, write, lambda: _unpaired_statements(fields, settings[0]))

    def _followers(self, fields: list[Field], scope: str) -> list[_Lines]:
        write = partial(_follower_lines, self._structure, self._options, scope)
        return self._each(fields, write, lambda: _unpaired_followers(fields, (self._options, scope)))

    def _each(
        self, fields: list[Field], write: Callable[[Field], _Lines], remembered: Callable[[], list[_Lines]]
    ) -> list[_Lines]:
        """The same as `write` for each field. Only one that has an 880 needs it; the others' lines are remembered."""
        by_field = remembered()
        if alternates := self._structure.alternates:
            for at, field in enumerate(fields):
                if field.uid in alternates:
                    by_field[at] = write(field)
        return by_field

    def _under(self, group: Group, scope: str) -> dict[int, _Lines]:
        """The lines that go under each enumeration field, by its identity; empty if none has any."""
        if not group.others:
            return {}
        followers = group.followers()
        by_follower = self._followers(list(chain.from_iterable(followers.values())), scope)
        if not any(by_follower):
            return {}
        in_turn = iter(by_follower)
        return {uid: tuple(chain.from_iterable(islice(in_turn, len(fields)))) for uid, fields in followers.items()}

    @cached_property
    def _unit_name(self) -> str:
        unit = self._structure.record.first("844")
        return quoted_title(text_of(unit, "a")) if unit else ""

    def _captions_by_script(self, block: DisplayBlock) -> list[Captions | None]:
        if block.role is Role.TEXT:
            return [None]
        if block.captions is None:
            return [captions_of(None)]
        return [captions_of(field) for field in in_script(self._structure, block.captions, self._options)]

    def _statement_in_scripts(self, settings: list[_Setting], field: Field) -> _Lines:
        """A field's lines in each script that is wanted, without repeats.

        Either the captions or the values may have an 880 without the other. The one that runs out serves again.
        """
        versions = in_script(self._structure, field, self._options)
        if field.uid in self._structure.alternates and field != self._structure.record.field(field.uid):
            versions = [with_break_code(version, break_code(field)) for version in versions]
        lines: list[Line] = []
        for script in range(max(len(versions), len(settings))):
            shown, setting = versions[min(script, len(versions) - 1)], settings[min(script, len(settings) - 1)]
            uids, seen = identities(self._structure, shown, self._options), {line.text for line in lines}
            written = _statement_lines(shown, setting.visibility(field), setting)
            lines += [line._replace(uids=uids) for line in written if line.text not in seen]
        return tuple(lines)


def _with_breaks_in_place(block: DisplayBlock) -> list[Field]:
    """The fields of a block. Where they are stored newest first, each $w is on the line that comes before its break."""
    fields = block.fields
    if block.role is Role.TEXT or block.captions is None or len(fields) < 2:
        return fields
    codes = _break_codes(fields, None)
    if not any(codes):
        return fields
    placed = place_fields(pattern_of(block.captions), fields)
    if not any(starmap(steps_back, compress(pairwise(placed), codes[1:]))):
        return fields
    return list(map(with_break_code, fields, shown_codes(placed)))


def _statement_lines(field: Field, visibility: Visibility, setting: _Setting) -> _Lines:
    """The statement of an 863-868, if it is to be seen, and then its staff notes."""
    options, hidden = setting.options, bool(visibility.remark)
    if hidden and not (options.staff or options.coded):
        return ()
    if setting.captions is None:
        text = with_public_notes(" ".join(field.values("a")), field)
    else:
        text = _coded_text(field, setting.captions, setting)
    notes = staff_notes(field, setting.scope) if options.staff else []
    if not text.strip():
        return tuple(notes)
    why, remark = visibility
    return Line(text, "statement", (field.uid,), "", hidden, remark, why, (), setting.scope), *notes


def _coded_text(field: Field, captions: Captions, setting: _Setting) -> str:
    """The statement of an 863-865 with its public notes, which come before a closing comma or semicolon."""
    text = statement(captions, field.subfields, setting.options.style, setting.language)
    if setting.unit_name and text and not text.startswith('"'):
        text = f"{setting.unit_name} {text}"
    if field.get("z") is None:
        return text
    ending = BREAKS.get(break_code(field), "")
    if not text.endswith(ending):
        return with_public_notes(text, field)
    return with_public_notes(text.removesuffix(ending), field) + ending


def _follower_lines(structure: Structure, options: DisplayOptions, scope: str, field: Field) -> _Lines:
    write = item_lines if effective_tag(field) in HOLDINGS_TAGS else note_lines
    return tuple(write(structure, field, options, scope))


def _unpaired_statement(field: Field, setting: _Setting) -> _Lines:
    return _statement_lines(field, setting.visibility(field), setting)


def _unpaired_follower(field: Field, options_and_scope: tuple[DisplayOptions, str]) -> _Lines:
    return _follower_lines(_NO_PAIRS, *options_and_scope, field)


_NO_PAIRS = Structure(Record("", ()))
_break_codes = FieldMemo[None, str](lambda field, _: break_code(field), least=MANY_FIELDS)
_unpaired_statements = FieldMemo(_unpaired_statement, least=MANY_FIELDS)
_unpaired_followers = FieldMemo(_unpaired_follower, least=MANY_FIELDS // 4)
