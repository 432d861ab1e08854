"""Subfield $w of an 863-865, in which the cataloger says what follows the field."""

from holdings_editor.marc.record import Field

GAP_CODE = "g"
"""Parts were published that the library lacks."""
NON_GAP_CODE = "n"
"""The numbering jumps, but nothing is lacking."""


def break_code(field: Field) -> str:
    """The field's $w in lower case; empty if it has none."""
    return (field.get("w") or "").strip().lower()


def with_break_code(field: Field, code: str) -> Field:
    """Set $w, which stands before the notes. An empty code removes it."""
    if break_code(field) == code:
        return field
    rest = field.without("w").subfields
    at = next((at for at, (found, _) in enumerate(rest) if found in ("x", "z")), len(rest))
    written = [("w", code)] if code else []
    return field.with_subfields((*rest[:at], *written, *rest[at:]))
