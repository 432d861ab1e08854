"""The commonest coded holdings, whose years and gaps can be told without the model."""

from functools import lru_cache
from itertools import pairwise

from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.parts.placed_field import OPEN_END, PlacedField, place_fields
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of_subfields
from holdings_editor.holdings.words.lexicon import meanings_of

_PLAIN_CODES = frozenset("8abijkwpx")


def plain_run(holdings: Holdings) -> list[PlacedField] | None:
    """The fields of holdings that are one group of sound, dated fields without notes, each after the one before."""
    plan = holdings.plan
    if plan.texts or len(plan.groups) != 1:
        return None
    captions, fields = holdings.fields_of(plan.groups[0])
    if captions is None or not {code for field in fields for code, _ in field.subfields} <= _PLAIN_CODES:
        return None
    pattern = pattern_of_subfields(captions.subfields)
    if not _counts_volumes(pattern):
        return None
    run, depth = place_fields(pattern, fields), len(pattern.main)
    for one in run:
        is_whole = len(one.start) == len(one.end) == depth and one.end != OPEN_END
        is_dated = one.since and one.since <= one.until
        if not (is_whole and is_dated and one.run_key.is_numbered and one.is_published) or one.misfits:
            return None
    for earlier, later in pairwise(run):
        if earlier.end >= later.start or earlier.until > later.since:
            return None
    return run


@lru_cache(maxsize=512)
def _counts_volumes(pattern: Pattern) -> bool:
    """Whether the top level is neither a year nor the number of a series."""
    if not pattern.main or pattern.main[0].level.unit is not Unit.NUMBER:
        return False
    return not any(one.key == "series" for one in meanings_of(pattern.main[0].level.shown))
