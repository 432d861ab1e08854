"""The manner in which a text writes its ranges, so that others can be written like them."""

import re
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.patterns.schedule import DAY_PRECISION, YEAR_PRECISION
from holdings_editor.holdings.text.reading import Claim, End, Reading, TextRange, TypedLevel
from holdings_editor.holdings.text.tokenizing import tokens_of
from holdings_editor.holdings.text.tokens import PERIOD, SMALL, YEAR, Token
from holdings_editor.holdings.words.files import ENGLISH, shipped_codes, shipped_language
from holdings_editor.holdings.words.lexicon import folded

_MARK = re.compile(r" ?[,;] ?$")
_DATE_PARTS = {YEAR: "y", PERIOD: "m", SMALL: "d"}
_DASH_BETWEEN_YEARS = re.compile(r"(?<=\d{4}) ?[-–] ?(?=\d{4})")
_DASH_BETWEEN_DATES = re.compile(r"[-–](?=\s*[^\W\d])|(?<=\d)[-–](?=\s*\d{4})|(?<=[.\s])[-–]")
"""It is not one within a date, as in `fev-1975` and `2019-04`."""


class Affixes(NamedTuple):
    """What stands before and after a value."""

    before: str = ""
    after: str = ""


class DateStyle(NamedTuple):
    """How a date is written. `order` has `y`, `m` and `d` for its parts, and `marks` is what stands between them.

    `spelling` picks a month's name from the word file: in full, as displayed, or `None` for its first three letters.
    Without a `language`, months are in figures.
    """

    precision: int = YEAR_PRECISION
    order: str = "ymd"
    marks: tuple[str, ...] = (":", " ")
    language: str = ENGLISH
    spelling: int | None = 1
    is_upper: bool = False
    shortens_split_years: bool = False
    shortens_last_year: bool = False
    typed_periods: tuple[tuple[int, str], ...] = ()
    """The word that the text has for each month or season that it names."""


class Style(NamedTuple):
    """A way to write ranges. The defaults are those of Z39.71, with the chronology adjacent."""

    captions: tuple[Affixes, ...] = ()
    """Of each level that the text has, from the top down."""
    later_caption: Affixes | None = None
    """Of the top level wherever it does not begin the text, if that is another: the `v.` of `Vol. 1-v. 9`."""
    level_mark: str = ":"
    issue_mark: str = ""
    """Stands before the issue if that follows the date, as in `4.1951,3`."""
    around_date: Affixes = Affixes("(", ")")
    around_lone_date: Affixes = Affixes()
    dates: DateStyle = DateStyle()
    is_dated: bool = True
    is_separate: bool = False
    dash: str = "-"
    open_mark: str = "-"
    gap_mark: str = ","
    repeats_caption: bool = True
    """Whether the last end of a range has the top caption again."""
    captions_each_range: bool = True
    language: str = ENGLISH


def style_of(reading: Reading, model: TextRange, *, is_standard: bool) -> Style:
    """The style of one range, with what it does not show taken from the other ranges of its text."""
    text = reading.text
    alike = [model, *(one for one in reading.ranges if one.first.is_by_year == model.first.is_by_year)]
    ends = [end for found in alike for end in (found.first, found.last)]
    deepest = max(ends, key=lambda end: sum(_is_typed(level, end) for level in end.levels))
    style = Style(is_dated=any(end.when for end in ends), language=_language_of(deepest))
    style = _with_captions(style, text, ends)
    style = _with_level_marks(style, text, deepest)
    style = _with_dates(style, text, ends)
    style = _with_dashes(style, text, alike)
    return _with_breaks(style, reading, is_standard)


def _language_of(end: End) -> str:
    meanings = (level.caption_token.meaning for level in end.levels if level.caption_token)
    return next((one.language for one in meanings if one and one.language in shipped_codes()), ENGLISH)


