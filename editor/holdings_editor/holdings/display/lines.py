"""What a display is asked for, and what it is made of."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from holdings_editor.holdings.parts.statement import DisplayStyle
from holdings_editor.linkage.scripts import LATIN, script_of
from holdings_editor.linkage.structure import Structure
from holdings_editor.marc.record import Field

_WEB_ADDRESS = re.compile(r"(?:\(uri\)\s*)?(https?://[^\s<>\"]+)", re.IGNORECASE)


class DisplayOptions(NamedTuple):
    """`staff` adds what the public does not see; `coded` shows every 863-865 and no text."""

    style: DisplayStyle = "separate"
    staff: bool = False
    coded: bool = False
    script: Literal["latin", "original", "both"] = "latin"


class Line(NamedTuple):
    """One line of a display, with the identities of the fields it comes from, the chief one first.

    `label` is a short lead-in. A `hidden` line is one the public does not see; `remark` gives the reason in a few
    words and `why` in a sentence. `links` are pairs of text and web address.
    """

    text: str
    kind: Literal["location", "heading", "statement", "note", "description", "summary"]
    uids: tuple[int, ...] = ()
    label: str = ""
    hidden: bool = False
    remark: str = ""
    why: str = ""
    links: tuple[tuple[str, str], ...] = ()
    scope: str = ""


class Annotation(NamedTuple):
    """What a field shows as, for display beside it."""

    text: str
    hidden: bool = False
    why: str = ""


def in_script(structure: Structure, field: Field, options: DisplayOptions) -> list[Field]:
    """The field, its 880s, or both. A field with no 880 stands for itself in every script."""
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
    """The field that is shown, and the other scripts that it stands for."""
    lead = structure.lead(shown)
    others = [] if options.script == "both" else [lead, *structure.alternates.get(lead.uid, ())]
    return shown.uid, *(other.uid for other in others if other.uid != shown.uid)


def text_of(field: Field, codes: Iterable[str], separator: str = " ") -> str:
    wanted = set(codes)
    return separator.join(value.strip() for code, value in field.subfields if code in wanted and value.strip())


def web_address(value: str) -> str | None:
    """Only http and https are offered as links: a record must not be able to open files or programs."""
    match = _WEB_ADDRESS.fullmatch(value.strip())
    return match[1] if match else None
