"""What the user has chosen, in the grid or in the tree, as parts of one location and scope."""

from typing import NamedTuple

from holdings_editor.holdings.coverage.grid import PartState, held_as
from holdings_editor.holdings.edits.holding.chosen_parts import parts_in_fields
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.ui.features.holdings.coverage_grid import GridCell
from holdings_editor.ui.features.serials.place import Place
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr


class Chosen(NamedTuple):
    """The chosen parts that are `held` and that are `absent`. `uids` are the fields chosen in the tree."""

    place: Place
    held: Held
    absent: Held
    uids: tuple[int, ...] = ()


def chosen_in(session: Session, cells: list[GridCell], place: Place) -> Chosen:
    """The grid's cells if there are any, or else the tree's fields that are of the `place` at the cursor."""
    if not cells:
        structure, record = analyse(session.record), session.record
        fields = (record.field(uid) for uid in session.selection.uids if uid in structure.positions)
        uids = tuple(structure.lead(field).uid for field in fields)
        return Chosen(place, parts_in_fields(holdings_of(record, *place), set(uids)), Held(), uids)
    place, *others = {Place(cell.coverage.location, cell.coverage.scope) for cell in cells}
    if others:
        raise Refused(tr("Choose parts of one location, and either of the basic unit, of supplements or of indexes."))
    held = [cell.part._replace(state=PartState.HELD) for cell in cells if cell.part.state.is_held]
    absent = [cell.part for cell in cells if not cell.part.state.is_held]
    missing = [part for part in absent if part.state is not PartState.UNPUBLISHED]
    return Chosen(place, held_as(held), held_as(missing or absent))
