"""Reading the levels of one side.

The hard part is the comma, which may part two ranges (`v.1,v.3`) or two levels (`v.1, no.3`).
"""

import re

from holdings_editor.holdings.text import grammar
from holdings_editor.holdings.text.cursor import Cursor
from holdings_editor.holdings.text.levels import LOWER_KEYS, is_below, read_level
from holdings_editor.holdings.text.reading import End, Place, TypedLevel
from holdings_editor.holdings.text.side import Side
from holdings_editor.holdings.text.tokens import (
    CAPTION,
    LARGE,
    PERIOD,
    SMALL,
    UNIT,
    VALUES,
    WORD,
    YEAR,
)
from holdings_editor.holdings.words.files import ENGLISH
from holdings_editor.holdings.words.lexicon import folded

_MOST_LEVELS = 6
_UNKNOWN_CAPTION_IN_USE = re.compile(rf"{WORD}[{VALUES}](-[{VALUES}])?(,?{CAPTION}[{VALUES}])?[(.]{PERIOD}?{YEAR}")


class NumberingReader:
    """Reads the numberings of one text. If `commas_part_issues`, a bare number after a comma may be an issue."""

    def __init__(self, cursor: Cursor, commas_part_issues: bool) -> None:
        self._cursor, self._commas_part_issues = cursor, commas_part_issues

    def read(self, side: Side, before: End | None) -> bool:
        """Take the levels of a side, with any alternative numbering, and say whether there were any."""
        cursor = self._cursor
        level = self._level()
        while level:
            side.levels.append(level)
            level = self._next_level(side, before) if len(side.levels) < _MOST_LEVELS else None
        if len(side.levels) > 1 and side.levels[0].key == "piece" and side.levels[1].unit == "volume":
            reel = side.levels.pop(0)
            side.remark = Place((reel.caption_token or reel.value).start, reel.value.end)
        if side.levels and cursor.kind == "=" and cursor.sees(grammar.LEVEL, 1):
            cursor.at += 1
            while len(side.alternative) < _MOST_LEVELS and (level := read_level(cursor)):
                side.alternative.append(level)
                if not (cursor.sees(grammar.LEVEL, 1) and cursor.skip(":")):
                    break
        return bool(side.levels)

    def _level(self) -> TypedLevel | None:
        """Take a level. An unknown word is its caption only if it is plainly used as one, with a date after it."""
        cursor = self._cursor
        unknown = cursor.kind == WORD and _UNKNOWN_CAPTION_IN_USE.match(cursor.kinds, cursor.at) is not None
        return read_level(cursor, unknown_caption=unknown)

    def _next_level(self, side: Side, before: End | None) -> TypedLevel | None:
        """Take the next level with the mark before it, if it belongs under the levels so far."""
        cursor, start = self._cursor, self._cursor.at
        if cursor.kind not in ",:." + CAPTION + UNIT + WORD + VALUES:
            return None
        cursor.skip(".")
        mark = cursor.kind if cursor.kind in ",:" else " "
        cursor.skip(",:")
        level = None if cursor.sees(grammar.DATE_YEAR_LAST) else self._level()
        if (
            level
            and level.key == "number" == side.levels[-1].key
            and self._has_other_word(side, level)
            and side.levels[1:]
        ):
            side.alternative.append(level)  # v.38, no.1, issue 74
            return None
        if level and self._is_under(level, mark, side, before):
            return level
        cursor.at = start
        return None

    def _is_under(self, level: TypedLevel, mark: str, side: Side, before: End | None) -> bool:
        above = side.levels[-1]
        if mark == ":":
            return bool(level.key) or level.value.kind != YEAR or self._cursor.kind == "("
        if not level.key and mark == "," and self._is_issue_of_piece(level, side):
            return True
        if not level.key and mark == " " and _has_caption_after(above):  # 3巻2-5号
            return self._cursor.kinds.startswith(("-" + SMALL + CAPTION, "-" + LARGE + CAPTION), self._cursor.at)
        if not level.key:  # 8,1.1982
            is_dated = self._cursor.kinds.startswith(("." + YEAR, "(" + YEAR), self._cursor.at)
            is_dated &= self._cursor.kind == "." or level.number.low < above.number.low
            return mark == "," and is_dated and not above.key and len(side.levels) == 1 and self._commas_part_issues
        if any(level.key == one.key for one in side.levels):
            return mark == " " and level.key == above.key and self._has_other_word(side, level)
        if above.key:
            return is_below(level.key, above.key)
        return level.key in LOWER_KEYS and len(side.levels) == 1 and self._is_volume(above, level, mark, before)

    def _is_issue_of_piece(self, level: TypedLevel, side: Side) -> bool:
        """Whether a number after the volume of an item and a comma is an issue. In English, `v.1,2` is two volumes."""
        volume = side.levels[-1]
        if not self._cursor.is_piece or len(side.levels) > 1 or volume.unit != "volume" or level.value.kind == YEAR:
            return False
        meaning = volume.caption_token.meaning if volume.caption_token else None
        is_english = meaning is None or meaning.language == ENGLISH
        return level.number.low <= volume.number.low or bool(side.dates) or not is_english

    @staticmethod
    def _has_other_word(side: Side, level: TypedLevel) -> bool:
        return folded(level.caption)[:1] != folded(side.levels[-1].caption)[:1]

    def _is_volume(self, bare: TypedLevel, level: TypedLevel, mark: str, before: End | None) -> bool:
        """Whether a number without a caption is the volume of the issue after it: `v.1-5, no.2`, not `no.1-5, no.7`."""
        if before is None or not before.levels:
            return True
        top = before.levels[0]
        if top.key == level.key:
            return bool(before.when) and level.number.low <= bare.number.low
        if len(before.levels) == 1 or (before.when and not before.is_by_year):
            return True
        between = self._cursor.text[top.value.end : before.levels[1].value.start]
        if before.is_by_year or ("," in between) != (mark == ",") or ":" in between:
            return False
        return level.number.low <= bare.number.low if top.key else bare.number.low >= top.number.low


def _has_caption_after(level: TypedLevel) -> bool:
    return level.caption_token is not None and level.caption_token.start > level.value.start
