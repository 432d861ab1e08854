"""The cells of a record, which are typed one at a time: what each holds, and what typing into it does."""

import re
from enum import Enum, auto
from typing import NamedTuple

from holdings_editor.editing.edits.fields import set_content, set_indicators, set_tag
from holdings_editor.linkage.scripts import CodeStyle
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import DELIMITER, LEADER_LENGTH, LEADER_UID, Field, Record
from holdings_editor.marc.tags import LINKING_CODES

LEADER = LEADER_UID
"""Stands for the leader wherever a field's identity is expected."""

NO_CODE = "\ufdd0"
"""Follows a delimiter whose code is not typed yet. It is a Unicode noncharacter, and is never stored."""

_BLANKS = str.maketrans("_#\\", "   ")
_CODELESS = re.compile(f"{DELIMITER}(?={DELIMITER}|\\Z)")


class CellKind(Enum):
    """What a cell holds. CONTENT is all that follows the indicators; CODE and VALUE are those of one subfield."""

    TAG = auto()
    INDICATORS = auto()
    CONTENT = auto()
    CODE = auto()
    VALUE = auto()
    POSITION = auto()


class Cell(NamedTuple):
    """A place to type in the field `uid`.

    `at` is a subfield's position, or with `length` a run of characters in the leader or a control field.
    """

    uid: int
    kind: CellKind
    at: int = 0
    length: int = 0


def cell_field(record: Record, uid: int) -> Field:
    """The field with this identity; the leader in the shape of a control field."""
    return record.leader_field if uid == LEADER else record.field(uid)


def cell_text(record: Record, cell: Cell) -> str:
    """What a cell holds, as it is typed: `_` for a blank indicator or position, DELIMITER before each code."""
    field = cell_field(record, cell.uid)
    match cell.kind:
        case CellKind.TAG:
            return field.tag
        case CellKind.INDICATORS:
            return field.indicators.replace(" ", "_")
        case CellKind.CONTENT:
            return field.data if field.is_control else _CODELESS.sub(DELIMITER + NO_CODE, field.text)
        case CellKind.CODE:
            code, _ = field.subfields[cell.at]
            return code
        case CellKind.VALUE:
            _, value = field.subfields[cell.at]
            return value
        case CellKind.POSITION:
            return field.data[cell.at : cell.at + cell.length].ljust(cell.length).replace(" ", "_")


def type_into(record: Record, cell: Cell, text: str, style: CodeStyle = CodeStyle.MARC8) -> Record:
    """The record with this text in the cell. Text that is as it was changes nothing, however odd it is."""
    if text == cell_text(record, cell):
        return record
    if cell.kind is CellKind.TAG:
        return set_tag(record, cell.uid, valid_tag(text), style)
    if cell.kind is CellKind.INDICATORS:
        return set_indicators(record, cell.uid, _valid_indicators(text))
    field = _typed(cell_field(record, cell.uid), cell, text)
    if cell.uid != LEADER:
        return set_content(record, field, style)
    if len(field.data) != LEADER_LENGTH:
        raise Refused(f"A leader has {LEADER_LENGTH} characters; this has {len(field.data)}.")
    if not (field.data.isascii() and field.data.isprintable()):
        raise Refused("A leader holds only plain letters, digits and blanks.")
    return record._replace(leader=field.data)


def with_links_kept(field: Field, text: str) -> str:
    """Content that was typed anew, after the $6 and $8 that the field had and the text does not give again."""
    if not text.startswith(DELIMITER):
        return text
    kept = [(code, value) for code, value in field.subfields if code in LINKING_CODES and DELIMITER + code not in text]
    return "".join(DELIMITER + code + value for code, value in kept) + text


def is_blank(field: Field) -> bool:
    """Whether a data field has only its links and subfields waiting to be filled in, as when new or from a template."""
    return not field.is_control and not any(value for code, value in field.subfields if code not in LINKING_CODES)


def without_empty_subfields(record: Record, uid: int) -> Record:
    field = record.field(uid)
    return record.updated(field.with_subfields((code, value) for code, value in field.subfields if value))


def valid_tag(text: str) -> str:
    """The text, if a field may have it as its tag. Raises Refused."""
    if not re.fullmatch("[0-9A-Za-z]{3}", text):
        raise Refused(f"A tag is three digits or letters, such as 863; “{text}” is not.")
    if text.upper() in ("LDR", "000"):
        raise Refused("A record has one leader, and this record has it already.")
    return text


def _valid_indicators(text: str) -> str:
    indicators = text.translate(_BLANKS).ljust(2)
    if not re.fullmatch("[0-9a-z ]{2}", indicators):
        raise Refused(f"“{text}” is not two indicators. Each is a digit, a small letter, or _ for blank.")
    return indicators


def _require_code(code: str, field: Field) -> None:
    """Refuse what cannot be a subfield code. Local codes such as `=` pass, and so does any that the field has."""
    if any(code == old for old, _ in field.subfields) or re.fullmatch("[!-~]", code):
        return
    if code in ("", NO_CODE):
        raise Refused("A delimiter ‡ has no subfield code. Type a letter or digit after it.")
    raise Refused(f"A code is one Latin letter or digit, so “{code}” cannot be a subfield code.")


def _typed(field: Field, cell: Cell, text: str) -> Field:
    """The field with this text in one of the cells after its indicators."""
    if cell.kind is CellKind.POSITION:
        if len(text) > cell.length:
            raise Refused(f"There is room for {cell.length} here; “{text}” has {len(text)} characters.")
        data = field.data.ljust(cell.at)
        return field._replace(
            data=data[: cell.at] + text.translate(_BLANKS).ljust(cell.length) + data[cell.at + cell.length :]
        )
    if cell.kind is CellKind.CODE:
        _require_code(text, field)
        subfields = list(field.subfields)
        _, value = subfields[cell.at]
        subfields[cell.at] = (text, value)
        return field.with_subfields(subfields)
    if field.is_control:
        if DELIMITER in text:
            raise Refused(f"The {field.tag} has no subfields, so it cannot hold a delimiter.")
        return field.with_text(text)
    if cell.kind is CellKind.VALUE:
        chunks = [code + (text if at == cell.at else value) for at, (code, value) in enumerate(field.subfields)]
        text = DELIMITER.join([field.data, *chunks])
    return _with_subfields_typed(field, text)


def _with_subfields_typed(field: Field, text: str) -> Field:
    typed = field.with_text(text)
    if typed.data and not field.data:
        raise Refused(f"The text “{typed.data[:20]}” is in no subfield. Put a delimiter and a code before it.")
    if not typed.subfields and not typed.data:
        raise Refused("A field needs at least one subfield. To remove the field, press Esc and delete it.")
    # Subfields that were not touched come back as they were, even with a code of no or several characters.
    stored = {(code or NO_CODE) + value: (code, value) for code, value in field.subfields}
    subfields = [stored.get(code + value, (code, value)) for code, value in typed.subfields]
    for code, _ in subfields:
        _require_code(code, field)
    return typed.with_subfields(subfields)
