"""The panes around the tree, and the memory of where they are."""

from typing import Literal, NamedTuple

from PySide6.QtCore import QByteArray, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractButton, QDockWidget, QMainWindow, QTabWidget, QVBoxLayout, QWidget

from holdings_editor.ui.shell.pane_sizes import Fold, SideWidths, panes_in_front
from holdings_editor.ui.state.settings import Settings
from holdings_editor.ui.widgets.theme import icon

_Area = Qt.DockWidgetArea
_AREAS = {"left": _Area.LeftDockWidgetArea, "right": _Area.RightDockWidgetArea, "bottom": _Area.BottomDockWidgetArea}
_SETTING = "window/panes"
_TALL_PERCENT = 36


class PaneWishes(NamedTuple):
    """Where a pane goes and how much room it takes, until the user arranges the panes otherwise."""

    area: Literal["left", "right", "bottom"]
    as_tab: bool = False
    """Whether it shares its place with the pane that was last added to the area, if there is one."""
    visible: bool = True
    width_percent: int = 0
    """Of the window, like `height_percent`. With 0 it takes what it is given."""
    height_percent: int = 0
    tall: bool = False
    """Whether it is of little use in a few lines, and so is made taller whenever it is brought forward."""


class Workspace(QMainWindow):
    """The page of the window that shows a document: the tree in the middle, and panes by name around it."""

    changed = Signal()
    """A pane was shown, hidden or moved."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self.panes: dict[str, QDockWidget] = {}
        self._wishes: dict[str, PaneWishes] = {}
        self._is_sized = False
        self._empty: set[QDockWidget] = set()
        self._sides, self._fold = SideWidths(self), Fold(self)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setDockOptions(QMainWindow.DockOption.AllowTabbedDocks)
        self.setDocumentMode(True)
        self.setTabPosition(_Area.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self.setCorner(Qt.Corner.BottomLeftCorner, _Area.LeftDockWidgetArea)
        self._tidying = QTimer(self, singleShot=True)
        self._tidying.timeout.connect(self._retitle)
        self._tidying.timeout.connect(self._fold_if_empty)
        self.changed.connect(self._tidying.start)

    def add(self, name: str, title: str, widget: QWidget, wishes: PaneWishes) -> QDockWidget:
        """Put a widget in a new pane. Call `prepare` before it is shown."""
        pane = self.panes[name] = QDockWidget(title, self)
        pane.setObjectName(f"{name}Pane")
        pane.setFeatures(pane.features() & ~QDockWidget.DockWidgetFeature.DockWidgetFloatable)
        pane.setWidget(widget)
        pane.installEventFilter(self._sides)
        pane.toggleViewAction().setObjectName(f"toggle-{name}")
        self._wishes[name] = wishes
        self._place(name)
        self._is_sized = False
        # Qt only moves a pane behind another tab off the screen. Disabled, it is out of the tab order and can rest.
        pane.visibilityChanged.connect(lambda visible: widget.setEnabled(visible or pane.geometry().right() >= 0))
        pane.visibilityChanged.connect(self.changed)
        pane.dockLocationChanged.connect(self.changed)
        return pane

    def bring_forward(self, name: str, focus: bool = False) -> None:
        """Show a pane, in front of any that share its place."""
        is_below = self.dockWidgetArea(self.panes[name]) == _Area.BottomDockWidgetArea
        if is_below and (focus or self.panes[name] not in self._empty):
            self._fold.unfold()
        self.panes[name].show()
        self.panes[name].raise_()
        if widget := self.panes[name].widget():
            widget.setEnabled(True)
            if focus:
                widget.setFocus()
        height = self.height() * _TALL_PERCENT // 100
        if self._wishes[name].tall and self.panes[name].height() < height:
            self.resizeDocks([self.panes[name]], [height], Qt.Orientation.Vertical)

    def set_empty(self, name: str, is_empty: bool) -> None:
        """Say whether a pane has nothing to show. If it is then in front below the tree, only its tab takes room."""
        (self._empty.add if is_empty else self._empty.discard)(self.panes[name])
        self._fold_if_empty()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._is_sized and self.isVisible() and 0 < event.oldSize().width() != self.width():
            self._sides.resized(self.panes.values(), event.oldSize().width())

    def remember(self) -> None:
        """Store where the panes are, unless they have never been laid out."""
        if self._is_sized:
            self._settings.set(_SETTING, self.arrangement())

    def arrangement(self) -> QByteArray:
        """Where the panes are, for `restoreState`. A folded pane is there with its own height."""
        self._fold.unfold()
        return self.saveState()

    def reset(self) -> None:
        """Forget the user's arrangement, and go back to the panes' own wishes."""
        self._fold.unfold()
        for pane in self.panes.values():
            self.removeDockWidget(pane)
        for name in self.panes:
            self._place(name)
        self._is_sized = False
        self._settings.remove(_SETTING)
        self.prepare()

    def prepare(self) -> None:
        """Put the panes where the user left them. The workspace must have its size, or they shrink for good."""
        self._sides.start()
        if not self._is_sized and not self.restoreState(self._settings.get(_SETTING, QByteArray())):
            self._share_out()
        self._is_sized = True
        self._retitle()

    def _fold_if_empty(self) -> None:
        """Fold the room below the tree if all that is in front there is an empty pane, and the user is not in it."""
        in_front = panes_in_front(self, self.panes.values(), _Area.BottomDockWidgetArea)
        is_idle = len(in_front) == 1 and in_front[0] in self._empty
        if is_idle and self.isVisible() and not in_front[0].isAncestorOf(self.window().focusWidget()):
            self._fold.fold(in_front[0])
        else:
            self._fold.unfold()

    def _share_out(self) -> None:
        widths = {name: wishes.width_percent for name, wishes in self._wishes.items()}
        heights = {name: wishes.height_percent for name, wishes in self._wishes.items()}
        self._resize(widths, self.window().width(), Qt.Orientation.Horizontal)
        self._resize(heights, self.window().height(), Qt.Orientation.Vertical)

    def _resize(self, percents: dict[str, int], whole: int, orientation: Qt.Orientation) -> None:
        sizes = {self.panes[name]: whole * percent // 100 for name, percent in percents.items() if percent}
        for pane in sizes:
            pane.raise_()
        self.resizeDocks(list(sizes), list(sizes.values()), orientation)

    def _place(self, name: str) -> None:
        pane, wishes = self.panes[name], self._wishes[name]
        self.addDockWidget(_AREAS[wishes.area], pane)
        in_area = [other for other in self.panes if self._wishes[other].area == wishes.area]
        earlier = in_area[: in_area.index(name)]
        if wishes.as_tab and earlier:
            self.tabifyDockWidget(self.panes[earlier[-1]], pane)
        pane.setVisible(wishes.visible)

    def _retitle(self) -> None:
        """Take the title bar from each pane whose tab says the same, and give it back to the others."""
        for pane in self.panes.values():
            tabbed = any(not other.isHidden() for other in self.tabifiedDockWidgets(pane))
            if tabbed and pane.titleBarWidget() is None:
                nothing = QWidget(pane)
                QVBoxLayout(nothing).setContentsMargins(0, 0, 0, 0)
                pane.setTitleBarWidget(nothing)
            elif not tabbed and (empty := pane.titleBarWidget()):
                pane.setTitleBarWidget(None)  # type: ignore[arg-type]
                empty.deleteLater()
            mend_close_button(pane)


def mend_close_button(pane: QDockWidget) -> None:
    """Give a pane our own cross, as the style's is all but invisible in the dark."""
    if close := pane.findChild(QAbstractButton, "qt_dockwidget_closebutton"):
        close.setIcon(icon("close"))
