"""Whether the fields that $8 groups together make sense as a group."""

from collections.abc import Iterator
from functools import partial

from holdings_editor.checks.declaring import link_check
from holdings_editor.checks.findings import ERROR, NOTE, WARNING, Finding, Fix, Rule, without_subfield
from holdings_editor.checks.folding import once_a_record
from holdings_editor.checks.rules.subfield8.form import NO_SEQUENCE, TYPE, link_at, takes_link_type
from holdings_editor.checks.rules.subfield8.group_fixes import join_fixes, next_sequence_fix
from holdings_editor.checks.wording import gist, named
from holdings_editor.linkage.group import Group, Member
from holdings_editor.linkage.numbering import next_sequence, resequence, role_of
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, UNTYPED, Link, Role, is_holdings_id, parse_link
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.record import Field, Record

MISSING = Rule(
    "link-missing",
    ERROR,
    "Captions or enumeration without ‡8",
    "‡8 is the only thing that joins 863-865 to their captions in 853-855. Text and items may do without it.",
)
NO_CAPTIONS = Rule(
    "link-no-captions",
    ERROR,
    "Enumeration without captions",
    "An 863 shows its values with the captions of the 853 that has its link number; likewise 864 with 854, and 865 "
    "with 855. Without them the public sees bare numbers, or nothing.",
)
DUPLICATE = Rule(
    "link-duplicate",
    ERROR,
    "Link or sequence number used twice",
    "Within one location, each 853 has a link number of its own and each 863 a sequence number of its own. "
    "Otherwise it is left to chance which captions apply and which piece an item belongs to.",
)
NO_PIECE = Rule(
    "link-item-no-piece",
    ERROR,
    "Item that points at no piece",
    "An 876 names its piece by the whole ‡8 of an 863; likewise 877 with 864, and 878 with 865. An item of the "
    "textual holdings has ‡3 instead.",
)
SEQUENCE = Rule(
    "link-sequence",
    WARNING,
    "Sequence numbers on only part of a typed link",
    "If one field of a link has a sequence number, all must. Type \\x exists to order fields, so it always needs one, "
    "but for the class numbers in 082-085 that some libraries merely group with it.",
)
NO_SUBJECT = Rule(
    "provenance-no-field",
    NOTE,
    "883 with no field to describe",
    "An 883 tells where another field's data came from. Both fields have the same ‡8, of type \\p.",
)
NO_PROVENANCE = Rule(
    "provenance-no-883",
    NOTE,
    "Provenance link without its 883",
    "‡8 of type \\p points at the 883 with the same link number, which tells where this field's data came from.",
)

_CLASS_NUMBERS = ("082", "083", "084", "085")


def _subfield_of(field: Field, link: Link) -> int | None:
    """The position of the $8 that reads as this link."""
    return next(
        (at for at, (code, value) in enumerate(field.subfields) if code == "8" and parse_link(value) == link), None
    )


def _at_link(rule: Rule, member: Member, fault: str) -> Finding:
    """A finding about the $8 that puts a field in its group."""
    field, link = member
    return rule.found(f"{named(field)} ‡8 {link} {fault}.", field, _subfield_of(field, link))


@link_check(rank=60)
def _check_unlinked(structure: Structure) -> Iterator[Finding]:
    """Find captions and enumeration without a link. One whose $8 is there but unreadable has its finding already."""
    for field in [field for location in structure.locations for field in location.unlinked]:
        if role_of(field) in (Role.CAPTIONS, Role.ENUMERATION):
            values = field.values("8")
            if all(is_holdings_id(value) or parse_link(value) for value in values):
                lack = "has no link number in ‡8" if values else "has no ‡8"
                yield MISSING.found(f"{named(field)} {gist(field)} {lack}.", field)


@link_check(rank=70)
def _check_groups(structure: Structure) -> Iterator[Finding]:
    for group in structure.groups:
        yield from _check_holdings_group(group) if group.is_holdings else _check_other_group(group)


def _check_holdings_group(group: Group) -> Iterator[Finding]:
    """Find missing captions, numbers used twice, and items that point at nothing.

    Unpaired 880s may repeat the numbers of the fields whose place they take.
    """
    if not group.captions:
        fault = f"has no captions: no {Role.CAPTIONS.tag(group.scope)} has link {group.link}"
        yield from (_at_link(NO_CAPTIONS, member, fault) for member in group.enumerations)
    elif len(group.captions) > 1:
        for field in [field for field in group.captions if field.tag != "880"][1:]:
            yield DUPLICATE.found(f"{field.tag} ‡8 {group.link} is the second with this link.", field, field.find("8"))
    sequences = {link.sequence for _, link in group.enumerations}
    if len(sequences) < len(group.enumerations):
        yield from _repeated_sequences(group.enumerations)
    for member in group.others:
        if member.link.sequence not in sequences and role_of(member.field) and (group.enumerations or not group.texts):
            if member.link.sequence is None and group.enumerations:
                yield _at_link(NO_SEQUENCE, member, "has no sequence number to name its piece")
            else:
                yield _at_link(NO_PIECE, member, f"has no piece: no {Role.ENUMERATION.tag(group.scope)} has that ‡8")


