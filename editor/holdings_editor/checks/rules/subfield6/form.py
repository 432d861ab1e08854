"""The form of one $6."""

import re
from collections.abc import Iterator

from holdings_editor.checks.declaring import field_check, shape_check
from holdings_editor.checks.findings import ERROR, NOTE, WARNING, Finding, Fix, Rule
from holdings_editor.checks.rules.subfield6.partner_fixes import partner_fixes
from holdings_editor.checks.rules.subfield6.removal import has_text_in_6, removal_fixes, text_fixes
from holdings_editor.checks.subjects import FieldShape
from holdings_editor.checks.wording import cited, named
from holdings_editor.linkage.pairing import renumber_pairs
from holdings_editor.linkage.subfield6 import BIDI_MARKS, parse_linkage
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.record import Field, Record

MALFORMED = Rule(
    "pair-malformed",
    ERROR,
    "‡6 unreadable, or absent from an 880",
    "A regular field has ‡6 880-NN. Its 880 has the regular field's tag and the same two digits, then the script "
    "code: 852-01/(N. Without that, no system can pair the two. Local fields may use ‡6 for their own data.",
    automatic="Restores a lost hyphen, slash or leading zero.",
)
NOT_FIRST = Rule(
    "pair-not-first",
    WARNING,
    "‡6 after data",
    "‡6 comes first in its field, and many systems look for it only there. Only ‡8 may stand before it.",
    automatic="Moves ‡6 to the front.",
)
LONG = Rule(
    "occurrence-long",
    WARNING,
    "Occurrence number of three digits",
    "The format allows two digits, so 99 pairs. Longer numbers pair correctly here, but other systems may cut them.",
)
ZERO = Rule(
    "occurrence-zero",
    NOTE,
    "880-00 in a regular field",
    "00 marks an 880 that has no partner. In a regular field it links to nothing.",
)

_LOOSE = re.compile(r"([0-9]{3})[-‐-―−_./ ]*([0-9]{1,3})[/\\ ]*([^0-9].*)?")
_ONE_DIGIT = re.compile(r"-\s*[0-9](?![\s0-9]*[0-9])")


@field_check(lambda shape: "6" in shape.codes, rank=25)
def _check_form(field: Field, shape: FieldShape) -> Iterator[Finding]:
    at = shape.codes.index("6")
    _, value = field.subfields[at]
    linkage = parse_linkage(value)
    if is_local_tag(field.tag) and not (linkage and linkage.tag == "880"):
        return
    if fault := _fault(field.tag, value):
        yield MALFORMED.found(f"{cited(field, at)} {fault}.", field, at)
    elif linkage and linkage.occurrence > 99:
        yield LONG.found(f"{cited(field, at)} has an occurrence number of more than two digits.", field, at)
    elif linkage and field.tag != "880" and not linkage.occurrence:
        yield ZERO.found(f"{cited(field, at)} links to nothing.", field, at)
    if any(code != "8" for code in shape.codes[:at]):
        yield NOT_FIRST.found(f"{named(field)} has ‡6 after ‡{shape.codes[at - 1]}.", field, at)


@shape_check(rank=15)
def _check_880_has_6(shape: FieldShape) -> Iterator[Finding]:
    if shape.tag == "880" and "6" not in shape.codes:
        yield MALFORMED.found("880 has no ‡6 to say which field it stands for.")


def _fault(tag: str, value: str) -> str:
    """What is wrong with the $6 of a field with this tag, as the end of a sentence; empty if nothing is."""
    linkage = parse_linkage(value)
    if not linkage:
        return f"is not in the form {'852-01/(N' if tag == '880' else '880-01'}"
    if tag != "880" and linkage.tag != "880":
        return "must begin with 880"
    if tag == "880" == linkage.tag and not linkage.occurrence:
        return "must begin with the tag that it stands for"
    return "needs two digits in its occurrence number" if _ONE_DIGIT.search(value.partition("/")[0]) else ""


@MALFORMED.fixes
def _mend_linkage(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if has_text_in_6(field):
        yield from text_fixes(field)
    else:
        if finding.subfield is not None:
            yield from _respelled(field, finding.subfield)
        yield from partner_fixes(record, field)
    if field.tag != "880":
        yield from removal_fixes(field)


def _respelled(field: Field, at: int) -> Iterator[Fix]:
    """Write a $6 properly, if its tag and number can be made out. Closing bidi marks stay."""
    _, value = field.subfields[at]
    match = _LOOSE.fullmatch(value.strip(" " + BIDI_MARKS))
    if not match:
        return
    typed_tag, number, script = match.groups()
    tag = typed_tag if field.tag == "880" else "880"
    if (linkage := parse_linkage(value)) and linkage.tag == tag:
        mended = _ONE_DIGIT.sub(f"-{linkage.occurrence:02}", value, count=1).rstrip(BIDI_MARKS)
    else:
        mended = f"{tag}-{int(number):02}" + (f"/{script}" if script else "")
    marks = value[len(value.rstrip(BIDI_MARKS)) :]
    yield Fix("form", f"Write {mended}", field.with_value_at(at, mended + marks), certain=tag == typed_tag)


@NOT_FIRST.fixes
def _move_first(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    ordered = sorted(field.subfields, key=lambda subfield: subfield[0] != "6")
    yield Fix("move", "Move ‡6 to the front", field.with_subfields(ordered), certain=True)


@ZERO.fixes
def _remove_linkage(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    return removal_fixes(field)


@LONG.fixes
def _renumber(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield Fix("renumber", "Renumber the pairs from 01", renumber_pairs)
