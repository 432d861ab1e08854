"""How much room the panes take from the tree."""

from collections.abc import Collection, Iterable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QStyle

from holdings_editor.ui.widgets.qt_types import ANY_SIZE

_Area = Qt.DockWidgetArea
_FOLDED = 1
"""Qt would take a pane of no height for one that is behind a tab."""


def panes_in_front(workspace: QMainWindow, panes: Iterable[QDockWidget], area: _Area) -> list[QDockWidget]:
    """Those of the panes in an area that are neither closed nor behind a tab, where Qt keeps them off the screen."""
    return [
        pane
        for pane in panes
        if not pane.isHidden() and workspace.dockWidgetArea(pane) == area and pane.geometry().right() >= 0
    ]


class SideWidths(QObject):
    """Keeps each side's share of the width as the window is resized. Qt would take it all from the tree.

    It must filter the events of each pane.
    """

    def __init__(self, workspace: QMainWindow) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._shares: dict[_Area, float] = {}
        self._whole = 0
        """The width that was last shared out. A pane whose width changes while this holds was dragged or placed."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_resized = isinstance(event, QResizeEvent) and event.size().width() != event.oldSize().width()
        is_alone = is_resized and self._workspace.width() == self._whole
        if is_alone and isinstance(watched, QDockWidget) and watched.geometry().right() >= 0:
            self._shares[self._workspace.dockWidgetArea(watched)] = watched.width() / self._whole
        return False

    def start(self) -> None:
        """Take the shares from the widths that the panes are given from here on."""
        self._whole = self._workspace.width()

    def resized(self, panes: Collection[QDockWidget], was: int) -> None:
        """Share out the workspace's width, which `was` another."""
        workspace, areas = self._workspace, (_Area.LeftDockWidgetArea, _Area.RightDockWidgetArea)
        sides = {area: pane for area in areas for pane in panes_in_front(workspace, panes, area)}
        shares = [self._shares.setdefault(area, pane.width() / was) for area, pane in sides.items()]
        widths = [round(share * workspace.width()) for share in shares]
        workspace.resizeDocks(list(sides.values()), widths, Qt.Orientation.Horizontal)
        if layout := workspace.layout():
            layout.activate()
        self._whole = workspace.width()


class Fold:
    """Shrinks a pane, and those that are tabbed with it, to the tabs or title, and gives them their height back."""

    def __init__(self, workspace: QMainWindow) -> None:
        self._workspace = workspace
        self._folded: list[QDockWidget] = []
        self._height = 0

    def fold(self, pane: QDockWidget) -> None:
        group = [pane, *self._workspace.tabifiedDockWidgets(pane)]
        if set(group) != set(self._folded):
            if not self._folded:
                self._height = self._height_with_tabs(pane)
            self._limit(ANY_SIZE)
            self._folded = group
            self._limit(_FOLDED)
            self._resize([pane], _FOLDED)

    def unfold(self) -> None:
        if self._folded:
            self._limit(ANY_SIZE)
            shown, self._folded = [pane for pane in self._folded if not pane.isHidden()], []
            self._resize(shown, self._height)

    def _height_with_tabs(self, pane: QDockWidget) -> int:
        """The height to ask for to get a pane back as it is. Qt counts the tabs above it."""
        workspace, centre = self._workspace, self._workspace.centralWidget()
        assert centre is not None
        separator = workspace.style().pixelMetric(QStyle.PixelMetric.PM_DockWidgetSeparatorExtent, None, workspace)
        return pane.geometry().bottom() - centre.geometry().bottom() - separator

    def _resize(self, panes: list[QDockWidget], height: int) -> None:
        self._workspace.resizeDocks(panes, [height] * len(panes), Qt.Orientation.Vertical)
        if layout := self._workspace.layout():
            layout.activate()

    def _limit(self, height: int) -> None:
        for pane in self._folded:
            if widget := pane.widget():
                widget.setMaximumHeight(height)
            if layout := pane.layout():
                layout.activate()
