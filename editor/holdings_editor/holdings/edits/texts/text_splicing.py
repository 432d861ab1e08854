"""Putting new ranges in the place of typed ones, and leaving every other character of a text as it is."""

from holdings_editor.holdings.edits.texts.text_clauses import (
    BETWEEN_RANGES,
    Clause,
    Manner,
    clauses_of,
    end_of_own_words,
    has_remark_within,
    style_for,
)
from holdings_editor.holdings.held.fields import ReadText
from holdings_editor.holdings.held.stretches import Source
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, Place, Reading, TextRange
from holdings_editor.holdings.text.style import Style
from holdings_editor.holdings.text.writing import written
from holdings_editor.holdings.words.files import shipped_language
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import LINKING_CODES


class TextPlan:
    """The changes to make to the texts of one location and scope. `appended` are ranges of a numbering that is new."""

    def __init__(self, texts: list[ReadText]) -> None:
        self._texts = texts
        self._replaced: dict[tuple[int, int], list[TextRange]] = {}
        self._lacks: dict[int, list[TextRange]] = {}
        self._readings = {text.field.uid: text.statements | text.notes for text in texts}
        self.appended: list[str] = []

    def replace(self, source: Source, ranges: list[TextRange]) -> None:
        self._replaced[source.uid, id(source.typed)] = ranges

    def add_lacks(self, source: Source, ranges: list[TextRange]) -> None:
        """Say at the end of a source's text that these ranges are lacking."""
        self._lacks.setdefault(source.uid, []).extend(ranges)

    def has_word_of_its_own(self, source: Source) -> bool:
        """Whether a range has a remark, or is said to be incomplete, and the rest of its text is not."""
        typed, readings = source.typed, self._readings[source.uid].values()
        assert typed
        if typed.is_incomplete and not any(one.is_incomplete for one in readings):
            return True
        own = (one for one in readings if one.remarks and typed in one.ranges)
        return any(end_of_own_words(one, typed) > max(typed.place.end, typed.copy_end) for one in own)

    def must_stay_as_typed(self, source: Source) -> bool:
        """Whether a range would lose a remark if it were written with other ends."""
        typed, readings = source.typed, self._readings[source.uid].values()
        return any(typed and has_remark_within(one, typed) and typed in one.ranges for one in readings)

    def are_neighbours(self, earlier: Source, later: Source) -> bool:
        """Whether two ranges can become one: only a mark parts them, and the text says the same of both."""
        one, other = earlier.typed, later.typed
        if earlier is later:
            return True
        if (
            earlier.uid != later.uid
            or not one
            or not other
            or (one.copy, one.is_incomplete) != (other.copy, other.is_incomplete)
        ):
            return False
        readings = [
            reading
            for reading in self._readings[earlier.uid].values()
            if one in reading.ranges and other in reading.ranges
        ]
        return any(
            BETWEEN_RANGES.fullmatch(reading.text, one.place.end, other.place.start)
            for reading in readings
            if one.place.end <= other.place.start
        )

    def written(self, manner: Manner) -> dict[int, Field | None]:
        """The fields that change, by identity."""
        changed: dict[int, Field | None] = {}
        holding = [text for text in self._texts if any(one.ranges for one in text.statements.values())] or self._texts
        for text in self._texts:
            field = text.field
            values = {at: self._spliced(text, reading, manner) for at, reading in self._readings[field.uid].items()}
            if text.statements:
                last = max(text.statements)
                values[last] = self._extended(text, values[last], manner, is_last=text is holding[-1])
            subfields = [
                (code, values.get(at, value))
                for at, (code, value) in enumerate(field.subfields)
                if values.get(at, value) or not value
            ]
            if tuple(subfields) != field.subfields:
                has_data = any(code not in (*LINKING_CODES, "2") for code, _ in subfields)
                changed[field.uid] = field.with_subfields(subfields) if has_data else None
        return changed

    def _extended(self, text: ReadText, value: str, manner: Manner, is_last: bool) -> str:
        reading = text.statements[max(text.statements)]
        if is_last and self.appended:
            value = "; ".join(filter(None, (value.rstrip(" .,;"), _new_numbering(text, self.appended, manner))))
        if (lacks := self._lacks.get(text.field.uid)) and reading.ranges:
            style = style_for(text, reading, reading.ranges[0], manner)
            word = shipped_language(style.language).words["lacks"][0]
            bare = [
                found._replace(first=found.first._replace(when=None), last=found.last._replace(when=None))
                if found.first.levels
                else found
                for found in lacks
            ]
            value = f"{value.rstrip()} ({word} {'; '.join(written(found, style) for found in bare)})"
        return value

    def _spliced(self, text: ReadText, reading: Reading, manner: Manner) -> str:
        new = {
            id(found): self._replaced[text.field.uid, id(found)]
            for found in reading.ranges
            if (text.field.uid, id(found)) in self._replaced
        }
        if not new:
            return reading.text
        edits: list[tuple[Place, str]] = []
        for clause in clauses_of(reading):
            edits += Clause(text, reading, clause, new, manner).edits()
        result, at = "", 0
        for place, words in sorted(edits):  # two that go may both take the mark between them
            result, at = result + reading.text[at : place.start] + words, max(at, place.end)
        result = (result + reading.text[at:]).lstrip(" ,;")
        is_emptied = all(new.get(id(found)) == [] for found in reading.ranges) and not reading.unread
        if is_emptied and reading in text.statements.values():
            return ""  # its labels and remarks were about the ranges
        return result.strip() if any(sign.isalnum() for sign in result) else ""


def _new_numbering(text: ReadText, labels: list[str], manner: Manner) -> str:
    """Ranges of a numbering that a text does not have yet, in the punctuation of its last range."""
    reading = text.statements[max(text.statements)]
    new = [found for label in labels for found in read(label).ranges]
    if manner is Manner.STANDARD or not reading.ranges or len(new) != len(labels):
        return ", ".join(labels)
    model = next((found for found in reversed(reading.ranges) if found.claim is Claim.HELD), reading.ranges[-1])
    style, words, series = style_for(text, reading, model, manner), list[str](), ""
    for found in new:
        is_alike = [level.unit for level in found.first.levels[:1]] == [level.unit for level in model.first.levels[:1]]
        own = style if is_alike else style._replace(captions=(), later_caption=None)
        if found.first.levels and model.first.is_by_year:
            own = Style()
        is_new, series = found.first.series.typed != series, found.first.series.typed
        prefix = (
            series + (style.level_mark if model.first.levels and model.first.levels[0].key else " ") if is_new else ""
        )
        words.append(prefix + written(found, own, is_first=not (words or own.later_caption)))
    return style.gap_mark.join(words)
