"""Reading one range of a textual statement, adjacent or separate, into its two ends."""

import re
from typing import NamedTuple

from holdings_editor.holdings.parse.levels import (
    NO_CAPTION,
    UPPER_CAPTIONS,
    YEAR_CAPTION,
    NotUnderstood,
    Typed,
    TypedDate,
    full_year,
    is_year,
    read_date,
    read_levels,
)
from holdings_editor.holdings.patterns.numerals import whole_number

_ADJACENT = re.compile(r"([^()-]*)\(([^()-]+)\)\s*-([^()-]*)(?:\(([^()-]+)\))?")
_SEPARATE = re.compile(r"([^()]*)(?:\(([^()]+)\))?\s*(-?)")
_BRACKETED_END = re.compile(r"\[([^\[\]]+)\]")
AMBIGUOUS = "could be a volume or an issue"


class End(NamedTuple):
    levels: tuple[Typed, ...] = ()
    alternative: tuple[Typed, ...] = ()
    date: TypedDate = TypedDate()

    def mapped(self, before: str, after: str) -> "End":
        """With brackets around each value."""
        levels, alternative = (
            tuple(Typed(caption, before + value + after) for caption, value in own) for own in self[:2]
        )
        return End(levels, alternative, TypedDate(*(value and before + value + after for value in self.date)))


class TypedRange(NamedTuple):
    """In an open range `last` is None. A range that is `bracketed` was typed within one pair of brackets."""

    first: End
    last: End | None
    bracketed: bool = False


def read_range(text: str, previous: TypedRange | None = None) -> TypedRange:
    """`previous` lends its captions and higher levels to a range that leaves them out."""
    text = text.strip()
    if (whole := _BRACKETED_END.fullmatch(text)) and "-" in text:
        found = read_range(whole[1], previous)
        if found.last is None or (found.first.levels[:1] and found.first.levels[0].caption == NO_CAPTION):
            raise NotUnderstood(text)
        return found._replace(bracketed=True)
    halves = text.split("-")
    marked = [_BRACKETED_END.fullmatch(half.strip()) for half in halves] if len(halves) <= 2 else []
    bare = "-".join(match[1] if match else half for match, half in zip(marked, halves, strict=False)) or text
    first, last, _ = _unbracketed(bare, previous)
    first = first.mapped("[", "]") if marked and marked[0] else first
    return TypedRange(first, last.mapped("[", "]") if last and marked and marked[-1] else last)


def _unbracketed(text: str, previous: TypedRange | None) -> TypedRange:
    if match := _ADJACENT.fullmatch(text):
        numbers, dates, adjacent = (match[1], match[3]), (match[2], match[4] or ""), True
        is_open = not match[3].strip() and not match[4]
    elif match := _SEPARATE.fullmatch(text):
        numbers, dates, adjacent = _numbers_halves(match[1]), _halves(match[2] or ""), False
        is_open = bool(match[3]) or (match[1].rstrip().endswith("-") and not dates[1].strip())
        is_open = is_open or (not match[1].strip() and (match[2] or "").rstrip().endswith("-"))
        if any(
            bool(own[0].strip()) and (not own[1].strip()) != is_open and own[0] != own[1] for own in (numbers, dates)
        ):
            raise NotUnderstood(text, "is partly open and partly closed")
    else:
        raise NotUnderstood(text)
    if not any(dates) and (alone := _dates_alone(numbers, previous)):
        return TypedRange(End(date=alone[0]), None if is_open else End(date=alone[1]))
    first_date, last_date = _dates(dates) if any(dates) else (TypedDate(), TypedDate())
    first = _first_end(numbers[0], first_date, previous)
    if is_open:
        return TypedRange(first, None)
    if numbers[0] == numbers[1]:
        return TypedRange(first, first._replace(date=last_date))
    if not numbers[0].strip() or not numbers[1].strip():
        raise NotUnderstood(text, "has enumeration at one end only")
    return TypedRange(*_with_last_end(first, numbers[1], last_date, adjacent))


def _halves(text: str) -> tuple[str, str]:
    """A text without a hyphen holds for both ends."""
    if text.count("-") > 1:
        raise NotUnderstood(text, "has more than one hyphen")
    first, hyphen, last = text.partition("-")
    return first, last if hyphen else first


