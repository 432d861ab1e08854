"""The slips that a range can have: an impossible year, and numbers or dates that run backward."""

import datetime

from holdings_editor.holdings.patterns.counter import comes_after, highs, lows
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.holdings.text.numerals import is_of_another_calendar, is_year_like
from holdings_editor.holdings.text.ranges import VAGUE_DATE
from holdings_editor.holdings.text.reading import End, NotRead, Place, Slip, SlipKind, TextRange
from holdings_editor.holdings.text.tokens import Token
from holdings_editor.holdings.words.files import MONTHS, SEASONS

BACKWARD = "ends before it begins"
_MOST_YEARS_TO_COME = 10


def without_slips(found: TextRange, slips: list[Slip]) -> TextRange:
    """The range without the dates that cannot be right, which are added to `slips`.

    Raises NotRead if nothing certain is left of it.
    """
    first, last = found.first, found.last
    goes_back = (
        not found.is_mixed and first.numbers != last.numbers and comes_after(lows(first.numbers), highs(last.numbers))
    )
    if goes_back and (not first.is_by_year or all(map(_is_possible, first.years + last.years))):
        slips.append(Slip(SlipKind.BACKWARD, found.place, found))
        raise NotRead(*found.place, BACKWARD)
    if not first.years and not last.years:
        return found
    known = len(slips)
    sound_first = _with_possible_date(first, found, slips)
    sound_last = sound_first if last is first else _with_possible_date(last, found, slips)
    if sound_first.when and sound_last.when and _runs_backward(sound_first.when, sound_last.when):
        is_all = first.is_by_year or found.is_mixed
        slips.append(Slip(SlipKind.BACKWARD if is_all else SlipKind.DATES_BACKWARD, found.place, found))
        sound_first, sound_last = first._replace(when=None), last._replace(when=None)
    if sound_first is first and sound_last is last:
        return found
    if (first.is_by_year or found.is_mixed) and not (sound_first.when and sound_last.when):
        is_backward = len(slips) > known and slips[-1].kind is SlipKind.BACKWARD
        raise NotRead(*found.place, BACKWARD if is_backward else "has a year that is not of our calendar")
    return found._replace(first=sound_first, last=sound_last, inexact=VAGUE_DATE)


def _with_possible_date(end: End, found: TextRange, slips: list[Slip]) -> End:
    if not end.when:
        return end
    wrong = [token for token in end.years if not _is_possible(token)]
    for token in wrong:
        slip = Slip(SlipKind.YEAR, Place(token.start, token.end), found)
        if not _is_no_slip(token) and slip not in slips[-2:]:
            slips.append(slip)
    if wrong:
        return end._replace(when=None)
    if _is_in_calendar(end.when.first) and _is_in_calendar(end.when.last):
        return end
    return end._replace(when=When(end.when.first.cut(2), end.when.last.cut(2)))


def _is_possible(year: Token) -> bool:
    """Whether a year has come, or nearly. The last year of a term, as in `2022/2027`, may be further off."""
    low, high, _ = year.number
    return is_year_like(low) and low <= high and (is_year_like(high) or high <= low + _MOST_YEARS_TO_COME)


def _is_no_slip(year: Token) -> bool:
    """Whether a number in the place of a year may be something else: of another calendar, or with its month."""
    low = year.number.low
    return is_of_another_calendar(low) or (is_year_like(low // 100) and low % 100 in MONTHS + SEASONS)


def _is_in_calendar(date: Date) -> bool:
    try:
        return not date.day or bool(datetime.date(*date))
    except ValueError:
        return False


def _runs_backward(first: When, last: When) -> bool:
    """Whether dates run backward. Seasons are not compared, as a volume may begin with any of them."""
    begins, ends = first.first, last.last
    if begins.year != ends.year or begins.month not in MONTHS or ends.month not in MONTHS:
        return begins.year > ends.year
    precision = min(begins.precision, ends.precision)
    return begins.cut(precision) > ends.cut(precision)
