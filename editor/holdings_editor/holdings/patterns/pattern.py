"""The publication pattern of an 853-855."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from holdings_editor.holdings.patterns.captions import (
    ALTERNATIVE,
    CHRONOLOGY,
    ENUMERATION,
    Level,
    Unit,
    captions_of_subfields,
)
from holdings_editor.holdings.patterns.counter import LevelCounter
from holdings_editor.holdings.patterns.languages import SEASONS
from holdings_editor.holdings.patterns.numerals import whole_number
from holdings_editor.holdings.patterns.regularity import (
    RegularityCode,
    combinations_of,
    listed_issues,
    parse_changes,
    parse_frequency,
    parse_regularity,
)
from holdings_editor.holdings.patterns.schedule import Schedule
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Subfield

_T = TypeVar("_T")
_MOST_IN_A_UNIT = 1_000_000


class Pattern:
    """Get it from `pattern_of`, which never raises; fields with equal subfields share one object.

    `faults` holds a position and a sentence for each subfield that cannot be read; the pattern leaves those out.
    `hierarchies` are the numberings that run side by side, the main one first; a title with only dates has none.
    `dates` are the levels that hold the date, whether in $a-$h or in $i-$l.
    """

    def __init__(self, subfields: tuple[Subfield, ...]) -> None:
        self.subfields = subfields
        self.captions = captions_of_subfields(subfields)
        self.faults: list[tuple[int, str]] = []
        for code, allowed in _CHECKED.items():
            self._parsed(code, allowed)
        self.regularities = tuple(self._parsed("y", parse_regularity))
        frequencies = self._parsed("w", parse_frequency)
        changes = tuple(code for codes in self._parsed("x", parse_changes) for code in codes)
        numberings, self.dates = _divide(list(self.captions.levels.values()))
        frequency = frequencies[0] if frequencies else self._implied_frequency(numberings)
        try:
            self.schedule = Schedule(frequency, self.regularities, changes)
        except Refused as fault:
            self.faults.append(([code for code, _ in subfields].index("y"), str(fault)))
            self.schedule = Schedule(frequency, (), changes)
        self.hierarchies = tuple(self._counters(levels, main=not at) for at, levels in enumerate(numberings))
        self.main = self.hierarchies[0] if self.hierarchies else ()
        units = {level.unit for level in self.dates}
        self.precision = 3 if units & {Unit.DAY, Unit.WEEK} else 2 if Unit.MONTH in units else len(units)

    @property
    def is_seasonal(self) -> bool:
        codes = self.schedule.changes + tuple(
            code for rule in self.regularities for item in rule.items for code in item
        )
        months = [code.month for code in codes if code.month]
        named = any("seas" in level.caption.lower() and "mo" not in level.caption.lower() for level in self.dates)
        return named or (bool(months) and all(month in SEASONS for month in months))

    @property
    def changes(self) -> tuple[RegularityCode, ...]:
        """When the top level goes up. A year that heads the numbering needs no $x to do so in January."""
        by_year = len(self.main) > 1 and self.main[0].level.unit is Unit.YEAR and not self.main[1].limit
        return self.schedule.changes or ((RegularityCode(month=1),) if by_year else ())

    def require_readable(self) -> None:
        if self.faults:
            raise Refused(self.faults[0][1])

    def contradiction(self) -> str | None:
        """A sentence if $u cannot be squared with $w, $x and $y."""
        counts = [whole_number(counter.level.units) for counter in self.main[1:]]
        yearly, changes = self.schedule.issues_a_year, len(self.schedule.changes)
        if self.faults or len(counts) != 1 or not counts[0] or not yearly or not changes or yearly < 1:
            return None
        made, slack = counts[0] * changes, (changes + yearly // 26 if yearly > 24 else 0)
        numbered = self.schedule.frequency if any(rule.definition[0] == "e" for rule in self.regularities) else None
        if abs(made - yearly) <= slack or made == numbered or (changes == 1 and made % yearly == 0):
            return None
        volumes = "one volume" if changes == 1 else f"{changes} volumes"
        return f"‡u says {counts[0]} a volume, but ‡w, ‡x and ‡y give {yearly} issues a year in {volumes}."

    def _parsed(self, wanted: str, parse: Callable[[str], _T]) -> list[_T]:
        found = []
        for at, (code, value) in enumerate(self.subfields):
            if code == wanted and value.strip():
                try:
                    found.append(parse(value))
                except Refused as fault:
                    self.faults.append((at, str(fault)))
        return found

    def _implied_frequency(self, numberings: list[list[Level]]) -> Fraction | None:
        """A $u directly under a year says how many issues a year has."""
        levels = numberings[0] if numberings else list(self.dates)
        count = whole_number(levels[1].units) if len(levels) == 2 and levels[0].unit is Unit.YEAR else None
        return Fraction(count) if count else None

    def _counters(self, levels: list[Level], main: bool) -> tuple[LevelCounter, ...]:
        return tuple(self._counter(levels, depth, f"e{depth + 1}" if main else "") for depth in range(len(levels)))

    def _counter(self, levels: list[Level], depth: int, definition: str) -> LevelCounter:
        combined = tuple((item[0].number, item[-1].number) for item in combinations_of(self.regularities, definition))
        published = {item[0].number for item in listed_issues(self.regularities, "p", definition)}
        published |= {low for low, _ in combined} if published else set()
        omitted = {code.number for item in listed_issues(self.regularities, "o", definition) for code in item}
        level = levels[depth]
        count = (whole_number(level.units) or 0) if depth else 0
        if len(levels) == 2 and depth and not level.units and levels[0].unit is Unit.YEAR:
            yearly = self.schedule.issues_a_year or 0
            count = int(yearly) if yearly <= 24 else 0
        if count:  # $u counts either numbers or issues; the frequency and the numbers in $y tell which
            lost = len(omitted) + sum(high - low for low, high in combined)
            count += lost if count + lost == self.schedule.frequency else 0
            count = max(count, *published, *(high for _, high in combined), 0)
        frequency = int(self.schedule.frequency or 0) if depth == 1 else 0
        most = frequency + (frequency > 24)  # a year may have 53 Mondays
        return LevelCounter(
            level, min(count, _MOST_IN_A_UNIT), frozenset(published), frozenset(omitted), combined, most
        )


@lru_cache(maxsize=512)
def pattern_of_subfields(subfields: tuple[Subfield, ...]) -> Pattern:
    """The pattern that the subfields of an 853-855 give. It never raises: see `Pattern.faults`."""
    return Pattern(subfields)


def pattern_of(captions: Field) -> Pattern:
    """The pattern of an 853-855."""
    return pattern_of_subfields(captions.subfields)


def _check_units(value: str) -> None:
    if value.strip().lower() not in ("var", "und") and not whole_number(value.strip()):
        raise Refused(f"‡u “{value}” is not a number of parts, “var” or “und”.")


def _check_continuity(value: str) -> None:
    if value.strip().lower() not in ("c", "r"):
        raise Refused(f"‡v “{value}” is neither c (continuous) nor r (restarts).")


_CHECKED = {"u": _check_units, "v": _check_continuity}


def _divide(levels: list[Level]) -> tuple[list[list[Level]], tuple[Level, ...]]:
    """Sort levels into numberings and dates. A year with numbers under it is the top of a numbering."""
    numberings: list[list[Level]] = []
    dates: list[Level] = []
    for codes in (ENUMERATION, ALTERNATIVE, CHRONOLOGY):
        own = [level for level in levels if level.code in codes]
        by_year = len(own) > 1 and (own[0].unit, own[1].unit) == (Unit.YEAR, Unit.NUMBER)
        counted = [level for level in own if level.unit is Unit.NUMBER and (by_year or codes != CHRONOLOGY)]
        counted = own[:1] + counted if by_year else counted
        dates += [level for level in own if level not in counted and level.unit is not Unit.NUMBER]
        running = [level for depth, level in enumerate(counted) if _runs_alongside(level, depth)]
        numberings += filter(None, [[level for level in counted if level not in running], *([one] for one in running)])
    return numberings, tuple(dates)


def _runs_alongside(level: Level, depth: int) -> bool:
    """A whole number that is coded as a lowest level, as in `v.95:pt.1:no.447`, goes up with every issue."""
    return depth > 0 and (level.caption.startswith("=") or (depth > 1 and level.continuity == "c" and not level.units))
