"""The panes around the tree, and the memory of where they are."""

from PySide6.QtCore import QByteArray, Qt, QTimer, Signal
from PySide6.QtWidgets import QAbstractButton, QDockWidget, QMainWindow, QTabWidget, QVBoxLayout, QWidget

from holdings_editor.ui.state.settings import Settings
from holdings_editor.ui.widgets.theme import icon

_Area = Qt.DockWidgetArea
_AREAS = {"left": _Area.LeftDockWidgetArea, "right": _Area.RightDockWidgetArea, "bottom": _Area.BottomDockWidgetArea}
_SETTING = "window/panes"
_TALL = ("summary", "changes", "text")
"""These are of little use in the few lines that problems need."""
_PERCENTS = {
    Qt.Orientation.Horizontal: {"records": 15, "preview": 25},
    Qt.Orientation.Vertical: {"preview": 60, "guide": 27, "problems": 21},
}


class Workspace(QMainWindow):
    changed = Signal()
    """A pane was shown, hidden or moved."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self.panes: dict[str, QDockWidget] = {}
        self._places: dict[str, tuple[str, str, bool]] = {}
        self._is_sized = False
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setDockOptions(QMainWindow.DockOption.AllowTabbedDocks)
        self.setDocumentMode(True)
        self.setTabPosition(_Area.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self.setCorner(Qt.Corner.BottomLeftCorner, _Area.LeftDockWidgetArea)
        self._retitling = QTimer(self, singleShot=True)
        self._retitling.timeout.connect(self._retitle)
        self.changed.connect(self._retitling.start)

    def add(self, name: str, title: str, widget: QWidget, area: str, behind: str, visible: bool) -> QDockWidget:
        pane = self.panes[name] = QDockWidget(title, self)
        pane.setObjectName(f"{name}Pane")
        pane.setFeatures(pane.features() & ~QDockWidget.DockWidgetFeature.DockWidgetFloatable)
        pane.setWidget(widget)
        pane.toggleViewAction().setObjectName(f"toggle-{name}")
        self._places[name] = area, behind, visible
        self._place(name)
        self._is_sized = False
        # Qt only moves a pane behind another tab off the screen. Disabled, it is out of the tab order and can rest.
        pane.visibilityChanged.connect(lambda visible: widget.setEnabled(visible or pane.geometry().right() >= 0))
        pane.visibilityChanged.connect(self.changed)
        return pane

    def bring_forward(self, name: str, focus: bool = False) -> None:
        self.panes[name].show()
        self.panes[name].raise_()
        if widget := self.panes[name].widget():
            widget.setEnabled(True)
            if focus:
                widget.setFocus()
        if name in _TALL and self.panes[name].height() < (height := self.height() * 36 // 100):
            self.resizeDocks([self.panes[name]], [height], Qt.Orientation.Vertical)

    def remember(self) -> None:
        if self._is_sized:
            self._settings.set(_SETTING, self.saveState())

    def reset(self) -> None:
        for pane in self.panes.values():
            self.removeDockWidget(pane)
        for name in self.panes:
            self._place(name)
        self._is_sized = False
        self._settings.remove(_SETTING)
        self.prepare()

    def prepare(self) -> None:
        """Put the panes where the user left them. The workspace must have its size, or they shrink for good."""
        if not self._is_sized and not self.restoreState(self._settings.get(_SETTING, QByteArray())):
            self._share_out()
        self._is_sized = True
        self._retitle()

    def _share_out(self) -> None:
        for orientation, percents in _PERCENTS.items():
            whole = self.window().width() if orientation == Qt.Orientation.Horizontal else self.window().height()
            names = [name for name in percents if name in self.panes]
            for name in names:
                self.panes[name].raise_()
            sizes = [whole * percents[name] // 100 for name in names]
            self.resizeDocks([self.panes[name] for name in names], sizes, orientation)

    def _place(self, name: str) -> None:
        pane, (area, behind, visible) = self.panes[name], self._places[name]
        self.addDockWidget(_AREAS[area], pane)
        if behind:
            self.tabifyDockWidget(self.panes[behind], pane)
        pane.setVisible(visible)

    def _retitle(self) -> None:
        """A pane that has a tab needs no title bar to say the same."""
        for pane in self.panes.values():
            tabbed = any(not other.isHidden() for other in self.tabifiedDockWidgets(pane))
            if tabbed and pane.titleBarWidget() is None:
                nothing = QWidget(pane)
                QVBoxLayout(nothing).setContentsMargins(0, 0, 0, 0)
                pane.setTitleBarWidget(nothing)
            elif not tabbed and (empty := pane.titleBarWidget()):
                pane.setTitleBarWidget(None)  # type: ignore[arg-type]
                empty.deleteLater()
            if close := pane.findChild(QAbstractButton, "qt_dockwidget_closebutton"):
                close.setIcon(icon("close"))  # the style's own is all but invisible in the dark