def _with_captions(style: Style, text: str, ends: list[End]) -> Style:
    """`ends` are those of the model, and then those of the whole text in order."""
    captions = [_affixes(text, level) for level in _captioned_levels(ends)]
    unit = ends[0].levels[0].unit if ends[0].levels else None
    tops = [end.levels[0] for end in ends[2:] if end.levels]
    typed = [_affixes(text, top) for top in tops if top.caption_token and top.unit == unit]
    if typed and typed[0] != typed[-1]:
        return style._replace(captions=(typed[0], *captions[1:]), later_caption=typed[-1])
    return style._replace(captions=tuple(captions))


def _with_dashes(style: Style, text: str, ranges: list[TextRange]) -> Style:
    closed = next((one for one in ranges if one.first.place != one.last.place), None)
    opened = next((one for one in ranges if one.is_open and one.first.dated.end <= one.last.place.end), None)
    open_mark = text[opened.last.place.end : opened.place.end] if opened else ""
    if closed:
        style = _with_range(style, text, closed)
    else:
        between_years = (_DASH_BETWEEN_YEARS.search(one.place.of(text)) for one in ranges if not one.first.levels)
        dash = next((match[0] for match in between_years if match), "")
        dash = dash or open_mark[: open_mark.rfind("-") + 1].replace("--", "-") or style.dash
        style = style._replace(dash=dash, repeats_caption=style.is_dated and bool(ranges[0].first.levels))
    return style._replace(open_mark=open_mark or style.dash.rstrip())


def _is_typed(level: TypedLevel, end: End) -> bool:
    return end.place.start <= level.value.start < end.place.end


def _captioned_levels(ends: list[End]) -> list[TypedLevel]:
    """For each depth, the first level that has its caption typed, or else any."""
    levels = []
    for depth in range(max(len(end.levels) for end in ends)):
        at_depth = [end.levels[depth] for end in ends if len(end.levels) > depth]
        levels.append(
            next((level for level in at_depth if level.caption_token and level.key == at_depth[0].key), at_depth[0])
        )
    return levels


def _affixes(text: str, level: TypedLevel) -> Affixes:
    caption, value = level.caption_token, level.value
    if caption is None:
        return Affixes()
    if caption.start < value.start:
        return Affixes(text[caption.start : value.start].replace("[", "").replace("]", ""))
    return Affixes("", text[value.end : caption.end])


def _extent(level: TypedLevel) -> tuple[int, int]:
    tokens = [token for token in (level.caption_token, level.value) if token]
    return min(token.start for token in tokens), max(token.end for token in tokens)


def _with_level_marks(style: Style, text: str, end: End) -> Style:
    if len(end.levels) < 2 or not all(_is_typed(level, end) for level in end.levels[:2]):
        is_spaced = any(affixes.before.endswith(". ") for affixes in style.captions)
        return style._replace(level_mark=", " if is_spaced else style.level_mark)
    since, until = _extent(end.levels[0])[1], _extent(end.levels[1])[0]
    if not end.is_by_year and since <= end.dated.start < until:
        return style._replace(issue_mark=text[end.dated.end : until].removeprefix(")"))
    return style._replace(level_mark=text[since:until].replace("]", "").replace("[", ""))


def _with_dates(style: Style, text: str, ends: list[End]) -> Style:
    dated = [end for end in ends if end.when and end.place.start <= end.dated.start < end.place.end]
    if not dated:
        return style
    end = dated[0]
    levels = (*end.levels, *end.alternative)
    above = [_extent(level)[1] for level in levels if _is_typed(level, end) and level.value.end <= end.dated.start]
    if end.is_by_year:
        is_in_parentheses = text[end.dated.end : end.place.end].lstrip(" ].").startswith(")")
        style = style._replace(around_lone_date=Affixes("(", ")") if is_in_parentheses else Affixes())
    elif above:
        opening = re.split(r"\w", text[above[-1] : end.dated.start])[0].replace("[", "").replace("]", "")
        closing = ")" if "(" in opening else ""
        style = style._replace(around_date=Affixes(opening or " ", closing))
        style = style._replace(issue_mark=style.issue_mark or ("," if opening.strip() == "." else ""))
    finest = max(dated, key=lambda one: one.when.first.precision if one.when else 0)
    dates = _date_style(finest.dated.of(text))
    years = [token.text for one in dated for token in one.years]
    is_short_split = any(len(year.partition("/")[2]) in (1, 2) for year in years)
    is_short_last = any(len(year) == 2 for year in years)
    dates = dates._replace(shortens_split_years=is_short_split, shortens_last_year=is_short_last)
    return style._replace(dates=dates._replace(typed_periods=_typed_periods(text, dated)) if dates.language else dates)


