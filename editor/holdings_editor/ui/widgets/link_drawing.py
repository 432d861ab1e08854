"""Drawing the link map, for the margin and for a picture alike. Each kind of link has its own kind of line."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from holdings_editor.linkage.link_map import Strand, StrandKind
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import colours, link_colour, tinted

Placed = Sequence[tuple[Strand, int | None]]
"""Each strand with its lane, or with None if there was none left for it."""

MOST_LANES = 8
_DASHES = {StrandKind.TEXT: (2.5, 2.5), StrandKind.PAIR: (0.1, 2.2)}
_MANY_STRANDS = 12
_EXTRA_LANES = 2.7
_WIDEST_SHIFT, _ROOM_AT_A_ROW = 0.62, 1.3
"""In units: how far apart the strands that meet at a row lie at most, and how much room they share."""


class _Drawn(NamedTuple):
    strand: Strand
    lane: int


class Sheet(NamedTuple):
    """Where the map goes. `rows` are in sight; `middle` gives the y of any row, in sight or not.

    `right` is the edge beside the fields, and `unit` the distance between lanes, from which all sizes follow.
    With an `ink`, as on paper, every line has that colour.
    """

    rows: range
    middle: Callable[[int], float]
    right: float
    unit: float
    ink: QColor | None = None


def legend(placed: Placed | None = None) -> list[str]:
    """What each kind of line means: all kinds, or only those that a map has."""
    meanings = {
        StrandKind.GROUP: tr("Solid line: linked by ‡8"),
        StrandKind.TEXT: tr("Dashed arrow: text shown in place of these"),
        StrandKind.PAIR: tr("Dotted line: paired by ‡6"),
    }
    broken = tr("Empty ring: a broken link")
    if placed is None:
        return [*meanings.values(), broken]
    kinds = {strand.kind for strand, _ in placed if len(strand.rows) > 1 and not strand.broken}
    if StrandKind.ITEM in kinds:
        kinds.add(StrandKind.GROUP)
    lines = [meaning for kind, meaning in meanings.items() if kind in kinds]
    return [*lines, broken] if any(strand.broken for strand, _ in placed) else lines


def lanes_used(placed: Placed) -> int:
    return 1 + max((lane for _, lane in placed if lane is not None), default=0)


def map_width(lanes: int, unit: float) -> int:
    """The width of a map with so many lanes, and with room for loose ends and a selected strand that has no lane."""
    return round((lanes + _EXTRA_LANES) * unit)


def paint_map(painter: QPainter, sheet: Sheet, placed: Placed, selected: Collection[int] = ()) -> None:
    """Draw the strands in sight. Those of the `selected` rows are strongest, and those of other groups recede."""
    rows, spare = sheet.rows, lanes_used(placed)
    seen = [
        (strand, lane) for strand, lane in placed if min(strand.rows) < rows.stop and max(strand.rows) >= rows.start
    ]
    chosen = set(selected)
    strong = {strand for strand, _ in seen if not chosen.isdisjoint(strand.rows)}
    near = {strand.group for strand in strong} - {None}
    drawn = [
        _Drawn(strand, spare if lane is None else lane) for strand, lane in seen if lane is not None or strand in strong
    ]
    shifts = _shifts([entry.strand for entry in drawn], rows)
    faint = 0.3 if len(placed) > _MANY_STRANDS else 0.5
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for strand, lane in sorted(drawn, key=lambda entry: entry.strand in strong):  # the strong ones on top
        colour = _colour(strand) if sheet.ink is None else sheet.ink
        if strong and strand not in strong and not strand.broken:
            colour = tinted(colour, 0.8 if strand.group in near else faint)
        ends = {row: sheet.middle(row) + shifts.get((strand, row), 0) * sheet.unit for row in _drawn_rows(strand, rows)}
        _Line(painter, sheet, strand, colour, strand in strong).paint(ends, lane, spare)
    painter.restore()


def _colour(strand: Strand) -> QColor:
    if strand.broken:
        return QColor(colours().error)
    if strand.kind is StrandKind.ITEM and strand.group:
        # Side by side in their group's one colour, the lines to items could not be followed.
        _location, _scope, link = strand.group
        return link_colour(link + (strand.number or 0))
    return QColor(colours().code) if strand.kind is StrandKind.PAIR else link_colour(strand.number or 0)


def _drawn_rows(strand: Strand, rows: range) -> list[int]:
    """A strand's rows that are in sight, and its two ends wherever they are."""
    return sorted({min(strand.rows), max(strand.rows), *(row for row in strand.rows if row in rows)})


