"""Years that are joined by a hyphen where a slash is meant: 1997-98 beside 1998-99 is one part, and not two."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.holdings.patterns.captions import Unit, values_of
from holdings_editor.holdings.patterns.numerals import split_year
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.marc.record import Field, Subfield


class _Years(NamedTuple):
    """The split years that a field may begin and end with, each by its first year.

    `hyphenated` is the code of the subfield that has one with a hyphen; empty if there is none.
    """

    openings: tuple[int, ...] = ()
    hyphenated: str = ""


def may_have_split_years(pattern: Pattern) -> bool:
    """Whether a pair of years can be one part. For a volume that is divided into issues it is a true range."""
    return len(pattern.main) < 2 or pattern.main[0].level.unit is Unit.YEAR


def has_hyphenated_years(pattern: Pattern, fields: Iterable[Field]) -> bool:
    """Whether a group writes its split years with a hyphen.

    That shows where a pair of years shares one with its neighbour in the same copy, for no year would be entered twice.
    """
    found = [(field.get("t"), years) for field in fields if (years := _years(pattern, field.subfields)).openings]
    openings = {(copy, year) for copy, years in found for year in years.openings}
    return any(
        (copy, years.openings[0] + step) in openings for copy, years in found if years.hyphenated for step in (-1, 1)
    )


def with_slashed_year(pattern: Pattern, field: Field) -> Field:
    """The field with a slash in its pair of years; the same field if it has no such pair."""
    code = _years(pattern, field.subfields).hyphenated
    at = field.find(code) if code else None
    return field if at is None else field.with_value_at(at, "/".join(values_of(field.subfields)[code]))


@lru_cache(maxsize=8192)
def _years(pattern: Pattern, subfields: tuple[Subfield, ...]) -> _Years:
    values = values_of(subfields)
    if not values:
        return _Years()
    code = max(values)
    level, (first, last) = pattern.captions[code], values[code]
    if level.unit is not Unit.YEAR and not (code == "a" and level.is_nameless):
        return _Years()
    is_one_part = all(ends.first == ends.last for other, ends in values.items() if other != code)
    if is_one_part and (year := split_year(f"{first}-{last}", "-")):
        return _Years((year,), code)
    return _Years(tuple(year for end in (first, last) if (year := split_year(end))))
