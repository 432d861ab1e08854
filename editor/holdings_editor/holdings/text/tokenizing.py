"""Turning the words, figures and marks of a text into tokens."""

import re

from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.text.numerals import is_year_like, written_out
from holdings_editor.holdings.text.phrases import Lexeme, lexemes
from holdings_editor.holdings.text.tokens import (
    CAPTION,
    COPY,
    DOUBT,
    INCOMPLETE,
    LABEL,
    LACKS,
    LONGEST_NUMBER,
    NAMED_SERIES,
    NO_NUMBER,
    ONWARD,
    ORDINAL,
    OTHER,
    PAGES,
    PERIOD,
    SERIES,
    SINCE,
    SMALL,
    UNIT,
    UNPUBLISHED,
    VALUES,
    WORD,
    YEAR,
    YEAR_CAPTION,
    Token,
    number_token,
)
from holdings_editor.holdings.text.word_numbers import (
    as_numeral,
    joins_number,
)
from holdings_editor.holdings.words.files import LEVEL_KEYS, MONTHS, SEASONS
from holdings_editor.holdings.words.lexicon import Meaning

_KIND_OF_KEY = {
    **dict.fromkeys((*LEVEL_KEYS, "month", "day", "era"), CAPTION),
    "year": YEAR_CAPTION,
    "period": PERIOD,
    "ordinal": ORDINAL,
    "series": SERIES,
    "to": "-",
    "and": "&",
    "new_series": NAMED_SERIES,
    "old_series": NAMED_SERIES,
    "since": SINCE,
    "onward": ONWARD,
    "lacks": LACKS,
    "unpublished": UNPUBLISHED,
    "incomplete": INCOMPLETE,
    "copy": COPY,
    "supplement": UNIT,
    "index": UNIT,
    "labels": LABEL,
    "pages": PAGES,
    "repeated": WORD,
    "doubt": DOUBT,
    "fillers": "",
}
_KIND_OF_MARK = {**{mark: mark for mark in ",;:./=&()[]"}, "+": "&", "\\": "/", "<": "[", ">": "]", '"': '"', "?": "?"}
_MOST_YEARS_IN_SHORT = 10
_ISO_DATE = re.compile(r"(?<![\d/])(\d{4})-(\d\d)(-\d\d)?(?![\d/(:]|[. ] ?\d{4})")
_RIGHT_TO_LEFT = re.compile("[\u05d0-\u06ff]")


def tokens_of(text: str) -> list[Token]:
    """Turn a text into tokens. `3/4`, `4A`, `2nd` and `Jan./Feb.` are each one; words that only fill are left out."""
    found = lexemes(text)
    has_iso_dates = "-" in text and _shows_iso_dates(text)
    tokens: list[Token] = []
    for at, lexeme in enumerate(found):
        following = found[at + 1] if at + 1 < len(found) else None
        if lexeme.figures:
            _add_number(tokens, _figures(lexeme), has_iso_dates)
        elif lexeme.mark:
            _add_mark(tokens, lexeme)
        else:
            _add_word(tokens, lexeme, following)
    return _with_years_turned_round(tokens) if "/" in text and _RIGHT_TO_LEFT.search(text) else tokens


def _with_years_turned_round(tokens: list[Token]) -> list[Token]:
    """Read `1951/1950` and `1951/50` as 1950/1951, which is how that looks in text that runs from right to left."""
    result: list[Token] = []
    for token in tokens:
        if [one.kind for one in result[-2:]] == [YEAR, "/"] and token.text == f"{result[-2].number.low - 1}"[2:]:
            year = result[-2]
            token = Token(YEAR, year.start, token.end, f"{year.text}/{token.text}", year.number)
            token.number = year.number._replace(high=year.number.low - 1)
            del result[-2:]
        if token.kind == YEAR and token.number.high == token.number.low - 1:
            token.number = token.number._replace(low=token.number.high, high=token.number.low)
        result.append(token)
    return result


def _figures(lexeme: Lexeme) -> Token:
    if len(lexeme.figures) > LONGEST_NUMBER:
        return Token(OTHER, lexeme.start, lexeme.end, lexeme.figures)
    value = int(lexeme.figures)
    return number_token(lexeme.start, lexeme.end, f"{value:0{len(lexeme.figures)}}", Number(value, value))


def _shows_iso_dates(text: str) -> bool:
    """Whether `2007-09` is a month in this text: it has a full ISO date, or such a pair that cannot be two years."""
    for year, month, day in _ISO_DATE.findall(text):
        if is_year_like(int(year)) and int(month) in MONTHS + SEASONS:
            until = written_out(month, int(year))
            if day or until <= int(year) or not is_year_like(until - _MOST_YEARS_IN_SHORT):
                return True
    return False


