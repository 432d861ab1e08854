"""Reading one end of a range as people type it: `v.5:no.2`, `Heft 12`, `1990:Jan.15`, `spring 1991`."""

import re
from typing import NamedTuple

from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.languages import SEASONS, period_code
from holdings_editor.holdings.patterns.numerals import complete_year, read_numeral
from holdings_editor.marc.errors import Refused

NO_CAPTION, YEAR_CAPTION = "(*)", "(year)"

# Any other word could be a remark, such as "lacks 5", so only these are taken for captions.
UPPER_CAPTIONS = (
    "v|vol|vols|volume|bd|band|t|tom|tome|tomo|jahrg|jg|årg|jaarg|jrg|année|annee|año|ano|anno|roč|rok|т|том"
)
LOWER_CAPTIONS = "no|nos|nr|num|núm|number|n|pt|pts|part|heft|hft|h|iss|issue|fasc|häfte|hefte|afl|č|z|вып|№"
_OTHER_CAPTIONS = (
    "suppl|supp|ed|edition|aufl|ausg|sect|sec|section|qtr|quarter|bk|book|ch|chap|teil|tl|lfg|abt|halbbd|beih|deel|dl"
    "|livr|cah|reels?|dis[ck]s?|box|fiche|sheet|release|rept|report|bull|sess|cong|wahlper|kn|кн|ч"
)
_CAPTION = rf"(?i:{UPPER_CAPTIONS}|{LOWER_CAPTIONS}|{_OTHER_CAPTIONS})(?:\.|(?![^\W\d]))|#"
_SERIES = re.compile(
    r"(n\.\s?[sf]\.?|(?:new|old|nouv\.|nuova)\s?s[eé]r\.|(?:new|neue) (?:series|folge)"
    r"|s[eé]r\.\s?(?:[0-9]{1,2}|[A-Z])(?![^\W_])"
    rf"|[0-9](?:st|nd|rd|th|d|e)\s?s[eé]r\.)[\s:,.]*(?={_CAPTION}|[0-9])",
    re.IGNORECASE,
)
_VALUE = r"[0-9]{1,9}[A-Za-z]?|[IVXLCDM]{1,12}|[ivxlcdm]{1,12}|[A-Za-z]"
_ORDINAL = r"[0-9]{1,9}(?:st|nd|rd|th)"
_LEVEL = re.compile(
    rf"(?:(?P<ordinal>{_ORDINAL}(?:/{_ORDINAL})?)(?:\s*(?P<noun>{_CAPTION})(?!\s*[0-9]))?"
    rf"|(?P<caption>{_CAPTION}|\[(?:{_CAPTION})\])?\s*(?P<value>\[?(?:{_VALUE})(?:/(?:{_VALUE}))*\]?))"
    rf"(?![^\W_])(?:\s*[:,]\s*(?=\S)|\s+(?={_CAPTION})|\s*$)"
)
_DATE_TOKEN = re.compile(
    r"(?P<year>[0-9]{4}|[0-9]{3}\?|[0-9]{2}\?\?)(?![0-9])|(?P<figures>[0-9]{1,2})(?![0-9])"
    r"|(?P<word>[^\W\d]+)\.?|(?P<slash>/)|[\s:,]+"
)
_DATE_UNITS = (Unit.YEAR, Unit.MONTH, Unit.DAY)
_MOST_COMBINED = 3


class NotUnderstood(Refused):
    """The refusal of one range. `fragment` is the bit of its text that could not be read."""

    def __init__(self, fragment: str, reason: str = "was not understood") -> None:
        self.fragment, self.reason = fragment.strip(), reason
        super().__init__(f"“{self.fragment}” {reason}.")


class TypedLevel(NamedTuple):
    """A level as it was typed. The caption is empty where there was none."""

    caption: str
    value: str


class TypedDate(NamedTuple):
    """A date in coded values. Whatever was not typed is empty."""

    year: str = ""
    month: str = ""
    day: str = ""

    @property
    def is_season(self) -> bool:
        return bool(self.month) and int(self.month.strip("[]")[:2]) in SEASONS


