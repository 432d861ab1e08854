"""The answer to "Why?": what the display makes of a field, what it is paired with, and what is wrong with it."""

from collections.abc import Sequence

from holdings_editor.checks.findings import ERROR, Finding
from holdings_editor.holdings.display.lines import Line
from holdings_editor.holdings.display.preview import why
from holdings_editor.linkage.pair_words import why_paired
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record

_MOST_ERRORS = 2


def about_field(record: Record, uid: int, findings: Sequence[Finding] = ()) -> list[str]:
    """The answer for a field, a line for each matter. A broken pair that an error names is told once."""
    field = record.field(uid)
    errors = [finding for finding in findings if finding.uid == uid and finding.severity == ERROR][:_MOST_ERRORS]
    pair = "" if any(error.rule.startswith("pair-") for error in errors) else why_paired(record, field)
    return list(filter(None, [f"{field.tag}: {why(record, uid)}", pair, *(error.message for error in errors)]))


def about_line(record: Record, line: Line) -> list[str]:
    """The answer for a line of the preview."""
    field = record.field(line.uids[0]) if line.uids and line.uids[0] in analyse(record).positions else None
    pair = why_paired(record, field) if field else ""
    return [line.why, f"{field.tag}: {pair}"] if field and pair else [line.why]
