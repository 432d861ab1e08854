"""Symphony's field 000, which has only the codes of the leader, and in an order of its own."""

from holdings_editor.formats.base.leaders import of_codes, without_padding
from holdings_editor.marc.record import LEADER_LENGTH

_POSITIONS = {0: 6, 1: 7, 2: 17, 3: 18, 5: 5, 7: 9}
"""For each position of the 000, as in `amIa0c a`, that of the leader."""
_POSITIONS_IN_ORDER = {0: 6, 1: 7, 2: 8, 3: 9, 4: 17, 5: 18}
"""The same for a 000 that has the codes in the leader's order, as in `y  a4n`. It lacks the 0 in fifth place."""
_BLANK_SHORT = "    0n  "
_LONGEST_SHORT = 12


def _is_short(text: str) -> bool:
    return len(text.rstrip()) <= _LONGEST_SHORT


def _is_in_order(text: str) -> bool:
    return text[4:5].strip() not in ("", "0")


def expanded(text: str) -> str:
    """The leader that a 000 stands for. One that is a whole leader stays as it is."""
    if not _is_short(text):
        return without_padding(text)
    positions = _POSITIONS_IN_ORDER if _is_in_order(text) else _POSITIONS
    return of_codes({long: text[short : short + 1] for short, long in positions.items()})


def shortened(leader: str, model: str) -> str:
    """The 000 for a leader, like the stored 000 `model`. It is the whole leader if the short form would lose a code."""
    if not _is_short(model) or len(leader) != LEADER_LENGTH or (leader[8] + leader[19]).strip():
        return leader
    codes = list(_BLANK_SHORT if _is_in_order(model) else model + _BLANK_SHORT[len(model) :])
    for short, long in _POSITIONS.items():
        codes[short] = leader[long]
    text = "".join(codes)
    return text[:6] + text[6:].rstrip()
