"""The tokens of a text: what the grammar is written in. Each has a kind, which is one character."""

import re
from dataclasses import dataclass

from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES, Notation, read_numeral
from holdings_editor.holdings.text.numerals import in_characters, is_year_like, written_out
from holdings_editor.holdings.text.phrases import Lexeme, lexemes
from holdings_editor.holdings.words.files import LEVEL_KEYS, MONTHS, SEASONS
from holdings_editor.holdings.words.lexicon import Meaning, folded, lexicon

KINDS = {
    "small": "d",  # a number that could be a day
    "large": "n",  # any other number, or a letter or Roman numeral
    "year": "y",  # a number that could be a year
    "ordinal": "o",
    "period": "m",  # a month or season
    "caption": "c",
    "year_caption": "Y",
    "series": "s",
    "named_series": "S",
    "since": "f",
    "onward": "O",
    "lacks": "L",
    "unpublished": "U",
    "incomplete": "I",
    "copy": "C",
    "unit": "X",  # supplement or index
    "label": "l",
    "pages": "P",
    "doubt": "D",  # a word after which numbers may not be what is held
    "remark": "R",  # brackets with other words in them
    "portion": "Q",  # some pages, or a stretch of the alphabet
    "title": "T",
    "word": "w",  # one that is unknown
    "other": "~",
}
"""The kinds by their names in the grammar. A mark is its own kind: one of `-,;:./=&()[]`."""
SMALL, LARGE, YEAR, ORDINAL, PERIOD, CAPTION, YEAR_CAPTION, SERIES, NAMED_SERIES, SINCE, ONWARD = "dnyomcYsSfO"
LACKS, UNPUBLISHED, INCOMPLETE, COPY, UNIT, LABEL, DOUBT, REMARK, TITLE, WORD, OTHER = "LUICXlDRTw~"
PAGES, PORTION = KINDS["pages"], KINDS["portion"]
VALUES = SMALL + LARGE + YEAR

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
_LONGEST_NUMBER, _LAST_DAY = 9, 31
_MOST_YEARS_IN_SHORT = 10
_ISO_DATE = re.compile(r"(?<![\d/])(\d{4})-(\d\d)(-\d\d)?(?![\d/(:]|[. ] ?\d{4})")
_RIGHT_TO_LEFT = re.compile("[\u05d0-\u06ff]")
_ENGLISH_ENDINGS = ("st", "nd", "rd", "th")
_NO_NUMBER = Number(0, 0)


@dataclass(slots=True, eq=False)
class Token:
    """One word, number or mark, from `start` to `end` in the text.

    `number` is the value of a number, or the code of a period. `meaning` is that of a word or of the caption that
    follows a number. Tokens within the same square brackets share a `bracket` other than 0, and the issues of
    `7(1-3,5)` an `enclosure`.
    """

    kind: str
    start: int
    end: int
    text: str = ""
    number: Number = _NO_NUMBER
    meaning: Meaning | None = None
    bracket: int = 0
    enclosure: int = 0
    is_queried: bool = False

    @property
    def key(self) -> str:
        """The key of its word in the word files."""
        return self.meaning.key if self.meaning else ""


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


def number_token(start: int, end: int, text: str, number: Number) -> Token:
    """The token of a number, whose kind depends on its size."""
    if number.notation != FIGURES:
        return Token(LARGE, start, end, text, number)
    if is_year_like(number.low):
        return Token(YEAR, start, end, text, number)
    return Token(SMALL if number.low > 0 and max(number[:2]) <= _LAST_DAY else LARGE, start, end, text, number)


def _figures(lexeme: Lexeme) -> Token:
    if len(lexeme.figures) > _LONGEST_NUMBER:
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
    if last and last.kind in VALUES and _joins_number(last, lexeme, meaning, following):
        return
    if numeral := _numeral(tokens, lexeme, meaning, following):
        _add_number(tokens, numeral, has_iso_dates=False)
        return
    kind = _KIND_OF_KEY[meaning.key] if meaning else WORD
    number = Number(meaning.number, meaning.number) if meaning else _NO_NUMBER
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


