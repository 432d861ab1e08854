"""What went wrong before the record got here: in the file's structure, or in its characters."""

import re
from collections.abc import Iterator

from holdings_editor.checks.declaring import field_check, record_check
from holdings_editor.checks.findings import ERROR, WARNING, Finding, Fix, Rule
from holdings_editor.checks.subjects import CheckedRecord, FieldShape
from holdings_editor.checks.wording import named
from holdings_editor.marc.record import LEADER_LENGTH, Field, Record

UNREADABLE = Rule(
    "damage-unreadable",
    ERROR,
    "Record that cannot be read",
    "These bytes could not be taken apart into fields. They are kept as they are; export the record again from "
    "its source.",
)
READING = Rule(
    "damage-reading",
    WARNING,
    "Damage found while reading",
    "The file does not follow its format here. The record was read as well as possible, and other programs may "
    "read it differently or stop at it. Look it over; the stored form stays as it is until you edit the record.",
)
CUT_OFF = Rule(
    "damage-cut-off",
    ERROR,
    "Record whose end is missing",
    "The file stops, or the next record starts, in the middle of this one, so its last fields are lost. Export the "
    "record again from its source. Once it is edited and saved it will look whole.",
)
UNDECODABLE = Rule(
    "damage-encoding",
    ERROR,
    "Bytes that are not characters",
    "These bytes mean nothing in the record's character encoding, often because text in another encoding was pasted "
    "in. They are kept until you type the right characters over them.",
)
CONTROL = Rule(
    "damage-control-character",
    WARNING,
    "Control character in the data",
    "Tabs, line breaks and other control characters have no place in MARC data. They break exports and displays.",
)
MNEMONIC = Rule(
    "damage-mnemonic",
    WARNING,
    "Unknown mnemonic",
    "In MARCMaker text a name in braces, such as {acute}, stands for a character. This name is not one of them, so it "
    "was read as text. Type the character that was meant.",
)

_JUDGED_LIVE = ("undecodable", "stray-text", "tag", "subfield-code")
_OF_THE_LEADER = ("leader", "leader-recovered", "record-length", "base-address")
_MOST_BYTES_SHOWN = 6
_UNDECODABLE = re.compile("[\udc00-\udcff]")
_CONTROLS = re.compile("[\x00-\x1f\x7f]+")


@record_check(unreadable=True)
def _check_unreadable(subject: CheckedRecord) -> Iterator[Finding]:
    yield UNREADABLE.found(" ".join(damage.message for damage in subject.record.damage) or "The record cannot be read.")


@record_check(rank=0)
def _check_damage(subject: CheckedRecord) -> Iterator[Finding]:
    """Report what the reader noted. What other rules can see in the record is left to them, as they follow edits."""
    record = subject.record
    if not record.damage:
        return
    uids = {field.uid for field in record.fields}
    for damage in record.damage:
        is_seen_by_others = damage.kind in _JUDGED_LIVE or (
            damage.kind == "leader" and len(record.leader) != LEADER_LENGTH
        )
        if damage.kind == "mnemonic":
            if damage.uid in uids:
                yield from _unknown_mnemonics(record.field(damage.uid))
        elif not is_seen_by_others and (damage.uid is None or damage.uid in uids):
            rule = CUT_OFF if damage.kind == "cut-off" else READING
            yield rule.found(damage.message)._replace(uid=damage.uid, in_leader=damage.kind in _OF_THE_LEADER)


def _unknown_mnemonics(field: Field) -> Iterator[Finding]:
    """The unknown names that are still in a field that was read with some. The detail is the name in its braces."""
    from holdings_editor.formats.mrk.mnemonics import unknown

    for at, text in [(None, field.data), *enumerate(value for _, value in field.subfields)]:
        for name in unknown(text):
            yield MNEMONIC.found(f"{named(field)} has {name}, which MARCMaker does not define.", field, at, detail=name)


@MNEMONIC.fixes
def _respell(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    from holdings_editor.formats.mrk import mnemonics, names

    name = str(finding.detail)
    if finding.subfield is not None and (meant := names.nearest(name.strip("{}"))):
        _, value = field.subfields[finding.subfield]
        mended = re.sub(  # a diacritic goes with the letter after it
            re.escape(name) + r"(\w?)", lambda found: mnemonics.unescape(f"{{{meant}}}{found[1]}", False), value
        )
        yield Fix("respell", f"Read it as {{{meant}}}", field.with_value_at(finding.subfield, mended))


@field_check(lambda shape: not shape.is_filled_in, rank=45)
def _check_characters(field: Field, shape: FieldShape) -> Iterator[Finding]:
    texts = [(None, "", field.data), *((at, f" ‡{code}", value) for at, (code, value) in enumerate(field.subfields))]
    for at, place, text in texts:
        if found := _UNDECODABLE.findall(text):
            shown = " ".join(f"{ord(byte) & 0xFF:02X}" for byte in found[:_MOST_BYTES_SHOWN])
            more = "…" if len(found) > _MOST_BYTES_SHOWN else ""
            message = f"{named(field)}{place} has bytes that cannot be decoded: {shown}{more}."
            yield UNDECODABLE.found(message, field, at)
        elif match := _CONTROLS.search(text):
            control = text[match.start()]
            yield CONTROL.found(f"{named(field)}{place} has the control character {ord(control):02X}.", field, at)


@CONTROL.fixes
def _blank_out(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if finding.subfield is not None:
        _, value = field.subfields[finding.subfield]
        mended = " ".join(filter(None, _CONTROLS.split(value)))
        yield Fix("blank", "Write a blank in its place", field.with_value_at(finding.subfield, mended))
