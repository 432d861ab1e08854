"""Reading one side of a range: a series, levels and dates, as far as they are written there."""

import re

from holdings_editor.holdings.patterns.numerals import FIGURES
from holdings_editor.holdings.text import grammar
from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.dates import Dates, dates_in_parentheses, read_dates
from holdings_editor.holdings.text.levels import LOWER_KEYS, is_below, read_level, year_level
from holdings_editor.holdings.text.numberings import NumberingReader
from holdings_editor.holdings.text.numerals import MOST_ISSUES_A_YEAR
from holdings_editor.holdings.text.reading import ISSUE_OR_VOLUME, End, Place, SeriesName
from holdings_editor.holdings.text.side import Side
from holdings_editor.holdings.text.tokens import (
    CAPTION,
    LARGE,
    NAMED_SERIES,
    ORDINAL,
    PERIOD,
    SERIES,
    SMALL,
    VALUES,
    YEAR,
    YEAR_CAPTION,
    Token,
)

_NAMED_SERIES = {"new_series": "new", "old_series": ""}
_NUMBERS_LIKE_YEARS = 1000
_YEARS_TO_PUBLICATION = range(-2, 16)
_DOTTED = re.compile(rf"(?<![{PERIOD}{CAPTION}])[{SMALL}{LARGE}]\.{YEAR}")
_ISSUE_AFTER_DATE = re.compile(rf"[{VALUES}]\({YEAR}\),[{SMALL}{LARGE}][;$]|{YEAR},{SMALL}")


