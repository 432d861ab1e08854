"""Which rows of the table to show."""

import re
from collections.abc import Callable, Sequence

from holdings_editor.collection.table.columns import OPEN, TITLES, Cells, column_named
from holdings_editor.collection.table.rows import LACKING, Row
from holdings_editor.editing.bulk.searching import folded
from holdings_editor.marc.errors import Refused

RowTest = Callable[[Row], bool]

KINDS: dict[str, Callable[[Cells, Row], bool]] = {
    "gaps": lambda _, row: bool(row.gaps),
    "problems": lambda cells, row: bool(cells.problems(row.key)),
    "open": lambda _, row: bool(row.years) and row.years[-1][1] is None,
    "unread": lambda _, row: row.gaps is None,
    "no-statement": lambda _, row: not row.statement,
    "no-title": lambda cells, row: not cells.text(row, "title"),
}
"""The kinds of row that can be asked for by name."""

_TERM = re.compile(r'(?:(?P<column>[^\s":<>=]+)(?P<sign>[<>]=?|[:=])\s*)?(?:"(?P<quoted>[^"]*)"?|(?P<word>[^\s"]*))')
_FOR_EVER = 10_000


def row_tests(typed: str, kind: str, cells: Cells, shown: Sequence[str]) -> list[RowTest]:
    """The tests that a row must all pass: its kind, and each term of what was typed.

    A term is a word or "a phrase" in any column that is `shown`, or is about one column: `location:annex`, `gaps>2`,
    `issn=""`. `year:1975` asks for something of that year to be held.
    """
    tests: list[RowTest] = [lambda row: KINDS[kind](cells, row)] if kind else []
    anywhere = []
    for term in _TERM.finditer(typed):
        value = folded(term["quoted"] or term["word"] or "")
        if test := term["column"] and _of_column(term["column"], term["sign"], value, cells):
            tests.append(test)
        elif words := folded(term[0]).replace('"', "").split() if term["column"] else [value] * bool(value):
            anywhere += words

    def has_words(row: Row) -> bool:
        text = folded("\n".join(cells.texts(row, shown)))
        return all(word in text for word in anywhere)

    return [*tests, has_words] if anywhere else tests


def _of_column(typed: str, sign: str, value: str, cells: Cells) -> RowTest | None:
    """The test for a term about a column. None if it is only text with such a sign in it, as `v.1:no.2` is."""
    number = _number(value)
    if typed.lower() == "year" and sign in ":=" and number is not None:
        return lambda row: any(first <= number <= (last or _FOR_EVER) for first, last in row.years)
    try:
        name = column_named(typed)
    except Refused:
        return None
    if name not in cells.extras and (name not in TITLES or name == LACKING):
        return None
    if sign == ":":
        return lambda row: value in folded(cells.text(row, name))
    if sign == "=":
        return lambda row: value == folded(cells.text(row, name))
    if number is None:
        return lambda row: True  # it is still being typed
    return lambda row: _compares(cells.text(row, name), sign, number)


def _number(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 20 else None


def _compares(text: str, sign: str, number: int) -> bool:
    value = _FOR_EVER if text == OPEN else _number(text)
    if value is None:
        return False
    return "=" in sign if value == number else (value > number) == (">" in sign)