def _numbers_halves(text: str) -> tuple[str, str]:
    """`v.1-2=no.1-24` is two ranges side by side; `v.1=no.1-v.2=no.24` is one."""
    if text.count("=") != 1:
        return _halves(text)
    main, other = map(_halves, text.split("="))
    return f"{main[0]}={other[0]}", f"{main[1]}={other[1]}" if main[1].strip() and other[1].strip() else ""


def _dates_alone(halves: tuple[str, str], previous: TypedRange | None) -> tuple[TypedDate, TypedDate] | None:
    first = read_date(halves[0])
    if not first or not (first.year or first.month) or (first.day and not first.month):
        return None
    before = previous and (previous.last or previous.first)
    if before and before.levels and not first.month:
        if number_of(before.levels[-1]) >= 1000 and before.levels[-1].caption != YEAR_CAPTION:
            return None  # a number that looks like a year
        if not before.date.year and before.levels[0].caption != YEAR_CAPTION:
            raise NotUnderstood(halves[0], "could be the date of what comes before it")
    if before and not before.levels and before.date.month and not first.year and not re.search("[0-9]{4}", halves[1]):
        return _dates((f"{before.date.year}:{halves[0]}", halves[1]))
    if first.year and not first.month and re.search(r":\s*(no|pt|nr|v)\b", halves[1]):
        return None
    return _dates(halves)


def _dates(halves: tuple[str, str]) -> tuple[TypedDate, TypedDate]:
    first = read_date(halves[0])
    if first is None or (first.day and not first.month):
        raise NotUnderstood(halves[0])
    last = _last_date(first, halves[1].strip()) if halves[1].strip() else TypedDate()
    first = first._replace(year=first.year or last.year)
    if not first.year:
        raise NotUnderstood(halves[0], "has no year")
    return first, last


def _last_date(first: TypedDate, text: str) -> TypedDate:
    """The end of a range may leave out what it shares with the start."""
    if first.year and not first.month and re.fullmatch(r"[0-9]{2}(/[0-9]{2})?", text):
        text = full_year(text[:2], first.year) + text[2:]
    last = read_date(text)
    if last is None or (last.day and not last.month and not first.day):
        raise NotUnderstood(text)
    if last.month and not last.year and not first.month:
        raise NotUnderstood(text, "has no year")
    return TypedDate(last.year or first.year, last.month or (first.month if last.day else ""), last.day)


def _numberings(text: str) -> tuple[tuple[Typed, ...], tuple[Typed, ...]]:
    main, _, other = text.partition("=")
    levels, alternative = tuple(read_levels(main)), tuple(read_levels(other))
    if len(levels) > 6 or len(alternative) > 2 or ("=" in text and not (levels and alternative)):
        raise NotUnderstood(text)
    return levels, alternative


def _first_end(text: str, date: TypedDate, previous: TypedRange | None) -> End:
    levels, alternative = _numberings(text)
    if levels and previous and not (is_year(levels[0].value) and len(levels) > 1):
        levels = _carried_on(levels, date, previous, text)
    if levels and not levels[0].caption and not number_of(levels[0]) and not date.year:
        raise NotUnderstood(text)
    return End(_captioned(levels), _captioned(alternative), date)


def _carried_on(levels: tuple[Typed, ...], date: TypedDate, previous: TypedRange, text: str) -> tuple[Typed, ...]:
    """With the captions and higher levels of the range before, where it plainly goes on from that."""
    before = previous.last or previous.first
    if not before.levels:
        if not date.year and not re.fullmatch(rf"(.*:)?({UPPER_CAPTIONS})\.?", levels[0].caption, re.IGNORECASE):
            raise NotUnderstood(text, "could be an issue of the year before it")
        return levels
    starts_again = len(before.levels) == 1 and 0 < number_of(levels[0]) < number_of(before.levels[0])
    if starts_again or levels[0].caption == before.levels[0].caption.rpartition(":")[2] != before.levels[0].caption:
        return levels  # nothing says whether it is of the same series
    lowest = previous.first.levels[:-1] == before.levels[:-1] and before.levels[0].caption != NO_CAPTION
    return _completed(levels, before, date, lowest and years_between(before.date, date) < 1, text) or levels


