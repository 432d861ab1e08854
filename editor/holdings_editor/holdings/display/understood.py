"""What was understood of a text, in a few words to stand beside it."""

from holdings_editor.holdings.held.fields import ReadText, held_by
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import NO_END, State, held_runs

_MOST_RANGES = 6


def understood(text: ReadText) -> str:
    """`v.1-20, v.22 on; 1 gap`, or `not read`. It is empty for a field that says nothing of parts."""
    said = text.said
    held = held_by([said])
    words = [_listed([words for line in held.lines for words in _ranges(line)])]
    gaps = sum(1 for _ in held.absences())
    if held and gaps:
        words.append("1 gap" if gaps == 1 else f"{gaps} gaps")
    elif said.lacks:
        lacks = Held.of(said.lacks)
        names = [stretch_label(line, stretch, dated=False) for line in lacks.lines for stretch in line.stretches]
        words.append(f"without {_listed(names)}")
    is_incomplete = any(
        source.typed and (source.typed.is_incomplete or source.typed.is_portion) for source in said.held
    )
    if is_incomplete or said.most < State.WHOLE:
        words.append("incomplete")
    if said.is_unread:
        words.append("the rest not read" if held or said.lacks else "not read")
    return "; ".join(filter(None, words))


def _ranges(line: Line) -> list[str]:
    words = []
    for first, last in held_runs(line.stretches):
        label = stretch_label(line, first, last, dated=False)
        words.append(f"{label.removesuffix('-')} on" if last.end == NO_END else label)
    return words


def _listed(words: list[str]) -> str:
    if len(words) > _MOST_RANGES:
        words = [*words[: _MOST_RANGES - 2], "…", words[-1]]
    return ", ".join(words)
