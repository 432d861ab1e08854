"""A finding as a row of a worklist: with the title, the shelf and the field that it is about."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.checks.findings import Finding
from holdings_editor.holdings.display.notes import call_number_of
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Field, Record


class ReportRow(NamedTuple):
    """A finding as a report has it.

    `record` counts from 1. `field` is a position in stored order from 0, or None for the record as a whole, and
    `content` is that field, or the leader, written out. `location` and `call_number` are those that it stands under.
    """

    record: int
    id: str
    rule: str
    severity: str
    field: int | None
    tag: str | None
    subfield: str | None
    message: str
    title: str = ""
    location: str = ""
    call_number: str = ""
    content: str = ""

    @property
    def shown_tag(self) -> str:
        """The tag for a table, where the leader has one too."""
        return self.tag or self.content.partition(" ")[0]


def rows_of(number: int, record: Record, findings: list[Finding]) -> Iterator[ReportRow]:
    """The rows of a record's findings, as yet without a title."""
    record_id, positions = record.id, {field.uid: at for at, field in enumerate(record.fields)}
    shelves, location_of = _shelves(record)
    for finding in findings:
        at, tag, code, content, location = None, None, None, "", 0
        if finding.uid is not None:
            at, location = positions[finding.uid], location_of.get(finding.uid, 0)
            tag, content = record.fields[at].tag, _written(record.fields[at])
            if finding.subfield is not None:
                code, _ = record.fields[at].subfields[finding.subfield]
        elif finding.in_leader:
            content = _written(record.leader_field)
        said = finding.rule, finding.severity, at, tag, code, finding.message
        yield ReportRow(number, record_id, *said, "", *shelves[location], content)


def _shelves(record: Record) -> tuple[list[tuple[str, str]], dict[int, int]]:
    """The name and call number of each location, and the location of each field that may not be in the first."""
    if len(fields := record.tagged("852")) < 2:
        return [_shelf(Location(fields, [], []))], {}
    structure = analyse(record)
    shelves = list(map(_shelf, structure.locations))
    location_of = {field.uid: structure.location_of.get(structure.lead(field).uid, 0) for field in record.fields}
    for field in fields:
        location = structure.locations[location_of[field.uid]]
        if len(location.fields) > 1 and not location.split_852:  # each of several 852s in a row is its own shelf
            location_of[field.uid] = len(shelves)
            shelves.append(_shelf(Location([field], [], [])))
    return shelves, location_of


def _shelf(location: Location) -> tuple[str, str]:
    numbers = map(call_number_of, location.split_852 or location.fields[:1])
    return location.name, next(filter(None, numbers), "")


def _written(field: Field) -> str:
    """`863 4_ ‡8 1.1 ‡a 7`. Blanks that hold a position are written as `_`."""
    if field.is_control:
        return f"{field.tag} {field.data.replace(' ', '_')}"
    subfields = (f"‡{code} {value}" for code, value in field.subfields)
    return " ".join(filter(None, (field.tag, field.indicators.replace(" ", "_"), field.data, *subfields)))
