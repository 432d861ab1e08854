"""Write a file again with some records replaced, and every other byte as it was."""

from collections.abc import Iterable, Iterator

from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.files.index import FileIndex


def spliced(index: FileIndex, replacements: Iterable[tuple[int, list[bytes]]]) -> Iterator[bytes]:
    """The bytes of the file with the replacements made.

    Each replacement, in file order, is a record's position and the records, if any, that take its place.
    """
    encoding = index.layout.encoding if charsets.is_wide(index.layout.encoding) else "latin-1"

    def filler_before(position: int) -> str:
        return charsets.decode(index.read(index.end(position - 1), index.start(position)), encoding)

    filler, following, written = filler_before(0), 0, False
    for position, records in replacements:
        if position > following:
            yield charsets.encode(filler, encoding)
            yield from index.chunks(index.start(following), index.end(position - 1))
            filler, written = filler_before(position), True
        after, between, last = filler_before(position + 1), "", position == len(index) - 1
        if not records:
            after = index.format.filler_without_record(filler, after, last, only=last and not written)
        else:
            if len(records) > 1:
                filler, between, after = index.format.fillers_around_records(
                    filler, after, index.stored(position), last and not written
                )
            yield charsets.encode(filler, encoding) + charsets.encode(between, encoding).join(records)
            written = True
        filler, following = after, position + 1
    yield charsets.encode(filler, encoding)
    yield from index.chunks(index.start(following), index.size)
