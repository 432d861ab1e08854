"""Drawing the link map, for the margin and for a picture alike. Each kind of link has its own kind of line."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from holdings_editor.linkage.link_map import Strand, StrandKind
from holdings_editor.ui.widgets.theme import colours, link_colour, tinted

Placed = Sequence[tuple[Strand, int | None]]

MOST_LANES = 8
_DASHES = {StrandKind.TEXT: (2.5, 2.5), StrandKind.PAIR: (0.1, 2.2)}
_MANY_STRANDS = 12


class Sheet(NamedTuple):
    """Where the map goes. `rows` are in sight; `middle` gives the y of any row, in sight or not.

    `right` is the edge beside the fields, and `unit` the distance between lanes, from which all sizes follow.
    """

    rows: range
    middle: Callable[[int], float]
    right: float
    unit: float


def lanes_used(placed: Placed) -> int:
    return 1 + max((lane for _, lane in placed if lane is not None), default=0)


def map_width(lanes: int, unit: float) -> int:
    """With room for the loose ends, and for a selected strand that has no lane."""
    return round((lanes + 2.7) * unit)


def paint_map(painter: QPainter, sheet: Sheet, placed: Placed, selected: Collection[int] = ()) -> None:
    """The strands of the `selected` rows are strongest, and those of other groups recede."""
    rows, spare = sheet.rows, lanes_used(placed)
    seen = [(one, lane) for one, lane in placed if min(one.rows) < rows.stop and max(one.rows) >= rows.start]
    chosen = set(selected)
    strong = {strand for strand, _ in seen if not chosen.isdisjoint(strand.rows)}
    near = {strand.group for strand in strong} - {None}
    drawn = [(one, spare if lane is None else lane) for one, lane in seen if lane is not None or one in strong]
    shifts = _shifts([strand for strand, _ in drawn], rows)
    faint = 0.3 if len(placed) > _MANY_STRANDS else 0.5
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for strand, lane in sorted(drawn, key=lambda entry: entry[0] in strong):
        colour = _colour(strand)
        if strong and strand not in strong and not strand.broken:
            colour = tinted(colour, 0.8 if strand.group in near else faint)
        ends = {row: sheet.middle(row) + shifts.get((strand, row), 0) * sheet.unit for row in _drawn_rows(strand, rows)}
        _Line(painter, sheet, strand, colour, strand in strong).paint(ends, lane, spare)
    painter.restore()


def _colour(strand: Strand) -> QColor:
    if strand.broken:
        return QColor(colours().error)
    if (
        strand.kind is StrandKind.ITEM and strand.group
    ):  # side by side in their group's one colour, they could not be followed
        return link_colour(strand.group[2] + (strand.number or 0))
    return QColor(colours().code) if strand.kind is StrandKind.PAIR else link_colour(strand.number or 0)


def _drawn_rows(strand: Strand, rows: range) -> list[int]:
    return sorted({min(strand.rows), max(strand.rows), *filter(rows.__contains__, strand.rows)})


def _shifts(strands: list[Strand], rows: range) -> dict[tuple[Strand, int], float]:
    """Strands that meet at a row lie one above the other there: first those that come down to it."""
    meeting: dict[int, list[tuple[int, int]]] = {}
    for at, strand in enumerate(strands):
        top, bottom = min(strand.rows), max(strand.rows)
        for row in filter(rows.__contains__, strand.rows):
            meeting.setdefault(row, []).append(((row == top) - (row == bottom), at))
    return {
        (strands[at], row): (place - (len(met) - 1) / 2) * min(0.62, 1.3 / len(met))
        for row, met in meeting.items()
        if len(met) > 1
        for place, (_, at) in enumerate(sorted(met))
    }


class _Line:
    """One strand: a trunk in its lane, a branch to each row, and a dot at the field that the others depend on."""

    def __init__(self, painter: QPainter, sheet: Sheet, strand: Strand, colour: QColor, strong: bool) -> None:
        self.painter, self.strand, self.colour, self.unit = painter, strand, colour, sheet.unit
        self.tip = sheet.right - 0.45 * sheet.unit
        self.pen = QPen(colour, sheet.unit * (0.24 if strong else 0.14), c=Qt.PenCapStyle.RoundCap)

    def paint(self, ends: dict[int, float], lane: int, spare: int) -> None:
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
        top, bottom, round_ = heights[0], heights[-1], 0.5 * self.unit
        path = QPainterPath(QPointF(self.tip, top))
        path.lineTo(x + round_, top)
        path.quadTo(x, top, x, top + round_)
        path.lineTo(x, bottom - round_)
        path.quadTo(x, bottom, x + round_, bottom)
        path.lineTo(self.tip, bottom)
        for y in heights[1:-1]:
            path.moveTo(x, y)
            path.lineTo(self.tip, y)
        return path

    def _loose_end(self, path: QPainterPath, y: float, x: float) -> None:
        """The line runs out past every lane, to an empty ring."""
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
