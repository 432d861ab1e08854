"""What a cell is like when it opens: its editor, how its text is drawn, and what is selected."""

from functools import partial

from holdings_editor.editing.cells.cell import Cell, CellKind, cell_field, cell_text
from holdings_editor.editing.cells.code_typing import CodeTyping
from holdings_editor.editing.cells.fixed_buffer import FixedBuffer, proper_length
from holdings_editor.editing.cells.labels import positions_of, subfield_labels
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import FIXED_LENGTH_TAGS
from holdings_editor.ui.panes.tree.cells.editor import CellEditor
from holdings_editor.ui.panes.tree.drawing.outline_view import OutlineView
from holdings_editor.ui.panes.tree.node import Node, NodeKind
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.marked_text import Marking


def new_buffer(record: Record, cell: Cell, selection: tuple[int, int] | None) -> LineBuffer:
    """The cell's text with the anchor and cursor that are asked for, or else the usual ones."""
    field, text = cell_field(record, cell.uid), cell_text(record, cell)
    is_fixed = cell.kind is CellKind.CONTENT and field.is_control and field.tag in FIXED_LENGTH_TAGS
    buffer = FixedBuffer(text, proper_length(record, field)) if is_fixed else LineBuffer(text)
    buffer.select(*(selection or _first_selection(cell, buffer)))
    return buffer


def new_editor(tree: OutlineView, session: Session, cell: Cell, buffer: LineBuffer) -> CellEditor:
    field = cell_field(session.record, cell.uid)
    subfields = cell.kind is CellKind.CONTENT and not field.is_control
    editor = CellEditor(tree.viewport(), buffer, subfields, partial(_marking, tree, session, cell))
    if subfields or cell.kind is CellKind.VALUE:
        editor.codes = CodeTyping(field, session.record.is_holdings, subfields)
        editor.takes_typed_codes = session.takes_typed_codes
    return editor


def position_row(tree: OutlineView, record: Record, node: Node, at: int | None = None) -> Node | None:
    """Open a closed leader, 007 or 008 into its positions, and give the row of character `at` or the first with codes.

    None for any other row, whose content is typed as text.
    """
    field = node.field
    if not field or node.kind is not NodeKind.FIELD or field.uid in tree.delegate.opened:
        return None
    if not positions_of(record, field):
        return None
    tree.set_opened(field.uid, True)
    rows = {row.position.start: row for row in tree.rows.nodes[node.key].children if row.position}
    if at is None:
        at = next((start for start, row in rows.items() if row.position and row.position.codes), 0)
    return rows[max((start for start in rows if start <= at), default=min(rows))]


def _first_selection(cell: Cell, buffer: LineBuffer) -> tuple[int, int]:
    """All of a short cell; the start of text that is overwritten; elsewhere the first empty value, or the end."""
    if cell.kind not in (CellKind.CONTENT, CellKind.VALUE):
        return 0, len(buffer.text)
    if isinstance(buffer, FixedBuffer):
        return 0, 0
    at = next((start for _, start, end in buffer.values() if start == end), len(buffer.text))
    return at, at


def _marking(tree: OutlineView, session: Session, cell: Cell, text: str) -> Marking:
    record, invisibles = session.record, tree.delegate.invisibles
    field = cell_field(record, cell.uid)
    if cell.kind is CellKind.CONTENT and not field.is_control:
        right_to_left = not text.isascii() and is_right_to_left(field.with_text(text))
        return Marking(right_to_left, invisibles, hints=subfield_labels(record, field), wraps=True)
    right_to_left = cell.kind is CellKind.VALUE and starts_right_to_left(text)
    return Marking(right_to_left, invisibles or field.is_control, wraps=True)
