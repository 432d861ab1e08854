"""The publication pattern of an 853-855: its captions, its numberings and its schedule together."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeVar

from holdings_editor.holdings.patterns.captions import (
    ALTERNATIVE,
    CHRONOLOGY,
    ENUMERATION,
    Level,
    Unit,
    bare_code,
    captions_of_subfields,
)
from holdings_editor.holdings.patterns.counter import Hierarchy, LevelCounter, Number
from holdings_editor.holdings.patterns.languages import SEASONS
from holdings_editor.holdings.patterns.numerals import whole_number
from holdings_editor.holdings.patterns.regularity import (
    EVERY_TWO_WEEKS,
    MONTHLY,
    OMITTED,
    PUBLISHED,
    TWICE_A_MONTH,
    RegularityCode,
    combinations_of,
    listed_codes,
    listed_issues,
    parse_changes,
    parse_frequency,
    parse_regularity,
    with_weeks_of_months,
)
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, MONTH_PRECISION, YEAR_PRECISION, Schedule
from holdings_editor.marc.errors import PatternRefused, Refused
from holdings_editor.marc.record import Field, Subfield

_T = TypeVar("_T")
_MOST_IN_A_UNIT = 1_000_000
_MOST_IN_EVEN_YEARS = TWICE_A_MONTH
"""With more issues a year than this they go by weeks, and years differ: one may have 53 Mondays."""


class PatternFault(NamedTuple):
    """A subfield that cannot be read, and a sentence that says why."""

    position: int
    message: str


class Pattern:
    """All that an 853-855 says about its issues. Get it from `pattern_of`; equal fields share one object.

    `faults` are the subfields that cannot be read; the pattern leaves those out.
    `hierarchies` are the numberings that run side by side. `main` is the first; a title with only dates has none.
    `dates` are the levels that hold the date, whether in $a-$h or in $i-$l, and `precision` is how far down they go.
    `has_weeks_of_months` says whether they name a week within a month, and not within a year.
    """

    def __init__(self, subfields: tuple[Subfield, ...]) -> None:
        self.subfields = subfields
        self.captions = captions_of_subfields(subfields)
        self.faults: list[PatternFault] = []
        self._parse_each("u", _check_units)
        self._parse_each("v", _check_continuity)
        self.regularities = tuple(self._parse_each("y", parse_regularity))
        numberings, self.dates = _numberings_and_dates(list(self.captions.levels.values()))
        self.precision = _precision_of(self.dates)
        self.has_weeks_of_months = {Unit.MONTH, Unit.WEEK} <= {level.unit for level in self.dates}
        self.schedule = self._read_schedule(numberings[0] if numberings else list(self.dates))
        self.hierarchies = tuple(self._hierarchy(levels, is_main=at == 0) for at, levels in enumerate(numberings))
        self.main = self.hierarchies[0] if self.hierarchies else ()

    @property
    def is_seasonal(self) -> bool:
        """Whether issues are dated by season: a caption says so, or $x and $y name seasons and no month."""
        captions = [level.caption.lower() for level in self.dates]
        if any("seas" in caption and "mo" not in caption for caption in captions):
            return True
        listed = [code for regularity in self.regularities for issue in regularity.issues for code in issue.codes]
        periods = [code.month for code in (*self.schedule.changes, *listed) if code.month]
        return bool(periods) and all(period in SEASONS for period in periods)

    @cached_property
    def changes(self) -> tuple[RegularityCode, ...]:
        """The dates at which the top level goes up. A year that heads the numbering needs no $x to do so in January."""
        if self.schedule.changes:
            return self.schedule.changes
        by_year = len(self.main) > 1 and self.main[0].level.unit is Unit.YEAR and not self.main[1].limit
        return (RegularityCode(month=1),) if by_year else ()

    def require_readable(self) -> None:
        """Refuse a pattern that has a fault."""
        if self.faults:
            raise PatternRefused(self.faults[0].message)

    def contradiction(self) -> str | None:
        """A sentence if the $u of a two-level numbering cannot be squared with $w, $x and $y."""
        if self.faults or len(self.main) != 2:
            return None
        a_volume, volumes = whole_number(self.main[1].level.units), len(self.schedule.changes)
        if not a_volume or not volumes:
            return None
        yearly = self.schedule.issues_a_year
        if not yearly or yearly < 1:
            return None
        numbers_a_year = a_volume * volumes
        slack = volumes + yearly // EVERY_TWO_WEEKS if yearly > _MOST_IN_EVEN_YEARS else 0
        lists_numbers = any(regularity.lists_numbers for regularity in self.regularities)
        counts_combined_numbers = lists_numbers and numbers_a_year == self.schedule.frequency
        takes_whole_years = volumes == 1 and a_volume % yearly == 0
        if abs(numbers_a_year - yearly) <= slack or counts_combined_numbers or takes_whole_years:
            return None
        in_volumes = "one volume" if volumes == 1 else f"{volumes} volumes"
        return f"‡u says {a_volume} a volume, but ‡w, ‡x and ‡y give {yearly} issues a year in {in_volumes}."

    def _parse_each(self, wanted: str, parse: Callable[[str], _T]) -> list[_T]:
        """Parse the subfields with this code, and add those that are refused to `faults`."""
        parsed = []
        for at, (code, value) in enumerate(self.subfields):
            if code == wanted and value.strip():
                try:
                    parsed.append(parse(value))
                except Refused as refusal:
                    self.faults.append(PatternFault(at, str(refusal)))
        return parsed

    def _read_schedule(self, main_levels: list[Level]) -> Schedule:
        frequencies = self._parse_each("w", parse_frequency)
        frequency = frequencies[0] if frequencies else _implied_frequency(main_levels)
        changes = tuple(code for codes in self._parse_each("x", parse_changes) for code in codes)
        weeks = len(listed_issues(self.regularities, PUBLISHED, "w"))
        if self.has_weeks_of_months or frequency == weeks * MONTHLY:
            self.regularities = tuple(map(with_weeks_of_months, self.regularities))
        try:
            return Schedule(frequency, self.regularities, changes, self.has_weeks_of_months)
        except Refused as refusal:
            codes = [code for code, _ in self.subfields]
            self.faults.append(PatternFault(codes.index("y"), str(refusal)))
            return Schedule(frequency, (), changes, self.has_weeks_of_months)

    def _hierarchy(self, levels: list[Level], is_main: bool) -> Hierarchy:
        return tuple(self._counter(levels, depth, is_main) for depth in range(len(levels)))

    def _counter(self, levels: list[Level], depth: int, is_main: bool) -> LevelCounter:
        """The counter of one level. A $y can list numbers only for the main numbering."""
        regularities, definition = self.regularities if is_main else (), f"e{depth + 1}"
        combined = tuple(Number(one.first.number, one.last.number) for one in combinations_of(regularities, definition))
        omitted = frozenset(code.number for code in listed_codes(regularities, OMITTED, definition))
        published = frozenset(issue.first.number for issue in listed_issues(regularities, PUBLISHED, definition))
        if published:
            published |= {number.low for number in combined}
        limit = self._count_in_a_unit(levels, depth)
        if limit:
            # $u counts either numbers or issues. It is issues if the numbers that $y takes away make up the frequency.
            lost = len(omitted) + sum(number.high - number.low for number in combined)
            if limit + lost == self.schedule.frequency:
                limit += lost
            limit = min(max(limit, *published, *(number.high for number in combined), 0), _MOST_IN_A_UNIT)
        most_a_year = int(self.schedule.frequency or 0) if depth == 1 else 0
        if most_a_year > _MOST_IN_EVEN_YEARS:
            most_a_year += 1
        return LevelCounter(levels[depth], limit, published, omitted, combined, most_a_year)

    def _count_in_a_unit(self, levels: list[Level], depth: int) -> int:
        """The level's $u as a number, or 0. Directly under a year, the issues of a year stand in for a missing one."""
        if depth == 0:
            return 0
        if not levels[depth].units and _is_year_and_one_level(levels):
            yearly = self.schedule.issues_a_year or 0
            return int(yearly) if yearly <= _MOST_IN_EVEN_YEARS else 0
        return whole_number(levels[depth].units) or 0


