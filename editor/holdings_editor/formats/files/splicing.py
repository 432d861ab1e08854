"""Write a file again with some records replaced, and every other byte as it was."""

from collections.abc import Iterable, Iterator

from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.files.index import FileIndex


def spliced(index: FileIndex, replacements: Iterable[tuple[int, list[bytes]]]) -> Iterator[bytes]:
    """Each replacement, in file order, is a record's position and the records, if any, that take its place."""
    encoding = index.layout.encoding if charsets.is_wide(index.layout.encoding) else "latin-1"

    def gap_before(position: int) -> str:
        return charsets.decode(index.read(index.end(position - 1), index.start(position)), encoding)

    gap, following, written = gap_before(0), 0, False
    for position, records in replacements:
        if position > following:
            yield charsets.encode(gap, encoding)
            yield from index.chunks(index.start(following), index.end(position - 1))
            gap, written = gap_before(position), True
        after, between, last = gap_before(position + 1), "", position == len(index) - 1
        if not records:
            after = index.format.close_gap(gap, after, last, only=last and not written)
        else:
            if len(records) > 1:
                gap, between, after = index.format.open_gap(gap, after, index.stored(position), last and not written)
            yield charsets.encode(gap, encoding) + charsets.encode(between, encoding).join(records)
            written = True
        gap, following = after, position + 1
    yield charsets.encode(gap, encoding)
    yield from index.chunks(index.start(following), index.size)
