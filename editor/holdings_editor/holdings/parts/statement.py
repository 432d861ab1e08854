"""The statement of one 863-865, in Z39.71 punctuation or in words."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.patterns.captions import (
    ALTERNATIVE,
    ALTERNATIVE_CHRONOLOGY,
    BRACKETS,
    CHRONOLOGY,
    ENUMERATION,
    Captions,
    Ends,
    Level,
    Unit,
    is_open,
    values_of,
)
from holdings_editor.holdings.patterns.languages import ENGLISH, ordinal, period_names
from holdings_editor.holdings.patterns.numerals import whole_number
from holdings_editor.marc.record import Subfield

DisplayStyle = Literal["separate", "adjacent", "plain"]
STYLES: tuple[DisplayStyle, ...] = ("separate", "adjacent", "plain")
BREAKS = {GAP_CODE: ",", NON_GAP_CODE: ";"}
"""The punctuation that ends a statement, by its $w."""

_NUMBER_CODES = frozenset(ENUMERATION + ALTERNATIVE)
_DATE_CODES = frozenset(CHRONOLOGY + ALTERNATIVE_CHRONOLOGY)
_MOST_HALVES = 50_000
_halves: dict[str, str] = {}
_PLAIN_BREAKS = {GAP_CODE: ", then a gap", NON_GAP_CODE: ", then a break in numbering"}
_CLOSED_UP_AFTER = (".", ":", "#", "=", "/")
_WORDS = {
    "v.": "volume",
    "vol.": "volume",
    "no.": "number",
    "pt.": "part",
    "suppl.": "supplement",
    "iss.": "issue",
    "ed.": "edition",
    "ser.": "series",
    "sect.": "section",
    "fasc.": "fascicle",
    "qtr.": "quarter",
    "c.": "copy",
}

_Levels = list[tuple[Level, str]]
"""The levels of one hierarchy, from the top down, each with its value at one end of a range."""


def statement(
    captions: Captions, subfields: tuple[Subfield, ...], style: DisplayStyle = "separate", language: str = ENGLISH
) -> str:
    """Write an 863-865 out: unit name, extent, converted year, copy and break. Notes are the caller's to add."""
    numbers, dates = _voices(captions, language)
    others: dict[str, str] = {}
    for code, value in subfields:
        if code in _NUMBER_CODES:
            numbers = f"{numbers}{code}{len(value)}:{value}"
        elif code in _DATE_CODES:
            dates = f"{dates}{code}{len(value)}:{value}"
        elif code != "8" and code not in others:
            others[code] = value.strip()
    parts = None
    if style == "separate" and not captions.has_suppressed:
        parts = _extent_by_halves(captions, subfields, language, numbers, dates)
    if parts is None:
        parts = extent(captions, values_of(subfields), style, language)
    if not others and not captions.unit_name:
        return parts
    words = []
    if unit_name := others.get("o") or captions.unit_name:
        words.append(quoted_title(unit_name))
    if parts:
        words.append(parts)
    if converted_year := others.get("n"):
        words.append(f"[{converted_year.strip('[]')}]")
    if copy := others.get("t"):
        words.append(_Writer(captions, language, plain=style == "plain").captioned(captions.copy, copy))
    if not words:
        return ""
    breaks = _PLAIN_BREAKS if style == "plain" else BREAKS
    return " ".join(words) + breaks.get(others.get("w", "").lower(), "")


@lru_cache(maxsize=1024)
def _voices(captions: Captions, language: str) -> tuple[str, str]:
    """All that numbers, and all that dates, are written by besides their values. Many 853s are alike in that."""
    numbers, dates = (
        repr((language, [(code, level.caption) for code, level in captions.levels.items() if code in codes]))
        for codes in (_NUMBER_CODES, _DATE_CODES)
    )
    return "n" + numbers, "d" + dates


