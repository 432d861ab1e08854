"""Subfield codes that were typed as data."""

import re
from collections.abc import Iterator
from itertools import chain

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import WARNING, Finding, Fix, Rule
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import named, quoted
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.field_memo import MANY_FIELDS, FieldMemo
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.typed_codes import TypedCode, has_sign, split_at, typed_codes
from holdings_editor.marc.working import is_working

TYPED = Rule(
    "subfield-typed",
    WARNING,
    "Subfield code typed as data",
    "$h, $$h, ǂh or |h stands in the text of a subfield, so what follows it is not a subfield of its own and the "
    "public sees the sign. Prices, script codes, web addresses and local fields are let pass.",
)

_LIBRARY_AND_LOCATION = re.compile(r"[a-z0-9_-]+\$(?!c[a-z]{4})[a-z][a-z0-9_-]*")
"""`science$ref`, as Alma's libraries name a place in 852 $b. `main$cstacks` is rather a shelving location."""
_FIRST_HOLDINGS_TAG = "841"


@record_check(rank=45)
def _check_values(subject: CheckedRecord) -> list[Finding]:
    record = subject.record
    fields = record.fields
    if len(fields) < MANY_FIELDS and not has_sign("".join([value for one in fields for _, value in one.subfields])):
        return []
    return list(chain.from_iterable(_of_fields(fields, record.is_holdings)))


def _of_field(field: Field, holdings: bool) -> list[Finding]:
    """A finding for each subfield that has typed codes. Its detail is those codes."""
    found, is_own = [], not is_working(field)
    for at, (code, value) in enumerate(field.subfields):
        if has_sign(value) and is_own and (codes := _unmeant_codes(effective_tag(field), code, value, holdings)):
            first = codes[0]
            signs = " ".join(dict.fromkeys(typed.sign + typed.code for typed in codes))
            message = f"{named(field)} ‡{code} has {quoted(signs)} in its text, where a new subfield seems meant."
            found.append(TYPED.found(message, field, at, tuple(codes), (first.start, first.end)))
    return found


_of_fields = FieldMemo(_of_field, least=MANY_FIELDS)


def _unmeant_codes(tag: str, code: str, value: str, holdings: bool) -> list[TypedCode]:
    """The typed codes of a value, but for those that libraries and publishers write on purpose."""
    if is_local_tag(tag) or (tag + code == "852b" and _LIBRARY_AND_LOCATION.fullmatch(value)):
        return []
    codes = list(typed_codes(value, tag, holdings))
    is_a_name = tag < _FIRST_HOLDINGS_TAG and all(_may_be_in_a_word(value, typed) for typed in codes)
    return [] if is_a_name else codes


def _may_be_in_a_word(value: str, typed: TypedCode) -> bool:
    """Whether the sign could be a letter, as in “Ca$hflow”, “$ave” or “ǂhoan”."""
    before = value[max(typed.start - 2, 0) : typed.start].rstrip()[-1:]
    return typed.sign in ("$", "ǂ") and value[typed.end : typed.end + 1].islower() and (not before or before.isalpha())


@TYPED.fixes
def _split(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at, codes = finding.subfield or 0, finding.detail
    assert isinstance(codes, tuple)
    parts = split_at(field.subfields[at], codes)
    mended = field.with_subfields((*field.subfields[:at], *parts, *field.subfields[at + 1 :]))
    names = " ".join(dict.fromkeys(f"‡{typed.code}" for typed in codes))
    yield Fix("split", f"Split it into subfields at {names}", mended)
