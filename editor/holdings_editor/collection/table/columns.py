"""The columns of the table: the text of each cell, and what it sorts by."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from holdings_editor.collection.table.rows import LACKING, PLACE, Row
from holdings_editor.editing.bulk.searching import folded
from holdings_editor.holdings.coverage.report import runs_in_words
from holdings_editor.linkage.titles import Title, TitleIndex
from holdings_editor.marc.errors import Refused

TITLES = {
    "id": "ID",
    "title": "Title",
    "issn": "ISSN",
    "oclc": "OCLC number",
    "location": "Location",
    "call-number": "Call number",
    "statement": "Statement",
    "first-year": "First year",
    "last-year": "Last year",
    "gaps": "Gaps",
    "problems": "Problems",
    "years": "Years held",
    LACKING: "Lacking",
    "record": "Record",
}
"""The columns that have a name. Any other is named by its place in the record, such as `852$x`."""
USUAL = tuple(name for name in TITLES if name not in (LACKING, "record"))
OPEN, UNKNOWN = "open", "?"
"""The last year of holdings that go on, and the gaps of those that were not read."""

_NO_TITLE = Title()
_TYPED_PLACE = re.compile(r"([0-9A-Za-z]{3})\s*(?:(?:\$\$|[$‡ǂ|])?\s*([0-9a-z]+)|(/[0-9]{1,2})(-[0-9]{1,2})?)?")
_NUMBER = re.compile(r"[0-9]+")
_CLASS_NUMBER = re.compile(r"\A(\D*)([0-9]+)")
_LAST = "\U0010ffff"


def column_named(typed: str) -> str:
    """The name of the column that was typed, such as `first-year`, `852 x` or `008/6`. Raises Refused."""
    words = typed.strip()
    for name, title in TITLES.items():
        if words.lower() in (name, title.lower()):
            return name
    if (found := _TYPED_PLACE.fullmatch(words)) and (found[1][0].isdigit() or found[1].isupper() or found[3]):
        tag, codes, first, last = found.groups("")
        start, end = int(first[1:] or 0), int(last[1:] or first[1:] or 0)
        name = tag.upper() + f"${codes}" * bool(codes) + f"/{start:02}" * bool(first) + f"-{end:02}" * bool(last)
        if PLACE.fullmatch(name) and start <= end and not (codes[:1].isdigit() and words[3:] == codes):
            return name
    raise Refused(f"“{words}” is no column. Write a tag as 583, a subfield as 852$x, or a position as 008/06.")


def extras_among(names: Iterable[str]) -> tuple[str, ...]:
    """The columns that `rows_of` has to be asked for."""
    return tuple(name for name in names if name == LACKING or name not in TITLES)


def heading(name: str) -> str:
    return TITLES.get(name, name)


class Cells(NamedTuple):
    """Gives the cells of rows that were made with these `extras`.

    `problems` and `number` give a record's errors and warnings, if it has been checked, and its number, by its key.
    """

    extras: Sequence[str]
    titles: TitleIndex
    problems: Callable[[int], int | None]
    number: Callable[[int], int]

    def texts(self, row: Row, names: Sequence[str]) -> list[str]:
        title = self.titles.title_of(row.identifiers) or _NO_TITLE
        return [self._text(row, name, title) for name in names]

    def text(self, row: Row, name: str) -> str:
        title = self.titles.title_of(row.identifiers) if name in ("title", "issn", "oclc") else None
        return self._text(row, name, title or _NO_TITLE)

    def _text(self, row: Row, name: str, title: Title) -> str:
        if of_row := _OF_ROW.get(name):
            return of_row(row, title)
        if name == "problems":
            return "" if (count := self.problems(row.key)) is None else str(count)
        return str(self.number(row.key)) if name == "record" else row.extras[self.extras.index(name)]

    def sort_key(self, row: Row, name: str) -> str:
        """What a cell sorts by: without case or accents, and numbers by their value. It is empty if the cell is.

        In a call number, as on the shelf, only the first number is a whole one: .C65 comes before .C7.
        """
        text = self.text(row, name)
        if name == "gaps" and text == UNKNOWN:
            return ""
        if name == "last-year" and text == OPEN:
            return _LAST
        if name == "call-number" and re.match(r"\D*[0-9]+\s*[. ]", text):
            return _CLASS_NUMBER.sub(lambda found: found[1].strip() + " " + found[2].zfill(12), folded(text))
        return _NUMBER.sub(_by_value, folded(text))


def _by_value(number: re.Match[str]) -> str:
    digits = number[0].lstrip("0")
    return f"{len(digits):02}{digits}"


_OF_ROW: dict[str, Callable[[Row, Title], str]] = {
    "id": lambda row, _: row.id,
    "title": lambda _, title: title.title,
    "issn": lambda _, title: title.issn,
    "oclc": lambda _, title: title.oclc_number,
    "location": lambda row, _: row.place,
    "call-number": lambda row, _: row.call_number,
    "statement": lambda row, _: row.statement,
    "first-year": lambda row, _: str(row.years[0][0]) if row.years else "",
    "last-year": lambda row, _: str(row.years[-1][1] or OPEN) if row.years else "",
    "gaps": lambda row, _: UNKNOWN if row.gaps is None else str(row.gaps) if row.statement or row.years else "",
    "years": lambda row, _: runs_in_words(list(row.years)),
}
