"""The main window: a frame that features fill with actions and panes."""

import importlib
from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QIcon
from PySide6.QtWidgets import QDockWidget, QMainWindow, QStackedWidget, QTabWidget, QVBoxLayout, QWidget

from holdings_editor.editing.document import Document
from holdings_editor.locations import resource
from holdings_editor.ui.actions import Action, ActionTable, Key
from holdings_editor.ui.message_bar import MessageBar
from holdings_editor.ui.preview import PreviewPane
from holdings_editor.ui.record_list import RecordPane
from holdings_editor.ui.session import Session
from holdings_editor.ui.text import plain_label, printable, tr
from holdings_editor.ui.tree.view import FieldTree
from holdings_editor.ui.welcome import Welcome

FEATURES = ("files", "edit", "holdings", "review", "comforts", "learn")
"""Packages of `ui`. Each has `install(window)`; what that returns is kept in `window.features`."""

_Area = Qt.DockWidgetArea
_AREAS = {"left": _Area.LeftDockWidgetArea, "right": _Area.RightDockWidgetArea, "bottom": _Area.BottomDockWidgetArea}


class MainWindow(QMainWindow):
    windows: ClassVar[list["MainWindow"]] = []
    """The open windows, which this list keeps alive."""

    def __init__(self) -> None:
        super().__init__()
        self.windows.append(self)
        self.setWindowIcon(QIcon(str(resource("icons", "holdings-editor.svg"))))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.session = session = Session(self)
        self.toolbar = self.addToolBar(tr("Toolbar"))
        self.toolbar.setObjectName("toolbar")
        self.toolbar.setMovable(False)
        self.toolbar.setIconSize(QSize(20, 20))
        self.commands = ActionTable(self, session, self.toolbar)
        self.close_guards: list[Callable[[], bool]] = []
        """Asked before the document or the window closes; one that answers False keeps it open."""
        self.panes: dict[str, QDockWidget] = {}
        self._retitling = QTimer(self, singleShot=True)
        self._retitling.timeout.connect(self._retitle_panes)
        self.tree = FieldTree(session)
        self.records = RecordPane(session)
        self.preview = PreviewPane(session)
        self.welcome = Welcome(self.commands)
        self.message_bar = MessageBar(session)
        self._place = plain_label(wrap=False)
        self._build_frame()
        self.features: dict[str, Any] = {}
        for name in FEATURES:
            module = importlib.import_module(f"holdings_editor.ui.{name}")
            self.features[name] = module.install(self)
        self.commands.arrange()
        self._connect()
        self._restore_layout()
        self._document_changed()

    def add_pane(
        self,
        name: str,
        title: str,
        widget: QWidget,
        area: str,
        *,
        behind: str = "",
        visible: bool = True,
        keys: Sequence[Key] = (),
    ) -> QDockWidget:
        """A pane at the `left`, `right` or `bottom`, or as a tab `behind` another; its place is remembered.

        The action `pane-<name>` shows or hides it. `keys` go to `go-<name>`, which shows it and moves the focus there.
        """
        pane = self.panes[name] = QDockWidget(title, self.workspace)
        pane.setObjectName(f"{name}Pane")
        pane.setFeatures(pane.features() & ~QDockWidget.DockWidgetFeature.DockWidgetFloatable)
        pane.setWidget(widget)
        pane.toggleViewAction().setObjectName(f"toggle-{name}")
        self.workspace.addDockWidget(_AREAS[area], pane)
        if behind:
            self.workspace.tabifyDockWidget(self.panes[behind], pane)
            self.panes[behind].raise_()
        if not visible:
            pane.hide()
        # Qt only moves a pane behind another tab off the screen. Disabled, it is out of the tab order and can rest.
        pane.visibilityChanged.connect(lambda visible: widget.setEnabled(visible or pane.geometry().right() >= 0))
        pane.visibilityChanged.connect(self._panes_changed)
        pane.visibilityChanged.connect(lambda: self._retitling.start())
        toggle = Action(
            f"pane-{name}",
            title,
            "panes",
            lambda: self.show_pane(name) if pane.isHidden() else pane.hide(),
            checked=lambda: not pane.isHidden(),
            enabled=self.has_document,
            commits=False,
        )
        go = Action(f"go-{name}", title, "go", lambda: self.show_pane(name, True), keys, enabled=self.has_document)
        self.commands.add(toggle, go)
        return pane

    def show_pane(self, name: str, focus: bool = False) -> None:
        self.panes[name].show()
        self.panes[name].raise_()
        if widget := self.panes[name].widget():
            widget.setEnabled(True)
            if focus:
                widget.setFocus()

    def has_document(self) -> bool:
        return self.session.document is not None

    def replace_document(self, document: Document | None) -> bool:
        """Show another document, unless a guard keeps the open one."""
        if not all(guard() for guard in self.close_guards):
            return False
        self.session.set_document(document)
        return True

    def reset_layout(self) -> None:
        self.workspace.restoreState(self._default_layout)
        self._size_panes()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not all(guard() for guard in self.close_guards):
            event.ignore()
            return
        self.session.settings.set("window/geometry", self.saveGeometry())
        if self._panes_sized:
            self.session.settings.set("window/panes", self.workspace.saveState())
        self.session.set_document(None)
        if self in self.windows:
            self.windows.remove(self)
            # The last reference must not go while Qt is still inside this event.
            QTimer.singleShot(0, lambda: self)
        event.accept()

    def _build_frame(self) -> None:
        self.workspace = QMainWindow()
        self.workspace.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.workspace.setDockOptions(QMainWindow.DockOption.AllowTabbedDocks)
        self.workspace.setDocumentMode(True)
        self.workspace.setTabPosition(_Area.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.workspace.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self.workspace.setCorner(Qt.Corner.BottomLeftCorner, _Area.LeftDockWidgetArea)
        centre = QWidget()
        self.centre = QVBoxLayout(centre)
        """Holds the tree; a feature may put a bar above or below it."""
        self.centre.setContentsMargins(0, 0, 0, 0)
        self.centre.setSpacing(0)
        self.centre.addWidget(self.tree, 1)
        self.centre.addWidget(self.message_bar)
        self.workspace.setCentralWidget(centre)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.workspace)
        self.setCentralWidget(self._pages)
        self.statusBar().addPermanentWidget(self._place)
        self.commands.add_menu("panes", tr("&Panes"), "view", 80)
        self.commands.add_menu("go", tr("&Go to"), "view", 80)
        go = Action("go-fields", tr("Fields"), "go", self.tree.setFocus, ["Ctrl+2"], enabled=self.has_document)
        self.add_pane("records", tr("Records"), self.records, "left", keys=["Ctrl+1"])
        self.commands.add(go)
        self.add_pane("preview", tr("Preview"), self.preview, "right", keys=["Ctrl+3"])

    def _connect(self) -> None:
        session = self.session
        session.document_changed.connect(self._document_changed)
        for signal in (session.rows_added, session.saved, session.record_switched, session.history.indexChanged):
            signal.connect(self._describe)
        for signal in (session.selection_changed, session.options_changed, self.tree.editing.state_changed):
            signal.connect(self._panes_changed)
        session.said.connect(self._said)

    def _restore_layout(self) -> None:
        self._default_layout = self.workspace.saveState()
        if not self.restoreGeometry(self.session.settings.get("window/geometry", QByteArray())):
            self.resize(QSize(1400, 860).boundedTo(self.screen().availableSize()).expandedTo(QSize(1000, 600)))
        self._panes_sized = self.workspace.restoreState(self.session.settings.get("window/panes", QByteArray()))

    def _size_panes(self) -> None:
        width, height = self.width(), self.height()
        sides = [self.panes["records"], self.panes["preview"]]
        self.workspace.resizeDocks(sides, [width * 15 // 100, width * 25 // 100], Qt.Orientation.Horizontal)
        heights = {"preview": height * 55 // 100, "guide": height * 30 // 100, "problems": height * 27 // 100}
        present = [name for name in heights if name in self.panes]
        panes = [self.panes[name] for name in present]
        self.workspace.resizeDocks(panes, [heights[name] for name in present], Qt.Orientation.Vertical)
        self._panes_sized = True

    def _retitle_panes(self) -> None:
        """A pane that has a tab needs no title bar to say the same."""
        for pane in self.panes.values():
            tabbed = any(not other.isHidden() for other in self.workspace.tabifiedDockWidgets(pane))
            if tabbed and pane.titleBarWidget() is None:
                nothing = QWidget(pane)
                QVBoxLayout(nothing).setContentsMargins(0, 0, 0, 0)
                pane.setTitleBarWidget(nothing)
            elif not tabbed and (empty := pane.titleBarWidget()):
                pane.setTitleBarWidget(None)  # type: ignore[arg-type]
                empty.deleteLater()

    def _document_changed(self) -> None:
        self._pages.setCurrentWidget(self.workspace if self.has_document() else self.welcome)
        if self.has_document() and not self._panes_sized:
            self._size_panes()
        self._retitle_panes()
        (self.tree if self.has_document() else self.welcome).setFocus()
        self._describe()

    def _panes_changed(self) -> None:
        if self in self.windows:
            self.commands.refresh()

    def _said(self, message: str, refusal: bool) -> None:
        if not refusal or not self.has_document():
            self.statusBar().showMessage(printable(message), 8000)

    def _describe(self) -> None:
        if self not in self.windows:
            return
        document, key = self.session.document, self.session.key
        place = ""
        if document is None:
            self.setWindowModified(False)
            self.setWindowTitle(tr("Holdings Editor"))
        else:
            name = printable(document.name).replace("[*]", "[*][*]")
            self.setWindowTitle(tr("{name}[*] – Holdings Editor").format(name=name))
            self.setWindowModified(document.modified)
            if key is not None and key in document:
                count = f"{len(document):,}" + ("" if document.complete else "…")
                place = tr("Record {row} of {count}").format(row=f"{document.row_of(key) + 1:,}", count=count)
        self._place.setText(place)
        self.commands.refresh()