def _extent_by_halves(
    captions: Captions, subfields: tuple[Subfield, ...], language: str, numbers: str, dates: str
) -> str | None:
    """The same as `extent`, from halves that other fields have had. None if a level has no end, which affects both.

    `numbers` and `dates` are the keys of the halves: the voice and the subfields.
    """
    one, other = _halves.get(numbers), _halves.get(dates)
    if one is None or other is None:
        values = values_of(subfields)
        if not all(ends.last for ends in values.values()):
            return None
        if len(_halves) > _MOST_HALVES:
            _halves.clear()
        writer = _Writer(captions, language, False)
        if one is None:
            one = _halves[numbers] = writer.with_alternative(values, ENUMERATION, ALTERNATIVE)
        if other is None:
            other = _halves[dates] = writer.with_alternative(values, CHRONOLOGY, ALTERNATIVE_CHRONOLOGY)
    return _side_by_side(one, other, False)


def _side_by_side(numbers: str, dates: str, plain: bool) -> str:
    if not numbers or not dates:
        return numbers or dates
    return f"{numbers} ({dates})" if plain else f"{numbers}({dates})"


def extent(
    captions: Captions, values: dict[str, Ends], style: DisplayStyle = "separate", language: str = ENGLISH
) -> str:
    """Write the enumeration and chronology alone: `v.4-9(1984-1989)`, or adjacent, `v.4(1984)-v.9(1989)`."""
    writer = _Writer(captions, language, plain=style == "plain")
    runs_on = is_open(values)
    if captions.has_suppressed:
        values = {code: ends for code, ends in values.items() if not captions[code].is_suppressed} or values
    if not runs_on and (style == "separate" or all(ends.first == ends.last for ends in values.values())):
        return writer.numbers_and_dates(values)
    first = writer.numbers_and_dates({code: Ends(ends.first, ends.first) for code, ends in values.items()})
    if runs_on:
        return f"{first} onward" if writer.plain else f"{first}-"
    last = writer.numbers_and_dates({code: Ends(ends.last, ends.last) for code, ends in values.items()})
    return f"{first} to {last}" if writer.plain else f"{first}-{last}"


def quoted_title(name: str) -> str:
    """The name of a unit in quotation marks, unless it has them."""
    return name if name.startswith('"') else f'"{name}"'


