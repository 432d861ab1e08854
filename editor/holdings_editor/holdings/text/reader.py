"""Reading a whole statement or item description: its ranges, and the words that say what holds for them."""

import re
from functools import lru_cache

from holdings_editor.holdings.text import grammar
from holdings_editor.holdings.text import tokens as kind
from holdings_editor.holdings.text.asides import Asides, as_portion, without_asides
from holdings_editor.holdings.text.brackets import with_brackets_settled
from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.date_lists import undated_at_end, with_dates, with_dates_shared
from holdings_editor.holdings.text.forms import END
from holdings_editor.holdings.text.portions import with_portions_set_aside
from holdings_editor.holdings.text.ranges import RangeReader
from holdings_editor.holdings.text.reading import (
    ISSUE_OR_VOLUME,
    Claim,
    Context,
    End,
    NotRead,
    Place,
    Reading,
    SeriesName,
    Slip,
    SlipKind,
    TextRange,
    Unread,
)
from holdings_editor.holdings.text.slips import without_slips
from holdings_editor.holdings.text.tokenizing import tokens_of

_CLAIMS = {kind.LACKS: Claim.LACKING, kind.UNPUBLISHED: Claim.UNPUBLISHED}
_BEARS_ON_PARTS = kind.LACKS + kind.UNPUBLISHED + kind.DOUBT + kind.PAGES
_ENDS_A_CLAUSE = ";.)" + END
_LABEL = re.compile(
    rf"(?:[{kind.WORD}{kind.LABEL}{kind.CAPTION}{kind.UNIT}{kind.ONWARD}{kind.PERIOD}&,./~-]|{kind.COPY}{kind.SMALL}){{1,12}}:"
)
_OWNED_COPY = re.compile(rf"[{kind.WORD}{kind.LABEL}]{{1,3}}{kind.COPY}{kind.SMALL}\.?\{END}")
_ASIDE = re.compile(
    rf"\((?=[^()]{{0,200}}[{kind.LACKS}{kind.UNPUBLISHED}{kind.UNIT}]|[{kind.LACKS}{kind.UNPUBLISHED}])"
)
_THOUSANDS = re.compile(r"(?<![\d,/-])\d,\d{3}(?![\d/])|(?<![\d,])\d{1,3},0\d\d(?!\d)")


def read(text: str, context: Context | None = None, *, is_note: bool = False, is_piece: bool = False) -> Reading:
    """Read a text. This never fails: what has no certain meaning is among the `unread` of the result.

    `context` is that which the field before has left. In a note, "v.3, v.7 missing" is about both. In the
    description of a piece, `v.7, 5-6` is two issues.
    """
    return _read(text, context or Context(), is_note, is_piece)


def under_caption(caption: str) -> End | None:
    """A first part as it reads under the words of a caption, which gives its series and what it counts."""
    ranges = read(f"{caption} 1(2000)").ranges
    return ranges[0].first if len(ranges) == 1 and ranges[0].first.levels else None


@lru_cache(maxsize=2048)
def _read(text: str, context: Context, is_note: bool, is_piece: bool) -> Reading:
    reading = _Reader(text, context, is_note, is_piece).read()
    first = reading.ranges[0].first if reading.ranges else None
    if first and first.when and first.series == context.series and first.when.last.year < context.series_began:
        return _Reader(text, Context(copy=context.copy), is_note, is_piece).read()
    return reading