@lru_cache(maxsize=512)
def pattern_of_subfields(subfields: tuple[Subfield, ...]) -> Pattern:
    """The pattern that the subfields of an 853-855 give. It never raises: see `Pattern.faults`."""
    return Pattern(subfields)


def pattern_of(captions: Field) -> Pattern:
    """The pattern of an 853-855."""
    return pattern_of_subfields(captions.subfields)


def _check_units(value: str) -> None:
    if bare_code(value) not in ("var", "und") and not whole_number(bare_code(value)):
        raise Refused(f"‡u “{value}” is not a number of parts, “var” or “und”.")


def _check_continuity(value: str) -> None:
    if bare_code(value) not in ("c", "r"):
        raise Refused(f"‡v “{value}” is neither c (continuous) nor r (restarts).")


def _is_year_and_one_level(levels: list[Level]) -> bool:
    return len(levels) == 2 and levels[0].unit is Unit.YEAR


def _implied_frequency(levels: list[Level]) -> Fraction | None:
    """The issues a year that a $u directly under a year gives, for a pattern without $w."""
    count = whole_number(levels[1].units) if _is_year_and_one_level(levels) else None
    return Fraction(count) if count else None


def _precision_of(dates: tuple[Level, ...]) -> int:
    units = {level.unit for level in dates}
    if Unit.DAY in units or Unit.WEEK in units:
        return DAY_PRECISION
    if Unit.MONTH in units:
        return MONTH_PRECISION
    return YEAR_PRECISION if units else 0


def _numberings_and_dates(levels: list[Level]) -> tuple[list[list[Level]], tuple[Level, ...]]:
    """Sort levels into those that are counted, numbering by numbering, and those that hold the date."""
    numberings: list[list[Level]] = []
    dates: list[Level] = []
    for codes in (ENUMERATION, ALTERNATIVE, CHRONOLOGY):
        siblings = [level for level in levels if level.code in codes]
        counted = _counted_levels(siblings, is_chronology=codes == CHRONOLOGY)
        dates += [level for level in siblings if level.unit is not Unit.NUMBER and level not in counted]
        alongside = [level for depth, level in enumerate(counted) if _runs_alongside(level, depth)]
        if counted:
            numberings.append([level for level in counted if level not in alongside])
        numberings += [[level] for level in alongside]
    return numberings, tuple(dates)


def _counted_levels(levels: list[Level], is_chronology: bool) -> list[Level]:
    """The levels that make a numbering. A year with numbers under it is the top of one, even in $i-$l."""
    numbers = [level for level in levels if level.unit is Unit.NUMBER]
    if len(levels) > 1 and levels[0].unit is Unit.YEAR and levels[1].unit is Unit.NUMBER:
        return [levels[0], *numbers]
    return [] if is_chronology else numbers


def _runs_alongside(level: Level, depth: int) -> bool:
    """Whether a lower level is a numbering of its own that goes up with every issue, as in `v.95:pt.1:no.447`."""
    if depth > 0 and level.caption.startswith("="):
        return True
    return depth > 1 and level.is_continuous and not level.units
