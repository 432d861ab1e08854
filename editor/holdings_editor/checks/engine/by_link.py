"""Run the rules about $6 and $8, and find the runs of enumeration.

Most records of a file are linked just as many others are. Tags, indicators and linking subfields that were found
sound once are therefore not analysed again.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from holdings_editor.checks.engine.stretches import by_stretches
from holdings_editor.checks.findings import Finding
from holdings_editor.checks.rules.holdings import hiding
from holdings_editor.checks.rules.subfield6 import pairs
from holdings_editor.checks.rules.subfield8 import form, groups
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.marc.record import Field, Record

_REMEMBERED_FIELDS = 100_000


class Run(NamedTuple):
    """Captions and their enumeration fields in sequence order, as positions in the record."""

    scope: str
    captions: int
    pieces: list[int]


class _SoundLinks(dict[tuple[object, ...], list[Run]]):
    size = 0

    def remember(self, skeleton: tuple[object, ...], runs: list[Run]) -> None:
        self.size += len(skeleton) // 3
        if self.size > _REMEMBERED_FIELDS:
            self.clear()
            self.size = 0
        self[skeleton] = runs


_sound = _SoundLinks()


def check_links(record: Record, skeleton: tuple[object, ...]) -> tuple[list[Finding], list[Run]]:
    """`skeleton` is the record's tags, indicators and linking subfields."""
    if (runs := _sound.get(skeleton)) is not None:
        return [], runs
    structure = analyse(record)
    found, runs = list(_findings(structure)), list(_runs(structure))
    if not found:
        _sound.remember(skeleton, runs)
    return found, runs


def _findings(structure: Structure) -> Iterator[Finding]:
    record = structure.record
    found, linked = by_stretches(_forms, None, record.fields)
    yield from found
    if linked:
        yield from pairs.check_pairs(structure, linked)
    for location in structure.locations:
        yield from groups.check_unlinked(location)
        yield from hiding.check_hiding(location)
    for group in structure.groups:
        yield from groups.check_holdings_group(group) if group.is_holdings else groups.check_other_group(group)
    yield from groups.check_provenance(record, structure.groups)


def _forms(_: None, fields: Sequence[Field]) -> tuple[list[Finding], list[Field]]:
    """What is wrong with each $8 by itself, and the fields that have a $6."""
    found: list[Finding] = []
    linked: dict[int, Field] = {}
    for field in fields:
        for at, (code, value) in enumerate(field.subfields):
            if code == "8" and not form.is_usual(field.tag, value):
                found += form.check_link(field, at)
            elif code == "6":
                linked[field.uid] = field
    return found, list(linked.values())


def _runs(structure: Structure) -> Iterator[Run]:
    """Where a link has two sets of captions, it is not known which applies."""
    for group in structure.groups:
        captions = group.captions_field
        if group.enumerations and captions and sum(field.tag != "880" for field in group.captions) < 2:
            positions = structure.positions
            yield Run(group.scope, positions[captions.uid], [positions[field.uid] for field, _ in group.enumerations])
