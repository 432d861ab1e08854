"""The years of volumes that are not dated themselves, as far as their dated neighbours tell."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from holdings_editor.holdings.held.stretches import Source
from holdings_editor.holdings.parts.issues import Issue
from holdings_editor.holdings.patterns.schedule import Date, When


class Years(NamedTuple):
    """A volume begins in some year from `earliest` to `latest`, and ends `length` years after it begins."""

    earliest: int
    latest: int
    length: int = 0

    @property
    def when(self) -> When | None:
        """Its years, if there is no doubt about them."""
        return When(Date(self.earliest), Date(self.earliest + self.length)) if self.earliest == self.latest else None


class Dating:
    """The dated volumes of one numbering series."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self._years: dict[int, tuple[int, int]] = {}
        for source in sources:
            for issue in source.span[:2]:
                if issue.main and issue.when:
                    low, high, _ = issue.main[0]
                    first, last = issue.when.first.year, issue.when.last.year
                    self._add(low, first, last if low == high else first)
                    self._add(high, first if low == high else last, last)
        self.volumes = sorted(self._years)

    def _add(self, volume: int, first: int, last: int) -> None:
        known = self._years.get(volume, (first, last))
        self._years[volume] = min(known[0], first), max(known[1], last)

    def years_of(self, volume: int) -> Years | None:
        """When a volume appeared. Outside the dated ones it is known only next to a run of one volume a year."""
        if volume in self._years:
            first, last = self._years[volume]
            return Years(first, first, last - first)
        at = bisect_left(self.volumes, volume)
        if 0 < at < len(self.volumes):
            return self._between(self.volumes[at - 1], self.volumes[at], volume)
        if at > 1 and volume == self.volumes[-1] + 1:
            earlier, later = self.volumes[-2:]
            first, last = self._years[later]
            if first - self._years[earlier][0] == later - earlier:
                return Years(first + 1, first + 1, last - first)
        return None

    def _between(self, earlier: int, later: int, volume: int) -> Years | None:
        (since, since_last), (until, until_last) = self._years[earlier], self._years[later]
        if until < since:
            return None
        length = min(since_last - since, until_last - until)
        step, rest = divmod(until - since, later - earlier)
        is_regular = not rest and step <= later - earlier  # 4(1980) and 6(1992) do not make 5 one of 1986
        if is_regular and since_last - since == until_last - until:
            year = since + step * (volume - earlier)
            return Years(year, year, length)
        # Either no year has two volumes or none is without one, so counting from each side gives the two bounds.
        bounds = sorted(min(max(year, since), until) for year in (since + volume - earlier, until - later + volume))
        return Years(bounds[0], max(bounds[1], bounds[0] + 1), length)

    def dated(self, issue: Issue) -> Issue:
        """The part with the year of its volume, if it has no date and that year is certain."""
        if issue.when or not issue.main:
            return issue
        years = self.years_of(issue.main[0].low)
        is_certain = years is not None and (len(issue.main) == 1 or not years.length)
        return issue._replace(when=years.when) if years and is_certain else issue
