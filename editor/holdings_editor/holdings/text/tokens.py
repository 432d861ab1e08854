"""The tokens of a text: what the grammar is written in. Each has a kind, which is one character."""

from dataclasses import dataclass

from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.text.numerals import is_year_like
from holdings_editor.holdings.words.lexicon import Meaning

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

LONGEST_NUMBER, _LAST_DAY = 9, 31
NO_NUMBER = Number(0, 0)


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
    number: Number = NO_NUMBER
    meaning: Meaning | None = None
    bracket: int = 0
    enclosure: int = 0
    is_queried: bool = False

    @property
    def key(self) -> str:
        """The key of its word in the word files."""
        return self.meaning.key if self.meaning else ""


def number_token(start: int, end: int, text: str, number: Number) -> Token:
    """The token of a number, whose kind depends on its size."""
    if number.notation != FIGURES:
        return Token(LARGE, start, end, text, number)
    if is_year_like(number.low):
        return Token(YEAR, start, end, text, number)
    return Token(SMALL if number.low > 0 and max(number[:2]) <= _LAST_DAY else LARGE, start, end, text, number)
