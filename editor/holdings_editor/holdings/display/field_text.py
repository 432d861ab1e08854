"""What a display takes from one field: its words and its links, in the script that is wanted."""

import re
from collections.abc import Container

from holdings_editor.holdings.display.lines import DisplayOptions, WebLink
from holdings_editor.linkage.scripts import LATIN, script_of
from holdings_editor.linkage.structure import Structure
from holdings_editor.marc.record import Field

_WEB_ADDRESS = re.compile(r"(?:\(uri\)\s*)?(https?://[^\s<>\"]+)", re.IGNORECASE)


def in_script(structure: Structure, field: Field, options: DisplayOptions) -> list[Field]:
    """The field, its 880s, or both, as the options ask. A field with no 880 stands for itself in every script."""
    alternates = structure.alternates.get(field.uid)
    if not alternates:
        return [field]
    family = [field, *alternates]
    if options.script == "both":
        return family
    # The regular field is the Latin one, unless the record has them the other way round.
    latin = next((one for one in family if script_of(one) in (LATIN, None)), field)
    return [latin] if options.script == "latin" else [one for one in family if one is not latin]


def identities(structure: Structure, shown: Field, options: DisplayOptions) -> tuple[int, ...]:
    """The identity of the field that is shown, then those of the other scripts that it stands for."""
    if options.script == "both" or not structure.alternates:
        return (shown.uid,)
    regular = structure.lead(shown)
    family = [regular, *structure.alternates.get(regular.uid, ())]
    return shown.uid, *(other.uid for other in family if other.uid != shown.uid)


def text_of(field: Field, codes: Container[str], separator: str = " ") -> str:
    """The subfields with these codes, joined in stored order."""
    return separator.join(
        [text for code, value in field.subfields if code and code in codes and (text := value.strip())]
    )


def with_public_notes(text: str, field: Field) -> str:
    """The text with each $z of the field after a dash."""
    notes = field.values("z")
    return "--".join(filter(None, [text, *notes])) if notes else text


def online_text(field: Field) -> str:
    """The words of an 856, and any address that cannot be a link."""
    unlinked = [value for value in field.values("u") if not _web_address(value)]
    return " ".join(filter(None, [text_of(field, "3yz"), *unlinked]))


def institution(field: Field) -> str:
    """The words to add to a note that has a $5; else nothing."""
    name = text_of(field, "5", ", ")
    return f" (applies to {name})" if name else ""


def web_links(field: Field, codes: str = "u01") -> tuple[WebLink, ...]:
    """The web addresses in these subfields. Each is named by its host, so that the reader sees where it leads."""
    addresses = [_web_address(value) for code, value in field.subfields if code and code in codes]
    return tuple(WebLink(_host(address) or address, address) for address in addresses if address)


def _web_address(value: str) -> str | None:
    """The address in a subfield, if it is http or https. A record must not be able to open files or programs."""
    match = _WEB_ADDRESS.fullmatch(value.strip())
    return match[1] if match else None


def _host(address: str) -> str:
    _, _, after_scheme = address.partition("://")
    authority, _, _ = after_scheme.partition("/")
    _, _, host = authority.rpartition("@")
    return host
