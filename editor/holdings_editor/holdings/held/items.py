"""What an item holds, by its description."""

import re

from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.lacks import without
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import NO_END, Source, State, Stretch, combined
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim
from holdings_editor.holdings.text.tokenizing import tokens_of
from holdings_editor.holdings.text.tokens import DOUBT, LACKS

_HARMLESS = re.compile(
    r"\b(not?|non)[- ](charged|checked|(on |for )?loan|circ|request|lend|missing|lost|restrict|process|status)\w*",
    re.IGNORECASE,
)
_GONE = re.compile(
    r"\b(acquisition|(on)?order|unavailable|unknown|expected|cancel|delet|discard|weeded|deaccession|stolen|claim)"
    r"|\A(mi|ms|lo|wd|or|oi|na|np|cl|ca)\Z",
    re.IGNORECASE,
)
"""What library systems call an item that is not there, beyond the words of statements; Aleph has two letters."""


def held_by_item(description: str, *, is_basic: bool = True) -> Held:
    """The parts in one piece. It `is_partial` if the description was not all read.

    A piece has an end, so an open range counts only as some of its first volume. With `is_basic`, a supplement or an
    index holds nothing.
    """
    reading = read(description, is_piece=True)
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
    status = _HARMLESS.sub("", status).strip()
    return bool(_GONE.search(status)) or any(token.kind in (LACKS, DOUBT) for token in tokens_of(status))


def not_in(item: Held, statement: Held) -> Held:
    """What an item surely has that a statement has not. A volume is in the statement if anything of it is."""
    volumes = item.by_volume().difference(statement.by_volume())
    names_issues = any(source.below for line in item.lines for source in line.sources)
    return volumes if volumes or not names_issues else item.difference(statement)


def without_items(statement: Held, items: Held) -> Held:
    """What a statement surely has that the items have not, short of what an open range has after the last of them."""
    lines = (
        line.with_stretches(one for one in line.stretches if one.end != NO_END or one.start == one.source.start)
        for line in beyond(statement, items).lines
    )
    return Held(tuple(lines))


def beyond(held: Held, other: Held) -> Held:
    """The volumes of which the other surely has nothing, and the named issues that it lacks of the rest."""
    volumes = held.by_volume().difference(other.by_volume())
    lines = []
    for line, whole in zip(held.difference(other).lines, volumes.lines, strict=True):
        absent = [one for one in whole.stretches if one.is_held]
        lines.append(line.with_stretches(combined([one for one in line.stretches if one.is_held], absent, _if_named)))
    return Held(tuple(lines))


def _if_named(part: Stretch | None, volume: Stretch | None) -> tuple[State, Source] | None:
    return (part.state, part.source) if part and (volume or part.source.below) else None