def _shifts(strands: list[Strand], rows: range) -> dict[tuple[Strand, int], float]:
    """How many units below a row's middle each strand meets it, where several do.

    Those that come down to the row lie on top, then those that pass it, then those that go down from it.
    """
    meeting: dict[int, list[_Arrival]] = {}
    for at, strand in enumerate(strands):
        top, bottom = min(strand.rows), max(strand.rows)
        layers = {bottom: -1, top: 1} if top != bottom else {}
        for row in strand.rows:
            if row in rows:
                meeting.setdefault(row, []).append(_Arrival(layers.get(row, 0), at))
    shifts = {}
    for row, arrivals in meeting.items():
        step, middle = min(_WIDEST_SHIFT, _ROOM_AT_A_ROW / len(arrivals)), (len(arrivals) - 1) / 2
        for place, arrival in enumerate(sorted(arrivals)):
            shifts[strands[arrival.strand], row] = (place - middle) * step
    return shifts


class _Arrival(NamedTuple):
    """A strand at a row, by its place in the list of strands. These sort from top to bottom."""

    layer: int
    strand: int


class _Line:
    """One strand: a trunk in its lane, a branch to each row, and a dot at the field that the others depend on."""

    def __init__(self, painter: QPainter, sheet: Sheet, strand: Strand, colour: QColor, strong: bool) -> None:
        self.painter, self.strand, self.colour, self.unit = painter, strand, colour, sheet.unit
        self.tip = sheet.right - 0.45 * sheet.unit
        self.pen = QPen(colour, sheet.unit * (0.24 if strong else 0.14), c=Qt.PenCapStyle.RoundCap)

    def paint(self, ends: dict[int, float], lane: int, spare: int) -> None:
        """Draw it. `ends` gives the y of each of its rows, and `spare` is the first lane that no strand has."""
        heights = list(ends.values())
        path = self._bracket(heights, self._x(lane)) if len(heights) > 1 else QPainterPath()
        if self.strand.broken:
            self._loose_end(path, heights[0], self._x(spare))
        pen = QPen(self.pen)
        if dashes := _DASHES.get(self.strand.kind):
            pen.setDashPattern(dashes)
        self.painter.strokePath(path, pen)
        for row, y in ends.items():
            if row == self.strand.rows[0] and not self.strand.broken:
                self._dot(y, 0.32)
            elif self.strand.kind is StrandKind.TEXT:
                self._arrow(y)
            else:
                self._dot(y, 0.18)

    def _x(self, lane: int) -> float:
        return self.tip - (lane + 1.4) * self.unit

    def _bracket(self, heights: list[float], x: float) -> QPainterPath:
        top, bottom, corner = heights[0], heights[-1], 0.5 * self.unit
        path = QPainterPath(QPointF(self.tip, top))
        path.lineTo(x + corner, top)
        path.quadTo(x, top, x, top + corner)
        path.lineTo(x, bottom - corner)
        path.quadTo(x, bottom, x + corner, bottom)
        path.lineTo(self.tip, bottom)
        for y in heights[1:-1]:
            path.moveTo(x, y)
            path.lineTo(self.tip, y)
        return path

    def _loose_end(self, path: QPainterPath, y: float, x: float) -> None:
        """Add a line that runs out past every lane, and draw an empty ring at its end."""
        radius = 0.36 * self.unit
        path.moveTo(x + radius, y)
        path.lineTo(self.tip, y)
        ring = QPainterPath()
        ring.addEllipse(QPointF(x, y), radius, radius)
        self.painter.strokePath(ring, self.pen)

    def _dot(self, y: float, radius: float) -> None:
        dot = QPainterPath()
        dot.addEllipse(QPointF(self.tip, y), radius * self.unit, radius * self.unit)
        self.painter.fillPath(dot, self.colour)

    def _arrow(self, y: float) -> None:
        size = 0.32 * self.unit
        arrow = QPainterPath(QPointF(self.tip + size, y))
        arrow.lineTo(self.tip - size, y - size)
        arrow.lineTo(self.tip - size, y + size)
        self.painter.fillPath(arrow, self.colour)
