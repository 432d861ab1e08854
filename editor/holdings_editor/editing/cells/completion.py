"""What can be typed at the cursor of an open cell: tags, indicator values, subfield codes, fixed-position codes."""

import re
from typing import NamedTuple

from holdings_editor.editing.cells.cell import Cell, CellKind, cell_field
from holdings_editor.editing.cells.fixed_buffer import FixedBuffer
from holdings_editor.editing.cells.labels import definition_of, positions_of, subfield_labels
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.marc.definitions import all_fields
from holdings_editor.marc.record import Field, Record

_DOLLAR_CODE = re.compile(r"\$[a-z]")


class Completion(NamedTuple):
    """What can be typed. Each choice is a text and its meaning, and replaces the stretch from `start` to `end`."""

    title: str
    choices: list[tuple[str, str]]
    start: int
    end: int


def complete(record: Record, cell: Cell, buffer: LineBuffer) -> Completion | None:
    """The choices or the hint for an open cell, if any. `record` is as committed, without what is being typed."""
    field, whole = cell_field(record, cell.uid), (0, len(buffer.text))
    selection_start, _ = buffer.selection
    if cell.kind is CellKind.TAG:
        typed = buffer.text[:selection_start].lower()
        choices = [
            (tag, definition.name)
            for tag, definition in all_fields(record.is_holdings).items()
            if tag.startswith(typed) or (not typed.isdigit() and typed in definition.name.lower())
        ]
        is_typed = len(typed) == len("863") and typed.isdigit()
        return Completion("Type on, or press Tab" if is_typed else "Type a tag, or part of a name", choices, *whole)
    if cell.kind is CellKind.INDICATORS:
        definition, at = definition_of(record, field), min(selection_start, 1)
        if not definition:
            return None
        label, values = definition.indicators[at]
        title = f"{'Second' if at else 'First'} indicator: {label}"
        return Completion(title, [(value.replace(" ", "_"), words) for value, words in values.items()], at, at + 1)
    if cell.kind is CellKind.POSITION:
        position = next((each for each in positions_of(record, field) if each.start == cell.at), None)
        codes = position.codes if position else {}
        return Completion("", [(code.replace(" ", "_"), words) for code, words in codes.items()], *whole)
    if cell.kind is CellKind.CODE or buffer.awaits_code:
        replaced = whole if cell.kind is CellKind.CODE else (buffer.cursor - 1, buffer.cursor)
        return Completion("Subfield code", list(subfield_labels(record, field).items()), *replaced)
    if buffer.is_reinterpreted:
        code, _, _ = buffer.values()[buffer.subfield]
        label = subfield_labels(record, field).get(code, "Not defined")
        return Completion(f"‡{code} {label}. Backspace gives back what you typed.", [], *whole)
    if isinstance(buffer, FixedBuffer):
        return Completion(_about_position(record, field._replace(data=buffer.text), buffer), [], *whole)
    if cell.kind is CellKind.CONTENT and not field.is_control and _is_typing_dollar_codes(field, buffer.text):
        return Completion("A $ is data here. The delimiter ‡ is typed with Ctrl+D or F9.", [], *whole)
    return None


def _about_position(record: Record, field: Field, buffer: FixedBuffer) -> str:
    """Which position the cursor is at, and what typing does there."""
    at, _ = buffer.selection
    name = next((one.name for one in positions_of(record, field) if one.start <= at < one.start + one.length), "")
    place = f"{field.tag}/{at:02} {name}".strip()
    return f"{place}. Typing {'overwrites' if buffer.overwrites else 'shifts what follows'}; Insert changes that."


def _is_typing_dollar_codes(field: Field, text: str) -> bool:
    """Whether `$b` and the like have been added, as they are typed in other editors."""
    return len(_DOLLAR_CODE.findall(text)) > len(_DOLLAR_CODE.findall(field.text))
