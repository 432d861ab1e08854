"""A pattern in one sentence."""

from functools import lru_cache

from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.counter import LevelCounter
from holdings_editor.holdings.patterns.languages import ENGLISH, ordinal, period_names
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.regularity import FREQUENCIES, IssueCodes, Regularity, RegularityCode

WEEKDAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_WEEKS = {99: "last", 98: "second-last", 97: "third-last"}
_NOUNS = {"v.": "volume", "vol.": "volume", "no.": "number", "pt.": "part", "iss.": "issue"}


def frequency_words(pattern: Pattern) -> str:
    """ "Quarterly"; empty without $w."""
    value = next((value.strip().lower() for code, value in pattern.subfields if code == "w"), "")
    if value in FREQUENCIES:
        return FREQUENCIES[value][0].capitalize()
    return f"{value} issue{'s' * (value != '1')} a year" if value.isdigit() else ""


@lru_cache(maxsize=512)
def describe_pattern(pattern: Pattern) -> str:
    """ "Monthly, July/Aug. combined; 11 numbers a volume; new volume in January"."""
    appearance = ", ".join(
        filter(None, [frequency_words(pattern), *(_rule(pattern, rule) for rule in pattern.regularities)])
    )
    counts = [_count(*pair) for pair in zip(pattern.main, pattern.main[1:], strict=False)]
    text = "; ".join(filter(None, [appearance, *counts, _change(pattern)]))
    return text[:1].upper() + text[1:]


def _noun(counter: LevelCounter) -> str:
    name = counter.level.name.rpartition(":")[2]
    return "year" if counter.level.unit is Unit.YEAR else _NOUNS.get(name.strip("[]").lower(), name)


def _count(above: LevelCounter, counter: LevelCounter) -> str:
    noun, units = _noun(counter), counter.level.units
    plural = f"{noun}s" if noun in _NOUNS.values() else noun
    amount = {"var": "a varying count of", "und": "an unknown count of"}.get(units, units)
    count = f"{amount} {noun if units == '1' else plural} a {_noun(above)}" if units else ""
    if counter.level.continuity != "c":
        return count
    return f"{count}, numbered continuously" if count else f"{plural} run on continuously"


def _change(pattern: Pattern) -> str:
    changes = pattern.schedule.changes
    if not changes:
        return ""
    noun = _noun(pattern.main[0]) if pattern.main else "year"
    return f"new {noun} {'on' if changes[0].day else 'in'} {_listed([_code(code, True) for code in changes])}"


def _rule(pattern: Pattern, rule: Regularity) -> str:
    if rule.definition == "y" and rule.items[0][0].number < 10:
        return f"each issue spans {rule.items[0][-1].number} years"
    items = _listed([_item(item) for item in rule.items])
    if rule.definition[0] == "e":
        levels = pattern.main[int(rule.definition[1]) - 1 :]
        items = f"{levels[0].level.name if levels else 'no.'} {items}"
        return {"p": f"only {items}", "o": f"no {items}", "c": f"{items} combined"}[rule.action]
    word = "on" if rule.items[0][0].names_a_day else "in"
    return {"p": f"{word} {items}", "o": f"not {word} {items}", "c": f"{items} combined"}[rule.action]


def _item(item: IssueCodes) -> str:
    return "/".join(_code(code, False) for code in item)


def _code(code: RegularityCode, in_full: bool) -> str:
    month = period_names(ENGLISH, in_full).get(code.month, "")
    if code.number or code.week_of_year:
        return str(code.number or f"week {code.week_of_year}")
    if code.day:
        return f"{month} {code.day}" if month else f"the {ordinal(code.day)}"
    if code.weekday is None and not code.week:
        return month or "every week"
    name = "week" if code.weekday is None else WEEKDAY_NAMES[code.weekday]
    which = f"the {_WEEKS.get(code.week) or ordinal(code.week)} {name}" if code.week else f"{name}s"
    return f"{which} of {month}" if month else which


def _listed(words: list[str]) -> str:
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else words[0]
