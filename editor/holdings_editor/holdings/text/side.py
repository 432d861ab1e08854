"""What stands between two dashes of a range, as it is written there."""

from dataclasses import dataclass, field

from holdings_editor.holdings.text.dates import Dates
from holdings_editor.holdings.text.reading import Place, SeriesName, TypedLevel


@dataclass(slots=True)
class Side:
    """What stands between two dashes. It has several `dates` where a list of them follows a list of numbers."""

    start: int
    end: int = 0
    series: SeriesName | None = None
    levels: list[TypedLevel] = field(default_factory=list)
    alternative: list[TypedLevel] = field(default_factory=list)
    dates: list[Dates] = field(default_factory=list)
    has_date_first: bool = False
    """Whether its lowest level follows its date, which then holds for any further issues."""
    remark: Place | None = None
