"""Underlining the characters at fault in an open cell."""

from collections.abc import Sequence

from holdings_editor.checks.findings import Finding
from holdings_editor.editing.cells.cell import Cell, CellKind, cell_field
from holdings_editor.marc.record import DELIMITER, Record
from holdings_editor.ui.panes.tree.cells.editor import CellEditor
from holdings_editor.ui.widgets.marked_text import BEFORE_SUBFIELDS, Flag


def underline(editor: CellEditor, cell: Cell, shown: Record, findings: Sequence[Finding]) -> None:
    """Mark those findings of the cell's field that name characters.

    They are of the field as it is `shown`, which may have subfields that the cell has not, and lags behind text that is
    invalid. So each goes to the value in the cell that is the same as its own, if there is one.
    """
    flags, messages = [], []
    for finding in findings:
        if finding.characters and finding.subfield is not None and cell.kind in (CellKind.CONTENT, CellKind.VALUE):
            _, value = cell_field(shown, cell.uid).subfields[finding.subfield]
            at = _place_of(value, finding.subfield, cell, editor.buffer.text)
            if at is not None:
                flags.append(Flag(at, finding.severity, finding.characters))
                messages.append(finding.message)
    editor.underline(flags, "\n".join(messages))


def _place_of(value: str, subfield: int, cell: Cell, text: str) -> int | None:
    """Which subfield of a cell's text has this value; of several, the nearest to the field's `subfield`."""
    lead, *chunks = text.split(DELIMITER)
    values = {at: chunk[1:] for at, chunk in enumerate(chunks)}
    if cell.kind is CellKind.VALUE:
        values[BEFORE_SUBFIELDS] = lead
        subfield -= cell.at + 1
        return subfield if values.get(subfield) == value else None
    return min((at for at in values if values[at] == value), key=lambda at: abs(at - subfield), default=None)
