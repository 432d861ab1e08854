"""The ranges of a text as the subfields of captions and enumeration fields."""

from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.holdings.edits.asked.text_pieces import can_be_named, piece_of
from holdings_editor.holdings.edits.asked.typed_statement import faults_of
from holdings_editor.holdings.held.fields import ReadText, held_by
from holdings_editor.holdings.held.from_text import BREAK_CODES, STANDARD_CODES, with_series
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.stretches import State
from holdings_editor.holdings.patterns.captions import ALTERNATIVE, CHRONOLOGY, ENUMERATION, is_open, values_of
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.holdings.text.levels import NO_CAPTION, date_captions
from holdings_editor.holdings.text.reading import Claim, End, Reading, TextRange, TypedLevel, Unread
from holdings_editor.holdings.words.files import SEASONS
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Subfield

_UNITS = {"supplement": "a supplement", "index": "an index"}


class CodedRange(NamedTuple):
    """One range: the subfields of its 853 and of its 863, and the text's range that it is all or a piece of."""

    captions: tuple[Subfield, ...]
    values: tuple[Subfield, ...]
    typed: TextRange


class _Value(NamedTuple):
    caption: str
    text: str
    bracket: int = 0


def coded_ranges(text: ReadText, among: Held) -> list[CodedRange]:
    """Code a text, with a break code wherever the holdings that it is `among` break, and its remarks in $z.

    Raises Refused unless coded fields can hold all that it says.
    """
    reading = _only_statement(text)
    require_exact(reading)
    ranges = [found for found in reading.ranges if found.claim is Claim.HELD]
    if not ranges:
        raise Refused("It names no parts that are held.")
    if left_out := next((found for found in ranges if not text.sources(found)), None):
        raise Refused(
            Unread(left_out.place, f"is about {_UNITS[left_out.unit]}, not the basic unit").sentence(reading.text)
        )
    pieces, notes = _without_lacks(text, ranges), _remarks(reading, ranges)
    if pieces is None:
        pieces = [(found, found, "") for found in ranges]
        lacks = [
            found for one in (reading, *text.notes.values()) for found in one.ranges if found.claim is not Claim.HELD
        ]
        notes = {found: [*notes.get(found, ()), *_lack_notes(text, lacks)] for found in ranges}
    codes = _break_codes(text, ranges, among)
    captions: dict[tuple[str, int, str], str] = {}
    coded = []
    for typed, piece, code in pieces:
        subfields = coded_range(piece, captions)
        code = code or (codes.get(typed, "") if piece.last == typed.last else "")
        more = [("w", code)] * bool(code) + [("z", note) for note in notes.get(typed, ())]
        coded.append(CodedRange(subfields.captions, (*subfields.values, *more), typed))
    return coded


def require_exact(reading: Reading) -> None:
    """Refuse a text of which anything was not read, or was read only in part."""
    doubts = faults_of(reading)
    doubts += [Unread(found.place, found.inexact) for found in reading.ranges if found.inexact]
    if doubts:
        raise Refused(doubts[0].sentence(reading.text))


def coded_range(found: TextRange, captions: dict[tuple[str, int, str], str]) -> CodedRange:
    """The captions and values of one range. `captions` keeps the word that each kind of level had first."""
    first, last = _values(found.first, captions), _values(found.last, captions)
    written_captions, values = [], []
    for code in sorted(first | last):
        begins, ends = (end.get(code, _Value("", "")) for end in (first, last))
        caption = max(
            begins.caption, ends.caption, key=lambda one: bool(one) + (one.strip("+") not in ("", NO_CAPTION))
        )
        written_captions.append((code, caption))
        if not found.is_open:
            values.append((code, _range_of(begins, ends)))
        elif begins.text:
            values.append((code, f"{_range_of(begins, begins)}-"))
    if is_open(values_of(tuple(values))) != found.is_open:
        raise Refused("A range names more levels at its beginning than at its end, and would look open.")
    if found.title:
        values.append(("o", found.title))
    if found.copy:
        written_captions.append(("t", "c."))
        values.append(("t", found.copy))
    return CodedRange(tuple(written_captions), tuple(values), found)


def _only_statement(text: ReadText) -> Reading:
    reading, *more = text.statements.values()
    if more:
        raise Refused("There is more than one ‡a.")
    if not reading.text.strip():
        raise Refused("There is no statement in ‡a.")
    return reading


def _remarks(reading: Reading, ranges: list[TextRange]) -> dict[TextRange, list[str]]:
    """Each remark with the range that it follows. In an incomplete text, those at its ends go with every range."""
    starts = [found.place.start for found in ranges]
    notes: dict[TextRange, list[str]] = {}
    for place in reading.remarks:
        at = bisect_right(starts, place.start) - 1
        is_about_all = reading.is_incomplete and at in (-1, len(ranges) - 1)
        for found in ranges if is_about_all else [ranges[max(at, 0)]]:
            notes.setdefault(found, []).append(place.of(reading.text).strip(" :"))
    return notes