def _joins_number(number: Token, lexeme: Lexeme, meaning: Meaning | None, following: Lexeme | None) -> bool:
    """Make a word part of the number before it, if it is an ordinal's ending, a letter, or a sign like `月`."""
    if meaning and meaning.follows and meaning.key in ("year", "month", "day"):
        if meaning.key == "month" and number.number.low in MONTHS and number.number.high in MONTHS:
            number.kind = PERIOD
        elif number.kind != (YEAR if meaning.key == "year" else SMALL):
            return False
        number.end = lexeme.end
        return True
    letters, touches = folded(lexeme.word.rstrip(".")), number.end == lexeme.start
    if number.number.notation != FIGURES or (meaning and meaning.follows):
        return False
    is_before_word = following is not None and bool(following.word)
    if (touches or not meaning) and _is_ordinal_ending(letters, lexeme, is_before_word):
        number.kind, number.end = ORDINAL, lexeme.end
        return True
    if touches and letters == "x" and is_before_word and number.kind == SMALL:  # 2x Supplement
        number.end = lexeme.end
        return True
    if _repeats_number(number, lexeme, following):
        number.kind, number.end, number.text = LARGE, lexeme.end, number.text + letters
        number.number = number.number._replace(notation=Notation("1", "", letters))
        return True
    is_caption = meaning is not None and following is not None and bool(following.figures)
    if touches and len(letters) == 1 and letters.isascii() and not is_caption and not number.number.is_combined:
        letter = lexeme.word[0]
        number.kind, number.end, number.text = LARGE, lexeme.start + 1, number.text + letter
        number.number = number.number._replace(notation=Notation("1", "", letter))
        return True
    return False


def _repeats_number(number: Token, lexeme: Lexeme, following: Lexeme | None) -> bool:
    """Whether a word is the `bis` of `no 12 bis`. With a number or a word after it, it is the German for "to"."""
    if number.kind == YEAR or all(meaning.key != "repeated" for meaning in lexeme.meanings):
        return False
    return following is None or bool(following.mark) or number.end == lexeme.start


def _is_ordinal_ending(letters: str, lexeme: Lexeme, is_before_word: bool) -> bool:
    if letters in _ENGLISH_ENDINGS or lexeme.word[0] in "ºª":
        return True
    is_letter = len(letters) == 1 and (lexeme.word[0].isupper() or not is_before_word)
    return not is_letter and letters in lexicon().ordinal_endings


def _numeral(tokens: list[Token], lexeme: Lexeme, meaning: Meaning | None, following: Lexeme | None) -> Token | None:
    """The token of a word that is a number where it stands: `pt.B`, `t.IV-IX`, `三`, `שנה ב`."""
    word = lexeme.word.rstrip(".'")
    end = lexeme.start + len(word)
    if not meaning and (value := in_characters(word)) is not None:
        return _chinese(tokens, lexeme, word, value)
    before = [token.kind for token in tokens[-2:]]
    lettered = tokens[-2].number.notation if len(before) == 2 and before[0] == LARGE and before[1] in "-,/" else FIGURES
    is_before_number = following is not None and bool(following.figures)
    if lettered != FIGURES and following and following.start > lexeme.end and word == lexeme.word:
        is_before_number &= len(following.figures) != 4  # 4A-C 1990
    if is_before_number or (following and meaning and following.word and lexeme.word.endswith(".")):
        return None
    is_after_caption = before[-1:] in ([CAPTION], [SERIES]) and not (tokens[-1].meaning and tokens[-1].meaning.follows)
    if is_after_caption and tokens[-2:][0].kind == ORDINAL:
        return None
    if lettered.suffix and len(word) == 1:  # 4A-C
        number = tokens[-2].number._replace(notation=Notation("1", "", word))
        return Token(LARGE, lexeme.start, end, f"{number.low}{word}", number)
    is_dated = following is not None and following.mark == "(" and word.isupper()
    is_roman_range = not tokens and following is not None and following.mark == "-" and word.isupper()
    is_hebrew_list = len(before) == 2 and before[1] in "-,/" and in_characters(tokens[-2].text[-1:], hebrew=True)
    if (is_after_caption or is_hebrew_list) and (value := in_characters(word, hebrew=True)):
        return Token(LARGE, lexeme.start, end, word, Number(value, value))
    if not (is_after_caption or lettered != FIGURES or is_roman_range or (is_dated and not meaning)):
        return None
    numeral = read_numeral(word, "a rn" if lettered.is_roman else "b" if lettered.is_letters and len(word) == 1 else "")
    if numeral is None or (meaning and len(word) > 1 and not word.isupper()):
        return None
    if not is_after_caption and lettered == FIGURES and not numeral.notation.is_roman:
        return None
    return Token(LARGE, lexeme.start, end, word, Number(numeral.value, numeral.value, numeral.notation))


def _chinese(tokens: list[Token], lexeme: Lexeme, word: str, value: int) -> Token:
    """A Chinese numeral, with any that stand straight before it."""
    start = lexeme.start
    if tokens and tokens[-1].end == start and in_characters(tokens[-1].text) is not None:
        start, word = tokens[-1].start, tokens.pop().text + word
        value = in_characters(word) or 0
    token = number_token(start, lexeme.end, word, Number(value, value))
    return token if len(word) <= _LONGEST_NUMBER else Token(OTHER, start, lexeme.end)
