"""Gather the titles of a file's bibliographic records."""

import os
import re
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing

from holdings_editor.formats.files.reading import Batch, read_batches
from holdings_editor.linkage.titles import Identifiers, TitleIndex, identifiers_of
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map

_HOLDINGS_TYPE = rb"[0-9 ]{5}[a-z][uvxy]"
_HOLDINGS_LEADER = {
    "iso2709": re.compile(rb"[0-9]{5}[a-z][uvxy].{3}22[0-9]{5}"),
    "mrk": re.compile(rb"\s*=LDR  " + _HOLDINGS_TYPE + rb".{17}\r?\n"),
    "marcxml": re.compile(rb"\s*<[^<>]*>\s*<(?:\w+:)?leader>" + _HOLDINGS_TYPE + rb"[^<&]{17}<"),
}
"""How a record starts that is surely one of holdings, and so need not be parsed."""


def read_titles(*paths: str | os.PathLike[str] | None, encoding: str | None = None) -> TitleIndex:
    """The titles in some files, of which the first has the say. None is skipped. Raises EditorError.

    The `encoding` is that of the first file; the others' are detected.
    """
    index = None
    for at, path in reversed(list(enumerate(paths))):
        if path is not None:
            index, later = TitleIndex(), index
            index.fallback = later
            for _ in gather_titles(index, read_batches(path, None if at else encoding)):
                pass
    return TitleIndex() if index is None else index


def gather_titles(
    index: TitleIndex, batches: Iterable[Batch], background: bool = False
) -> Generator[int | None, None, None]:
    """Add the titles in some batches to an index, in steps. Each gives how many records have been seen, or None."""
    remaining, seen = iter(batches), 0

    def sifted(first: Batch) -> Iterator[Batch]:
        nonlocal seen
        yield first
        for batch in remaining:
            seen += len(batch.keys)
            yield _without_holdings(batch) or batch._replace(keys=batch.keys[:1], stored=batch.stored[:1])

    for batch in remaining:
        seen += len(batch.keys)
        if first := _without_holdings(batch):
            with closing(parallel_map(_titles_in, sifted(first), background=background)) as results:
                for found in results:
                    for identifiers in found or ():
                        index.add_identifiers(identifiers)
                    yield None if found is None else seen
        yield seen


def _without_holdings(batch: Batch) -> Batch | None:
    """The records of a batch that may be bibliographic, if there are any."""
    leader = _HOLDINGS_LEADER.get(batch.layout.format)

    def is_holdings(stored: bytes | Record) -> bool:
        return bool(leader and leader.match(stored)) if isinstance(stored, bytes) else stored.is_holdings

    kept = [at for at, stored in enumerate(batch.stored) if not is_holdings(stored)]
    if not kept:
        return None
    return batch._replace(keys=[batch.keys[at] for at in kept], stored=[batch.stored[at] for at in kept])


def _titles_in(batch: Batch) -> list[Identifiers]:
    return [identifiers_of(record) for record in batch.records() if not record.is_holdings]