def _check_other_group(group: Group) -> Iterator[Finding]:
    members = [member for member in group.others if not is_local_tag(effective_tag(member.field))]
    if group.scope == UNTYPED:
        typeless = [member for member in members if takes_link_type(effective_tag(member.field))]
        yield from (_at_link(TYPE, member, "has no link type") for member in typeless)
        return
    unsequenced = [member for member in members if member.link.sequence is None]
    if group.scope == "x":
        unsequenced = [member for member in unsequenced if effective_tag(member.field) not in _CLASS_NUMBERS]
        yield from (_at_link(SEQUENCE, member, "has no sequence number, which type x needs") for member in unsequenced)
        yield from _repeated_sequences(members)
    elif len(unsequenced) < len(members):
        fault = "has no sequence number, though other fields of this link have"
        yield from (_at_link(SEQUENCE, member, fault) for member in unsequenced)


@link_check(rank=72)
def _check_provenance(structure: Structure) -> Iterator[Finding]:
    """Match 883s with the fields that they describe: across locations, as the 883s are stored after them all."""
    members = [member for group in structure.groups if not group.is_holdings for member in group.others]
    sources = {(link.number, link.type) for field, link in members if field.tag == "883"}
    subjects = {(link.number, link.type) for field, link in members if field.tag != "883"}
    for member in members:
        number_and_type = member.link.number, member.link.type
        if member.field.tag == "883" and number_and_type not in subjects:
            yield _at_link(NO_SUBJECT, member, "describes nothing: no other field has this link")
        elif member.link.type == "p" and number_and_type not in sources:
            yield _at_link(NO_PROVENANCE, member, "has no 883 with this link")
    for field in structure.record.tagged("883"):
        if not field.values("8"):
            yield NO_SUBJECT.found("883 has no ‡8 to say which field it describes.", field)


def _repeated_sequences(members: list[Member]) -> Iterator[Finding]:
    """Find each member that has the sequence number of the one before it. They are in sequence order."""
    last = None
    for member in members:
        if member.field.tag != "880":
            if last and member.link.sequence is not None and member.link.sequence == last.link.sequence:
                yield _at_link(DUPLICATE, member, f"has the same number as the {last.field.tag} {gist(last.field)}")
            last = member


@MISSING.fixes
@NO_CAPTIONS.fixes
def _join(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    return join_fixes(record, field)


@NO_PIECE.fixes
def _find_piece(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield from join_fixes(record, field)
    yield Fix("remove", "Remove this ‡8", without_subfield(field, finding.subfield))


@DUPLICATE.fixes
def _tell_apart(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    structure = analyse(record)
    fellows = [other for group in structure.groups_of(field) for other in group.fields if other.uid != field.uid]
    if field.uid not in structure.alternates and any(other.content == field.content for other in fellows):
        yield Fix("delete", f"Delete this exact copy of the {field.tag}", lambda record: record.removed(field.uid))
    if field.tag not in HOLDINGS_TAGS:
        yield from _sequence_all(record, field, finding)
    elif role_of(field) is Role.CAPTIONS:
        yield from join_fixes(record, field)
    else:
        yield from next_sequence_fix(record, field)


@SEQUENCE.fixes
def _sequence_all(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    link = link_at(field, finding)
    for group in analyse(record).groups_of(field):
        if link and (group.scope, group.link) == (link.type, link.number):
            if link.sequence is None:
                lacking = [member.field.uid for member in group.others if member.link.sequence is None]
                numbers = {uid: number for number, uid in enumerate(lacking, next_sequence(group))}
            else:
                numbers = {member.field.uid: number for number, member in enumerate(group.others, 1)}
            label = f"Number the fields of link {link.number} in order"
            yield Fix("number", label, partial(resequence, key=group.key, sequences=numbers))


@once_a_record(NO_SUBJECT, NO_PROVENANCE)
def _remove_link(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if field.tag != "883" or len(field.values("8")) > 1:
        yield Fix("remove", "Remove this ‡8", without_subfield(field, finding.subfield))
