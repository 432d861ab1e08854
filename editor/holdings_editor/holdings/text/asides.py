"""Remarks in brackets, portions and the word "incomplete", which may stand anywhere, even within a range."""

from bisect import bisect_left, bisect_right
from typing import NamedTuple

from holdings_editor.holdings.text.reading import Claim, Place, TextRange
from holdings_editor.holdings.text.tokens import CAPTION, INCOMPLETE, PORTION, REMARK, VALUES, Token


class Asides(NamedTuple):
    """The `tokens` that are left to read, and the `asides` that were taken out of them."""

    tokens: list[Token]
    asides: list[Token]

    @property
    def remarks(self) -> list[Place]:
        return [Place(token.start, token.end) for token in self.asides]

    def applied_to(self, ranges: list[TextRange], is_incomplete: bool) -> tuple[list[TextRange], bool]:
        """The ranges with what the asides say of them, and whether the whole text is incomplete.

        "Incomplete" is about the range that it follows. After the last range, or before the first, it is about all.
        """
        starts = [found.place.start for found in ranges] if self.asides else []
        closings = [token.start for token in self.tokens if token.kind == ")"] if self.asides else []
        for aside in self.asides:
            at = bisect_right(starts, aside.start) - 1
            if aside.kind == INCOMPLETE and (at < 0 or at == len(ranges) - 1 or aside.is_queried):
                is_incomplete = True
            if at < 0:
                continue
            found = ranges[at]
            is_outside = bisect_left(closings, found.place.end) < bisect_left(closings, aside.start)
            if is_outside and found.claim is not Claim.HELD:  # v.1-5 (lacks v.3), incomplete
                continue
            if aside.kind == INCOMPLETE or aside.is_queried:
                found = found._replace(is_incomplete=True)
            if aside.kind == PORTION:
                found = as_portion(found, aside.end)._replace(inexact="names only some of a part")
            if aside.kind == REMARK and aside.start < found.last.place.start:  # v.1(197?)-v.5(1980)
                is_own_date = (
                    found.first.is_by_year
                    or found.is_mixed
                    or not found.first.years
                    or found.first.years[0].start < aside.start
                )
                first = found.first if is_own_date else found.first._replace(when=None)
                found = found._replace(first=first, inexact="has a remark within it")
            ranges[at] = found
        if is_incomplete:
            ranges = [found._replace(is_incomplete=True) if found.claim is Claim.HELD else found for found in ranges]
        return ranges, is_incomplete


def as_portion(found: TextRange, end: int) -> TextRange:
    """A range with the words after it, up to `end`, that name some of it. They stay and go with it."""
    return found._replace(is_portion=True, place=Place(found.place.start, max(found.place.end, end)))


def without_asides(tokens: list[Token]) -> Asides:
    """Take the asides out. "Incomplete" takes its own parentheses with it, and a comma or colon that leads to it."""
    found = Asides([], [])
    kept, skipped = found.tokens, -1
    for at, token in enumerate(tokens):
        if at == skipped:
            continue
        if token.kind not in (REMARK, INCOMPLETE, PORTION):
            kept.append(token)
            continue
        before, after = kept[-1].kind if kept else "", tokens[at + 1].kind if at + 1 < len(tokens) else ""
        if token.kind == INCOMPLETE and before == "(" and after == ")":
            kept.pop()
            skipped = at + 1
        elif token.kind == INCOMPLETE and before == CAPTION and not (len(kept) > 1 and kept[-2].kind in VALUES):
            token.start = kept.pop().start  # issues incomplete
        elif token.kind == INCOMPLETE and after == ":":
            token.is_queried, skipped = True, at + 1
        elif token.kind == INCOMPLETE and before == "," and after in ("(", ")", ",", ""):
            kept.pop()
        found.asides.append(token)
    return found
