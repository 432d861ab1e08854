"""A location's holdings of the basic unit on one line."""

import re
from functools import lru_cache

from holdings_editor.holdings.display.layout import ranges_shown
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.summary import one_line
from holdings_editor.holdings.display.visibility import blocks
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.statement import BREAKS, statement
from holdings_editor.holdings.parts.succession import Relation
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.languages import language_of
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, Context
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.subfield8 import BASIC, Role
from holdings_editor.marc.record import Field, Record

_OPTIONS = DisplayOptions()
_SHOWN, _MARKS, _LOWER_CODES = ("0", "1", " "), {"": "", **BREAKS}, "bjk"
_PLAIN_VALUE = re.compile(r"[0-9]+(/[0-9]+)?(-[0-9]+(/[0-9]+)?)?")
_Values = tuple[str | None, ...]


def statement_at(record: Record, location: Location) -> str:
    """What the public sees: text as it is stored, and coded fields joined into ranges.

    The notes that say what is lacking come last. Without them the line would claim too much; alone, they would too.
    """
    statements, lacks = [], []
    for block in blocks(location, BASIC):
        if block.role is Role.TEXT:
            statements += [text.strip() for text in block.fields[0].values("a")]
        elif not block.visibility.remark:
            statements.append(one_line(ranges_shown(block, _OPTIONS, language_of(record)), _OPTIONS.style))
        else:
            continue
        lacks += [note for field in block.fields for note in field.values("z") if _tells_of_a_lack(note)]
    line = ""
    for text in filter(None, [*statements, *dict.fromkeys(lacks)] if any(statements) else []):
        line += (" " if line.endswith((",", ";")) else "; " if line else "") + text
    return line


def statement_of_run(record: Record, run: list[PlacedField]) -> str | None:
    """The same as `statement_at`, for a `plain_run` whose every break has a code; None for any other."""
    pattern, language, words, first = run[0].pattern, language_of(record), [], run[0]
    if pattern.main[0].level.ordinal or not all(one.field.indicators[1:2] in _SHOWN for one in run):
        return None
    for last, following in zip(run, [*run[1:], None], strict=True):
        if following and not last.code:
            if last.relation_to(following) is not Relation.NEXT:
                return None
            continue
        if (text := _range(pattern, language, first.as_read, last.as_read)) is None or last.code not in _MARKS:
            return None
        words.append(text + _MARKS[last.code])
        first = following or first
    return "".join(words)


def _range(pattern: Pattern, language: str, first: Field, last: Field) -> str | None:
    """From the start of one field to the end of another; None unless their values are plain and of the same levels."""
    starts, ends = dict(first.subfields), dict(last.subfields)
    if len(starts) < len(first.subfields) or len(ends) < len(last.subfields):
        return None
    volume, last_volume = starts.get("a", "").partition("-")[0], ends.get("a", "").rpartition("-")[2]
    year, last_year = starts.get("i", "").partition("-")[0], ends.get("i", "").rpartition("-")[2]
    if not all(map(str.isdecimal, (volume, last_volume, year, last_year))):
        return None
    lower = (*map(starts.get, _LOWER_CODES),), (*map(ends.get, _LOWER_CODES),)
    form = _form(pattern, language, volume == last_volume, year == last_year, *lower)
    return form and form.format(volume, last_volume, year, last_year)


@lru_cache(maxsize=8192)
def _form(
    pattern: Pattern, language: str, is_one_volume: bool, is_one_year: bool, starts: _Values, ends: _Values
) -> str | None:
    """A range as the display writes it, with places for its volumes and years, which it shows as they are stored."""
    values = {"a": "{0}" if is_one_volume else "{0}-{1}", "i": "{2}" if is_one_year else "{2}-{3}"}
    for code, start, end in zip(_LOWER_CODES, starts, ends, strict=True):
        if start is not None or end is not None:
            if not (start and end and _PLAIN_VALUE.fullmatch(start) and _PLAIN_VALUE.fullmatch(end)):
                return None
            values[code] = "-".join(dict.fromkeys([start.partition("-")[0], end.rpartition("-")[2]]))
    year = pattern.captions["i"]
    captions = "".join([pattern.captions.unit_name or "", *(pattern.captions[code].shown for code in values)])
    if year.unit is not Unit.YEAR or year.ordinal or re.search("[{}]", captions):
        return None
    return statement(pattern.captions, tuple(sorted(values.items())), _OPTIONS.style, language)


def _tells_of_a_lack(note: str) -> bool:
    reading = read(note, Context(), is_note=True)
    return (
        reading.lacks_something or reading.is_incomplete or any(one.claim is not Claim.HELD for one in reading.ranges)
    )