def _without_lacks(text: ReadText, ranges: list[TextRange]) -> list[tuple[TextRange, TextRange, str]] | None:
    """Each range with each piece that the lacks leave of it, and the code of the break after that piece.

    None if the lacks cannot be told that way: they are not placed, or leave the rest of a volume that may have none.
    """
    said = text.said
    if not said.lacks:
        return [(found, found, "") for found in ranges]
    held, whole = held_by([said]), held_by([said._replace(lacks=[])])
    if len(held.lines) != len(whole.lines) or _states(held) != _states(whole):
        return None
    pieces = []
    for line in held.lines:
        for stretch, following in zip(line.stretches, (*line.stretches[1:], None), strict=True):
            if stretch.is_held and (typed := stretch.source.typed):
                if not can_be_named(stretch):
                    return None
                code = BREAK_CODES.get(following.state, "") if following else ""
                pieces.append((typed, piece_of(line, stretch), code))
    return sorted(pieces, key=lambda piece: piece[0].place)


def _states(held: Held) -> set[State]:
    return {stretch.state for line in held.lines for stretch in line.stretches if stretch.state >= State.DOUBTFUL}


def _lack_notes(text: ReadText, lacks: list[TextRange]) -> list[str]:
    notes = []
    for claim, words in ((Claim.LACKING, "Lacks"), (Claim.UNPUBLISHED, "Not published:")):
        held = Held.of(source for found in lacks if found.claim is claim for source in text.sources(found))
        if labels := [stretch_label(line, stretch) for line in held.lines for stretch in line.stretches]:
            notes.append(f"{words} {'; '.join(labels)}")
    return notes


def _break_codes(text: ReadText, ranges: list[TextRange], among: Held) -> dict[TextRange, str]:
    """The break after each range. In Z39.71 its mark says so too where the run does not go on in the same series."""
    codes = {found: STANDARD_CODES.get(found.mark, "") for found in ranges} if text.is_standard else {}
    if not _only_statement(text).text.rstrip().endswith(ranges[-1].mark):  # it only leads to a remark
        codes.pop(ranges[-1], None)
    touching = [pair for line in among.lines for pair in pairwise(line.stretches) if pair[0].end == pair[1].start]
    followed = [(stretch, following.state) for stretch, following in touching]
    followed += [(found.earlier, found.state) for found in among.breaks if found.state in BREAK_CODES]
    for stretch, state in followed:
        source = stretch.source
        if source.uid == text.field.uid and source.typed and stretch.is_held and stretch.end == source.end:
            codes[source.typed] = BREAK_CODES.get(state, "")
    return codes


def _values(end: End, captions: dict[tuple[str, int, str], str]) -> dict[str, _Value]:
    """The levels of one end by subfield code. A title that has only dates has them in $a to $c."""

    def value(depth: int, level: TypedLevel, codes: str) -> _Value:
        caption = captions.setdefault((codes, depth, level.key), level.caption) if level.key else level.caption
        if depth == 0 and codes == ENUMERATION and not end.is_by_year:
            caption = with_series(caption, end.series)
        return _Value(caption, str(level.number), level.value.bracket)

    dates = _date_values(end.when, end.years[0].bracket if end.years else 0) if end.when else []
    if not end.levels:
        return dict(zip(ENUMERATION, dates, strict=False))
    values = {
        code: value(depth, level, codes)
        for codes, levels in ((ENUMERATION, end.levels), (ALTERNATIVE, end.alternative))
        for depth, (code, level) in enumerate(zip(codes, levels, strict=False))
    }
    if len(end.alternative) > len(ALTERNATIVE):
        raise Refused("The alternative numbering has more than two levels.")
    return values if end.is_by_year else values | dict(zip(CHRONOLOGY, dates, strict=False))


def _date_values(when: When, bracket: int) -> list[_Value]:
    captions = date_captions(when.first.month in SEASONS)
    values = []
    for caption, first, last in zip(captions, when.first, when.last, strict=True):
        if first and last:
            is_single = first == last and (caption != "(day)" or when.first == when.last)
            values.append(_Value(caption, f"{first:02}" if is_single else f"{first:02}/{last:02}", bracket))
    return values


def _range_of(first: _Value, last: _Value) -> str:
    """The value of one subfield. Brackets stay around the same values as in the text."""
    if first.bracket == last.bracket or first.text == last.text:
        both = first.text if first.text == last.text else f"{first.text}-{last.text}"
        return f"[{both}]" if first.bracket else both
    return "-".join(f"[{end.text}]" if end.bracket else end.text for end in (first, last))
