"""The values that only one record of a file may have, such as barcodes and ids, and their findings."""

from collections.abc import Callable, Iterator

from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist
from holdings_editor.checks.engine.registry import CHECKS
from holdings_editor.checks.findings import Finding
from holdings_editor.checks.subjects import is_id_of_title
from holdings_editor.checks.wording import also_in
from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import Field, Record

_CHECKS = {f"{number}:": file_check for number, file_check in enumerate(CHECKS.of_files)}
"""A value's name is one of these prefixes and then its text, so that the values of two rules never meet.

A control field's text comes after a tab, and before that its tag or, for an 001, its `_numbering`.
The prefix of a checklist's own rule is its id and a colon.
"""


def unique_values(
    record: Record, disabled: frozenset[str] = frozenset(), checklist: Checklist = BUILT_IN
) -> dict[str, int]:
    """The name of each of the record's unique values, with the position of the first field that has it."""
    found: dict[str, int] = {}
    for prefix, (rule, tags, wanted, compared) in _CHECKS.items():
        if rule.id in disabled:
            continue
        for at, field in enumerate(record.fields):
            if field.tag not in tags:
                continue
            if wanted is None:
                text = compared(field.data)
                if text and (numbering := _numbering(record, text) if field.tag == "001" else field.tag):
                    found[f"{prefix}{numbering}\t{text}"] = at
                break
            for code, value in field.subfields:
                if code == wanted and (text := compared(value)):
                    found.setdefault(prefix + text, at)
    for name, values_of in checklist.unique.items():
        if name not in disabled:
            for text, at in values_of(record):
                found.setdefault(f"{name}:{printable(text)}", at)
    return found


def _numbering(record: Record, number: str) -> str:
    """Among which records a control number is unique: their kind and 003. Empty if the record claims no number."""
    if record.leader[5:6] == "d":
        return ""
    source = title = ""
    for field in record.fields:
        if field.tag == "003":
            source = field.data.strip()
        elif field.tag == "004":
            title = field.data.strip()
        if source and title:
            break
    if not source.isprintable():
        source = ascii(source)
    if record.is_holdings:
        return "" if is_id_of_title(number, source, title) else "h" + source
    kind = record.leader[6:7]
    return (kind if kind in ("q", "w", "z") else "b") + source


def source_of(name: str) -> tuple[str, str | None]:
    """The id of the rule that forbids two records to share the value with this name, and the value's subfield code."""
    prefix = name[: name.index(":") + 1]
    return (_CHECKS[prefix].rule.id, _CHECKS[prefix].code) if prefix in _CHECKS else (prefix[:-1], None)


def shared_finding(name: str, field: Field, other_record: int, checklist: Checklist) -> Finding:
    """`876 ‡p “39001” is also in record 3.`"""
    rule, code = source_of(name)
    message = also_in(field.tag, code, _text(name), f"record {other_record}")
    return checklist.rules[rule].found(message, field, _subfield(field, name))


def check_shared(
    record: Record, other_record: Callable[[str], int | None], disabled: frozenset[str], checklist: Checklist = BUILT_IN
) -> Iterator[Finding]:
    """Find the values that are not the record's alone. `other_record` gives the number of another that has one."""
    for name, position in unique_values(record, disabled, checklist).items():
        if (number := other_record(name)) is not None:
            yield shared_finding(name, record.fields[position], number, checklist)


def _subfield(field: Field, name: str) -> int | None:
    """The position of the subfield that has the value, if it is that of one subfield."""
    if (check := _CHECKS.get(name[: name.index(":") + 1])) is None:
        return None
    wanted = check.code, _text(name)
    return next(
        (at for at, (code, value) in enumerate(field.subfields) if (code, check.compared(value)) == wanted), None
    )


def _text(name: str) -> str:
    return name.partition(":")[2].rpartition("\t")[2]
