"""Fixes for an unreadable $8. Text that has landed in one is moved, and never dropped."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from holdings_editor.checks.findings import Finding, Fix, without_subfield
from holdings_editor.checks.rescuing import lacks_statement, rescues
from holdings_editor.checks.rules.subfield8.form import MALFORMED
from holdings_editor.checks.rules.subfield8.group_fixes import join_fixes
from holdings_editor.linkage.hiding import hidden_by_text
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import (
    Link,
    Role,
    holds_text,
    links_of,
)
from holdings_editor.marc.record import Field, Record

_LOOSE = re.compile(r"([0-9]{1,9})(?:\s*([.,:;/_ -]+)\s*([0-9]{1,9}))?[\s.]*(?:[\\/]*\s*([A-Za-z])|\\)?[\s.]*")
_LINK_AND_TEXT = re.compile(
    r"(?P<link>[0-9]{1,3}(?:\.[0-9]{1,5})?)"
    r"(?:\s*[$|‡ǂ]+a\s*|a(?=[0-9]|v\.|no\.)|(?<=^0)\s*(?=[^\W\d]|\()|(?<=^0)\s+|\s*(?=v\.|no\.))"
    r"(?P<text>.+)"
)
"""A link that has lost the delimiter after it, as in “0v.1-9”, “1 v.1-9” and “1.2a15”."""


@MALFORMED.fixes
def _mend(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    _, value = field.subfields[at]
    if holds_text(value) or (lacks_statement(field) and value.strip(" .,0")):
        yield from _rescued(record, field, at)
        return
    yield from _respelled(record, field, at)
    yield from join_fixes(record, field)
    if len(field.subfields) > 1 and not _needs_link(field):
        yield Fix("remove", "Remove this ‡8", without_subfield(field, at))


def _rescued(record: Record, field: Field, at: int) -> Iterator[Fix]:
    """Move the text out of a $8. A link that it begins with stays, and a field that needs a link gets one."""
    _, value = field.subfields[at]
    if match := _LINK_AND_TEXT.fullmatch(value.strip()):
        link, value = match["link"], match["text"]
        fixes = [
            fix._replace(kind=f"{fix.kind}/link", label=f"{fix.label}, and keep ‡8 {link}")
            for fix in rescues(field, at, value, (("8", link),))
        ]
        yield from (fix for fix in fixes if not _hides_more(record, fix))
    for fix in rescues(field, at, value):
        moved = fix.apply(record)
        if _needs_link(field):
            for join in islice(join_fixes(moved, moved.field(field.uid)), 1):
                yield Fix(fix.kind, f"{fix.label}. {join.label}", partial(_both, first=fix, second=join))
        else:
            yield fix


def _needs_link(field: Field) -> bool:
    return role_of(field) in (Role.CAPTIONS, Role.ENUMERATION) and not links_of(field)


def _both(record: Record, first: Fix, second: Fix) -> Record:
    return second.apply(first.apply(record))


def _hides_more(record: Record, fix: Fix) -> bool:
    return not hidden_by_text(analyse(fix.apply(record))) <= hidden_by_text(analyse(record))


def _respelled(record: Record, field: Field, at: int) -> Iterator[Fix]:
    """Write a $8 properly, if its numbers can be made out. If text then hides coded holdings, the label says so."""
    _, value = field.subfields[at]
    match = _LOOSE.fullmatch(value.strip())
    if not match:
        return
    number, separator, sequence, link_type = match.groups()
    link = Link(int(number), int(sequence) if sequence else None, (link_type or "").lower())
    role, separator = role_of(field), (separator or ".").strip()
    if role is Role.TEXT and link.sequence is not None and separator != ".":  # “1,2” and “1-2” name two groups
        both = (("8", str(link.number)), ("8", str(link.sequence)))
        split = field.with_subfields(field.subfields[:at] + both + field.subfields[at + 1 :])
        fix = Fix("split", f"Write ‡8 {link.number} ‡8 {link.sequence}", split)
    else:
        sequenced = role in (Role.ENUMERATION, Role.ITEM)
        certain = (separator == "." or (sequenced and separator == ",")) and not (role and link.type)
        fix = Fix("form", f"Write {link}", field.with_value_at(at, str(link)), certain)
    if role and _hides_more(record, fix):
        fix = fix._replace(label=f"{fix.label}, so that text is shown in place of coded holdings", certain=False)
    yield fix
