"""Taking a $6 away, or the text that has landed in it, without losing that text."""

from collections.abc import Iterator

from holdings_editor.checks.findings import Fix, without_subfield
from holdings_editor.checks.rescuing import lacks_statement, rescues
from holdings_editor.linkage.subfield6 import parse_linkage, split_text
from holdings_editor.marc.record import Field


def has_text_in_6(field: Field) -> bool:
    return bool(_link_and_text(field)[1])


def text_fixes(field: Field) -> Iterator[Fix]:
    """Move the text out of a $6, and keep the link that it begins with."""
    link, text = _link_and_text(field)
    return rescues(field, field.find("6") or 0, text, (("6", link),) if link else ())


def removal_fixes(field: Field) -> Iterator[Fix]:
    """Remove a field's $6. Text in it is moved to another subfield."""
    at, (_, text) = field.find("6") or 0, _link_and_text(field)
    if text:
        yield from (fix._replace(label=f"{fix.label}, and remove ‡6") for fix in rescues(field, at, text))
    elif len(field.subfields) > 1:
        yield Fix("remove", "Remove ‡6", without_subfield(field, at))


def _link_and_text(field: Field) -> tuple[str, str]:
    value = field.get("6") or ""
    link, text = split_text(value)
    if lacks_statement(field) and not parse_linkage(link) and not link.startswith(("88", "86")):
        return "", value.strip()
    return link, text
