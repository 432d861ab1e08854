"""Words that are numbers or parts of them: endings, letters, and Roman, Hebrew and Chinese numerals."""

from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import FIGURES, Notation, read_numeral
from holdings_editor.holdings.text.numerals import in_characters
from holdings_editor.holdings.text.phrases import Lexeme
from holdings_editor.holdings.text.tokens import (
    CAPTION,
    LARGE,
    LONGEST_NUMBER,
    ORDINAL,
    OTHER,
    PERIOD,
    SERIES,
    SMALL,
    YEAR,
    Token,
    number_token,
)
from holdings_editor.holdings.words.files import MONTHS
from holdings_editor.holdings.words.lexicon import Meaning, folded, lexicon

_ENGLISH_ENDINGS = ("st", "nd", "rd", "th")


def joins_number(number: Token, lexeme: Lexeme, meaning: Meaning | None, following: Lexeme | None) -> bool:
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


def as_numeral(tokens: list[Token], lexeme: Lexeme, meaning: Meaning | None, following: Lexeme | None) -> Token | None:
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
    return token if len(word) <= LONGEST_NUMBER else Token(OTHER, start, lexeme.end)
