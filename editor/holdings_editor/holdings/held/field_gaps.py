"""The gaps of the model, told by the enumeration fields on either side: for the summary, compress and the rules."""

from functools import lru_cache

from holdings_editor.holdings.held.from_coded import sources_of_neighbours
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import State
from holdings_editor.holdings.parts.break_codes import GAP_CODE
from holdings_editor.holdings.parts.breaks import breaks
from holdings_editor.holdings.parts.placed_field import PlacedField, in_run_order


@lru_cache(maxsize=4096)
def has_gap(earlier: PlacedField, later: PlacedField) -> bool:
    """Whether parts are lacking between two fields of one run, if no other field holds them."""
    return any(found.state is State.LACKING for found in Held.of(sources_of_neighbours(earlier, later)).breaks)


def with_gaps_marked(run: list[PlacedField]) -> list[PlacedField]:
    """Put $w g on the last field before each gap, unless that has a break code."""
    break_before = {found.later: found for found in breaks(run)}
    if not break_before:
        return list(run)
    positions = {field: at for at, field in enumerate(run)}
    marked, last = list(run), 0
    for field in in_run_order(run):
        if field in break_before and not run[last].code and has_gap(*break_before[field]):
            marked[last] = run[last].with_code(GAP_CODE)
        last = max(last, positions[field])
    return marked
