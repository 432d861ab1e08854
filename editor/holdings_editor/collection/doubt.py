"""What a difference of two holdings leaves in doubt."""

from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import State


def doubtful_in_words(held: Held, most: int = 3) -> str:
    """The first so many stretches that are in doubt; empty if none is."""
    return held_in_words(of_state(held, State.DOUBTFUL).lines, most)


def of_state(held: Held, state: State) -> Held:
    """The stretches of one state, as if they were whole."""
    lines = (
        line.with_stretches(one._replace(state=State.WHOLE) for one in line.stretches if one.state is state)
        for line in held.lines
    )
    return Held(tuple(lines))
