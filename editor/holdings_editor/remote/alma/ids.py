"""What the form of one of Alma's ids tells, and the slips that are made with ids."""

import re

from holdings_editor.marc.errors import Refused
from holdings_editor.remote.catalog import Kind, Wanted
from holdings_editor.tables.cells import EXACT_DIGITS, is_rounded

_KINDS_BY_PREFIX = {"22": Kind.HOLDINGS, "23": Kind.BARCODE, "99": Kind.TITLE}
_NAMES = {Kind.HOLDINGS: "a holdings id", Kind.BARCODE: "the id of an item", Kind.TITLE: "an MMS id"}
_LONG_NUMBER = re.compile(r"\d{12,}")
_CUT_SHORT = re.compile(rf"\d{{{EXACT_DIGITS}}}0+")
_AS_TEXT = "Format its column as text, and export it again."


def usual_kind(number: str) -> Kind | None:
    """What an id that starts like this usually names. An item counts as its barcode."""
    return _KINDS_BY_PREFIX.get(number[:2])


def check_form(wanted: Wanted) -> None:
    """Raise Refused for what cannot be an id, before a call is spent on it."""
    if is_rounded(wanted.id):
        raise Refused(f"A spreadsheet has rounded this id. {_AS_TEXT}")
    if wanted.kind is not Kind.BARCODE and not any(map(str.isdecimal, wanted.id)):
        raise Refused("This is no id. Alma's ids are long numbers.")


def likely_slip(wanted: Wanted) -> str:
    """A sentence on why an id may not have been found, or nothing."""
    kind = usual_kind(wanted.id) if _LONG_NUMBER.fullmatch(wanted.id) else None
    if kind and kind is not wanted.kind:
        return f"It looks like {_NAMES[kind]}."
    return f"A spreadsheet may have turned its last digits to 0. {_AS_TEXT}" if _CUT_SHORT.fullmatch(wanted.id) else ""
