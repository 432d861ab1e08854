"""The form of $0, $1, $5 and $w."""

import re
from collections.abc import Iterator

from holdings_editor.checks.declaring import field_check
from holdings_editor.checks.findings import NOTE, Finding, Fix, Rule
from holdings_editor.checks.folding import once_a_record
from holdings_editor.checks.subjects import FieldShape
from holdings_editor.checks.wording import cited
from holdings_editor.linkage.subfield8 import is_holdings_id
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.record import Field, Record

AUTHORITY = Rule(
    "control-0",
    NOTE,
    "‡0 is neither a URI nor a number with its source",
    "‡0 is a URI, or a number after its source in parentheses: (DE-101c)310008891. Alma's long ids are let pass.",
)
OBJECT = Rule("control-1", NOTE, "‡1 is not a URI", "‡1 identifies the thing itself by a URI, and by nothing else.")
INSTITUTION = Rule(
    "control-5",
    NOTE,
    "‡5 is not an organization code",
    "‡5 is the MARC code or ISIL of the library that the field applies to, such as DLC, MH-H or DE-101.",
    automatic="Drops blanks around the code and a period after it.",
)
RECORD_NUMBER = Rule(
    "control-w",
    NOTE,
    "‡w is not a record number with its source",
    "In linking entries, series entries, 856 and 883, ‡w is the related record's number after its source in "
    "parentheses: (OCoLC)1234567.",
)

_URI = r"(?:[A-Za-z][A-Za-z0-9+.-]*://|(?:urn|info|doi|ark|tag):)\S+"
_SOURCED = r"\([^()\s][^()]*\)\s*\S.*"
_FORMS = {
    "0": (AUTHORITY, re.compile(f"{_URI}|{_SOURCED}"), "is neither a URI nor (source)number"),
    "1": (OBJECT, re.compile(_URI), "is not a URI"),
    "5": (INSTITUTION, re.compile(r"[^\W_](?:[\w:/-]{0,14}[^\W_])?"), "is not an organization code"),
    "w": (RECORD_NUMBER, re.compile(f"{_SOURCED}|{_URI}"), "is not (source)number"),
}


def _is_identifier(shape: FieldShape, code: str) -> bool:
    """Whether a subfield of such a field is an identifier.

    Elsewhere $w is a frequency, a break or a string of codes, and 852-878 use $0 and $5 as each system likes.
    """
    tag = shape.stands_for
    if code not in _FORMS or is_local_tag(tag) or tag in ("852", "880", "886") or "863" <= tag <= "878":
        return False
    if code != "w":
        return True
    return shape.record_kind != "authority" and ("760" <= tag <= "830" or tag in ("856", "857", "883"))


@field_check(lambda shape: any(_is_identifier(shape, code) for code in shape.codes), rank=20)
def _check_identifiers(field: Field, shape: FieldShape) -> Iterator[Finding]:
    for at, (code, value) in enumerate(field.subfields):
        if value and code in _FORMS and _is_identifier(shape, code):
            rule, form, fault = _FORMS[code]
            if not form.fullmatch(value) and not (code == "0" and is_holdings_id(value)):
                yield rule.found(f"{cited(field, at)} {fault}.", field, at)


@once_a_record(AUTHORITY, OBJECT, INSTITUTION, RECORD_NUMBER)
def _tidy(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    code, value = field.subfields[at]
    tidy = value.strip().rstrip(". ") if code == "5" else value.strip().removeprefix("(uri)").strip()
    if tidy and tidy != value:
        yield Fix("tidy", f"Write {tidy}", field.with_value_at(at, tidy), certain=code == "5")
    elif code in "0w" and (agency := (record.control("003") or "").strip()):
        yield Fix("source", f"Write ({agency}){tidy}", field.with_value_at(at, f"({agency}){tidy}"))