def _typed_periods(text: str, ends: list[End]) -> tuple[tuple[int, str], ...]:
    """The word for each single month or season of some ends. Where they have several for one, the first counts."""
    dates = dict.fromkeys(end.dated.of(text) for end in ends if end.when and end.when.first.month)
    tokens = [token for words in dates for token in tokens_of(words) if token.kind == PERIOD and token.meaning]
    return tuple((one.number.low, one.text) for one in reversed(tokens) if not one.number.is_combined)


def _date_style(text: str) -> DateStyle:
    """The style of the first date in a text that has both its year and a month."""
    for one_date in _DASH_BETWEEN_DATES.split(text):
        parts = [token for token in tokens_of(one_date) if token.kind in _DATE_PARTS][:DAY_PRECISION]
        order = "".join(dict.fromkeys(_DATE_PARTS[token.kind] for token in parts))
        parts = parts[: len(order)]  # the second year of 1916:Aug-1924 is of another date
        if "y" in order and "m" in order and order == "".join(_DATE_PARTS[token.kind] for token in parts):
            period = parts[order.index("m")]
            if period.meaning is None:
                return DateStyle(len(order), order, ("-", "-"), language="")
            marks = tuple(one_date[one.end : other.start] for one, other in pairwise(parts))
            return _with_spelling(DateStyle(len(order), order, marks), period)
    return DateStyle()


def _with_spelling(style: DateStyle, period: Token) -> DateStyle:
    language = period.meaning.language if period.meaning and period.meaning.language in shipped_codes() else ENGLISH
    full, *others = shipped_language(language).periods.get(period.number.low, [""])
    word = period.text
    spelling: int | None
    if folded(word) == folded(full) and others and others[0] != full:
        spelling = 0
    else:
        spelling = None if len(word) == 3 and folded(word) != folded(full) else 1
    return style._replace(language=language, spelling=spelling, is_upper=word.isupper())


def _with_range(style: Style, text: str, found: TextRange) -> Style:
    first, last = found.first, found.last
    dash = text[first.place.end : last.place.start]
    repeats = bool(last.levels) and last.levels[0].caption_token is not None and _is_typed(last.levels[0], last)
    is_separate = bool(first.levels) and first.when is not None and first.dated == last.dated
    is_plain_dash = len(dash) < 8 and not any(sign.isdigit() or sign in "[]" for sign in dash)
    return style._replace(dash=dash if is_plain_dash else style.dash, repeats_caption=repeats, is_separate=is_separate)


def _with_breaks(style: Style, reading: Reading, is_standard: bool) -> Style:
    held = [found for found in reading.ranges if found.claim is Claim.HELD]
    for earlier, later in pairwise(held):
        match = _MARK.search(reading.text, earlier.place.end, later.place.start)
        mark = match[0] if match else ""
        if mark.strip() == "," or (mark.strip() == ";" and not is_standard):
            top = later.first.levels[0] if later.first.levels else None
            is_captioned = top is None or (top.caption_token is not None and _is_typed(top, later.first))
            return style._replace(gap_mark=mark, captions_each_range=is_captioned)
    if not is_standard and ("," in style.issue_mark or " " in style.dash):  # the French and the German manner
        return style._replace(gap_mark="; ")
    is_bare = style.captions[:1] == (Affixes(),)
    is_spaced = is_bare or " " in style.dash or any(affixes.before.endswith(" ") for affixes in style.captions)
    return style._replace(gap_mark=", " if is_spaced else ",")