class SideReader:
    """Reads the sides of one text."""

    def __init__(self, cursor: Cursor) -> None:
        self._cursor = cursor
        self._commas_part_issues = _has_issues_after_commas(cursor)
        self._numberings = NumberingReader(cursor, self._commas_part_issues)

    def read(self, before: End | None, in_range: bool, heading: Dates | None) -> Side | None:
        """Take a side. `before` is the end that was read last; with `in_range`, a dash stands between them.

        `heading` is the dates before it in a list, if their year stands first and so may hold for its months.
        """
        cursor, start = self._cursor, self._cursor.at
        side = Side(cursor.token.start)
        self._series(side)
        if self._begins_with_date(before, in_range):
            self._date_first(side, heading if cursor.kind == PERIOD else None)
        if not side.dates and self._numberings.read(side, before):
            self._chronology(side, ends_numbers=in_range and before is not None and not before.when)
            if side.dates:
                self._issue_after_date(side, before)
        if not side.levels and not side.dates:
            cursor.at = start
            return None
        side.end = cursor.taken_to
        if cursor.tokens[start].bracket or cursor.tokens[cursor.at - 1].bracket:
            side.start, side.end = _with_its_brackets(cursor.text, side.start, side.end)
        return side

    def _series(self, side: Side) -> None:
        cursor, start = self._cursor, self._cursor.at
        tokens = cursor.take(grammar.SERIES) if cursor.kind in NAMED_SERIES + SERIES + ORDINAL + SMALL else None
        if not tokens and cursor.token.key == "part" and cursor.tokens[start + 1].number.notation.is_letters:
            tokens = cursor.take(grammar.PART_AS_SERIES)
            cursor.at, tokens = (cursor.at, tokens) if cursor.token.key == "volume" else (start, None)
        if tokens:
            named = tokens.get("named_series")
            name = _NAMED_SERIES[named.key] if named else _series_name(tokens["number"])
            typed = cursor.text[cursor.tokens[start].start : max(token.end for token in tokens.values())]
            side.series = SeriesName("" if name == "1" else name, " ".join(typed.split()))

    def _begins_with_date(self, before: End | None, in_range: bool) -> bool:
        cursor = self._cursor
        kind, following = cursor.kind, cursor.kinds[cursor.at + 1]
        if kind == YEAR:
            return not self._is_number_like_a_year(before, in_range)
        if kind in SMALL + ORDINAL:
            if in_range and before and before.levels and not before.when:  # no.1-24 Jan. 2014
                return False
            return cursor.sees(grammar.DATE_YEAR_LAST) or (
                not (before and before.levels) and cursor.sees(grammar.DATE_IN_FIGURES)
            )
        return kind in "(" + PERIOD or (kind == YEAR_CAPTION and following == YEAR)

    def _is_number_like_a_year(self, before: End | None, in_range: bool) -> bool:
        """Whether the next four figures are a number, as in `no.1543-1544` and `1705(1933)`."""
        cursor = self._cursor
        number, meaning = cursor.token.number, cursor.tokens[cursor.at + 1].meaning
        if meaning and meaning.follows:
            return True
        is_dated = cursor.kinds.startswith("(", cursor.at + 1)
        year = cursor.tokens[cursor.at + 2]
        if is_dated and year.kind == YEAR and year.number.low - number.high not in _YEARS_TO_PUBLICATION:
            return True
        if before is None or before.is_by_year:
            return False
        lowest = before.levels[-1]
        if in_range and not before.when:
            return lowest.number.high >= 100 or (lowest.key == "number" and not cursor.is_spaced())
        return lowest.number.high >= _NUMBERS_LIKE_YEARS and (is_dated or not before.when)

    def _date_first(self, side: Side, heading: Dates | None) -> None:
        """Take a side that is a date, or whose numbering follows its year: `1990:no.3`, `R. 1921, roč. 2`."""
        cursor, start = self._cursor, self._cursor.at
        is_captioned = cursor.skip(YEAR_CAPTION)
        if cursor.kind == "(":
            side.dates = dates_in_parentheses(cursor)
        elif dates := read_dates(cursor, earlier=heading):
            side.dates = [dates]
        if not side.dates:
            cursor.at = start
            return
        dates = side.dates[-1]
        if dates.last_years and len(side.dates) == 1 and self._numbering_follows_year(dates):
            cursor.skip(",:.")
            self._numberings.read(side, None)
            side.has_date_first = True
            top = side.levels[0] if side.levels else None
            is_volume = len(side.levels) > 1 and side.levels[1].value.enclosure  # 1990 4(1-3)
            is_by_year = top and top.key in ("", *LOWER_KEYS) and not dates.last.last.month and not is_volume
            if is_by_year and not (is_captioned and dates.is_range):
                side.levels.insert(0, year_level(dates.last_years[0]))
        self._aside_in_parentheses(side)

    def _numbering_follows_year(self, dates: Dates) -> bool:
        cursor = self._cursor
        mark = cursor.kind if cursor.kind in ",:." else ""
        ahead = len(mark)
        kind, after = cursor.kinds[cursor.at + ahead], cursor.kinds[cursor.at + ahead + 1]
        if kind == ORDINAL or (kind == SMALL and cursor.kinds.startswith("." + CAPTION, cursor.at + ahead + 1)):
            return bool(mark)
        if kind == CAPTION:
            is_apart = mark != ":" and cursor.sees(grammar.LEVEL_WITH_ITS_OWN_DATE, ahead)
            return after in VALUES + ":" and not is_apart
        if kind not in SMALL + LARGE or dates.last.last.month:
            return False
        meaning = cursor.tokens[cursor.at + ahead + (3 if after == "-" else 1)].meaning
        has_issues = after == ":" and cursor.tokens[cursor.at + ahead + 2].enclosure
        if mark == ":" or has_issues or self._touches_date() or (meaning and meaning.follows):
            return True
        if mark != "," or cursor.kinds[cursor.at - 1] == ")":
            return False
        return self._is_issue_of_year(dates)

    def _is_issue_of_year(self, dates: Dates) -> bool:
        """Whether the number after a year and a comma is an issue, as in `2011,3`, and no year, as in `1955-57,59`."""
        cursor = self._cursor
        token, year = cursor.tokens[cursor.at + 1], dates.last_years[0]
        if cursor.sees(grammar.LEVEL_WITH_ITS_OWN_DATE, 1) and cursor.kinds[cursor.at + 3] != SMALL:
            return False
        could_be_year = len(token.text.split("/")[0]) == 2 and token.number.low > year.number.high % 100
        if len(year.text) == 2 or (could_be_year and token.number.low > MOST_ISSUES_A_YEAR):
            return False
        if could_be_year and not self._commas_part_issues:
            cursor.at += 2
            raise cursor.refusal(cursor.at - 1, "could be an issue or a year")
        return True

    def _aside_in_parentheses(self, side: Side) -> None:
        """Set aside a second date, such as the year of publication in `1922/49(1951)`."""
        cursor = self._cursor
        token = cursor.token
        if token.kind == "(" and not cursor.is_spaced() and dates_in_parentheses(cursor):
            side.remark = Place(token.start, cursor.taken_to)
        elif token.kind == YEAR and token.bracket:
            cursor.at += 1
            side.remark = Place(token.start, token.end)

    def _chronology(self, side: Side, ends_numbers: bool) -> None:
        """Take the dates of a numbering: in parentheses, or after a period, a comma or a blank.

        In `4.1951 - 19.1966` a dash after the year leads to a volume, unless the side `ends_numbers` that had no date.
        """
        cursor, start = self._cursor, self._cursor.at
        if cursor.kind in "-;$":
            return
        is_dotted = cursor.skip(".:")
        has_comma = cursor.skip(",")
        if cursor.kind == "(":
            side.dates = dates_in_parentheses(cursor)
        elif cursor.kind == "/" and cursor.kinds[cursor.at + 1] == YEAR and len(side.levels) == 1:  # nr 3/1990
            cursor.at += 1
            year = cursor.token
            side.dates = [dates] if (dates := read_dates(cursor, single=True)) else []
            side.levels.insert(0, year_level(year))
        elif self._date_follows(side, has_comma):
            cursor.skip(YEAR_CAPTION)
            side.dates = (
                [dates]
                if (dates := read_dates(cursor, single=is_dotted and not side.levels[0].key and not ends_numbers))
                else []
            )
            self._aside_in_parentheses(side)
        if not side.dates:
            cursor.at = start

    def _date_follows(self, side: Side, has_comma: bool) -> bool:
        cursor = self._cursor
        kind, following = cursor.kind, cursor.kinds[cursor.at + 1]
        if kind == YEAR and has_comma:
            lowest = side.levels[-1].number
            is_next_number = lowest.notation == FIGURES and lowest.high >= _NUMBERS_LIKE_YEARS
            has_issues = cursor.kinds.startswith(":" + CAPTION, cursor.at + 1) or (
                cursor.kinds.startswith(":" + SMALL, cursor.at + 1) and not side.levels[0].key
            )
            return not is_next_number and not has_issues and following != "("
        if kind in SMALL + ORDINAL:
            return cursor.sees(grammar.DATE_YEAR_LAST)
        return kind in YEAR + PERIOD or (kind == YEAR_CAPTION and following == YEAR)

    def _touches_date(self) -> bool:
        """Whether a number follows the parenthesis of a date without a blank."""
        cursor = self._cursor
        return (
            cursor.kind in SMALL + LARGE
            and cursor.kinds[cursor.at - 1] == ")"
            and cursor.token.start == cursor.taken_to
        )

    def _issue_after_date(self, side: Side, before: End | None) -> None:
        """Take an issue that follows the date of its volume: `33(2011),5`, `7(1957)5`, `v.7(1957) no.5`."""
        cursor, start = self._cursor, self._cursor.at
        if not (cursor.kind in ",:" + CAPTION or self._touches_date()) or len(side.levels) > 1 or len(side.dates) > 1:
            return
        mark = cursor.kind if cursor.kind in ",:" else ""
        cursor.skip(",:")
        is_dated, is_spaced = cursor.sees(grammar.LEVEL_WITH_ITS_OWN_DATE), cursor.is_spaced()
        level, top = read_level(cursor) if cursor.kind != YEAR else None, side.levels[0]
        if not top.key and before and before.levels:
            top = top._replace(key=before.levels[0].key)
        own_levels = ("." + YEAR, ":" + SMALL) if mark == "," else ("." + YEAR,)
        if level is None or cursor.kind in "(" + PERIOD or cursor.kinds.startswith(own_levels, cursor.at):
            is_issue = False
        elif level.key:
            lower_keys = ("number", "part", "volume") if top.key == "edition" else ("number", "part")
            is_issue = not is_dated and level.key in lower_keys and (not top.key or is_below(level.key, top.key))
        elif mark != "," or self._commas_part_issues:
            is_issue = True
        else:
            is_issue = not is_dated and level.number.high <= top.number.low
            if not is_dated and not is_issue and not is_spaced and not top.key:
                raise cursor.refusal(start + 1, ISSUE_OR_VOLUME)
        if level and is_issue:
            side.levels.append(level)
            side.has_date_first = True
        else:
            cursor.at = start


