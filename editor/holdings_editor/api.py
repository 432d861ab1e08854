"""The stable Python interface: functions over `pymarc.Record`. None of them changes the record it is given."""

from typing import TYPE_CHECKING, Literal, NamedTuple

from holdings_editor.checks.engine import guarded_edits, record_check
from holdings_editor.formats.pymarc_bridge import from_pymarc, to_pymarc
from holdings_editor.holdings.coverage.report import LocationCoverage, coverage_by_location
from holdings_editor.holdings.display import preview
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.parts.statement import STYLES, DisplayStyle

if TYPE_CHECKING:
    import pymarc


class Finding(NamedTuple):
    """Something that is wrong in a record.

    `field` is a position in `record.fields`, or None for the leader and the record as a whole.
    """

    rule: str
    severity: str
    field: int | None
    message: str


def statements(
    record: "pymarc.Record", *, style: DisplayStyle = "separate", coded: bool = False
) -> dict[str, list[str]]:
    """The public display under `basic`, `supplements` and `indexes`. `coded` gives every 863-865 and no text."""
    if style not in STYLES:
        raise ValueError(f"style must be one of {', '.join(STYLES)}, not {style!r}")
    return preview.statements(from_pymarc(record), DisplayOptions(style, coded=coded))


def coverage(record: "pymarc.Record") -> list[LocationCoverage]:
    """What each location holds and lacks: `location`, `volumes`, `years`, `lacking` and `unread`."""
    return coverage_by_location(from_pymarc(record))


def check(record: "pymarc.Record") -> list[Finding]:
    """What is wrong in the record."""
    findings = record_check.check(from_pymarc(record))
    return [Finding(finding.rule, finding.severity, finding.uid, finding.message) for finding in findings]


def compress(record: "pymarc.Record", *, level: int = 4) -> "pymarc.Record":
    """Join enumeration fields into ranges. Level 4 keeps every gap; level 3 does not. May raise `Refused`."""
    return to_pymarc(guarded_edits.compress(from_pymarc(record), level))


def expand(record: "pymarc.Record", *, by: Literal["issue", "volume"] = "issue") -> "pymarc.Record":
    """Split ranges into issues or volumes. May raise `Refused`."""
    return to_pymarc(guarded_edits.expand(from_pymarc(record), by))


def predict(record: "pymarc.Record", *, count: int = 1) -> "pymarc.Record":
    """Append the next issues to the highest-numbered caption group of each scope. May raise `Refused`."""
    return to_pymarc(guarded_edits.predict(from_pymarc(record), count))


def encode(record: "pymarc.Record") -> tuple["pymarc.Record", dict[int, str]]:
    """Add coded fields for each 866-868 that is understood.

    Returns the new record, and the reason for each text that was left, by its position in the given record.
    """
    encoded, left, _ = guarded_edits.encode(from_pymarc(record))
    return to_pymarc(encoded), {text.uid: str(refusal) for text, refusal in left}
