"""Where a search matches within fields."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.editing.bulk.searching import Query, has_tag
from holdings_editor.marc.record import Field


class Match(NamedTuple):
    """Characters of a subfield's value, or without a `subfield` of a control field. With neither, a field's tag."""

    uid: int
    subfield: int | None = None
    characters: tuple[int, int] | None = None


def matches(fields: Iterable[Field], typed: str) -> Iterator[Match]:
    """The matches of what was typed, which is read as in the search for records: case and accents do not matter."""
    query = Query.parse(typed)
    if not (query.text or query.tags):
        return
    for field in fields:
        if query.tags and not has_tag(field, query.tags):
            continue
        if not query.code and (not query.text or query.text == field.tag):
            yield Match(field.uid)
        places: list[tuple[int | None, str]] = [] if query.code else [(None, field.data)]
        places += [(at, value) for at, (code, value) in enumerate(field.subfields) if query.code in ("", code)]
        for at, value in places:
            if query.text:
                yield from (Match(field.uid, at, stretch) for stretch in _stretches(value, query.text))
            elif query.code:
                yield Match(field.uid, at, (0, len(value)))


def _stretches(value: str, wanted: str) -> Iterator[tuple[int, int]]:
    """Where a value has a folded text. A stretch takes in the accents of its last letter."""
    folded, sources = _folded(value)
    at = folded.find(wanted)
    while at >= 0:
        end = at + len(wanted)
        yield sources[at], max(sources[end], sources[end - 1] + 1)
        at = folded.find(wanted, end)


def _folded(value: str) -> tuple[str, Sequence[int]]:
    """A value as searches compare it, and for each of those characters and their end, its place in the value."""
    if value.isascii():
        return value.lower(), range(len(value) + 1)
    parts = [_folded_character(character) for character in value]
    return "".join(parts), [*(at for at, part in enumerate(parts) for _ in part), len(value)]


@lru_cache(maxsize=4096)
def _folded_character(character: str) -> str:
    return Query.parse(f'"{character}"').text
