"""Whether the two halves of each pair find each other."""

from collections.abc import Iterator
from functools import partial

from holdings_editor.checks.declaring import link_check
from holdings_editor.checks.findings import ERROR, Finding, Fix, Rule, updating
from holdings_editor.checks.rules.subfield6.partner_fixes import partner_fixes
from holdings_editor.checks.rules.subfield6.removal import has_text_in_6, removal_fixes
from holdings_editor.checks.wording import gist
from holdings_editor.linkage.pairing import add_alternate, free_occurrence, pair_linkage
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import Linkage, linkage_of, pointed_at
from holdings_editor.marc.record import Field, Record

NO_880 = Rule(
    "pair-no-880",
    ERROR,
    "Field whose 880 is missing",
    "‡6 880-NN promises an 880 with this field's tag and the same number. The 880 was lost, or its ‡6 is wrong.",
)
NO_PARTNER = Rule(
    "pair-no-partner",
    ERROR,
    "880 whose regular field is missing",
    "An 880 belongs to the field that has its occurrence number in ‡6. One that stands alone on purpose has the "
    "number 00.",
)
TAG_MISMATCH = Rule(
    "pair-tag-mismatch",
    ERROR,
    "880 that names another tag than its partner's",
    "A pair needs the same occurrence number and the right tag. Often the regular field was retagged and its 880 "
    "was not.",
)
REUSED = Rule(
    "pair-number-reused",
    ERROR,
    "Occurrence number on two regular fields",
    "Each pair has a number of its own. Systems that pair by number alone show the 880 with the wrong field.",
    automatic="Gives the later pair a free number, if the two fields have different tags.",
)


@link_check(rank=55)
def _check_pairs(structure: Structure) -> Iterator[Finding]:
    halves = [(field, linkage) for field in structure.record.fields if (linkage := pair_linkage(field))]
    regulars: dict[int, Field] = {}
    for field, linkage in halves:
        if field.tag != "880" and (first := regulars.setdefault(linkage.occurrence, field)) is not field:
            message = (
                f"{field.tag} ‡6 880-{linkage.occurrence:02} has the same number as the {first.tag} {gist(first)}."
            )
            yield REUSED.found(message, field, field.find("6"))
    orphans = [(field, link) for field, link in halves if field.tag == "880" and field.uid not in structure.partners]
    for field, linkage in orphans:
        yield _orphan(field, linkage, regulars.get(linkage.occurrence))
    misnamed = {linkage.occurrence for _, linkage in orphans}
    for field, linkage in halves:
        if field.tag != "880" and field.uid not in structure.alternates and linkage.occurrence not in misnamed:
            number = f"{linkage.occurrence:02}"
            message = f"{field.tag} ‡6 880-{number} has no 880: none has ‡6 {field.tag}-{number}."
            yield NO_880.found(message, field, field.find("6"))


def _orphan(field: Field, linkage: Linkage, regular: Field | None) -> Finding:
    start, number = f"880 ‡6 {linkage.tag}-{linkage.occurrence:02}", f"880-{linkage.occurrence:02}"
    if regular:
        message = f"{start} names {linkage.tag}, but {number} is in the {regular.tag}."
        return TAG_MISMATCH.found(message, field, field.find("6"))
    return NO_PARTNER.found(f"{start} has no partner: no {linkage.tag} has ‡6 {number}.", field, field.find("6"))


@NO_880.fixes
def _find_880(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield from partner_fixes(record, field)
    yield from removal_fixes(field)
    yield Fix("add", "Add an 880 to type over", partial(add_alternate, uid=field.uid))


@NO_PARTNER.fixes
@TAG_MISMATCH.fixes
def _find_partner(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield from partner_fixes(record, field)
    if linkage := linkage_of(field):
        alternates = analyse(record).alternates
        left = [
            other.without("6")
            for other in record.fields
            if other.tag != "880" and other.uid not in alternates and _points_at(other, linkage.occurrence)
        ]
        alone = pointed_at(field, linkage.tag, 0)
        yield Fix("alone", f"Let it stand alone as {linkage.tag}-00", updating([alone, *left]) if left else alone)


def _points_at(regular: Field, occurrence: int) -> bool:
    """Whether a field's $6 has this number and nothing else that would be lost with it."""
    linkage = pair_linkage(regular)
    return linkage is not None and linkage.occurrence == occurrence and not has_text_in_6(regular)


@REUSED.fixes
def _renumber(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    alternates = analyse(record).alternates.get(field.uid, [])
    if not alternates:
        yield from partner_fixes(record, field)
        yield from removal_fixes(field)
    rivals = [other for other in record.tagged(field.tag) if _points_alike(field, other)]
    label = f"Give this pair the number {free_occurrence(record):02}"
    renumber = partial(_with_free_number, regular=field, alternates=alternates)
    yield Fix("renumber", label, renumber, certain=bool(alternates) and len(rivals) == 1)


def _points_alike(field: Field, other: Field) -> bool:
    ours, theirs = linkage_of(field), linkage_of(other)
    return ours is not None and theirs is not None and (ours.tag, ours.occurrence) == (theirs.tag, theirs.occurrence)


def _with_free_number(record: Record, regular: Field, alternates: list[Field]) -> Record:
    number = free_occurrence(record)
    others = [pointed_at(other, regular.tag, number) for other in alternates]
    return record.updated(pointed_at(regular, "880", number), *others)