class _Writer(NamedTuple):
    """Puts values under their captions, in punctuation or, if `plain`, in words. Each method uses those below it."""

    captions: Captions
    language: str
    plain: bool

    def numbers_and_dates(self, values: dict[str, Ends]) -> str:
        """The enumeration with the chronology in parentheses; or the one that there is."""
        numbers = self.with_alternative(values, ENUMERATION, ALTERNATIVE)
        dates = self.with_alternative(values, CHRONOLOGY, ALTERNATIVE_CHRONOLOGY)
        return _side_by_side(numbers, dates, self.plain)

    def with_alternative(self, values: dict[str, Ends], main_codes: str, other_codes: str) -> str:
        """Two hierarchies side by side: `v.2:no.5=fasc.15`."""
        main, other = self.range(values, main_codes), self.range(values, other_codes)
        if not main or not other:
            return main or other
        return f"{main}, also {other}" if self.plain else f"{main}={other}"

    def range(self, values: dict[str, Ends], codes: str) -> str:
        """The range of one hierarchy: within its lowest level if only that varies, else with both ends in full."""
        first, last, count = [], [], 0
        for code, (start, end) in values.items():
            if code in codes:
                count += 1
                if start:
                    first.append((code, start))
                if end:
                    last.append((code, end))
        if first == last:
            return _written_end(self, tuple(first)) if first else ""
        if len(first) == len(last) == count and first[:-1] == last[:-1]:
            begins, ends = self.with_levels(first), self.with_levels(last)
            if not _combined_dates(begins) and not _combined_dates(ends):
                (lowest, start), (_, end) = begins[-1], ends[-1]
                within = f"{self.value(lowest, start)}-{self.value(lowest, end)}"
                return self.joined([*self.values(begins[:-1]), (lowest, within)])
        return f"{_written_end(self, tuple(first))}-{_written_end(self, tuple(last))}"

    def with_levels(self, subfields: Iterable[Subfield]) -> _Levels:
        return [(self.captions[code], value) for code, value in subfields]

    def end(self, levels: _Levels) -> str:
        """One end of a range. An issue that runs into the next month or year names both: `2003:Dec./2004:Jan.`."""
        if not levels:
            return ""
        levels = [(level, _balanced(value)) for level, value in levels]
        count = _combined_dates(levels)
        if not count:
            return self.joined(self.values(levels))
        higher, combined = levels[:-count], levels[-count:]
        begins = [(level, value.split("/")[0]) for level, value in combined]
        ends = [(level, value.split("/")[1]) for level, value in combined]
        return f"{self.end(higher + begins)}/{self.end(higher + ends if self.plain else ends)}"

    def joined(self, levels: _Levels) -> str:
        """Values that are ready for display, with their captions and the punctuation between levels."""
        if self.plain:
            return self.in_words(levels)
        result, above = "", None
        for level, text in levels:
            if above and above.unit is Unit.MONTH and level.unit is Unit.DAY:
                result += "" if result.endswith(".") else " "
            elif above and not level.shown.startswith("="):
                result += ":"
            result += self.captioned(level, text)
            above = level
        return result

    def in_words(self, levels: _Levels) -> str:
        """Numbers from the largest unit down; a date from the smallest up."""
        if all(level.unit in (Unit.YEAR, Unit.MONTH, Unit.DAY) and not level.shown for level, _ in levels):
            return " ".join(text for _, text in reversed(levels))
        return ", ".join(self.captioned(level, text) for level, text in levels)

    def captioned(self, level: Level, text: str) -> str:
        """One value with its caption: `v.5`, `Heft 12`, `1st qtr.`."""
        caption = level.shown
        if self.plain:
            caption = ", ".join(_WORDS.get(word.strip("[]=").lower(), word) for word in caption.split(":"))
        if not caption:
            return text
        if level.ordinal:
            return f"{text} {caption}"
        is_closed_up = not self.plain and caption.rstrip("]").endswith(_CLOSED_UP_AFTER)
        return caption + text if is_closed_up else f"{caption} {text}"

    def values(self, levels: _Levels) -> _Levels:
        return [(level, self.value(level, value)) for level, value in levels]

    def value(self, level: Level, value: str) -> str:
        """A stored value as it is shown: `07/08` as `July/Aug.`."""
        if level.unit in (Unit.MONTH, Unit.DAY) or level.ordinal:
            return _decoded_value(self, level.code, value)
        return value

    def decoded(self, level: Level, text: str) -> str:
        """One month, season, day or ordinal, within any brackets. What is not a code stays as typed."""
        if (bare := text.strip(BRACKETS)) != text:
            return text.replace(bare, self.decoded(level, bare)) if bare else text
        number = whole_number(text.strip())
        if number is None:
            return text
        if level.unit is Unit.MONTH:
            return period_names(self.language, in_full=self.plain).get(number, text)
        return ordinal(number, self.language) if level.ordinal else str(number)


@lru_cache(maxsize=16384)
def _written_end(writer: _Writer, subfields: tuple[Subfield, ...]) -> str:
    return writer.end(writer.with_levels(subfields))


@lru_cache(maxsize=4096)
def _decoded_value(writer: _Writer, code: str, value: str) -> str:
    return "/".join([writer.decoded(writer.captions[code], text) for text in value.split("/")])


def _combined_dates(levels: _Levels) -> int:
    """How many of the lowest levels are dates combined in step, as in 2003/2004 and 12/01; 0 unless several."""
    count = 0
    for level, value in reversed(levels):
        if level.unit is Unit.NUMBER or value.count("/") != 1:
            break
        count += 1
    return count if count > 1 else 0


def _balanced(value: str) -> str:
    """One half of `[116-400]` with the bracket that stands with the other half."""
    if value.isalnum():
        return value
    for opening, closing in (("[", "]"), ("<", ">")):
        if value.startswith(opening) and closing not in value:
            return value + closing
        if value.endswith(closing) and opening not in value:
            return opening + value
    return value
