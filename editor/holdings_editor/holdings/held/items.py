"""What an item holds, by its description."""

from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.lacks import without
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import State
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim
from holdings_editor.holdings.text.tokens import DOUBT, LACKS, tokens_of


def held_by_item(description: str, *, is_basic: bool = True) -> Held:
    """The parts in one piece. It `is_partial` if the description was not all read.

    A piece has an end, so an open range counts only as some of its first volume. With `is_basic`, a supplement or an
    index holds nothing.
    """
    reading = read(description)
    held, lacks = [], []
    for found in reading.ranges:
        if found.unit and is_basic:
            continue
        sources = sources_of(found._replace(is_open=False))
        if found.claim is not Claim.HELD:
            lacks += sources
        else:
            held += [one._replace(state=min(one.state, State.PARTLY)) if found.is_open else one for one in sources]
    own = Held.of(held, is_partial=bool(reading.unread))
    return without(own, Held.of(lacks)) if lacks else own


def is_gone(status: str) -> bool:
    """Whether the status of an item says that it is missing, lost, withdrawn or only on order."""
    return any(token.kind in LACKS + DOUBT for token in tokens_of(status))


def not_in(item: Held, statement: Held) -> Held:
    """What an item surely has that a statement has not. A volume is in the statement if anything of it is."""
    volumes = item.by_volume().difference(statement.by_volume())
    names_issues = any(source.below for line in item.lines for source in line.sources)
    return volumes if volumes or not names_issues else item.difference(statement)
