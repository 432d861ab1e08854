"""Writing a range in the style of a text."""

from holdings_editor.holdings.patterns.languages import ordinal
from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, Date, When
from holdings_editor.holdings.text.levels import NO_CAPTION
from holdings_editor.holdings.text.reading import End, TextRange, TypedLevel
from holdings_editor.holdings.text.style import Affixes, DateStyle, Style
from holdings_editor.holdings.text.tokens import ORDINAL
from holdings_editor.holdings.words.files import shipped_language
from holdings_editor.holdings.words.lexicon import folded


def written(found: TextRange, style: Style, *, is_first: bool = True, typed: tuple[str, str] = ("", "")) -> str:
    """Write a range, without its series. `typed` are the words to keep for either end, where the style allows."""
    if "(" not in style.level_mark + style.issue_mark:
        return _range(found, style, is_first, typed)
    ends = _range(found, style._replace(dash="\0", open_mark=""), is_first, ("", "")).split("\0")
    if len(found.first.levels) > 1 and found.first.numbers[:-1] == found.last.numbers[:-1]:  # 7(1-3)
        ends = [style.dash.join(ends)]
    return (
        style.dash.join(end + ")" * (end.count("(") - end.count(")")) for end in ends) + style.open_mark * found.is_open
    )


def _range(found: TextRange, style: Style, is_first: bool, typed: tuple[str, str]) -> str:
    first, last = (_as_dated(end, style) for end in (found.first, found.last))
    is_captioned = is_first or style.captions_each_range or len(first.levels) > 1
    later = style._replace(captions=(style.later_caption, *style.captions[1:])) if style.later_caption else style
    style = style if is_first else later
    opening = typed[0] or _end(first, style, is_captioned)
    if found.is_open and first[:3] == last[:3]:
        return opening + style.open_mark
    closing = style.open_mark if found.is_open else ""
    if (first.numbers, first.when) == (last.numbers, last.when):
        return opening + closing
    is_one_part = first.numbers == last.numbers
    if first.alternative or last.alternative:
        return opening + style.dash + (typed[1] or _end(last, later, True)) + closing
    if style.is_separate and not is_one_part and _is_dated_unevenly(first, last):
        style, later = (one._replace(is_separate=False, repeats_caption=True) for one in (style, later))
    if last.levels and not first.is_by_year and first.when and last.when and (style.is_separate or is_one_part):
        numbers = _levels(first.levels, style, is_captioned)
        numbers += "" if is_one_part else style.dash + _last_levels(first, last, later)
        return numbers + _around(_dates(first.when, last.when, style.dates), style.around_date) + closing
    if typed[1]:
        return opening + style.dash + typed[1] + closing
    if not first.levels and first.when and last.when and not style.around_lone_date.before:
        return _dates(first.when, last.when, style.dates, style.dash) + closing
    if not last.when or last.is_by_year:
        return (
            opening
            + style.dash
            + (_last_levels(first, last, later) if last.levels else _end(last, style, True))
            + closing
        )
    return opening + style.dash + _end(last, later, style.repeats_caption or len(first.levels) > 1) + closing


def _is_dated_unevenly(first: End, last: End) -> bool:
    """Whether dates are clear only beside their own ends: one end has none, or just the year of the other's month."""
    if not first.when or not last.when:
        return bool(first.when or last.when)
    since, until = first.when.first, last.when.last
    return since.year == until.year and bool(since.month) != bool(until.month)


def _as_dated(end: End, style: Style) -> End:
    """An end with a date no finer than the text has. The date of a title without numbers is all that there is."""
    if not end.levels or not end.when or end.years or end.is_by_year:
        return end
    when = When(*(date.cut(style.dates.precision) for date in end.when))
    return end._replace(when=when if style.is_dated else None)


def _end(end: End, style: Style, is_captioned: bool) -> str:
    if not end.levels:
        assert end.when
        return _around(_when(end.when, style.dates), style.around_lone_date)
    date = _around(_when(end.when, style.dates), style.around_date) if end.when and not end.is_by_year else ""
    if date and style.issue_mark and len(end.levels) == 2:
        return _levels(end.levels[:1], style, is_captioned) + date + style.issue_mark + _level(end.levels[1], 1, style)
    alternative = _levels(end.alternative, style._replace(captions=()), True) if end.alternative else ""
    return "=".join(filter(None, (_levels(end.levels, style, is_captioned), alternative))) + date


