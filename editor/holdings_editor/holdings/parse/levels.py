"""Reading one end of a range as people type it: `v.5:no.2`, `Heft 12`, `1990:Jan.15`, `spring 1991`."""

import re
from typing import NamedTuple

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
_DATE_TOKEN = re.compile(r"([0-9]{4}|[0-9]{3}\?|[0-9]{2}\?\?)(?![0-9])|([0-9]{1,2})(?![0-9])|([^\W\d]+)\.?|(/)|[\s:,]+")


class NotUnderstood(Refused):
    """`fragment` is the part of the text that could not be read."""

    def __init__(self, fragment: str, reason: str = "was not understood") -> None:
        self.fragment, self.reason = fragment.strip(), reason
        super().__init__(f"“{self.fragment}” {reason}.")


class Typed(NamedTuple):
    """A level as it was typed. The caption is empty where there was none."""

    caption: str
    value: str


class TypedDate(NamedTuple):
    """Coded values; a part that was not typed is empty."""

    year: str = ""
    month: str = ""
    day: str = ""

    @property
    def is_season(self) -> bool:
        return bool(self.month) and int(self.month.strip("[]")[:2]) in SEASONS


def is_year(value: str) -> bool:
    return re.fullmatch(r"\[?(1[5-9]|20)[0-9?]{2}(/[0-9]{2}|/[0-9]{4})?\]?", value) is not None


def read_levels(text: str) -> list[Typed]:
    """A series belongs to the first caption, as in an 853."""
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
    """None unless it is all years, months, seasons and days. Two of a kind must have a slash between them."""
    text = text.strip()
    if text.startswith("[") and text.endswith("]"):
        inner = read_date(text[1:-1])
        return inner and TypedDate(*(value and f"[{value}]" for value in inner))
    found: tuple[list[str], ...] = ([], [], [])
    slashed, at, previous = [False] * 3, 0, -1
    while at < len(text):
        match = _DATE_TOKEN.match(text, at)
        if not match:
            return None
        at = match.end()
        if match[4]:
            slashed = [True] * 3
        elif match.lastindex:
            kind, value = _date_part(match, found[0][-1] if previous == 0 and slashed[0] else "")
            if not value or (found[kind] and not slashed[kind]):
                return None
            found[kind].append(value)
            slashed[kind], previous = False, kind
    years, months, days = found
    if not any(found) or text.endswith("/") or len(days) not in (0, 2, len(months) or 1) or max(map(len, found)) > 3:
        return None
    return TypedDate("/".join(dict.fromkeys(years)), "/".join(months), "/".join(days))


def full_year(digits: str, earlier: str) -> str:
    """The 85 of 1946-85."""
    start = int(earlier.strip("[]")[:4].replace("?", "0"))
    return str(complete_year(int(digits), start))


def _date_part(match: re.Match[str], year_before: str) -> tuple[int, str]:
    if match[1]:
        return 0, match[1] if is_year(match[1]) else ""
    if match[2] and year_before and len(match[2]) == 2:
        return 0, full_year(match[2], year_before)
    if match[2]:
        return 2, f"{int(match[2]):02}" if 1 <= int(match[2]) <= 31 else ""
    code = period_code(match[3])
    return 1, f"{code:02}" if code else ""


def _level(match: re.Match[str]) -> Typed:
    if match["ordinal"]:
        return Typed("+" + (match["noun"] or ""), re.sub("[a-z]", "", match["ordinal"]))
    value = match["value"]
    words = [piece for piece in value.strip("[]").split("/") if piece.isalpha()]
    if value.count("[") != value.count("]") or not all(map(read_numeral, words)):
        raise NotUnderstood(match[0])
    return Typed(match["caption"] or "", value)