def _with_its_brackets(text: str, start: int, end: int) -> Place:
    """The place of a side with the square brackets that are around it alone, or around its beginning or its end."""
    unclosed = text.count("[", start, end) - text.count("]", start, end)
    opens, closes = text.endswith("[", 0, start), text.startswith("]", end)
    is_enclosed = opens and closes and not unclosed
    return Place(start - (is_enclosed or (opens and unclosed < 0)), end + (is_enclosed or (closes and unclosed > 0)))


def _series_name(token: Token) -> str:
    """A series by its letter, or by its number however that is written."""
    return token.text.upper() if token.number.notation.is_letters else str(token.number.low)


def _has_issues_after_commas(cursor: Cursor) -> bool:
    """Whether a text is in the German manner, where a comma leads to an issue: `4.1951`, `33(2011),5`, `2012,2`."""
    if _DOTTED.search(cursor.kinds):
        return True
    for match in _ISSUE_AFTER_DATE.finditer(cursor.kinds):
        first, *_, issue = (token for token in cursor.tokens[match.start() : match.end()] if token.kind in VALUES)
        if first.kind != YEAR and issue.number.low <= first.number.low:
            return True
        if first.kind == YEAR and len(issue.text) == 1 and cursor.kinds[match.end()] in "-;$":
            return True
    return False
