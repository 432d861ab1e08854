"""Splitting a text into figures, marks and words, and finding the meaning of the words."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.words.lexicon import WORD, Lexicon, Meaning, folded, lexicon, lowered

_ONE_FOR_ONE = str.maketrans(
    {
        **dict.fromkeys("‐‑‒–—―−－~～〜→־", "-"),
        **dict.fromkeys("\u200b\u200e\u200f\u061c\ufeff\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069", " "),
        **dict(zip("（）［］【】〔〕〈〉＜＞", "()[][][]<><>", strict=True)),
        **dict(zip("，、،；؛：／．。＝＋＆？؟“”„«»「」’׳", ',,,;;:/..=+&??"""""""\'\'', strict=True)),
        "°": "º",
    }
)
_PARTLY_SUPPLIED_YEAR = r"(?:\[1\]\d{3}|\[(?:1[5-9]|20)\]\d\d|(?:1[5-9]|20)\[\d\d\])(?!\d)"
_LEXEME = re.compile(rf"({_PARTLY_SUPPLIED_YEAR}|\d+)|({WORD})|(-+>?|\.{{2,}}|…+|\S)")
_WITHIN_A_PHRASE = (".", "-", "'", "/", ":")
_NUMBER_SIGNS = ("#", "№")
_NUMBER_SIGN = Meaning("number", 0, "", ())
_FOR_ONE_WORD_ALONE = ("fillers", "and", "to", "since")
"""The meanings of words that are too short and common to show the language of a text."""


class Lexeme(NamedTuple):
    """Figures, a mark, or a word or phrase, from `start` to `end` in the text. Only one of the three is given."""

    start: int
    end: int
    figures: str = ""
    mark: str = ""
    word: str = ""
    meanings: tuple[Meaning, ...] = ()
    """Of a word, the likeliest first; none if it is unknown."""


def lexemes(text: str) -> list[Lexeme]:
    """Split a text. Kinds of dash, comma and bracket become the plain ones, and each phrase one lexeme."""
    text = text if text.isascii() else text.translate(_ONE_FOR_ONE)
    found = [
        Lexeme(*match.span(), (match[1] or "").replace("[", "").replace("]", ""), match[3] or "", match[2] or "")
        for match in _LEXEME.finditer(text)
    ]
    if all(not lexeme.word and lexeme.mark not in _NUMBER_SIGNS for lexeme in found):
        return found
    if text.isascii():
        in_english = _with_phrases(text, found, lexicon(english_only=True))
        if all(map(_is_surely_english, in_english)) and "=" not in text:
            return in_english
    return _with_captions_after(_in_its_language(_with_phrases(text, found, lexicon())))


def _is_surely_english(lexeme: Lexeme) -> bool:
    """Whether a lexeme needs no other language. A single letter is a word in many: `r.` is a reel, or a year."""
    letters = lexeme.word.rstrip(". ").lower()
    return not letters or (bool(lexeme.meanings) and (len(letters) > 1 or letters in "vc"))


def _with_phrases(text: str, found: list[Lexeme], words: Lexicon) -> list[Lexeme]:
    """Join the longest phrase that begins with each word, and the period after it."""
    joined, at = [], 0
    while at < len(found):
        first = found[at]
        if not first.word and first.mark not in _NUMBER_SIGNS:
            joined.append(first)
            at += 1
            continue
        at, meanings = _longest_phrase(found, at, words) if first.word else (at + 1, (_NUMBER_SIGN,))
        if at < len(found) and found[at].mark in (".", "'"):
            at += 1
        end = found[at - 1].end
        joined.append(Lexeme(first.start, end, "", "", text[first.start : end], meanings))
    return joined


def _longest_phrase(found: list[Lexeme], start: int, words: Lexicon) -> tuple[int, tuple[Meaning, ...]]:
    """Where the phrase ends, and its meanings. If it has accents, only those count that are spelled with them."""
    typed: list[str] = []
    end, meanings, spelling = start + 1, [], tuple[str, ...]()
    for at in range(start, len(found)):
        lexeme = found[at]
        if lexeme.mark in _WITHIN_A_PHRASE and not found[at - 1].mark:
            continue
        typed.append(lexeme.word or lexeme.mark or str(int(lexeme.figures[:9])))
        phrase = tuple(map(folded, typed))
        if phrase in words.meanings:
            end, meanings, spelling = at + 1, words.meanings[phrase], tuple(map(lowered, typed))
        if phrase not in words.beginnings:
            break
    has_accents = spelling != tuple(map(folded, spelling))
    alike = [meaning for meaning in meanings if meaning.spelling == spelling]
    return end, tuple(alike if alike and has_accents else meanings)


def _with_captions_after(found: list[Lexeme]) -> list[Lexeme]:
    """Let romanized captions follow their numbers where a word leads to those: `di 3 juan`, `dai 3-kan`."""
    languages = {
        meaning.language
        for lexeme, following in pairwise(found)
        for meaning in (lexeme.meanings if following.figures and lexeme.word.isascii() else ())
        if meaning.key == "fillers" and meaning.language in lexicon().with_captions_after
    }
    if not languages:
        return found
    result: list[Lexeme] = []
    for lexeme in found:
        own = [one for one in lexeme.meanings if one.language in languages and one.key != "fillers"]
        is_hyphenated = len(result) > 1 and result[-1].mark == "-" and result[-2].figures
        if own and (is_hyphenated or (result and result[-1].figures)):
            del result[len(result) - bool(is_hyphenated) :]
            lexeme = lexeme._replace(meanings=(own[0]._replace(follows=True),))
        result.append(lexeme)
    return result


def _in_its_language(found: list[Lexeme]) -> list[Lexeme]:
    """Where a word has several meanings, put first that of the language which most words of the text belong to."""
    votes: Counter[str] = Counter()
    for meanings in {lexeme.meanings for lexeme in found}:
        votes.update({meaning.language for meaning in meanings if meaning.key not in _FOR_ONE_WORD_ALONE})
    return [
        lexeme._replace(meanings=tuple(sorted(lexeme.meanings, key=lambda meaning: -votes[meaning.language])))
        if len(lexeme.meanings) > 1
        else lexeme
        for lexeme in found
    ]
