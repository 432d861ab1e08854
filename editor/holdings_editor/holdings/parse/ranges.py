"""Reading one range of a textual statement, adjacent or separate, into its two ends."""

import re
from typing import NamedTuple

from holdings_editor.holdings.parse.levels import (
    NO_CAPTION,
    UPPER_CAPTIONS,
    YEAR_CAPTION,
    NotUnderstood,
    TypedDate,
    TypedLevel,
    full_year,
    is_year,
    read_date,
    read_levels,
)
from holdings_editor.holdings.patterns.captions import ALTERNATIVE, ENUMERATION, Ends
from holdings_editor.holdings.patterns.numerals import whole_number

# v.1(1950)-v.9(1958), and v.1-9(1950-1958)
_ADJACENT = re.compile(r"([^()-]*)\(([^()-]+)\)\s*-([^()-]*)(?:\(([^()-]+)\))?")
_SEPARATE = re.compile(r"([^()]*)(?:\(([^()]+)\))?\s*(-?)")
_BRACKETED_END = re.compile(r"\[([^\[\]]+)\]")
_LEAST_YEAR_LIKE = 1000
AMBIGUOUS = "could be a volume or an issue"


class TypedEnd(NamedTuple):
    """One end of a range: its enumeration, any alternative numbering, and its date."""

    levels: tuple[TypedLevel, ...] = ()
    alternative: tuple[TypedLevel, ...] = ()
    date: TypedDate = TypedDate()

    def in_brackets(self) -> "TypedEnd":
        """The end with brackets around each value."""
        return TypedEnd(
            tuple(TypedLevel(caption, f"[{value}]") for caption, value in self.levels),
            tuple(TypedLevel(caption, f"[{value}]") for caption, value in self.alternative),
            TypedDate(*(value and f"[{value}]" for value in self.date)),
        )


class TypedRange(NamedTuple):
    """A range as it was typed. `last` is None if it is open; a `bracketed` one stood within one pair of brackets."""

    first: TypedEnd
    last: TypedEnd | None
    bracketed: bool = False

    @property
    def latest(self) -> TypedEnd:
        """The last end that it names."""
        return self.last or self.first


def read_range(text: str, previous: TypedRange | None = None) -> TypedRange:
    """Read one range. `previous` lends its captions and higher levels to a range that leaves them out."""
    text = text.strip()
    if (whole := _BRACKETED_END.fullmatch(text)) and "-" in text:
        typed = read_range(whole[1], previous)
        if typed.last is None or (typed.first.levels and typed.first.levels[0].caption == NO_CAPTION):
            raise NotUnderstood(text)
        return typed._replace(bracketed=True)
    halves = text.split("-")
    if len(halves) > 2:
        return _read_unbracketed(text, previous)
    bracketed = [_BRACKETED_END.fullmatch(half.strip()) for half in halves]
    bare = "-".join(match[1] if match else half for match, half in zip(bracketed, halves, strict=True))
    first, last, _ = _read_unbracketed(bare, previous)
    return TypedRange(
        first.in_brackets() if bracketed[0] else first, last.in_brackets() if last and bracketed[-1] else last
    )


def _read_unbracketed(text: str, previous: TypedRange | None) -> TypedRange:
    if match := _ADJACENT.fullmatch(text):
        numbers, dates, adjacent = Ends(match[1], match[3]), Ends(match[2], match[4] or ""), True
        is_open = not numbers.last.strip() and not dates.last
    elif match := _SEPARATE.fullmatch(text):
        enumeration, chronology, final_hyphen = match.groups("")
        numbers, dates, adjacent = _numbers_halves(enumeration), _halves(chronology), False
        is_open = (
            bool(final_hyphen)
            or (enumeration.rstrip().endswith("-") and not dates.last.strip())
            or (not enumeration.strip() and chronology.rstrip().endswith("-"))
        )
        if _contradicts(numbers, is_open) or _contradicts(dates, is_open):
            raise NotUnderstood(text, "is partly open and partly closed")
    else:
        raise NotUnderstood(text)
    if not any(dates) and (alone := _dates_alone(numbers, previous)):
        first_date, last_date = alone
        return TypedRange(TypedEnd(date=first_date), None if is_open else TypedEnd(date=last_date))
    first_date, last_date = _dates(dates) if any(dates) else (TypedDate(), TypedDate())
    first = _first_end(numbers.first, first_date, previous)
    if is_open:
        return TypedRange(first, None)
    if numbers.first == numbers.last:
        return TypedRange(first, first._replace(date=last_date))
    if not numbers.first.strip() or not numbers.last.strip():
        raise NotUnderstood(text, "has enumeration at one end only")
    return _with_last_end(first, numbers.last, last_date, adjacent)


def _contradicts(halves: Ends, is_open: bool) -> bool:
    """Whether the numbers or dates have an end although their range is open, or none although it is closed."""
    if not halves.first.strip() or halves.first == halves.last:
        return False
    has_end = bool(halves.last.strip())
    return has_end == is_open


