"""Filling in what a side leaves unsaid from the end before it: the `v.` and the `3` of `v.3:no.1-4`."""

from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.holdings.text.levels import LOWER_KEYS
from holdings_editor.holdings.text.numerals import MOST_VOLUMES_A_YEAR, is_year_like, written_out
from holdings_editor.holdings.text.reading import ISSUE_OR_VOLUME, End, NotRead, TypedLevel
from holdings_editor.holdings.text.side import Side

Levels = tuple[TypedLevel, ...]
_MOST_YEARS_A_VOLUME = 5
_LONGEST_LEAP = 20


def completed_levels(side: Side, before: End | None, mark: str) -> Levels:
    """The levels of a side from the top down. `mark` stands between it and the end before: a dash, or a break."""
    levels = tuple(side.levels)
    if not levels or before is None or not before.levels or levels[0].key == "year":
        return _with_captions(levels, before.levels) if before and before.is_by_year and levels else levels
    if side.series and side.series.name != before.series.name:
        return levels
    depth = _depth_by_caption(side, before, mark) if levels[0].key else _depth_of_bare(side, before, mark)
    if depth == 0 and before.is_by_year and not is_year_like(levels[0].number.low):
        if not side.dates:
            raise NotRead(side.start, side.end, "could be a volume or a year")
        return levels
    if depth is None:
        return levels
    if depth < len(before.levels):
        levels = (_in_full(levels[0], before.levels[depth], mark), *levels[1:])
    return before.levels[:depth] + _with_captions(levels, before.levels[depth:])


def _with_captions(levels: Levels, models: Levels) -> Levels:
    """Give each level that has no caption that of its model."""
    captioned = [
        level if level.key or not model.key else level._replace(key=model.key, caption=model.caption)
        for level, model in zip(levels, models, strict=False)
    ]
    return (*captioned, *levels[len(captioned) :])


def _in_full(level: TypedLevel, earlier: TypedLevel, mark: str) -> TypedLevel:
    """A level whose number may be shortened, as at the end of `no.6273-76`."""
    if mark != "-" or level.key or level.number.is_combined or level.number.notation != FIGURES:
        return level
    if not level.value.text.isdigit():
        return level
    number = written_out(level.value.text, earlier.number.high)
    return level._replace(number=Number(number, number))


def _years_between(before: End, side: Side) -> int | None:
    """The years from the end before to this side; None if they are not both dated."""
    if not side.dates or not side.dates[-1].last.last.year:
        return None
    dates = side.dates[-1]
    since: When | None = before.when or (dates.first if dates.is_range else None)
    return dates.last.last.year - since.last.year if since else None


def _depth_by_caption(side: Side, before: End, mark: str) -> int | None:
    """The level of the end before that a captioned side begins at; None if it is a numbering of its own."""
    top = side.levels[0]
    for depth, level in enumerate(before.levels):
        if level.unit == top.unit or (depth and not level.key and top.key in LOWER_KEYS):
            if depth == 0:
                return 0
            years = _years_between(before, side) or 0
            stays_in_volume = mark != ";" and years <= (0 if before.is_by_year or mark != "-" else 1)
            goes_on = top.number.low > level.number.low or not years
            return depth if stays_in_volume and goes_on else None
    return None


def _depth_of_bare(side: Side, before: End, mark: str) -> int | None:
    """The level of the end before that a number without a caption stands for."""
    number, top = side.levels[0].number, before.levels[0]
    if len(side.levels) > 1:
        return _depth_of_several(side, before)
    if len(before.levels) == 1:
        begins_again = mark == ";" and number.low <= top.number.high and top.key in LOWER_KEYS
        return None if begins_again or before.is_by_year else 0
    lowest = len(before.levels) - 1
    if enclosure := before.levels[-1].value.enclosure:  # 6(1-3,5),7
        return lowest if side.levels[0].value.enclosure == enclosure else None if before.is_by_year else 0
    if before.is_by_year:
        return None if side.dates and _years_between(before, side) else lowest
    volumes = number.low - top.number.high
    is_issue = _in_full(side.levels[0], before.levels[-1], mark).number.high > before.levels[-1].number.high
    return 0 if _is_volume(side, before, mark, volumes, is_issue) else lowest


def _is_volume(side: Side, before: End, mark: str, volumes: int, may_be_issue: bool) -> bool:
    """Whether a lone number after an issue is a volume, so many on. Raises NotRead if it could be either."""
    years, top, lowest = _years_between(before, side), before.levels[0], before.levels[-1]
    answer: bool | None
    if volumes <= 0:
        answer = not may_be_issue and (bool(years) or mark != "-")
    elif not may_be_issue and years is None and volumes > _LONGEST_LEAP and lowest.key:  # v.5:no.1-132, 114
        answer = None
    elif not may_be_issue:
        answer = None if mark == "-" and top.key and not years else True  # v.1:no.4-3 may only be backward
    elif before.when and years is not None:
        answer = _is_volume_by_years(years, volumes, is_captioned=bool(top.key), in_range=mark == "-")
    elif mark == "-":  # v.1:no.1-12(1950-1952), unless the years are just those of so many volumes
        answer = None if years and years > _MOST_YEARS_A_VOLUME and abs(years - volumes) <= 2 else False
    elif mark == ";":
        answer = None if top.key and lowest.key else True
    else:
        answer = False if lowest.key or before.when or side.dates else None
    if answer is None:
        raise NotRead(side.start, side.levels[0].value.end, ISSUE_OR_VOLUME)
    return answer


def _is_volume_by_years(years: int, volumes: int, *, is_captioned: bool, in_range: bool) -> bool | None:
    """Whether so many years suit so many volumes, or only later issues of the same one; None if they may suit both."""
    if years > 1:
        return True if volumes <= MOST_VOLUMES_A_YEAR * years or not in_range else None
    if years == 1 and (volumes <= 2 or not is_captioned):
        return True
    return False if volumes > (MOST_VOLUMES_A_YEAR if years == 1 else 1) else None


def _depth_of_several(side: Side, before: End) -> int | None:
    second = side.levels[1]
    if second.key:
        depth = next((depth for depth, level in enumerate(before.levels) if level.key == second.key), 1)
        return depth - 1 if depth else None
    if len(side.levels) < len(before.levels):
        raise NotRead(side.start, side.end, ISSUE_OR_VOLUME)
    return 0
