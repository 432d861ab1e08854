"""A field as one line of plain text, for a list, a tooltip or a message. `marked_text` draws it as rich text."""

from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import Field
from holdings_editor.ui.widgets.bidi import isolated


def field_line(field: Field) -> str:
    """The whole field: `863 4_ ‡8 1.1 ‡a 7`. Blanks that hold a position are written as `_`."""
    tag, content = printable(field.tag), content_line(field)
    parts = (tag, blanks_shown(content)) if field.is_control else (tag, indicators_text(field), content)
    return " ".join(filter(None, parts))


def content_line(field: Field) -> str:
    """What follows the indicators: `‡8 1.1 ‡a 7`. A right-to-left value is isolated, so it stays beside its code."""
    subfields = [f"‡{code} {isolated(value)}" for code, value in field.subfields]
    return printable(" ".join(filter(None, [field.data, *subfields])))


def indicators_text(field: Field) -> str:
    return printable(blanks_shown(field.indicators))


def blanks_shown(text: str) -> str:
    """Write each blank as `_`, for text in which positions count."""
    return text.replace(" ", "_")
