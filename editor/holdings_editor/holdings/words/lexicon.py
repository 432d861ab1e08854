"""What the words of all languages mean, whatever their case and accents."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from holdings_editor.holdings.words.files import ENGLISH, Language, own_languages, shipped_codes, shipped_language

_MARKS = "\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670\u3099\u309a\ufe20-\ufe2f"
_UNSPACED = "\u3040-\u30ff\u3400-\u9fff"
WORD = rf"[{_UNSPACED}][\u3099\u309a]?|(?:[^\W\d_{_UNSPACED}][{_MARKS}]*)+"
"""A regular expression for one word. Chinese and Japanese have no blanks, so each of their characters is one."""

_WORD_OR_FIGURES = re.compile(rf"{WORD}|\d+|=")
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "æ": "ae", "ى": "ي", "ة": "ه", "ـ": ""})

Phrase = tuple[str, ...]
"""Words without case and accents. The periods, hyphens and blanks between them do not count."""


class Meaning(NamedTuple):
    """What a phrase means in one language.

    `key` is its key in the word file, with `period`, `ordinal` and `era` for the entries that have a `number`.
    `spelling` is the phrase in lower case with its accents, which tell `č.` from `c.`.
    """

    key: str
    number: int
    language: str
    spelling: Phrase
    follows: bool = False
    """Whether it stands after its number, as in `3巻`."""


class Lexicon:
    """The phrases of some languages. Where several have one phrase, the meaning of the earliest comes first."""

    def __init__(self, languages: Iterable[Language]) -> None:
        self.meanings: dict[Phrase, list[Meaning]] = {}
        self.beginnings: set[Phrase] = set()
        """The first words of each longer phrase."""
        self.ordinal_endings: set[str] = set()
        self.with_captions_after: set[str] = set()
        """The languages whose captions stand after their numbers."""
        for language in languages:
            self._add_language(language)

    def _add_language(self, language: Language) -> None:
        for key, numbered in (("period", language.periods), ("ordinal", language.ordinals)):
            for number, phrases in numbered.items():
                self._add(language, phrases, key, number)
        if language.captions_follow:
            self.with_captions_after.add(language.code)
        for era, year in language.eras.items():
            self._add(language, [era], "era", year)
        for key, phrases in language.words.items():
            if key == "ordinal_endings":
                self.ordinal_endings.update(map(folded, phrases))
            else:
                self._add(language, phrases, key, 0)

    def _add(self, language: Language, phrases: list[str], key: str, number: int) -> None:
        for text in phrases:
            words = _WORD_OR_FIGURES.findall(text)
            phrase = tuple(map(folded, words))
            follows = language.captions_follow and not text.isascii()
            meaning = Meaning(key, number, language.code, tuple(map(lowered, words)), follows)
            self.meanings.setdefault(phrase, []).append(meaning)
            self.beginnings.update(phrase[:length] for length in range(1, len(phrase)))


@cache
def lexicon(english_only: bool = False) -> Lexicon:
    """The library's own words with all the shipped ones, or with the English ones, which are much quicker to load."""
    codes = [ENGLISH] if english_only else shipped_codes()
    return Lexicon([*own_languages().languages, *map(shipped_language, codes)])


def lowered(word: str) -> str:
    """The word in lower case, with its accents in one form."""
    return word.lower() if word.isascii() else unicodedata.normalize("NFKC", word).casefold()


@lru_cache(maxsize=8192)
def folded(word: str) -> str:
    """The word without case, accents and the marks of romanization."""
    if word.isascii():
        return word.lower()
    letters = unicodedata.normalize("NFKD", word).casefold().translate(_PLAIN_LETTERS)
    return "".join(letter for letter in letters if not unicodedata.combining(letter) and letter not in "ʹʺʻʼʾʿ")


def meanings_of(text: str) -> list[Meaning]:
    """The meanings of one word or phrase that stands by itself, such as a caption or the name of a month."""
    phrase = tuple(map(folded, _WORD_OR_FIGURES.findall(text)))
    return lexicon(english_only=True).meanings.get(phrase) or lexicon().meanings.get(phrase, [])
