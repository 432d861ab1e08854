"""What A and B hold of a title as two bars on one scale, A's above B's."""

from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPalette
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QWidget

from holdings_editor.collection.compare.comparison import BY_NUMBERING, Comparison, Parts
from holdings_editor.holdings.held.lines import Run
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.result_list import ResultModel
from holdings_editor.ui.widgets.theme import link_colour, tinted

_MARGIN, _GAP, _NARROWEST = 3, 2, 2.0
_COLOUR_OF_A, _COLOUR_OF_B = 3, 4


class Bars(NamedTuple):
    """The runs of each side, and the first and last volume or year of the scale."""

    a: tuple[Run, ...]
    b: tuple[Run, ...]
    first: int
    last: int


def bars_of(one: Comparison) -> Bars | None:
    """In volumes if these were compared and are of one series, else in years; None if there is no scale for both."""
    sides = [parts for parts in (one.a, one.b) if parts.statement]
    has_years = all(parts.years for parts in sides)
    has_volumes = one.compared_by == BY_NUMBERING and all(map(_is_one_series, sides))
    if not sides or not (has_years or has_volumes):
        return None
    a, b = (one.a.volumes, one.b.volumes) if has_volumes else (one.a.years, one.b.years)
    ends = [end for run in (*a, *b) for end in run if end is not None]
    room_for_open = any(last is None for _, last in (*a, *b)) * max((max(ends) - min(ends)) // 5, 2)
    return Bars(a, b, min(ends), max(ends) + room_for_open)


def _is_one_series(parts: Parts) -> bool:
    runs = parts.volumes
    return bool(runs) and all(last is not None and last < later[0] for (_, last), later in pairwise(runs))


class BarsDelegate(QStyledItemDelegate):
    """Draws the bars, with the ends of the scale beside them."""

    def __init__(self, parent: QWidget, model: ResultModel[Comparison]) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if not (bars := bars_of(self._model.row_at(index))):
            return
        cell = QRectF(option.rect).adjusted(_MARGIN, _MARGIN - 1, -_MARGIN, 1 - _MARGIN)
        room = option.fontMetrics.horizontalAdvance("00000")
        scale, text = cell.adjusted(room, 1, -room, -1), option.palette.color(QPalette.ColorRole.Text)
        is_open = any(last is None for _, last in (*bars.a, *bars.b))
        painter.save()
        painter.fillRect(cell, option.palette.base())
        painter.setPen(text)
        painter.drawText(cell, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft, str(bars.first))
        painter.drawText(
            cell, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, "→" if is_open else str(bars.last)
        )
        height = (scale.height() - _GAP) / 2
        for at, (runs, colour) in enumerate(((bars.a, _COLOUR_OF_A), (bars.b, _COLOUR_OF_B))):
            track = QRectF(scale.left(), scale.top() + at * (height + _GAP), scale.width(), height)
            painter.fillRect(track, tinted(text, 0.08))
            _fill(painter, track, bars, runs, link_colour(colour))
        painter.restore()


def _fill(painter: QPainter, track: QRectF, bars: Bars, runs: tuple[Run, ...], colour: QColor) -> None:
    step = track.width() / (bars.last - bars.first + 1)
    for first, last in runs:
        width = max(((bars.last if last is None else last) - first + 1) * step, _NARROWEST)
        painter.fillRect(QRectF(track.left() + (first - bars.first) * step, track.top(), width, track.height()), colour)
