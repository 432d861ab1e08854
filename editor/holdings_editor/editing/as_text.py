"""A record as MARCMaker lines to edit, and the record that edited lines stand for."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from holdings_editor.editing.cells.cell import LEADER, Cell, CellKind, type_into
from holdings_editor.formats.mrk.codec import format_field, format_record, parse_record
from holdings_editor.marc.errors import EditorError, Refused
from holdings_editor.marc.record import Field, Record

_LINE = re.compile(r"=(?:(?:LDR|00[0-9A-Za-z])  .*|[0-9A-Za-z]{3}  [^$]{2}(?:\$[^$]+)+)", re.DOTALL)


class LineError(Refused):
    """A line cannot be read. `number` counts from 0, and the message from 1."""

    def __init__(self, number: int, reason: str) -> None:
        super().__init__(f"Line {number + 1}: {reason}")
        self.number = number


class _Line(NamedTuple):
    """A line of the edited text, and its number from 0."""

    number: int
    text: str


class _Origin(NamedTuple):
    """The field that an edited line comes from, and whether the line is still that field's."""

    field: Field
    is_unchanged: bool


def record_lines(record: Record) -> list[str]:
    """The leader's line, and then one line for each field."""
    leader = format_record(Record(record.leader, ())).rstrip("\n")
    return [leader, *map(format_field, record.fields)]


def from_lines(record: Record, lines: Sequence[str]) -> Record:
    """The record that the edited `record_lines` of a record stand for. Raises LineError.

    An unchanged line gives its field back untouched, wherever it has moved; a changed one keeps its identity.
    """
    filled = [_Line(number, text) for number, text in enumerate(lines) if text.strip()]
    leader_line, *field_lines = filled or [_Line(0, "")]
    old_leader, *old_texts = record_lines(record)
    if not filled or (leader_line.text != old_leader and not leader_line.text.startswith("=LDR")):
        raise LineError(leader_line.number, "the record starts with its leader, =LDR.")
    if leader_line.text != old_leader:
        record = _with_leader(record, leader_line.number, leader_line.text)
    origins = _origins(record.fields, old_texts, [line.text for line in field_lines])
    fields = []
    for at, line in enumerate(field_lines):
        origin = origins.get(at)
        if origin and origin.is_unchanged:
            fields.append(origin.field)
        else:
            fields.append(_parsed(line.number, line.text, origin.field if origin else None))
    return record.with_fields(fields)


def _origins(fields: Sequence[Field], old: list[str], new: list[str]) -> dict[int, _Origin]:
    """The origin of each new line that has one, by position: a line that stayed, one that moved, or one typed over."""
    origins: dict[int, _Origin] = {}
    changes = []
    for kind, start, end, new_start, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        gone, come = range(start, end), range(new_start, new_end)
        if kind == "equal":
            origins |= {at: _Origin(fields[source], True) for source, at in zip(gone, come, strict=True)}
        else:
            changes.append((gone, come))
    unclaimed = {source: old[source] for gone, _ in changes for source in gone}
    for _, come in changes:
        for at in come:
            moved = next((source for source, line in unclaimed.items() if line == new[at]), None)
            if moved is not None:
                del unclaimed[moved]
                origins[at] = _Origin(fields[moved], True)
    for gone, come in changes:
        typed_over = [source for source in gone if source in unclaimed]
        typed = [at for at in come if at not in origins]
        origins |= {at: _Origin(fields[source], False) for source, at in zip(typed_over, typed, strict=False)}
    return origins


def _with_leader(record: Record, number: int, line: str) -> Record:
    try:
        return type_into(record, Cell(LEADER, CellKind.CONTENT), line[len("=LDR  ") :].replace("\\", " "))
    except Refused as refusal:
        raise LineError(number, str(refusal)) from refusal


def _parsed(number: int, line: str, old: Field | None) -> Field:
    if line.startswith(("=LDR", "=000")):
        raise LineError(number, "a record has only one leader.")
    if not _LINE.fullmatch(line) and not (old and old.is_control and line.startswith(f"={old.tag}  ")):
        raise LineError(number, r"a field is =, a tag, two blanks, two indicators and subfields, as in =852  0\$bMain.")
    try:
        (field,) = parse_record(line).fields
    except (EditorError, ValueError) as error:
        raise LineError(number, str(error)) from error
    return field._replace(uid=old.uid) if old else field.copy_with_new_uid()