def _halves(text: str) -> Ends:
    """The text before and after the hyphen. A text without one holds for both ends."""
    if text.count("-") > 1:
        raise NotUnderstood(text, "has more than one hyphen")
    first, hyphen, last = text.partition("-")
    return Ends(first, last if hyphen else first)


def _numbers_halves(text: str) -> Ends:
    """The halves of an enumeration. `v.1-2=no.1-24` is two ranges side by side; `v.1=no.1-v.2=no.24` is one."""
    if text.count("=") != 1:
        return _halves(text)
    main, other = map(_halves, text.split("="))
    is_closed = main.last.strip() and other.last.strip()
    return Ends(f"{main.first}={other.first}", f"{main.last}={other.last}" if is_closed else "")


def _dates_alone(halves: Ends, previous: TypedRange | None) -> tuple[TypedDate, TypedDate] | None:
    """The first and last date of a range that has no enumeration; None if the text is to be read as enumeration."""
    first = read_date(halves.first)
    if not first or not (first.year or first.month) or (first.day and not first.month):
        return None
    before = previous.latest if previous else None
    if before and before.levels and not first.month:
        if number_of(before.levels[-1]) >= _LEAST_YEAR_LIKE and before.levels[-1].caption != YEAR_CAPTION:
            return None  # a number that looks like a year
        if not before.date.year and before.levels[0].caption != YEAR_CAPTION:
            raise NotUnderstood(halves.first, "could be the date of what comes before it")
    if before and not before.levels and before.date.month and not first.year and not re.search("[0-9]{4}", halves.last):
        return _dates(Ends(f"{before.date.year}:{halves.first}", halves.last))
    if first.year and not first.month and re.search(r":\s*(no|pt|nr|v)\b", halves.last):
        return None
    return _dates(halves)


def _dates(halves: Ends) -> tuple[TypedDate, TypedDate]:
    """The first and last date. The first takes its year from the last if it has none: `Jan.-June 1952`."""
    first = read_date(halves.first)
    if first is None or (first.day and not first.month):
        raise NotUnderstood(halves.first)
    last = _last_date(first, halves.last.strip()) if halves.last.strip() else TypedDate()
    first = first._replace(year=first.year or last.year)
    if not first.year:
        raise NotUnderstood(halves.first, "has no year")
    return first, last


def _last_date(first: TypedDate, text: str) -> TypedDate:
    """The date at the end of a range, with whatever it leaves out taken from the start."""
    if first.year and not first.month and re.fullmatch(r"[0-9]{2}(/[0-9]{2})?", text):
        text = full_year(text[:2], first.year) + text[2:]
    last = read_date(text)
    if last is None or (last.day and not last.month and not first.day):
        raise NotUnderstood(text)
    if last.month and not last.year and not first.month:
        raise NotUnderstood(text, "has no year")
    return TypedDate(last.year or first.year, last.month or (first.month if last.day else ""), last.day)


def _numberings(text: str) -> tuple[tuple[TypedLevel, ...], tuple[TypedLevel, ...]]:
    """The main and the alternative enumeration of one end."""
    main, _, other = text.partition("=")
    levels, alternative = tuple(read_levels(main)), tuple(read_levels(other))
    if (
        len(levels) > len(ENUMERATION)
        or len(alternative) > len(ALTERNATIVE)
        or ("=" in text and not (levels and alternative))
    ):
        raise NotUnderstood(text)
    return levels, alternative


def _first_end(text: str, date: TypedDate, previous: TypedRange | None) -> TypedEnd:
    levels, alternative = _numberings(text)
    if levels and previous and not (is_year(levels[0].value) and len(levels) > 1):
        levels = _carried_on(levels, date, previous, text)
    if levels and not levels[0].caption and not number_of(levels[0]) and not date.year:
        raise NotUnderstood(text)
    return TypedEnd(_captioned(levels), _captioned(alternative), date)


def _carried_on(
    levels: tuple[TypedLevel, ...], date: TypedDate, previous: TypedRange, text: str
) -> tuple[TypedLevel, ...]:
    """The levels with the captions and higher levels of the range before, where they plainly go on from that."""
    before = previous.latest
    if not before.levels:
        if not date.year and not re.fullmatch(rf"(.*:)?({UPPER_CAPTIONS})\.?", levels[0].caption, re.IGNORECASE):
            raise NotUnderstood(text, "could be an issue of the year before it")
        return levels
    starts_again = len(before.levels) == 1 and 0 < number_of(levels[0]) < number_of(before.levels[0])
    caption_before = before.levels[0].caption
    drops_series = levels[0].caption != caption_before and levels[0].caption == _without_series(caption_before)
    if starts_again or drops_series:
        return levels  # nothing says whether it is of the same series
    within_one_unit = previous.first.levels[:-1] == before.levels[:-1] and caption_before != NO_CAPTION
    may_be_lowest = within_one_unit and years_between(before.date, date) < 1
    return _completed(levels, before, date, may_be_lowest, text) or levels


