"""The statement of one 863-865, in Z39.71 punctuation or in words."""

from typing import Literal, NamedTuple

from holdings_editor.holdings.patterns.captions import (
    ALTERNATIVE,
    ALTERNATIVE_CHRONOLOGY,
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
BREAKS = {"g": ",", "n": ";"}

_PLAIN_BREAKS = {"g": ", then a gap", "n": ", then a break in numbering"}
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

_Part = list[tuple[Level, str]]
"""The levels of one hierarchy with their values at one end of a range."""


def statement(
    captions: Captions, subfields: tuple[Subfield, ...], style: DisplayStyle = "separate", language: str = ENGLISH
) -> str:
    """Unit name, extent, copy and break. Notes are the caller's to add."""
    other = {code: value.strip() for code, value in reversed(subfields)}
    writer = _Writer(captions, language, style == "plain")
    name = other.get("o") or captions.unit_name
    parts = [
        quoted_title(name) if name else "",
        extent(captions, values_of(subfields), style, language),
        f"[{other['n'].strip('[]')}]" if other.get("n") else "",
        writer.captioned(captions.copy, other["t"]) if other.get("t") else "",
    ]
    text = " ".join(filter(None, parts))
    return text and text + (_PLAIN_BREAKS if writer.plain else BREAKS).get(other.get("w", "").lower(), "")


def extent(
    captions: Captions, values: dict[str, Ends], style: DisplayStyle = "separate", language: str = ENGLISH
) -> str:
    """The enumeration and chronology alone."""
    writer = _Writer(captions, language, style == "plain")
    first = {code: Ends(ends.first, ends.first) for code, ends in values.items()}
    if is_open(values):
        return writer.whole(first) + (" onward" if writer.plain else "-")
    if style == "separate" or all(ends.first == ends.last for ends in values.values()):
        return writer.whole(values)
    last = {code: Ends(ends.last, ends.last) for code, ends in values.items()}
    return writer.whole(first) + (" to " if writer.plain else "-") + writer.whole(last)


def quoted_title(name: str) -> str:
    return name if name.startswith('"') else f'"{name}"'


class _Writer(NamedTuple):
    captions: Captions
    language: str
    plain: bool

    def whole(self, values: dict[str, Ends]) -> str:
        equals = ", also " if self.plain else "="
        numbers, dates = (
            equals.join(filter(None, (self.hierarchy(values, codes) for codes in pair)))
            for pair in ((ENUMERATION, ALTERNATIVE), (CHRONOLOGY, ALTERNATIVE_CHRONOLOGY))
        )
        return f"{numbers}{' ' * self.plain}({dates})" if numbers and dates else numbers or dates

    def hierarchy(self, values: dict[str, Ends], codes: str) -> str:
        """If only the lowest level varies, the range is within that level; otherwise both ends are in full."""
        levels = [(self.captions[code], ends) for code, ends in values.items() if code in codes]
        first = [(level, ends.first) for level, ends in levels if ends.first]
        last = [(level, ends.last) for level, ends in levels if ends.last]
        if first == last:
            return self.part(first)
        if len(first) == len(last) == len(levels) and first[:-1] == last[:-1] and not (_turn(first) or _turn(last)):
            level, ends = levels[-1]
            return self.joined(first[:-1], f"{self.value(level, ends.first)}-{self.value(level, ends.last)}", level)
        return f"{self.part(first)}-{self.part(last)}"

    def part(self, part: _Part) -> str:
        """An issue that runs into the next month or year names both: `2003:Dec./2004:Jan.`."""
        if not part:
            return ""
        part = [(level, _balanced(value)) for level, value in part]
        if turn := _turn(part):
            start = len(part) - turn
            one, other = ([(level, value.split("/")[side]) for level, value in part[start:]] for side in (0, 1))
            if self.plain:
                return f"{self.part(part[:start] + one)}/{self.part(part[:start] + other)}"
            return f"{self.part(part[:start] + one)}/{self.part(other)}"
        return self.joined(part[:-1], self.value(*part[-1]), part[-1][0])

    def joined(self, higher: _Part, lowest_text: str, lowest: Level) -> str:
        texts = [(level, self.value(level, value)) for level, value in higher] + [(lowest, lowest_text)]
        if self.plain:
            return self.in_words(texts)
        result, previous = "", None
        for level, text in texts:
            if previous and level.unit is Unit.DAY and previous.unit is Unit.MONTH:
                result += "" if result.endswith(".") else " "
            elif previous and not level.shown.startswith("="):
                result += ":"
            result, previous = result + self.captioned(level, text), level
        return result

    def in_words(self, texts: _Part) -> str:
        """Numbers from the largest unit down, then the date from the smallest up."""
        is_date = [level.unit in (Unit.YEAR, Unit.MONTH, Unit.DAY) and not level.shown for level, _ in texts]
        if all(is_date):
            return " ".join(text for _, text in reversed(texts))
        return ", ".join(self.captioned(level, text) for level, text in texts)

    def captioned(self, level: Level, text: str) -> str:
        caption = level.shown
        if self.plain:
            caption = ", ".join(_WORDS.get(word.strip("[]=").lower(), word) for word in caption.split(":"))
        if not caption:
            return text
        if level.ordinal:
            return f"{text} {caption}"
        closed = caption.rstrip("]").endswith((".", ":", "#", "=", "/")) and not self.plain
        return caption + text if closed else f"{caption} {text}"

    def value(self, level: Level, value: str) -> str:
        if level.unit in (Unit.MONTH, Unit.DAY) or level.ordinal:
            return "/".join(self.decoded(level, piece) for piece in value.split("/"))
        return value

    def decoded(self, level: Level, text: str) -> str:
        if (bare := text.strip("[]")) != text:
            return text.replace(bare, self.decoded(level, bare)) if bare else text
        number = whole_number(text.strip())
        if number is None:
            return text
        if level.unit is Unit.MONTH:
            return period_names(self.language, self.plain).get(number, text)
        return ordinal(number, self.language) if level.ordinal else str(number)


def _turn(part: _Part) -> int:
    """How many of the lowest levels are dates combined in step, if that is more than one."""
    count = 0
    for level, value in reversed(part):
        if level.unit is Unit.NUMBER or value.count("/") != 1:
            break
        count += 1
    return count if count > 1 else 0


def _balanced(value: str) -> str:
    """One half of `[116-400]` gets the bracket that stands with the other half."""
    if value.startswith("[") and "]" not in value:
        return f"{value}]"
    return f"[{value}" if value.endswith("]") and "[" not in value else value
