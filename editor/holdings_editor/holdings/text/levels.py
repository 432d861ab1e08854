"""Reading one level of a numbering, and which levels can stand under which."""

from holdings_editor.holdings.patterns.numerals import YEAR as YEAR_NOTATION
from holdings_editor.holdings.text import grammar
from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.reading import TypedLevel
from holdings_editor.holdings.text.tokens import ORDINAL, VALUES, WORD, Token

NO_CAPTION, YEAR_CAPTION, UNKNOWN_KEY = "(*)", "(year)", "other"
LOWER_KEYS = ("number", "part", "supplement", "index")
"""The captions that usually stand under a volume."""

_RANKS = {"year": 0, "annual": 1, "edition": 1, "piece": 1, "volume": 2}
_LOWEST_RANK = 3


def read_level(cursor: Cursor, *, unknown_caption: bool = False) -> TypedLevel | None:
    """Take a number with any caption. With `unknown_caption`, any one word may be the caption."""
    tokens = None
    if cursor.kind in VALUES:
        meaning = cursor.tokens[cursor.at + 1].meaning
        tokens = cursor.take(grammar.LEVEL_WITH_CAPTION_AFTER) if meaning and meaning.follows else None
        if cursor.sees(grammar.LEVEL_AS_ORDINAL) and cursor.sees(grammar.LEVEL_AS_ORDINAL, 3):
            above, below = (cursor.tokens[cursor.at + ahead].key for ahead in (2, 5))
            tokens = cursor.take(grammar.LEVEL_AS_ORDINAL) if is_below(below, above) else None
    elif cursor.kind == WORD and unknown_caption:
        tokens = cursor.take(grammar.LEVEL_WITH_UNKNOWN_CAPTION)
    tokens = tokens or cursor.take(grammar.LEVEL)
    if tokens is None:
        return None
    value, caption = tokens["number"], tokens.get("caption")
    is_ordinal = value.kind == ORDINAL or "dot" in tokens
    if caption is None:
        return TypedLevel("", "+" if is_ordinal else NO_CAPTION, value.number, value)
    key = "annual" if caption.key == "year" else caption.key or UNKNOWN_KEY
    words = " ".join(caption.text.split()).replace(" .", ".")
    return TypedLevel(
        key, f"+{words}" if is_ordinal and value.start < caption.start else words, value.number, value, caption
    )


def date_captions(is_seasonal: bool = False) -> tuple[str, str, str]:
    """The captions that an 853 has for the levels of a date."""
    return YEAR_CAPTION, "(season)" if is_seasonal else "(month)", "(day)"


def year_level(year: Token) -> TypedLevel:
    """A year as the top level of a numbering that begins again each year."""
    return TypedLevel("year", YEAR_CAPTION, year.number._replace(notation=YEAR_NOTATION), year)


def is_below(key: str, above: str) -> bool:
    """Whether one kind of caption can name a part of the other. Issues and parts may stand either way round."""
    rank, above_rank = _RANKS.get(key, _LOWEST_RANK), _RANKS.get(above, _LOWEST_RANK)
    if above == UNKNOWN_KEY:
        return key in LOWER_KEYS
    return rank > above_rank or (rank == above_rank == _LOWEST_RANK and key != above)