def _without_series(caption: str) -> str:
    return caption.split(":")[-1]


def _captioned(levels: tuple[TypedLevel, ...]) -> tuple[TypedLevel, ...]:
    """The levels with a caption each. Where none was typed, it is one that is not shown."""
    if levels and not levels[0].caption and is_year(levels[0].value):
        levels = (TypedLevel(YEAR_CAPTION, _split_year_in_full(levels[0].value)), *levels[1:])
    return tuple(TypedLevel(caption or NO_CAPTION, value) for caption, value in levels)


def _split_year_in_full(value: str) -> str:
    first, _, second = value.partition("/")
    return f"{first}/{full_year(second, first)}" if len(second) == 2 and second.isdigit() else value


def _with_last_end(first: TypedEnd, text: str, date: TypedDate, adjacent: bool) -> TypedRange:
    """Read the last end of a range, under the captions of the first."""
    levels, alternative = _numberings(text)
    if first.levels[-1].caption == "+" and levels[-1].caption.startswith("+"):  # 1st-4th qtr.
        first = first._replace(levels=(*first.levels[:-1], first.levels[-1]._replace(caption=levels[-1].caption)))
    may_be_lowest = not adjacent or years_between(first.date, date) == 0
    main = _completed(levels, first, date, may_be_lowest, text)
    other = (
        _completed(alternative, TypedEnd(first.alternative), date, may_be_lowest=True, text=text) if alternative else ()
    )
    if not main or bool(other) != bool(first.alternative):
        raise NotUnderstood(text, "does not have the captions that its range begins with")
    return TypedRange(first, TypedEnd(main, other, date))


def _completed(
    levels: tuple[TypedLevel, ...], before: TypedEnd, date: TypedDate, may_be_lowest: bool, text: str
) -> tuple[TypedLevel, ...]:
    """The levels under the captions of `before`, with any higher ones that they leave out; () if they do not fit.

    `may_be_lowest` says whether a lone number without a caption may go on from the lowest level.
    """
    known = before.levels
    if not known:
        return ()
    if len(levels) == 1 and not levels[0].caption:
        depth = _depth_of_bare(levels[0], before, date, may_be_lowest, text)
    else:
        fitting = [at for at in range(len(known)) if all(map(_fits, levels, known[at:]))]
        if not fitting or (not levels[0].caption and fitting[0]):
            return ()
        depth = next((at for at in fitting if at + len(levels) == len(known)), fitting[0])
    matched = [
        TypedLevel(above.caption, _in_full(level.value, above))
        for level, above in zip(levels, known[depth:], strict=False)
    ]
    lower = [TypedLevel(caption or NO_CAPTION, value) for caption, value in levels[len(matched) :]]
    return *known[:depth], *matched, *lower


def _fits(level: TypedLevel, known: TypedLevel) -> bool:
    """Whether a level can stand under a known caption, whatever its case, full stop or plural."""
    typed, caption = (text.lower().rstrip(".").removesuffix("s") for text in (level.caption, known.caption))
    if not typed:
        return known.caption != YEAR_CAPTION or is_year(level.value) or len(level.value) == 2
    return typed in (caption, _without_series(caption))


def _depth_of_bare(level: TypedLevel, before: TypedEnd, date: TypedDate, may_be_lowest: bool, text: str) -> int:
    """The depth of a number without a caption: the lowest level or the top one. It is refused if either may be."""
    known, number = before.levels, number_of(level)
    if len(known) == 1 or (known[0].caption == YEAR_CAPTION and is_year(level.value)):
        return 0
    if may_be_lowest and (not number or number > number_of(known[-1])):
        return len(known) - 1
    years, volumes = years_between(before.date, date), number - number_of(known[0])
    if years > 1 and volumes > 0 and (volumes == years or number <= number_of(known[-1])):
        return 0
    raise NotUnderstood(text, AMBIGUOUS)


def _in_full(value: str, before: TypedLevel) -> str:
    """Complete a value from the one before it: the B of 1A-B, and the 85 of 1946-85."""
    if before.caption == YEAR_CAPTION:
        if len(value) == 2 and value.isdigit():
            return full_year(value, before.value)
        return _split_year_in_full(value) if is_year(value) else value
    stem = re.fullmatch(r"([0-9]+)[A-Za-z]", before.value)
    return stem[1] + value if stem and len(value) == 1 and value.isalpha() else value


def number_of(level: TypedLevel) -> int:
    """The value of a level, or the last of a combined one; 0 if it is not in figures."""
    return whole_number(level.value.strip("[]").split("/")[-1]) or 0


def years_between(earlier: TypedDate, later: TypedDate) -> int:
    """The years from one date to the other; 0 if either has no certain year."""
    one, other = (whole_number(date.year.strip("[]")[:4]) for date in (earlier, later))
    return other - one if one and other else 0
