"""Telling what has become of the remarks and notes of a location while what it holds has changed."""

from collections.abc import Iterator

from holdings_editor.holdings.edits.asked.rows import inside
from holdings_editor.holdings.edits.asked.typed_statement import (
    says_incomplete,
)
from holdings_editor.holdings.held.fields import ReadText
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.parts.break_codes import GAP_CODE, break_code
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, Place, Reading

_NOTES = ("x", "z")
_GONE = "“{}” is taken out with the parts that it was about."


def remarks_on_words(before: Holdings, after: Holdings, added: Held) -> list[str]:
    """A sentence for each remark or note that has gone, or that may no longer be true."""
    sentences = [*_on_remarks(before, after), *_on_deleted_notes(before, after)]
    sentences += [*_on_lacks(after), *_on_filled_gaps(before, after)] if added else []
    return list(dict.fromkeys(sentences))


def _on_deleted_notes(before: Holdings, after: Holdings) -> Iterator[str]:
    """The notes of enumeration fields that have gone, but for those that only said which parts were there."""
    kept = {value for field in after.record.fields for code, value in field.subfields if code in _NOTES}
    for field in (one for group in before.plan.groups for one in before.fields_of(group)[1]):
        for code, note in field.subfields:
            if code in _NOTES and note not in kept and not _is_about_lacks(note):
                yield _GONE.format(note.strip())


def _is_about_lacks(note: str) -> bool:
    reading = read(note, is_note=True)
    return not note.strip() or says_incomplete(note) or any(one.claim is not Claim.HELD for one in reading.ranges)


def _on_lacks(after: Holdings) -> Iterator[str]:
    for note in (note for text in after.texts for note in text.notes.values() if note.lacks_something):
        yield f"The note “{note.text.strip()}” was not all read. See that it still holds."


def _on_filled_gaps(before: Holdings, after: Holdings) -> Iterator[str]:
    """The public notes of each field that a gap no longer follows. They may have been about it."""
    now = {field.uid: field for field in after.record.fields}
    for field in (one for group in before.plan.groups for one in before.fields_of(group)[1]):
        if break_code(field) == GAP_CODE and field.uid in now and break_code(now[field.uid]) != GAP_CODE:
            for note in now[field.uid].values("z"):
                yield f"The note “{note.strip()}” stood before a gap that is filled. See that it still holds."


def _on_remarks(before: Holdings, after: Holdings) -> Iterator[str]:
    """The remarks in statements that have gone with their parts, or have stayed though those have gone."""
    now = [reading.text for text in after.texts for reading in text.statements.values()]
    for text in before.texts:
        for reading in (one for one in text.statements.values() if one.text not in now):
            for remark in reading.remarks:
                words = remark.of(reading.text).strip()
                if says_incomplete(words) or not any(map(str.isalpha, words)):
                    continue
                if not any(words in statement for statement in now):
                    yield _GONE.format(words)
                elif (parts := _parts_before(text, reading, remark)) and not inside(parts, after.held):
                    yield f"“{words}” stood after {held_in_words(parts.lines)}. See that it still holds."


def _parts_before(text: ReadText, reading: Reading, remark: Place) -> Held:
    """The parts of the range that a remark stands straight after."""
    ranges = (one for one in reading.ranges if reading.text[: remark.start].rstrip() == reading.text[: one.place.end])
    return Held.of(source for found in ranges for source in text.sources(found))
