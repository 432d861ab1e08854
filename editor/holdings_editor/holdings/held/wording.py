"""What is held as one statement, which reads back as the same parts."""

from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import State, Stretch

_MARKS = {State.LACKING: ",", State.UNPUBLISHED: ";", State.DOUBTFUL: " "}
"""A blank parts ranges that cannot be joined, though no gap is known between them."""


def statement_of(held: Held) -> str:
    """All that is surely held, in Z39.71 punctuation, series after series. Stretches in doubt are left out."""
    return "; ".join(filter(None, (_of_line(held, line) for line in held.lines)))


def _of_line(held: Held, line: Line) -> str:
    breaks = {found.later.start: found.state for found in held.breaks if found.line is line}
    runs: list[tuple[str, Stretch, Stretch]] = []
    between: set[State] = set()
    for stretch in line.stretches:
        between |= {breaks[stretch.start]} if stretch.start in breaks else set()
        if not stretch.is_held:
            between.add(stretch.state)
        elif runs and not between:
            runs[-1] = runs[-1][0], runs[-1][1], stretch
        else:
            runs.append((_MARKS[min(between)] if runs else "", stretch, stretch))
            between = set()
    return "".join(mark + stretch_label(line, first, last) for mark, first, last in runs)