class _Reader:
    """The state of reading one text. A clause is what stands between semicolons, or in parentheses."""

    def __init__(self, text: str, context: Context, is_note: bool, is_piece: bool) -> None:
        tokens, unmatched = with_brackets_settled(with_portions_set_aside(text, tokens_of(text)))
        self._asides: Asides = without_asides(tokens)
        self._cursor = Cursor(text, self._asides.tokens, is_piece)
        self._context, self._is_note = context, is_note
        self._range_reader = RangeReader(self._cursor, context.series)
        self._ranges: list[TextRange] = []
        self._remarks: list[Place] = []
        self._unread: list[Unread] = []
        self._slips = [Slip(SlipKind.BRACKET, Place(token.start, token.end)) for token in unmatched]
        self._thousands = {match.start() for match in _THOUSANDS.finditer(text)} if "," in text else set()
        self._claim, self._mark, self._unit, self._title, self._copy = Claim.HELD, "", "", "", context.copy
        self._claimed_by = Place(0, 0)
        self._clause = 0
        """How many ranges there were before this clause."""
        self._outer_clause = 0
        """The same for the clause in which the last parentheses opened."""
        self._held_to: int | None = None
        """Where "lacks" follows holdings without parentheses, how many ranges there were before it."""
        self._is_in_parentheses = self._is_since = self._is_incomplete = self._lacks_something = False

    def read(self) -> Reading:
        cursor = self._cursor
        while cursor.kind != END:
            start = cursor.at
            try:
                self._step()
            except NotRead as refusal:
                self._give_up(start, refusal.unread)
        ranges, is_incomplete = self._asides.applied_to(self._ranges, self._is_incomplete)
        text, remarks = cursor.text, sorted(self._remarks + self._asides.remarks)
        if not (ranges or is_incomplete or self._unread or self._copy != self._context.copy) and text.strip():
            self._unread, remarks = [Unread(Place(len(text) - len(text.lstrip()), len(text.rstrip())))], []
        found = tuple(ranges), tuple(remarks), tuple(self._unread), tuple(self._slips)
        return Reading(text, *found, self._next_context(), is_incomplete, self._lacks_something)

    def _next_context(self) -> Context:
        series = self._range_reader.series
        if series == SeriesName() or series == self._context.series:
            return self._context._replace(copy=self._copy)
        ends = (end for found in self._ranges for end in (found.first, found.last) if end.series == series)
        return Context(series, next((end.when.first.year for end in ends if end.when), 0), self._copy)

    def _step(self) -> None:
        """Take one mark, word or range."""
        cursor = self._cursor
        token = cursor.token
        if token.kind in ",;.:&":
            self._take_mark()
        elif token.kind in _CLAIMS:
            self._take_claim()
        elif token.kind == "(" and _ASIDE.match(cursor.kinds, cursor.at) and not self._is_in_parentheses:
            cursor.at += 1
            self._outer_clause = self._clause
            self._is_in_parentheses, self._clause, self._mark = True, len(self._ranges), ""
        elif token.kind == ")" and self._is_in_parentheses:
            self._close_parentheses()
        elif token.kind == kind.TITLE:
            self._title = cursor.text[token.start + 1 : token.end - 1].strip()
            cursor.at += 1
        elif token.kind == kind.SINCE:
            self._is_since = cursor.skip(kind.SINCE)
        elif not (self._take_copy() or self._take_range() or self._take_label()):
            self._take_words()

    def _take_mark(self) -> None:
        cursor, ranges = self._cursor, self._ranges
        mark = cursor.kind
        cursor.at += 1
        if mark in ",;" and ranges and not ranges[-1].mark and ranges[-1].place.end <= cursor.taken_to:
            ranges[-1] = ranges[-1]._replace(mark=mark)
        if self._mark != ";":
            self._mark = mark
        if mark in ";." and not self._is_in_parentheses:
            self._clause = len(ranges)

    def _close_parentheses(self) -> None:
        self._cursor.at += 1
        inside = self._ranges[self._clause :]
        if any(found.claim is Claim.HELD and not found.unit for found in inside):
            raise NotRead(inside[0].place.start, inside[-1].place.end)
        self._is_in_parentheses, self._claim, self._claimed_by, self._unit = False, Claim.HELD, Place(0, 0), ""
        held = [found for found in self._ranges[-len(inside) - 1 :] if found.claim is Claim.HELD]
        self._range_reader.before = held[-1].last if held else None

    def _take_claim(self) -> None:
        """Take "lacks" before its ranges, or "missing" after them."""
        cursor, start = self._cursor, self._cursor.at
        claim, word = _CLAIMS[cursor.kind], Place(cursor.token.start, cursor.token.end)
        cursor.at += 1
        names_no_part = cursor.kind == kind.CAPTION and not cursor.sees(grammar.LEVEL) and cursor.skip(kind.CAPTION)
        if cursor.kind not in _ENDS_A_CLAUSE + ",":
            cursor.skip(":")
            if self._claim is Claim.HELD and self._ranges and not self._is_in_parentheses:
                self._held_to = len(self._ranges)
            self._claim, self._claimed_by, self._mark, self._clause = claim, word, "", len(self._ranges)
            before = self._ranges[-1] if self._ranges else None
            if before and (before.is_open or before.first.numbers[:1] != before.last.numbers[:1]):
                self._range_reader.before = before.last._replace(levels=before.last.levels[:1], when=None)
            elif before:
                self._range_reader.before = before.last._replace(when=None)
            if cursor.kind == END:
                raise cursor.refusal(start)
        elif names_no_part or (start and cursor.kinds[start - 1] == kind.CAPTION):
            self._is_incomplete = True  # issues missing
            self._remarks.append(Place(cursor.tokens[start].start, cursor.taken_to))
        else:
            self._claim_back(claim, word)

    def _claim_back(self, claim: Claim, word: Place) -> None:
        first = self._clause
        clause = self._ranges[first:]
        if len(clause) > 1 and all(_lies_within(found, clause[0]) for found in clause[1:]):
            first += 1
        elif not clause or (len(clause) > 1 and not (self._is_note or self._is_in_parentheses)):
            raise NotRead(*word, "does not say which parts it is about")
        self._ranges[first:] = [found._replace(claim=claim, claimed_by=word) for found in self._ranges[first:]]
        self._clause = len(self._ranges)

    def _take_copy(self) -> bool:
        """Take a copy number, which is that of the range before it or, as a label, of those that follow."""
        cursor = self._cursor
        tokens = cursor.take(grammar.COPY) if cursor.kind in "(" + kind.COPY + kind.ORDINAL else None
        if not tokens:
            return False
        copy = "-".join(str(tokens[name].number) for name in ("number", "last") if name in tokens)
        if len(self._ranges) > self._clause and cursor.kind != ":":
            self._ranges[-1] = self._ranges[-1]._replace(copy=copy, copy_end=cursor.taken_to, mark="")
        else:
            self._copy = copy
        return True

    def _take_range(self) -> bool:
        cursor, reader, start = self._cursor, self._range_reader, self._cursor.at
        found = None if self._mark == "&" and cursor.sees(grammar.COUNT) else reader.read(self._mark)
        if found is None:
            return False
        if cursor.tokens[cursor.at - 1].start in self._thousands:
            cursor.at += 2
            raise cursor.refusal(start, "could have a comma within a number")
        self._require_an_end(start, found)
        self._require_one_level(found)
        self._remarks += [side.remark for side in reader.sides if side.remark]
        if self._names_edition_of_last(found):
            self._remarks.append(found.place)
            return True
        if self._dates_last_after_its_copy(found):
            self._ranges[-1] = without_slips(with_dates(self._ranges[-1], reader.sides[-1].dates[-1]), self._slips)
            return True
        is_open = found.is_open or (self._is_since and found.first == found.last)
        top = found.first.levels[0].key if found.first.levels else ""
        unit = top if top in ("supplement", "index") else self._unit
        found = found._replace(is_open=is_open, unit=unit, title=self._title, copy=self._copy)
        if self._begins_series_after_lacks(found):
            self._claim, self._claimed_by, self._held_to = Claim.HELD, Place(0, 0), None
        found = found._replace(claim=self._claim, claimed_by=self._claimed_by)
        at = len(self._ranges) - undated_at_end(self._ranges, found)
        dated = with_dates_shared(cursor, self._ranges[at:], found, reader.sides[-1].dates)
        dated = [without_slips(one, self._slips) for one in dated]
        self._require_a_known_claim(dated[-1])
        self._ranges[at:] = dated
        self._mark, self._is_since = " ", False
        return True

    def _begins_series_after_lacks(self, found: TextRange) -> bool:
        """Whether holdings go on after "lacks" and a semicolon: nothing can be lacking of a series not yet named."""
        if self._held_to is None or self._mark != ";":
            return False
        return all(one.last.series.name != found.first.series.name for one in self._ranges)

    def _names_edition_of_last(self, found: TextRange) -> bool:
        """Whether a range only says which edition the volumes before it are: `v.1-3, 2nd ed.`."""
        last = self._ranges[-1].last if len(self._ranges) > self._clause else None
        units = [end.levels[0].unit for end in (last, found.first) if end and end.levels]
        return units == ["volume", "edition"] and found.first == found.last and len(found.first.levels) == 1

    def _dates_last_after_its_copy(self, found: TextRange) -> bool:
        """Whether a range is only the date of a piece, which a copy number parts from it: `v.12 c.2 1990`."""
        if not self._cursor.is_piece or len(self._ranges) == self._clause or len(self._range_reader.sides) > 1:
            return False
        last = self._ranges[-1]
        is_undated = bool(last.copy) and not (last.first.is_by_year or last.first.when or last.last.when)
        return is_undated and not (found.first.levels or found.is_open or found.inexact)

    def _require_a_known_claim(self, found: TextRange) -> None:
        """Refuse a range if what stands before it leaves in doubt whether it is held."""
        if self._unread and not found.first.when and self._claim is Claim.HELD:
            raise NotRead(*found.place, "follows text that was not read")
        if self._held_to is not None and self._mark == ";":
            held = self._ranges[self._held_to - 1]._replace(first=self._ranges[0].first)
            if not _lies_within(found, held):
                raise NotRead(*found.place, "could be held or lacking")

    def _require_one_level(self, found: TextRange) -> None:
        """Refuse a bare number that could count anything: after dates alone, or the `5-6` of `v.71, 5-6`."""
        is_bare = len(found.first.levels) == 1 and not found.first.levels[0].caption_token and not found.last.when
        if is_bare and self._ranges and not self._ranges[-1].last.levels and self._claim is Claim.HELD:
            raise NotRead(*found.place, ISSUE_OR_VOLUME)
        last = self._ranges[-1] if self._mark == "," and len(self._ranges) > self._clause else None
        if not last or not _is_one_volume(last) or len(found.first.levels) != 1:
            return
        volume, level = last.last.levels[0], found.first.levels[0]
        is_lower = level.number.low < volume.number.low and level.caption_token is None
        is_dated_apart = last.last.when and found.first.when and last.last.when != found.first.when
        if is_lower and volume.unit in ("volume", "") and not is_dated_apart:
            raise NotRead(found.place.start, level.value.end, ISSUE_OR_VOLUME)

    def _require_an_end(self, start: int, found: TextRange) -> None:
        """Refuse a range that runs into something which could change its meaning: `3 v.`, `1950 1951`, `5 km`."""
        cursor, first = self._cursor, found.first
        is_bare = not first.when and not first.levels[0].key and not self._ranges and self._claim is Claim.HELD
        is_count = cursor.kind in kind.CAPTION + kind.WORD + kind.UNIT and not cursor.sees(grammar.LEVEL)
        runs_into_number = cursor.kind in kind.VALUES and not (found.last.when and found.last.levels)
        runs_into_number &= not cursor.kinds.startswith(f"{kind.YEAR}:{kind.PERIOD}", cursor.at)  # 1990:May 1990:June
        if (is_bare and is_count) or runs_into_number or cursor.kind in "/=?" + kind.OTHER + kind.PERIOD:
            cursor.at += 1
            raise cursor.refusal(start)

    def _take_label(self) -> bool:
        """Take words that stand before holdings: known ones, or any that end in a colon."""
        cursor, start = self._cursor, self._cursor.at
        label = _LABEL.match(cursor.kinds, start) if len(self._ranges) == self._clause else None
        if label:
            cursor.at = label.end()
        elif start == 0 and (owner := _OWNED_COPY.match(cursor.kinds)):  # Main Library copy 2
            cursor.at = owner.end() - 1
        elif cursor.kind == kind.UNIT and (self._mark != " " or cursor.sees(grammar.LEVEL, 1)):
            cursor.at += 1
        elif not cursor.skip(kind.LABEL):
            return False
        for at, token in enumerate(cursor.tokens[start : cursor.at], start):
            if token.kind == kind.COPY:
                self._copy = str(cursor.tokens[at + 1].number)
            elif token.kind == kind.UNIT:
                self._unit, self._range_reader.before = token.key, None
                if self._is_about_last_range():
                    self._ranges[-1] = self._ranges[-1]._replace(unit=token.key)
        self._remarks.append(Place(cursor.tokens[start].start, cursor.taken_to))
        self._clause = len(self._ranges) if label else self._clause
        return True

    def _is_about_last_range(self) -> bool:
        """Whether "supplement" or "index" says what the single part before it is, as in `v.258, guide`."""
        if len(self._ranges) == self._clause or self._ranges[-1].first.numbers != self._ranges[-1].last.numbers:
            return False
        is_apart = self._mark == "," and (self._cursor.kind == END or self._cursor.is_piece)
        return self._may_narrow_last_range() and (self._mark in (" ", ":") or is_apart)

    def _may_narrow_last_range(self) -> bool:
        """Whether words may say that less is meant. No comma or parenthesis may part them from what is lacking."""
        claim = self._ranges[-1].claim
        return claim is Claim.HELD or (claim is self._claim and self._mark in (" ", ":"))

    def _take_words(self) -> None:
        """Take a remark that follows holdings. Anything else that is left has no known meaning."""
        cursor, start = self._cursor, self._cursor.at
        if cursor.kind == kind.CAPTION and cursor.kinds[start + 1] == kind.LACKS:  # issues missing: v.3
            cursor.at += 1
            return
        cursor.at += 1
        while not (self._ends_words() or (cursor.kind == ")" and self._is_in_parentheses)):
            cursor.at += 1
        kinds = cursor.kinds[start : cursor.at]
        has_number = any(value in kinds for value in kind.VALUES)
        is_addition = self._mark == "&" or bool(self._unit)
        may_have_number = is_addition or (kinds[0] == kind.UNIT and kind.CAPTION not in kinds)
        if not self._ranges or any(one in kinds for one in _BEARS_ON_PARTS) or (has_number and not may_have_number):
            raise cursor.refusal(start)
        if not any(token.text[:1].isalpha() for token in cursor.tokens[start : cursor.at]):
            raise cursor.refusal(start)
        if self._claim is not Claim.HELD and len(self._ranges) == self._clause:
            raise cursor.refusal(start)
        last, is_edition = self._ranges[-1], len(kinds) == 1 and cursor.tokens[start].key == "edition"
        if (len(self._ranges) > self._clause or self._is_in_parentheses) and self._may_narrow_last_range():
            if kind.UNIT in kinds[:2] and not is_addition:  # v.180 index
                self._ranges[-1] = last._replace(unit=cursor.tokens[start + kinds.index(kind.UNIT)].key)
            elif not (is_addition or is_edition) and _is_one_part(last):  # v.3: Maps
                self._ranges[-1] = as_portion(last, cursor.taken_to)
        goes_on = bool(self._remarks) and self._remarks[-1].end == cursor.tokens[start - 1].end
        self._remarks.append(
            Place(self._remarks.pop().start if goes_on else cursor.tokens[start].start, cursor.taken_to)
        )

    def _ends_words(self) -> bool:
        """Whether a clause ends here, or a sentence on what is lacking begins."""
        cursor = self._cursor
        if cursor.kind == kind.LACKS and cursor.kinds[cursor.at + 1] not in _ENDS_A_CLAUSE:
            return cursor.text[cursor.taken_to - 1] in ".,"
        return cursor.kind in ";" + END

    def _give_up(self, start: int, unread: Unread) -> None:
        """Pass over what has no certain meaning, with the ranges before it that it may be about."""
        cursor = self._cursor
        failed_at, cursor.at = cursor.at, start
        while cursor.kind != END and not self._can_resume(start, failed_at):
            cursor.at += 1
        kinds = cursor.kinds[start : cursor.at]
        bears_on_parts = any(one in kinds for one in _BEARS_ON_PARTS)
        if kind.LACKS in kinds or self._claim is not Claim.HELD:
            self._lacks_something = True
            cursor.at = len(cursor.kinds.rstrip(END))
        dropped = self._ranges[self._clause :]
        follows_lack = bool(dropped) and dropped[-1].claim is not Claim.HELD and self._claim is Claim.HELD
        clause = self._outer_clause if follows_lack else self._clause
        is_about_them = (
            kind.DOUBT in kinds and kind.LACKS not in kinds and self._mark in (" ", "")
            if bears_on_parts
            else self._mark == " "
        )
        is_about_them |= self._is_in_parentheses or (
            kinds[:1] in _BEARS_ON_PARTS and not (self._mark == "," and kind.YEAR in kinds)
        )
        if dropped and is_about_them and self._claim is Claim.HELD:
            since = clause if bears_on_parts or self._is_in_parentheses else -1
            self._ranges[since:] = [found for found in self._ranges[since:] if found.claim is not Claim.HELD]
        elif dropped and not follows_lack and self._mark in (",", ":") and _is_one_volume(dropped[-1]):
            self._ranges[-1] = dropped[-1]._replace(is_portion=True)  # it may say which of its issues
        self._unread.append(unread)
        self._clause, self._is_in_parentheses = len(self._ranges), False

    def _can_resume(self, start: int, failed_at: int) -> bool:
        """Whether reading can go on here after a refusal: at a semicolon, a comma after a date, or "Lacks"."""
        cursor = self._cursor
        if cursor.at <= start or cursor.at < failed_at:
            return False
        return self._ends_words() or cursor.kinds.startswith(kind.YEAR + "),", cursor.at - 2)


def _is_one_part(found: TextRange) -> bool:
    first, last = found.first, found.last
    return not found.is_open and (first.numbers == last.numbers if first.levels else first.when == last.when)


def _is_one_volume(found: TextRange) -> bool:
    return len(found.first.levels) == 1 and _is_one_part(found)


def _lies_within(inner: TextRange, outer: TextRange) -> bool:
    """Whether one range is within the volumes, or else the years, of another."""
    if inner.first.levels and outer.first.levels and outer.last.levels:
        low, high = outer.first.levels[0].number.low, outer.last.levels[0].number.high
        return low <= inner.first.levels[0].number.low and (outer.is_open or inner.first.levels[0].number.low <= high)
    if not (inner.first.when and outer.first.when and outer.last.when):
        return False
    year = inner.first.when.first.year
    return outer.first.when.first.year <= year and (outer.is_open or year <= outer.last.when.last.year)