def _add_number(tokens: list[Token], token: Token, has_iso_dates: bool) -> None:
    """Add a number, or join it to what it belongs with: `3/4`, `2019-04`, `昭和45`."""
    last = tokens[-1] if tokens else None
    if last and last.meaning and last.meaning.key == "era":
        year = last.meaning.number + token.number.low
        tokens[-1] = number_token(last.start, token.end, str(year), Number(year, year))
    elif not last or len(tokens) < 2 or token.kind == OTHER:
        tokens.append(token)
    elif last.kind == "/" and (combined := _combined(tokens[-2], token)):
        tokens[-2:] = [combined]
    elif has_iso_dates and last.kind == "-" and len(token.text) == 2 and tokens[-2].end + 1 == token.start:
        tokens[-1:] = _in_iso_date(tokens[-2], last, token)
    else:
        tokens.append(token)


def _combined(first: Token, second: Token) -> Token | None:
    """Two numbers with a slash between them as one; None if they are a number and a year, or are written unlike."""
    if first.kind not in VALUES or first.number.notation != second.number.notation:
        return None
    low, high = first.number.low, second.number.low
    if second.kind == YEAR and len(first.text.split("/")[0]) < len(second.text):
        return None
    if first.number.notation == FIGURES and second.text.isdigit():
        high = written_out(second.text, first.number.high)
    if first.kind == YEAR and len(second.text) <= 2 and (high < low or (len(second.text) == 1 and high != low + 1)):
        return None
    number = Number(low, high, first.number.notation)
    return number_token(first.start, second.end, f"{first.text}/{second.text}", number)


def _in_iso_date(before: Token, dash: Token, token: Token) -> list[Token]:
    """What a dash and two figures become after a year or its month."""
    if before.kind == YEAR and not before.number.is_combined and token.number.low in MONTHS + SEASONS:
        return [Token(PERIOD, dash.start, token.end, token.text, token.number)]
    return [token] if before.kind == PERIOD and before.text.isdigit() and token.kind == SMALL else [dash, token]


def _add_mark(tokens: list[Token], lexeme: Lexeme) -> None:
    mark = lexeme.mark
    if mark == "?" and tokens and tokens[-1].kind == YEAR:
        tokens[-1].end, tokens[-1].is_queried = lexeme.end, True
    elif mark == "/" and tokens and tokens[-1].kind == "/":  # two slashes say that the title has ceased
        tokens[-1] = Token(".", tokens[-1].start, lexeme.end)
    elif mark[0] == "-":
        tokens.append(Token("-", lexeme.start, lexeme.end, mark))
    elif mark[0] == "…" or mark.startswith(".."):
        is_after_dash = bool(tokens) and tokens[-1].kind == "-"
        tokens.append(Token(ONWARD if is_after_dash else "." if mark == ".." else OTHER, lexeme.start, lexeme.end))
    else:
        tokens.append(Token(_KIND_OF_MARK.get(mark, OTHER), lexeme.start, lexeme.end, mark))


def _add_word(tokens: list[Token], lexeme: Lexeme, following: Lexeme | None) -> None:
    last = tokens[-1] if tokens else None
    meaning = _meaning(lexeme, last, following)
    if last and last.kind in VALUES and joins_number(last, lexeme, meaning, following):
        return
    if numeral := as_numeral(tokens, lexeme, meaning, following):
        _add_number(tokens, numeral, has_iso_dates=False)
        return
    kind = _KIND_OF_KEY[meaning.key] if meaning else WORD
    number = Number(meaning.number, meaning.number) if meaning else NO_NUMBER
    token = Token(kind, lexeme.start, lexeme.end, lexeme.word, number, meaning)
    if kind:
        _add_or_combine(tokens, token)


def _add_or_combine(tokens: list[Token], token: Token) -> None:
    """Add a word. A month after a month and a slash makes one period with it."""
    if token.kind == PERIOD and [one.kind for one in tokens[-2:]] == [PERIOD, "/"]:
        tokens.pop()
        tokens[-1].end, tokens[-1].number = token.end, Number(tokens[-1].number.low, token.number.high)
    else:
        tokens.append(token)


def _meaning(lexeme: Lexeme, last: Token | None, following: Lexeme | None) -> Meaning | None:
    """The likeliest meaning that suits the place: a caption needs a number, and `a` or `al` joins only after one."""
    if len(lexeme.meanings) < 2:
        return lexeme.meanings[0] if lexeme.meanings else None
    by_key = {meaning.key: meaning for meaning in reversed(lexeme.meanings)}
    if "year" in by_key and following and len(following.figures) == 4 and is_year_like(int(following.figures)):
        return by_key["year"]
    if "lacks" in by_key and "incomplete" in by_key:
        names_parts = following is not None and (not following.mark or following.mark in ":(")
        return by_key["lacks" if names_parts else "incomplete"]
    is_after_number = last is not None and last.kind in VALUES + ")"
    is_by_a_number = is_after_number or (last is not None and last.kind in ORDINAL + ".") or following is not None
    joins = is_after_number and not lexeme.word.endswith(".")
    for meaning in lexeme.meanings:
        if meaning.key == "repeated":
            continue
        if meaning.key in ("to", "and") and not joins:
            continue
        if meaning.key in LEVEL_KEYS and (not is_by_a_number or (joins and len(lexeme.word) == 1 and _joiner(lexeme))):
            continue
        return meaning
    return lexeme.meanings[0]


def _joiner(lexeme: Lexeme) -> bool:
    return any(meaning.key in ("to", "and") for meaning in lexeme.meanings)
