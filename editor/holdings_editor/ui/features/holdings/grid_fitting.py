"""How wide the grid's headings and cells are. Only a few rows are measured, so any length costs the same."""

from math import ceil

from PySide6.QtGui import QFontMetrics

from holdings_editor.holdings.coverage.labels import heading_of
from holdings_editor.ui.features.holdings.coverage_grid import CoverageGrid
from holdings_editor.ui.features.holdings.grid_drawing import MARGIN, label_font
from holdings_editor.ui.features.holdings.grid_sections import Section

_SECTIONS_MEASURED = 12
_LONGEST_LABEL = 5
_USUAL_ROW = 12
_WIDEST_CELL = 3  # lines


def fit(grid: CoverageGrid, sections: list[Section], width: int) -> None:
    """Show the sections in a width. The years leave the headings if that saves a row, and then long volumes wrap."""
    metrics, line = grid.fontMetrics(), grid.fontMetrics().height()
    measured = sections[:_SECTIONS_MEASURED]
    headings = [heading_of(volume) for one in measured for volume in (*one.volumes[:2], *one.volumes[-2:])]
    figures = min(max((len(one.longest_label) for one in sections), default=0), _LONGEST_LABEL)
    narrowest = max(QFontMetrics(label_font(grid.font())).horizontalAdvance("0" * figures) + 2 * MARGIN, line + 2)
    longest = max((len(volume) for one in sections for volume in one.volumes), default=1)
    free = width - grid.verticalScrollBar().sizeHint().width()

    def heading_width(texts: list[str]) -> int:
        return min(max(map(metrics.horizontalAdvance, texts), default=0) + 3 * MARGIN, free // 2)

    def rows_to_a_volume(heading: int) -> int:
        return ceil(min(longest, _USUAL_ROW) / max((free - heading) // narrowest, 1))

    short, full = heading_width([one.name for one in headings]), heading_width([" ".join(one) for one in headings])
    grid.shows_years = rows_to_a_volume(full) == rows_to_a_volume(short)
    heading = full if grid.shows_years else short
    grid.parts.show(sections, max((free - heading) // narrowest, 1))
    cell = max(min((free - heading) // max(grid.parts.columnCount(), 1), _WIDEST_CELL * line), narrowest)
    grid.verticalHeader().setFixedWidth(max(heading, 0))
    grid.verticalHeader().setDefaultSectionSize(line + 2 * MARGIN)
    grid.horizontalHeader().setDefaultSectionSize(cell)
