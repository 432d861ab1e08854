"""Edits for many records at once that need the checks: the rewrites of holdings, and a guard for any other edit."""

from dataclasses import dataclass

from holdings_editor.checks.engine import guarded_edits
from holdings_editor.checks.engine.guard import require_no_new_fault
from holdings_editor.checks.engine.record_check import every_finding
from holdings_editor.checks.findings import ERROR
from holdings_editor.editing.bulk.field_edits import CodeSetting, FieldAddition, FieldDeletion
from holdings_editor.editing.bulk.planning import PartlyEdited
from holdings_editor.editing.differences import compare
from holdings_editor.holdings.edits.texts.in_step import stale_text_remarks
from holdings_editor.holdings.edits.texts.text_to_coded import reason
from holdings_editor.holdings.parts.statement import DisplayStyle
from holdings_editor.marc.record import Record


def coded_from_text(record: Record) -> PartlyEdited:
    encoded = guarded_edits.encode(record)
    return _counted(record, encoded.record, [reason(text, refusal) for text, refusal in encoded.left])


def text_from_coded(record: Record, style: DisplayStyle | None = None) -> PartlyEdited:
    return _counted(record, *guarded_edits.decode(record, style))


def compressed(record: Record, level: int = 4) -> PartlyEdited:
    edited = guarded_edits.compress(record, level)
    return _counted(record, edited, [] if edited is record else stale_text_remarks(record, edited))


def _counted(before: Record, after: Record, reasons: list[str]) -> PartlyEdited:
    places = 0 if after is before else sum(difference.is_change for difference in compare(before, after))
    return PartlyEdited(after, places, reasons)


@dataclass(frozen=True)
class Careful:
    """An edit of fields or codes that brings no new error, and keeps to holdings records unless it is for `any_kind`.

    It is made as by hand: no text is refreshed, and what is held may change.
    """

    edit: FieldAddition | FieldDeletion | CodeSetting
    any_kind: bool = False

    def __call__(self, record: Record) -> tuple[Record, int]:
        if record.raw is not None or not (self.any_kind or record.is_holdings):
            return record, 0
        edited, places = self.edit(record)
        if places and (errors := [finding for finding in every_finding(edited) if finding.severity == ERROR]):
            require_no_new_fault(every_finding(record), errors)
        return edited, places