def _captioned(levels: tuple[Typed, ...]) -> tuple[Typed, ...]:
    """Where no caption was typed, none is shown."""
    if levels and not levels[0].caption and is_year(levels[0].value):
        levels = (Typed(YEAR_CAPTION, _split_year_in_full(levels[0].value)), *levels[1:])
    return tuple(Typed(caption or NO_CAPTION, value) for caption, value in levels)


def _split_year_in_full(value: str) -> str:
    first, _, second = value.partition("/")
    return f"{first}/{full_year(second, first)}" if len(second) == 2 and second.isdigit() else value


def _with_last_end(first: End, text: str, date: TypedDate, adjacent: bool) -> tuple[End, End]:
    levels, alternative = _numberings(text)
    if first.levels[-1].caption == "+" and levels[-1].caption.startswith("+"):  # 1st-4th qtr.
        first = first._replace(levels=(*first.levels[:-1], first.levels[-1]._replace(caption=levels[-1].caption)))
    lowest = not adjacent or years_between(first.date, date) == 0
    main = _completed(levels, first, date, lowest, text)
    other = _completed(alternative, End(first.alternative), date, True, text) if alternative else ()
    if not main or bool(other) != bool(first.alternative):
        raise NotUnderstood(text, "does not have the captions that its range begins with")
    return first, End(main, other, date)


def _completed(levels: tuple[Typed, ...], before: End, date: TypedDate, lowest: bool, text: str) -> tuple[Typed, ...]:
    """The levels under the captions of `before`, with any higher ones that they leave out; () if they do not fit."""
    known = before.levels
    if not known:
        return ()
    if len(levels) == 1 and not levels[0].caption:
        depth = _depth_of_bare(levels[0], before, date, lowest, text)
    else:
        fitting = [at for at in range(len(known)) if all(map(_fits, levels, known[at:]))]
        if not fitting or (not levels[0].caption and fitting[0]):
            return ()
        depth = next((at for at in fitting if at + len(levels) == len(known)), fitting[0])
    own = [
        Typed(above.caption, _in_full(level.value, above)) for level, above in zip(levels, known[depth:], strict=False)
    ]
    return *known[:depth], *own, *(Typed(caption or NO_CAPTION, value) for caption, value in levels[len(own) :])


def _fits(level: Typed, known: Typed) -> bool:
    typed, caption = (text.lower().rstrip(".").removesuffix("s") for text in (level.caption, known.caption))
    if not typed:
        return known.caption != YEAR_CAPTION or is_year(level.value) or len(level.value) == 2
    return typed in (caption, caption.rpartition(":")[2])


def _depth_of_bare(level: Typed, before: End, date: TypedDate, lowest: bool, text: str) -> int:
    """Whether a number without a caption goes on from the lowest level or from the top one."""
    known, number = before.levels, number_of(level)
    if len(known) == 1 or (known[0].caption == YEAR_CAPTION and is_year(level.value)):
        return 0
    if lowest and (not number or number > number_of(known[-1])):
        return len(known) - 1
    years = years_between(before.date, date)
    if (
        years > 1
        and number > number_of(known[0])
        and (number - number_of(known[0]) == years or number <= number_of(known[-1]))
    ):
        return 0
    raise NotUnderstood(text, AMBIGUOUS)


def _in_full(value: str, before: Typed) -> str:
    """The B of 1A-B, and the 85 of 1946-85."""
    if before.caption == YEAR_CAPTION:
        is_short = len(value) == 2 and value.isdigit()
        return full_year(value, before.value) if is_short else _split_year_in_full(value) if is_year(value) else value
    stem = re.fullmatch(r"([0-9]+)[A-Za-z]", before.value)
    return stem[1] + value if stem and len(value) == 1 and value.isalpha() else value


def number_of(level: Typed) -> int:
    return whole_number(level.value.strip("[]").rpartition("/")[2]) or 0


def years_between(earlier: TypedDate, later: TypedDate) -> int:
    one, other = (whole_number(date.year.strip("[]")[:4]) for date in (earlier, later))
    return other - one if one and other else 0
