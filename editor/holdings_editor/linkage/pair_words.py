"""A field's $6 in words: taken apart, and with what it really finds in the record."""

from typing import NamedTuple

from holdings_editor.linkage.scripts import script_named, script_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import Linkage, linkage_of, parse_linkage
from holdings_editor.marc.record import Field, Record

_UNREADABLE = "Not readable as tag-number, such as 880-01"


class LinkagePart(NamedTuple):
    """One of the up to four parts of a $6, as it is written, and its meaning."""

    written: str
    meaning: str


def linkage_in_words(record: Record, field: Field, value: str) -> str:
    """A $6 of a field in a few words."""
    linkage = parse_linkage(value)
    if not linkage:
        return _UNREADABLE
    words = [_pairing(record, field, linkage)]
    if linkage.script:
        script = script_named(linkage.script)
        words.append(f"{script.name} script" if script else f"script code {linkage.script}")
    if linkage.right_to_left:
        words.append("right to left")
    return "; ".join(words)


def linkage_parts(field: Field, value: str) -> list[LinkagePart]:
    """A $6 of a field taken apart; nothing if it is unreadable."""
    linkage = parse_linkage(value)
    if not linkage:
        return []
    number = "Occurrence number of both" if linkage.occurrence else "Occurrence number: no partner"
    tag = "Tag that this 880 stands for" if field.tag == "880" else "Tag of the other field"
    parts = [LinkagePart(linkage.tag, tag), LinkagePart(f"-{linkage.occurrence:02}", number)]
    if linkage.script:
        script = script_named(linkage.script)
        parts.append(LinkagePart(f"/{linkage.script}", f"Script: {script.name if script else 'not a known code'}"))
    if linkage.right_to_left:
        parts.append(LinkagePart("/r", "Right to left"))
    return parts


def why_paired(record: Record, field: Field) -> str:
    """A sentence on what the field's $6 pairs it with, or on why it does not. Nothing for a field outside any pair."""
    linkage, others = linkage_of(field), _others(record, field)
    if linkage is None:
        return "It is paired with nothing, because it has no readable ‡6." if field.tag == "880" else ""
    if others:
        names = " and ".join(_with_script(other) for other in others)
        answers = " and ".join(str(linkage_of(other)) for other in others)
        return f"It is paired with {names}: its ‡6 {linkage} is answered there by {answers}."
    if not linkage.occurrence:
        return f"It has no partner on purpose: its ‡6 {linkage} has occurrence number 00."
    return f"It is not paired, because {_lack(record, field, linkage)}."


def _others(record: Record, field: Field) -> list[Field]:
    """The field's 880s, or the regular field of an 880."""
    structure = analyse(record)
    partner = structure.partners.get(field.uid)
    return [partner] if partner else structure.alternates.get(field.uid, [])


def _with_script(field: Field) -> str:
    script = script_of(field)
    return f"the {field.tag} in {script.name} script" if script else f"the {field.tag}"


def _pairing(record: Record, field: Field, linkage: Linkage) -> str:
    if not linkage.occurrence:
        return f"Stands for field {linkage.tag}, with no partner (00)" if field.tag == "880" else "No partner (00)"
    if linkage != linkage_of(field):
        return "Pairs nothing: only the first ‡6 counts"
    others = _others(record, field)
    if not others:
        return f"Not paired: {_lack(record, field, linkage)}"
    partners = f"{len(others)} fields 880" if len(others) > 1 else f"the {linkage.tag}"
    return f"Pair {linkage.occurrence:02}, with {partners}"


def _lack(record: Record, field: Field, linkage: Linkage) -> str:
    """Why a $6 with an occurrence number finds no partner."""
    if (field.tag == "880") == (linkage.tag == "880"):
        return "an 880 must name the regular field" if field.tag == "880" else "a regular field must name 880"
    answer = Linkage(field.tag, linkage.occurrence)
    if any((found := linkage_of(other)) and found[:2] == answer[:2] for other in record.tagged(linkage.tag)):
        return f"another {field.tag} has the same number, {linkage.occurrence:02}"
    return f"no {linkage.tag} has ‡6 {answer}"
