"""How messages name fields and values."""

from collections.abc import Iterable

from holdings_editor.checks.subjects import FieldShape
from holdings_editor.holdings.patterns.captions import LEVEL_CODES
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.record import Field


def named(field: Field | FieldShape) -> str:
    """`852`, or `880 (852)` for an 880 that says what it stands for."""
    tag = field.stands_for if isinstance(field, FieldShape) else effective_tag(field)
    return tag if tag == field.tag else f"880 ({tag})"


def quoted(value: str, limit: int = 40) -> str:
    """A value in quotation marks, cut short if it is long."""
    return f"“{value}”" if len(value) <= limit else f"“{value[: limit - 1]}…”"


def cited(field: Field, at: int) -> str:
    """`863 ‡j “13”`."""
    code, value = field.subfields[at]
    return f"{named(field)} ‡{code} {quoted(value)}"


def numbered(field: Field) -> str:
    """`863 ‡8 1.2`, or the tag alone."""
    link = field.get("8")
    return f"{named(field)} ‡8 {link.strip()[:24]}" if link else named(field)


def gist(field: Field) -> str:
    """The start of the field's data, enough to tell it from its neighbours."""
    role = role_of(field)
    levels = [(code, value) for code, value in field.subfields if code in LEVEL_CODES]
    if role is Role.ENUMERATION:
        return quoted(" ".join(f"‡{code} {value}" for code, value in levels), 28)
    shown = levels if role is Role.CAPTIONS else field.subfields
    return quoted(" ".join(value for code, value in shown if not code.isdigit()), 28)


def also_in(tag: str, code: str | None, value: str, where: str) -> str:
    """`876 ‡p “39001” is also in record 3.`"""
    place = tag if code is None else f"{tag} ‡{code}"
    return f"{place} {quoted(value)} is also in {where}."


def choices(codes: Iterable[str]) -> str:
    """`blank, 0 or 1`."""
    *most, last = ["blank" if code == " " else code for code in codes]
    return f"{', '.join(most)} or {last}" if most else last
