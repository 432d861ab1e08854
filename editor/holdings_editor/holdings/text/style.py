"""The manner in which a text writes its ranges, so that others can be written like them."""

import itertools
import re
from typing import NamedTuple

from holdings_editor.holdings.patterns.schedule import MONTH_PRECISION, YEAR_PRECISION
from holdings_editor.holdings.text.reading import Claim, End, Reading, TextRange, TypedLevel
from holdings_editor.holdings.text.tokens import PERIOD, SMALL, YEAR, Token, tokens_of
from holdings_editor.holdings.words.files import ENGLISH, shipped_codes, shipped_language
from holdings_editor.holdings.words.lexicon import folded

_MARK = re.compile(r" ?[,;] ?$")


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
    style = Style(
        tuple(_affixes(text, level) for level in _captioned_levels(ends)), is_dated=any(end.when for end in ends)
    )
    tops = [
        _affixes(text, end.levels[0])
        for end in ends[2:]
        if end.levels
        and end.levels[0].caption_token
        and model.first.levels
        and end.levels[0].unit == model.first.levels[0].unit
    ]
    if tops and tops[0] != tops[-1]:
        style = style._replace(captions=(tops[0], *style.captions[1:]), later_caption=tops[-1])
    style = _with_level_marks(style, text, deepest)
    style = _with_dates(style, text, ends)
    if closed := next((one for one in alike if one.first.place != one.last.place), None):
        style = _with_range(style, text, closed)
    elif not style.is_dated or not model.first.levels:
        style = style._replace(repeats_caption=False)
    if opened := next((one for one in alike if one.is_open and one.first.dated.end <= one.last.place.end), None):
        style = style._replace(open_mark=text[opened.last.place.end : opened.place.end] or style.open_mark)
        if not closed and "-" in style.open_mark:
            style = style._replace(dash=style.open_mark[: style.open_mark.rindex("-") + 1].replace("--", "-"))
    else:
        style = style._replace(open_mark=style.dash.rstrip())
    languages = [
        level.caption_token.meaning.language
        for level in deepest.levels
        if level.caption_token and level.caption_token.meaning
    ]
    style = style._replace(language=next((code for code in languages if code in shipped_codes()), ENGLISH))
    return _with_breaks(style, reading, is_standard)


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
    closing = ")" if text[end.dated.end : end.place.end].lstrip(" ].").startswith(")") else ""
    above = [_extent(level)[1] for level in end.levels if _is_typed(level, end) and level.value.end <= end.dated.start]
    if end.is_by_year:
        style = style._replace(around_lone_date=Affixes("(", ")") if closing else Affixes())
    elif above:
        opening = re.split(r"\w", text[above[-1] : end.dated.start])[0].replace("[", "").replace("]", "")
        closing = ")" if "(" in opening else ""
        style = style._replace(around_date=Affixes(opening or " ", closing))
        style = style._replace(issue_mark=style.issue_mark or ("," if opening.strip() == "." else ""))
    finest = max(dated, key=lambda one: one.when.first.precision if one.when else 0)
    dates = _date_style(tokens_of(finest.dated.of(text)), finest.dated.of(text))
    years = [token.text for one in dated for token in one.years]
    is_short_split = any(len(year.partition("/")[2]) in (1, 2) for year in years)
    is_short_last = any(len(year) == 2 for year in years)
    return style._replace(dates=dates._replace(shortens_split_years=is_short_split, shortens_last_year=is_short_last))


def _date_style(tokens: list[Token], text: str) -> DateStyle:
    """The style of the one date in some tokens that has its year."""
    parts = [token for token in tokens if token.kind in YEAR + PERIOD + SMALL]
    at = next((at for at, token in enumerate(parts) if token.kind == YEAR), None)
    if at is None or not any(token.kind == PERIOD for token in parts):
        return DateStyle()
    beside = parts[1:3] if at == 0 else parts[max(at - 2, 0) : at]
    if len(beside) == 2 and (
        {token.kind for token in beside} != {PERIOD, SMALL}
        or "-" in text[beside[0].end : beside[1].start].strip() * (not text[beside[0].end - 1].isdigit())
    ):
        beside = beside[:1] if at == 0 else beside[1:]
    own = sorted([parts[at], *beside], key=lambda token: token.start)
    period = next((token for token in own if token.kind == PERIOD), None)
    if period is None:
        return DateStyle()
    order = "".join({YEAR: "y", PERIOD: "m", SMALL: "d"}[token.kind] for token in own)
    marks = tuple(text[one.end : other.start] for one, other in itertools.pairwise(own))
    if period.meaning is None:
        return DateStyle(len(order), order, ("-", "-"), language="")
    return _with_spelling(DateStyle(max(len(order), MONTH_PRECISION), order, marks), period)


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
    for earlier, later in itertools.pairwise(held):
        match = _MARK.search(reading.text, earlier.place.end, later.place.start)
        mark = match[0] if match else ""
        if mark.strip() == "," or (mark.strip() == ";" and not is_standard):
            top = later.first.levels[0] if later.first.levels else None
            is_captioned = top is None or (top.caption_token is not None and _is_typed(top, later.first))
            return style._replace(gap_mark=mark, captions_each_range=is_captioned)
    is_spaced = (
        style.captions[:1] == (Affixes(),)
        or " " in style.dash
        or any(affixes.before.endswith(" ") for affixes in style.captions)
    )
    needs_semicolon = not is_standard and ("," in style.issue_mark or " " in style.dash)
    return style._replace(gap_mark=(";" if needs_semicolon else ",") + " " * (is_spaced or needs_semicolon))
