"""The form of one $8."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from holdings_editor.checks.declaring import link_check
from holdings_editor.checks.findings import ERROR, NOTE, WARNING, Finding, Fix, Rule, updating
from holdings_editor.checks.rescuing import lacks_statement, rescues
from holdings_editor.checks.rules.subfield8.group_fixes import join_fixes, next_sequence_fix
from holdings_editor.checks.wording import cited
from holdings_editor.linkage.lookalikes import counts_as
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import (
    HOLDINGS_TAGS,
    LINK_TYPES,
    Link,
    Role,
    is_holdings_id,
    map_links,
    parse_link,
)
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.record import Field, Record

MALFORMED = Rule(
    "link-malformed",
    ERROR,
    "‡8 unreadable",
    "‡8 is a link number, then optionally a period and a sequence number, then optionally a backslash and a type: "
    "1, 1.2 or 1.2\\a. The 852, local fields, next expected issues and Alma's long holdings ids are not judged.",
    automatic="Writes a period for a comma, a backslash for a slash, and drops blanks and a closing period.",
)
TYPE = Rule(
    "link-type",
    WARNING,
    "Link type missing or unknown",
    "Outside 85X-87X, ‡8 ends in a type: \\a action, \\c constituent item, \\p metadata provenance, \\r reproduction, "
    "\\u general or \\x sequencing. A note that shares the link number of an 853, 863 or 876 needs none.",
    automatic="Writes a capital type letter in lower case.",
)
NO_SEQUENCE = Rule(
    "sequence-missing",
    WARNING,
    "Enumeration or item without a sequence number",
    "In 863-865, ‡8 is link.sequence. The sequence number orders the statements and lets an item name its piece.",
)
EXTRA_SEQUENCE = Rule(
    "sequence-unexpected",
    NOTE,
    "Sequence number in captions or text",
    "853-855 and 866-868 carry the link number alone. A sequence number there has no effect.",
)

_EXAMPLES = {Role.CAPTIONS: "1", Role.ENUMERATION: "1.2", Role.TEXT: "1", Role.ITEM: "1.2", None: "1.2\\a"}
_USUAL_TYPES = {"883": "p", "583": "a", "533": "r", "843": "r"}


def takes_link_type(tag: str) -> bool:
    """Whether the format asks for a type after the $8 of a field with this tag."""
    return not is_local_tag(tag) and not "850" <= tag <= "880"


@link_check(rank=50)
def _check_forms(structure: Structure) -> Iterator[Finding]:
    for field in structure.record.fields:
        for at, (code, value) in enumerate(field.subfields):
            if code == "8" and (fault := _fault(field.tag, counts_as(field), value)):
                rule, words = fault
                yield rule.found(f"{cited(field, at)} {words}.", field, at)


@lru_cache(maxsize=16384)
def _fault(tag: str, stands_for: str, value: str) -> tuple[Rule, str] | None:
    """The rule that a $8 breaks, and the end of a sentence that says how."""
    if stands_for == "852" or is_local_tag(stands_for) or is_holdings_id(value):
        return None
    link = parse_link(value)
    role = HOLDINGS_TAGS[stands_for].role if stands_for in HOLDINGS_TAGS else None
    if not link:
        return MALFORMED, f"is not a link such as {_EXAMPLES[role]}"
    if link.type:
        is_unknown = role is None and link.type not in LINK_TYPES and takes_link_type(stands_for)
        return (TYPE, f"has the unknown link type {link.type}") if is_unknown else None
    if role is Role.ENUMERATION and link.sequence is None and tag != "880":
        return NO_SEQUENCE, "has no sequence number"
    if role in (Role.CAPTIONS, Role.TEXT) and link.sequence is not None:
        return EXTRA_SEQUENCE, f"needs only the link number, {link.number}"
    return None


def link_at(field: Field, finding: Finding) -> Link | None:
    """The $8 that a finding is about, if it is readable."""
    if finding.subfield is None:
        return None
    _, value = field.subfields[finding.subfield]
    return parse_link(value)


@TYPE.fixes
def _set_type(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if not (link := link_at(field, finding)):
        return
    if link.type.lower() in LINK_TYPES:
        lower = link._replace(type=link.type.lower())
        yield Fix("form", f"Write {lower}", field.with_value_at(finding.subfield or 0, str(lower)), certain=True)
        return
    fellows = [other for other in record.fields if not role_of(other) and takes_link_type(effective_tag(other))]
    links = [(other.tag, found) for other in fellows for value in other.values("8") if (found := parse_link(value))]
    same = [(tag, found) for tag, found in links if found.number == link.number]
    likely = [found.type for _, found in same if found.type in LINK_TYPES]
    likely += [_USUAL_TYPES[tag] for tag, _ in same if tag in _USUAL_TYPES]
    for code in list(dict.fromkeys([*likely, "u", "c"]))[:3]:
        retyped = [_retyped(other, link, code) for other in fellows]
        label = f"Make link {link.number} \\{code}, {LINK_TYPES[code]}"
        yield Fix(f"type-{code}", label, updating(retyped))


def _retyped(field: Field, like: Link, code: str) -> Field:
    """The field with another type in each $8 that has the number and type of `like`."""

    def with_type(link: Link) -> Link:
        return link._replace(type=code) if (link.number, link.type) == (like.number, like.type) else link

    return map_links(field, with_type)


@NO_SEQUENCE.fixes
def _add_sequence(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    return next_sequence_fix(record, field) if role_of(field) is Role.ENUMERATION else join_fixes(record, field)


@EXTRA_SEQUENCE.fixes
def _drop_sequence(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    if lacks_statement(field):  # “1.1990” is a volume and its year
        yield from islice(rescues(field, at, field.subfields[at][1]), 1)
    elif link := link_at(field, finding):
        yield Fix("drop", f"Write {link.number}", field.with_value_at(at, str(link.number)))