def is_year(value: str) -> bool:
    """Whether a value looks like a year from 1500 to 2099, or a split year."""
    return re.fullmatch(r"\[?(1[5-9]|20)[0-9?]{2}(/[0-9]{2}|/[0-9]{4})?\]?", value) is not None


def read_levels(text: str) -> list[TypedLevel]:
    """Read the enumeration of one end, from the top level down. A series goes into the first caption, as in an 853."""
    text = text.strip()
    series = _SERIES.match(text)
    at, levels = series.end() if series else 0, []
    while at < len(text):
        match = _LEVEL.match(text, at)
        if not match:
            raise NotUnderstood(text[at:])
        levels.append(_level(match))
        at = match.end()
    if series and levels:
        colon = ":" if levels[0].caption or not series[1].endswith(".") else ""
        levels[0] = levels[0]._replace(caption=series[1] + colon + levels[0].caption)
    return levels


def read_date(text: str) -> TypedDate | None:
    """Read a date; None unless it is all years, months, seasons and days. Two of a kind need a slash between them."""
    text = text.strip()
    if text.startswith("[") and text.endswith("]"):
        inner = read_date(text[1:-1])
        return inner and TypedDate(*(value and f"[{value}]" for value in inner))
    values = _date_values(text)
    if values is None or text.endswith("/") or not 0 < max(map(len, values.values())) <= _MOST_COMBINED:
        return None
    years, months, days = values[Unit.YEAR], values[Unit.MONTH], values[Unit.DAY]
    if len(days) not in (0, 2, len(months) or 1):
        return None
    return TypedDate("/".join(dict.fromkeys(years)), "/".join(months), "/".join(days))


def full_year(digits: str, earlier: str) -> str:
    """Complete the 85 of 1946-85 from the year before it as typed, which may have brackets or question marks."""
    start = int(earlier.strip("[]")[:4].replace("?", "0"))
    return str(complete_year(int(digits), start))


def _date_values(text: str) -> dict[Unit, list[str]] | None:
    """The coded years, months and days of a text; None if it has anything else."""
    values: dict[Unit, list[str]] = {unit: [] for unit in _DATE_UNITS}
    may_repeat: set[Unit] = set()  # a slash lets each unit come once more
    at, year_before = 0, ""
    while at < len(text):
        match = _DATE_TOKEN.match(text, at)
        if not match:
            return None
        at = match.end()
        if match["slash"]:
            may_repeat = set(_DATE_UNITS)
        elif match.lastgroup:
            unit, value = _date_value(match, year_before if Unit.YEAR in may_repeat else "")
            if not value or (values[unit] and unit not in may_repeat):
                return None
            values[unit].append(value)
            may_repeat.discard(unit)
            year_before = value if unit is Unit.YEAR else ""
    return values


def _date_value(token: re.Match[str], year_before: str) -> tuple[Unit, str]:
    """What a token is, and its code, which is empty if there is none. After `1990/`, two figures are a year."""
    if year := token["year"]:
        return Unit.YEAR, year if is_year(year) else ""
    if figures := token["figures"]:
        if year_before and len(figures) == 2:
            return Unit.YEAR, full_year(figures, year_before)
        return Unit.DAY, f"{int(figures):02}" if 1 <= int(figures) <= 31 else ""
    code = period_code(token["word"])
    return Unit.MONTH, f"{code:02}" if code else ""


def _level(match: re.Match[str]) -> TypedLevel:
    if match["ordinal"]:
        return TypedLevel("+" + (match["noun"] or ""), re.sub("[a-z]", "", match["ordinal"]))
    value = match["value"]
    words = [word for word in value.strip("[]").split("/") if word.isalpha()]
    if value.count("[") != value.count("]") or not all(map(read_numeral, words)):
        raise NotUnderstood(match[0])
    return TypedLevel(match["caption"] or "", value)
