"""Whether $u, $v and $x are enough to count by. Prediction, compression and expansion all ask here.

Counting on from an issue takes less than counting to the end of its volume. Each function gives a sentence that says
what is lacking, or None.
"""

from holdings_editor.holdings.patterns.pattern import Pattern


def lack_for_counting_on(pattern: Pattern, depth: int, has_month: bool) -> str | None:
    """What is lacking to tell the next number, down to `depth` levels.

    With $u var or und, or under a level that is not shown, the numbers simply go on. With no $v, the number itself
    shows whether it restarts.
    """
    for at, counter in enumerate(pattern.main[1:depth], 1):
        goes_on = counter.level.units or pattern.main[at - 1].level.is_suppressed
        if not goes_on and not _has_an_end(pattern, at, has_month):
            return _no_end(pattern, at)
    return None


def lack_for_whole_units(pattern: Pattern, depth: int, has_month: bool, top: int = 1) -> str | None:
    """What is lacking to tell where a unit ends and how the next begins, for the levels from `top` down to `depth`."""
    for at, counter in enumerate(pattern.main[top:depth], top):
        if not _has_an_end(pattern, at, has_month):
            return _no_end(pattern, at)
        if not counter.level.continuity:
            return f"‡v is missing, so it is not known whether “{counter.level.name}” restarts or is continuous."
    return None


def _has_an_end(pattern: Pattern, at: int, has_month: bool) -> bool:
    """Whether $u ends the count at this level, or the calendar change does."""
    return bool(pattern.main[at].limit or (at == 1 and has_month and pattern.changes))


def _no_end(pattern: Pattern, at: int) -> str:
    level = pattern.main[at].level
    sentence = f"Neither ‡u nor ‡x says how many “{level.name}” make a whole unit"
    return f"{sentence}: ‡u is “{level.units}”." if level.units else f"{sentence}."
