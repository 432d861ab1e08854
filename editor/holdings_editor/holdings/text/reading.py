"""What reading a text gives: its ranges, and the places of all that is not a range."""

from enum import Enum, auto
from typing import NamedTuple

from holdings_editor.holdings.patterns.counter import Number, Numbers
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.holdings.text.tokens import Token

NOT_UNDERSTOOD = "was not understood"
ISSUE_OR_VOLUME = "could be a volume or an issue"
_LONGEST_QUOTED = 60
_UNIT_OF_KEY = {"annual": "volume"}


class Place(NamedTuple):
    """Where something stands in a text: its first character, and the one after its last."""

    start: int
    end: int

    def of(self, text: str) -> str:
        return text[self.start : self.end]


class TypedLevel(NamedTuple):
    """One level of a numbering. `key` is that of its caption in the word files; it is empty if there is no caption.

    `caption` is as an 853 would have it. A level that is left unsaid has the tokens of the one that it repeats.
    """

    key: str
    caption: str
    number: Number
    value: Token
    caption_token: Token | None = None

    @property
    def unit(self) -> str:
        """What it counts. Levels of one unit can be compared, whatever their captions."""
        return unit_of(self.key)


def unit_of(key: str) -> str:
    """What the captions with this key count: `Jahrg.` and `v.` both count volumes."""
    return _UNIT_OF_KEY.get(key, key)


class SeriesName(NamedTuple):
    """A numbering series. `name` is the same however it is written: `new`, `2`, or empty for the first."""

    name: str = ""
    typed: str = ""


class End(NamedTuple):
    """One end of a range, with all that its side left unsaid. A year with issues under it is its first level.

    `place` is where its side stands, and `dated` where its date does, or the range of dates that it shares with the
    other end. `years` are the tokens of its year.
    """

    series: SeriesName
    levels: tuple[TypedLevel, ...]
    when: When | None
    place: Place
    alternative: tuple[TypedLevel, ...] = ()
    years: tuple[Token, ...] = ()
    dated: Place = Place(0, 0)

    @property
    def numbers(self) -> Numbers:
        return tuple([level.number for level in self.levels])

    @property
    def is_by_year(self) -> bool:
        """Whether it has no numbering, or one that begins again each year."""
        return not self.levels or self.levels[0].key == "year"


class Claim(Enum):
    """What a text says of a range."""

    HELD = auto()
    LACKING = auto()
    UNPUBLISHED = auto()


class TextRange(NamedTuple):
    """One range of a text. A single part, and an open range, has `last` the same as `first`."""

    first: End
    last: End
    place: Place
    is_open: bool = False
    is_mixed: bool = False
    """Whether its ends are numbered differently, so that only their dates say what lies between."""
    inexact: str = ""
    """Why coded fields could not hold all that it says, as the end of a sentence that quotes it; else empty."""
    is_incomplete: bool = False
    is_portion: bool = False
    """Whether words that follow it may name only some of it, as in `v.3: Maps`."""
    claim: Claim = Claim.HELD
    claimed_by: Place = Place(0, 0)
    """The word that says that it is not held."""
    unit: str = ""
    """`supplement` or `index`, if the text calls it so."""
    title: str = ""
    copy: str = ""
    copy_end: int = 0
    """Where a copy number that is typed after it ends."""
    mark: str = ""
    """The comma or semicolon after it."""


class Unread(NamedTuple):
    """A stretch of text that was not read. `reason` ends a sentence that quotes it."""

    place: Place
    reason: str = NOT_UNDERSTOOD

    def sentence(self, text: str) -> str:
        return f"{quoted(text, self.place)} at character {self.place.start + 1} {self.reason}."


class NotRead(Exception):
    """The text at a place has no certain meaning."""

    def __init__(self, start: int, end: int, reason: str = NOT_UNDERSTOOD) -> None:
        super().__init__(reason)
        self.unread = Unread(Place(start, end), reason)


class SlipKind(Enum):
    BACKWARD = auto()
    DATES_BACKWARD = auto()
    YEAR = auto()
    BRACKET = auto()


class Slip(NamedTuple):
    """A mistake in typing that the reader recognised. `range` is the one that has it, as it was typed."""

    kind: SlipKind
    place: Place
    range: TextRange | None = None


class Context(NamedTuple):
    """What earlier fields have said that still holds."""

    series: SeriesName = SeriesName()
    series_began: int = 0
    """The first year of the series, if it is known."""
    copy: str = ""


class Reading(NamedTuple):
    """All that was made of a text. `context` is for the next field."""

    text: str
    ranges: tuple[TextRange, ...]
    remarks: tuple[Place, ...]
    unread: tuple[Unread, ...]
    slips: tuple[Slip, ...]
    context: Context
    is_incomplete: bool = False
    """Whether it says that issues are missing, and not which."""
    lacks_something: bool = False
    """Whether a part that was not read says that something is lacking."""


def quoted(text: str, place: Place) -> str:
    """The text at a place in quotation marks, cut short if it is long."""
    words = text[place.start : min(place.end, place.start + _LONGEST_QUOTED + 1)]
    return f"“{words}”" if len(words) <= _LONGEST_QUOTED else f"“{words[: _LONGEST_QUOTED - 1]}…”"
