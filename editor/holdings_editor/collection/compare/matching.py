"""Which copies of two sides are of one title."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.collection.compare.copies import Copy, Side
from holdings_editor.holdings.words.lexicon import WORD, folded
from holdings_editor.marc.errors import EditorError

MATCHES = {"oclc": "OCLC number", "issn": "ISSN", "004": "004", "001": "001"}
"""The ways of matching, with their names in a message."""
_WORLDWIDE, _LOCAL = ("oclc", "issn"), ("004", "001")


class Pair(NamedTuple):
    """The copies of one title. `obstacle` says why they cannot be compared, whatever they hold."""

    key: str
    a: list[Copy]
    b: list[Copy]
    obstacle: str = ""


def best_match(a: Side, b: Side) -> str:
    """The way that pairs most titles. Two libraries' own ids are alike by chance, so they are the last resort.

    Raises EditorError if the sides have no kind of id in common.
    """
    for kinds in (_WORLDWIDE, _LOCAL):
        ids = {kind: [_ids(side.copies, kind) for side in (a, b)] for kind in kinds}
        if shared := {kind: len(own & other) for kind, (own, other) in ids.items() if own and other}:
            return max(shared, key=shared.__getitem__)
    if empty := next((side for side in (a, b) if not side.copies), None):
        raise EditorError(f"{empty.name} has no holdings.")
    raise EditorError(f"{a.name} and {b.name} have no kind of id in common: OCLC number, ISSN, 004 or 001.")


def unless_matched(a: Side, b: Side, match: str) -> str:
    """A sentence if no title is on both sides, which is more often the wrong kind of id than the truth."""
    own, other = (_ids(side.copies, match) for side in (a, b))
    return "" if own & other else f"No title is in both by its {MATCHES[match]}. Another kind of id may match them."


def _ids(copies: list[Copy], kind: str) -> set[str]:
    return {one for copy in copies for one in copy.ids[kind]}


def pairs(a: Side, b: Side, match: str) -> Iterator[Pair]:
    """A's titles in its order, then those that only B has, then each copy that has no id to be matched by.

    A side's copies are of one title if their first ids are alike. Two sides' titles are one if any of their ids are.
    """
    own, other = _by_first_id(a, match), _by_first_id(b, match)
    by_any_id: dict[str, dict[str, None]] = {}
    for key, copies in other.items():
        for one in (one for copy in copies for one in copy.ids[match]):
            by_any_id.setdefault(one, {})[key] = None
    matched: set[str] = set()
    for key, copies in own.items():
        ids = dict.fromkeys(one for copy in copies for one in copy.ids[match])
        keys = dict.fromkeys(found for one in ids for found in by_any_id.get(one, ()))
        theirs = [copy for one in keys for copy in other[one]]
        matched.update(keys)
        yield Pair(key, copies, theirs, _contradiction(copies, theirs, match))
    yield from (Pair(key, [], copies) for key, copies in other.items() if key not in matched)
    for letter, side in (("A", a), ("B", b)):
        for copy in (copy for copy in side.copies if not copy.ids[match]):
            obstacle = f"{letter}'s {copy.place} has no {MATCHES[match]}."
            yield Pair("", [copy] * (letter == "A"), [copy] * (letter == "B"), obstacle)


def _by_first_id(side: Side, match: str) -> dict[str, list[Copy]]:
    found: dict[str, list[Copy]] = {}
    for copy in side.copies:
        if copy.ids[match]:
            found.setdefault(copy.ids[match][0], []).append(copy)
    return found


def _contradiction(a: list[Copy], b: list[Copy], match: str) -> str:
    """Why copies with the same local id seem to be of different titles."""
    for kind in reversed(_WORLDWIDE) if match in _LOCAL else ():
        own, other = _ids(a, kind), _ids(b, kind)
        if own and other:
            return "" if own & other else f"The {MATCHES[match]} is the same, but the {MATCHES[kind]}s differ."
    own_words, other_words = _title_words(a), _title_words(b)
    if match in _LOCAL and own_words and other_words and own_words != other_words:
        is_shortened = own_words <= other_words or other_words <= own_words
        return "" if is_shortened else f"The {MATCHES[match]} is the same, but the titles differ."
    return ""


def _title_words(copies: list[Copy]) -> set[str]:
    return {folded(word) for copy in copies for word in re.findall(WORD, copy.title)}
