"""What went wrong before the record got here: in the file's structure, or in its characters."""

import re
from collections.abc import Iterator

from holdings_editor.checks.findings import ERROR, WARNING, Finding, Fix, Rule
from holdings_editor.checks.wording import named
from holdings_editor.marc.record import DELIMITER, Field, Record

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

_JUDGED_LIVE = ("undecodable", "stray-text", "tag", "subfield-code")
_UNDECODABLE = re.compile("[\udc00-\udcff]")
_CONTROLS = re.compile("[\x00-\x1f\x7f]+")


def check_damage(record: Record) -> list[Finding]:
    """What other rules can see in the record itself is left to them, as they follow it through edits."""
    if record.raw is not None:
        return [UNREADABLE.found(" ".join(damage.message for damage in record.damage) or "The record cannot be read.")]
    uids = {field.uid for field in record.fields} | {None}
    return [
        (CUT_OFF if damage.kind == "cut-off" else READING).found(damage.message)._replace(uid=damage.uid)
        for damage in record.damage
        if damage.uid in uids
        and damage.kind not in _JUDGED_LIVE
        and (damage.kind != "leader" or len(record.leader) == 24)
    ]


def check_characters(field: Field) -> Iterator[Finding]:
    if field.text.replace(DELIMITER, "", len(field.subfields)).isprintable():
        return
    parts = [(None, "", field.data), *((at, f" ‡{code}", value) for at, (code, value) in enumerate(field.subfields))]
    for at, place, value in parts:
        if found := _UNDECODABLE.findall(value):
            shown = " ".join(f"{ord(byte) & 0xFF:02X}" for byte in found[:6]) + ("…" if len(found) > 6 else "")
            yield UNDECODABLE.found(f"{named(field)}{place} has bytes that cannot be decoded: {shown}.", field, at)
        elif match := _CONTROLS.search(value):
            yield CONTROL.found(f"{named(field)}{place} has the control character {ord(match[0][0]):02X}.", field, at)


@CONTROL.fixes
def _blank_out(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if finding.subfield is not None:
        value = " ".join(filter(None, _CONTROLS.split(field.subfields[finding.subfield][1])))
        yield Fix("blank", "Write a blank in its place", field.with_value_at(finding.subfield, value))