def _last_levels(first: End, last: End, style: Style) -> str:
    """The numbers of the last end: only the lowest if no other changes."""
    if len(last.levels) > 1 and first.numbers[:-1] == last.numbers[:-1]:
        return _number(last.levels[-1], style)
    return _levels(last.levels, style, style.repeats_caption or len(first.levels) + len(last.levels) > 2)


def _levels(levels: tuple[TypedLevel, ...], style: Style, is_captioned: bool) -> str:
    words = [_level(level, depth, style) for depth, level in enumerate(levels)]
    return style.level_mark.join(words if is_captioned else [_number(levels[0], style), *words[1:]])


def _level(level: TypedLevel, depth: int, style: Style) -> str:
    if depth < len(style.captions):
        return _around(_number(level, style), style.captions[depth])
    if level.key == "year" or level.caption == NO_CAPTION or style.issue_mark:
        return _number(level, style)
    if level.caption.startswith("+"):
        return f"{_number(level, style)} {level.caption[1:]}".strip()
    is_spaced = not level.caption.endswith(".") or any(affixes.before.endswith(". ") for affixes in style.captions)
    return level.caption + " " * is_spaced + _number(level, style)


def _number(level: TypedLevel, style: Style) -> str:
    return ordinal(level.number.low, style.language) if level.value.kind == ORDINAL else str(level.number)


def _around(text: str, affixes: Affixes) -> str:
    return affixes.before + text + affixes.after


def _dates(first: When, last: When, style: DateStyle, dash: str = "-") -> str:
    """A range of dates. Within one year, that year is written once."""
    if first == last:
        return _when(first, style)
    years = {date.year for date in (*first, *last)}
    if len(years) == 1 and first.first.month and last.first.month and style.language:
        is_year_first = style.order.startswith("y")
        return _when(first, style, with_year=is_year_first) + dash + _when(last, style, with_year=not is_year_first)
    closing = _when(last, style)
    if style.shortens_last_year and closing.isdigit() and len({year // 100 for year in years}) == 1:
        closing = closing[2:]
    return _when(first, style) + dash + closing


def _when(when: When, style: DateStyle, with_year: bool = True) -> str:
    first, last = when
    if not first.month:
        is_short = style.shortens_split_years and last.year - first.year < 50
        return str(first.year) + ("" if first == last else f"/{last.year % 100:02}" if is_short else f"/{last.year}")
    if first == last:
        return _date(first, _period(first.month, style), style, with_year)
    if first.year == last.year and not first.day:
        return _date(first, f"{_period(first.month, style)}/{_period(last.month, style)}", style, with_year)
    return "/".join(_date(date, _period(date.month, style), style, True) for date in when)


def _date(date: Date, period: str, style: DateStyle, with_year: bool) -> str:
    order, marks = style.order, style.marks
    if date.precision == DAY_PRECISION and "d" not in order:
        order, marks = ("ymd", (marks[0], " ")) if order.startswith("y") else ("mdy", (" ", ", "))
    parts = {
        "y": str(date.year) * with_year,
        "m": period,
        "d": f"{date.day:0{1 if style.language else 2}}" * bool(date.day),
    }
    text = ""
    for mark, name in zip(("", *marks), order, strict=False):
        if parts[name]:
            if name == "y" and not date.day and "d" in order:
                mark = " "
            text += (mark or ("" if text.endswith(".") else " ")) * bool(text) + parts[name]
    return text


def _period(code: int, style: DateStyle) -> str:
    if typed := dict(style.typed_periods).get(code):
        return typed
    names = shipped_language(style.language).periods.get(code) if style.language else None
    if not names:
        return f"{code:02}"
    if style.spelling is None:
        is_distinct = (
            sum(
                folded(other[0])[:3] == folded(names[0])[:3]
                for other in shipped_language(style.language).periods.values()
            )
            == 1
        )
        name = names[0][:3] if is_distinct else names[0]
    else:
        name = names[style.spelling if code < 13 and len(names) > 1 else 0]
    return name.upper() if style.is_upper else name
