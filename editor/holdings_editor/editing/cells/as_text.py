"""A record as MARCMaker lines to edit, and the record that edited lines stand for."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from holdings_editor.editing.cells.cell import LEADER, Cell, CellKind, type_into
from holdings_editor.formats.mrk.codec import format_field, format_record, parse_record
from holdings_editor.marc.errors import EditorError, Refused
from holdings_editor.marc.record import Field, Record

_LINE = re.compile(r"=(?:(?:LDR|00[0-9A-Za-z])  .*|[0-9A-Za-z]{3}  [^$]{2}(?:\$[^$]+)+)", re.DOTALL)


class LineError(Refused):
    def __init__(self, number: int, reason: str) -> None:
        super().__init__(f"Line {number + 1}: {reason}")
        self.number = number


def record_lines(record: Record) -> list[str]:
    """The leader's line, and then one line for each field."""
    leader = format_record(Record(record.leader, ())).rstrip("\n")
    return [leader, *map(format_field, record.fields)]


def from_lines(record: Record, lines: Sequence[str]) -> Record:
    """An unchanged line gives its field back untouched, wherever it has moved; a changed one keeps its identity."""
    numbered = [(number, line) for number, line in enumerate(lines) if line.strip()]
    leader, *old = record_lines(record)
    if not numbered or (numbered[0][1] != leader and not numbered[0][1].startswith("=LDR")):
        raise LineError(numbered[0][0] if numbered else 0, "the record starts with its leader, =LDR.")
    if numbered[0][1] != leader:
        record = _with_leader(record, *numbered[0])
    new = [line for _, line in numbered[1:]]
    kept = _matches(record.fields, old, new)
    return record.with_fields(
        kept[at][0] if at in kept and kept[at][1] else _parsed(*numbered[at + 1], kept[at][0] if at in kept else None)
        for at in range(len(new))
    )


def _matches(fields: Sequence[Field], old: list[str], new: list[str]) -> dict[int, tuple[Field, bool]]:
    """For new lines by position: the field that each comes from, and whether it is unchanged."""
    found: dict[int, tuple[Field, bool]] = {}
    changes = []
    for kind, start, end, new_start, new_end in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind == "equal":
            found |= {new_start + step: (fields[start + step], True) for step in range(end - start)}
        else:
            changes.append((range(start, end), range(new_start, new_end)))
    free = {at: old[at] for gone, _ in changes for at in gone}
    for at in (at for _, come in changes for at in come):
        if (source := next((other for other, line in free.items() if line == new[at]), None)) is not None:
            del free[source]
            found[at] = fields[source], True
    for gone, come in changes:
        pairs = zip((at for at in gone if at in free), [at for at in come if at not in found], strict=False)
        found |= {at: (fields[source], False) for source, at in pairs}
    return found


def _with_leader(record: Record, number: int, line: str) -> Record:
    try:
        return type_into(record, Cell(LEADER, CellKind.CONTENT), line[6:].replace("\\", " "))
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
