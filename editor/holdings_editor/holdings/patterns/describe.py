"""A pattern in one sentence."""

from functools import lru_cache
from itertools import pairwise

from holdings_editor.holdings.patterns.captions import Level, Unit, bare_code
from holdings_editor.holdings.patterns.languages import ENGLISH, ordinal, period_names
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.regularity import (
    COMBINED,
    FREQUENCIES,
    LAST_WEEK,
    PUBLISHED,
    Regularity,
    RegularityCode,
)

WEEKDAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_WEEKS = {LAST_WEEK: "last", LAST_WEEK - 1: "second-last", LAST_WEEK - 2: "third-last"}
_NOUNS = {"v.": "volume", "vol.": "volume", "no.": "number", "pt.": "part", "iss.": "issue"}
_VAGUE_COUNTS = {"var": "a varying count of", "und": "an unknown count of"}


@lru_cache(maxsize=512)
def describe_pattern(pattern: Pattern) -> str:
    """The pattern in words: "Monthly, July/Aug. combined; 11 numbers a volume; new volume in January"."""
    regularities = [_regularity_words(pattern, regularity) for regularity in pattern.regularities]
    appearance = ", ".join(filter(None, [_frequency_words(pattern), *regularities]))
    counts = [_count_words(above.level, below.level) for above, below in pairwise(pattern.main)]
    text = "; ".join(filter(None, [appearance, *counts, _change_words(pattern)]))
    return text[:1].upper() + text[1:]


def pattern_in_brief(pattern: Pattern) -> str:
    """The pattern as a phrase: "12 numbers a volume, monthly, from January"."""
    counts = [
        _count_words(above.level, below.level) or _restart_words(above.level, below.level)
        for above, below in pairwise(pattern.main)
    ]
    regularities = [_regularity_words(pattern, regularity) for regularity in pattern.regularities]
    changes = [_code_words(code, in_full=True) for code in pattern.schedule.changes]
    start = f"from {_listed(changes)}" if changes else ""
    return ", ".join(filter(None, [*counts, _frequency_words(pattern).lower(), *regularities, start]))


def _restart_words(above: Level, level: Level) -> str:
    return f"numbering restarts in each {_noun(above)}" if level.continuity == "r" else ""


def _frequency_words(pattern: Pattern) -> str:
    """The $w, as in "Quarterly"; empty if there is none."""
    value = next((bare_code(value) for code, value in pattern.subfields if code == "w"), "")
    if value in FREQUENCIES:
        return FREQUENCIES[value].words.capitalize()
    if not value.isdigit():
        return ""
    return "1 issue a year" if value == "1" else f"{value} issues a year"


def _noun(level: Level) -> str:
    """What one of this level is called, without any series that stands before the caption."""
    name = level.name.split(":")[-1]
    return "year" if level.unit is Unit.YEAR else _NOUNS.get(name.strip("[]").lower(), name)


def _count_words(above: Level, level: Level) -> str:
    """The level's $u and $v, as in "4 numbers a volume, numbered continuously"."""
    noun = _noun(level)
    plural = f"{noun}s" if noun in _NOUNS.values() else noun
    if not level.units:
        return f"{plural} run on continuously" if level.is_continuous else ""
    amount = _VAGUE_COUNTS.get(level.units, level.units)
    count = f"{amount} {noun if level.units == '1' else plural} a {_noun(above)}"
    return f"{count}, numbered continuously" if level.is_continuous else count


def _change_words(pattern: Pattern) -> str:
    """The $x, as in "new volume in January and July"."""
    changes = pattern.schedule.changes
    if not changes:
        return ""
    noun = _noun(pattern.main[0].level) if pattern.main else "year"
    preposition = "on" if changes[0].day else "in"
    return f"new {noun} {preposition} {_listed([_code_words(code, in_full=True) for code in changes])}"


def _regularity_words(pattern: Pattern, regularity: Regularity) -> str:
    """One $y, as in "not on Sundays and Dec. 25"."""
    first_issue = regularity.issues[0]
    if regularity.definition == "y" and first_issue.first.is_relative_year:
        return f"each issue spans {first_issue.last.number} years"
    issues = _listed(["/".join(map(_code_words, issue.codes)) for issue in regularity.issues])
    if regularity.lists_numbers:
        depth = int(regularity.definition.removeprefix("e")) - 1
        caption = pattern.main[depth].level.name if depth < len(pattern.main) else "no."
        issues = f"{caption} {issues}"
    if regularity.action == COMBINED:
        return f"{issues} combined"
    if regularity.lists_numbers:
        return f"only {issues}" if regularity.action == PUBLISHED else f"no {issues}"
    preposition = "on" if first_issue.first.names_a_day else "in"
    return f"{preposition} {issues}" if regularity.action == PUBLISHED else f"not {preposition} {issues}"


def _code_words(code: RegularityCode, in_full: bool = False) -> str:
    if code.number:
        return str(code.number)
    if code.week_of_year:
        return f"week {code.week_of_year}"
    month = period_names(ENGLISH, in_full).get(code.month, "")
    if code.day:
        return f"{month} {code.day}" if month else f"the {ordinal(code.day)}"
    if code.weekday is None and not code.week:
        return month or "every week"
    name = "week" if code.weekday is None else WEEKDAY_NAMES[code.weekday]
    which = f"the {_WEEKS.get(code.week) or ordinal(code.week)} {name}" if code.week else f"{name}s"
    return f"{which} of {month}" if month else which


def _listed(words: list[str]) -> str:
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else words[0]
