"""The main window: a frame that features fill with actions and panes."""

from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar, TypeVar, cast

from PySide6.QtCore import QByteArray, QObject, QSize, Qt
from PySide6.QtGui import QCloseEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QVBoxLayout, QWidget

from holdings_editor.editing.documents.document import Document
from holdings_editor.locations import resource
from holdings_editor.ui.background.jobs import Jobs
from holdings_editor.ui.panes.preview.pane import PreviewPane
from holdings_editor.ui.panes.records.pane import RecordPane
from holdings_editor.ui.panes.tree.view import FieldTree
from holdings_editor.ui.shell.actions import Action, ActionTable, Shortcut
from holdings_editor.ui.shell.focus import FocusKeeper
from holdings_editor.ui.shell.placing import set_off
from holdings_editor.ui.shell.toolbar import Toolbar
from holdings_editor.ui.shell.welcome import Welcome
from holdings_editor.ui.shell.workspace import PaneWishes, Workspace
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.message_bar import MessageBar
from holdings_editor.ui.widgets.text import displayable, plain_label, tr

_FIRST_SIZE = QSize(1400, 860)
_FRAME_ROOM = QSize(4, 32)
MESSAGE_MS = 8000
"""How long a message stays in the status bar."""


class Feature(QObject):
    """A part of the editor that adds its actions and panes to a window as it is made. A window has one of each kind."""

    needs: ClassVar[Sequence[type["Feature"]]] = ()
    """The features that are installed before this one, and that it may ask `window.feature` for."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self.window = window

    def catch_up(self) -> None:
        """Take up the document and record that were open before the feature came. Called once, after the layout."""


_Feature = TypeVar("_Feature", bound=Feature)


class MainWindow(QMainWindow):
    """One document with its tree, record list and preview. All else comes from the features that it is given."""

    windows: ClassVar[list["MainWindow"]] = []
    """The open windows, which this list keeps alive."""

    def __init__(self, features: Iterable[type[Feature]]) -> None:
        super().__init__()
        self.windows.append(self)
        self.setWindowIcon(QIcon(str(resource("icons", "holdings-editor.svg"))))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.session = session = Session(self)
        self.toolbar = Toolbar()
        self.addToolBar(self.toolbar)
        self.jobs = Jobs(self)
        self.close_guards: list[Callable[[], bool]] = []
        """Asked before the document or the window closes; one that answers False keeps it open."""
        self._features: dict[type[Feature], Feature] = {}
        self.workspace = Workspace(session.settings)
        self.panes, self.show_pane = self.workspace.panes, self.workspace.bring_forward
        self.tree = FieldTree(session)
        self.records = RecordPane(session)
        self.preview = PreviewPane(session)
        self.commands = ActionTable(self, session, self.toolbar, FocusKeeper(session, self.tree, self.records))
        self.welcome = Welcome(self.commands)
        self.message_bar = MessageBar(session)
        self._place = plain_label(wrap=False)
        self._build_frame()
        self._connect()
        self._restore_size()
        self.install(features)

    def install(self, features: Iterable[type[Feature]]) -> None:
        """Add the features that are not there yet, each after those that it needs.

        A document may be open. It stays as it is, with its selection and open cell, and the new features catch up.
        """
        earlier = len(self._features)
        with self.commands.arranging():
            for kind in features:
                self._add_feature(kind)
        self._show_page()
        if not self.has_document():
            self.welcome.setFocus()
        for feature in list(self._features.values())[earlier:]:
            feature.catch_up()
        self.session.announce()
        self._describe()

    @property
    def features(self) -> list[type[Feature]]:
        """The kinds of feature that are installed, in the order of their coming."""
        return list(self._features)

    def feature(self, kind: type[_Feature]) -> _Feature:
        """This window's feature of a kind. A feature may ask for its own kind and for those in its `needs`."""
        return cast(_Feature, self._features[kind])

    def add_pane(
        self, name: str, title: str, widget: QWidget, wishes: PaneWishes, keys: Sequence[Shortcut] = ()
    ) -> None:
        """Put a widget in a pane, whose place is remembered.

        The action `pane-<name>` shows or hides it. `keys` go to `go-<name>`, which shows it and moves the focus there.
        """
        pane = self.workspace.add(name, title, widget, wishes)
        toggle = Action(
            f"pane-{name}",
            title,
            lambda: self.show_pane(name) if pane.isHidden() else pane.hide(),
            checked=lambda: not pane.isHidden(),
            enabled=self.has_document,
            commits=False,
        )
        go = Action(f"go-{name}", title, lambda: self.show_pane(name, True), keys, enabled=self.has_document)
        self.commands.add(toggle, go)

    def add_above_tree(self, bar: QWidget) -> None:
        """Put a bar straight above the tree, and so below any notices."""
        items = (self.centre.itemAt(at) for at in range(self.centre.count()))
        has_tree = [item is not None and (item.widget() is self.tree or item.layout() is not None) for item in items]
        self.centre.insertWidget(has_tree.index(True), bar)

    def has_document(self) -> bool:
        return self.session.document is not None

    def replace_document(self, document: Document | None) -> bool:
        """Show another document, unless a guard keeps the open one."""
        if not self._may_close():
            return False
        self.session.set_document(document)
        return True

    def setVisible(self, visible: bool) -> None:
        if visible and not self.isVisible():
            set_off(self, self.windows)
        super().setVisible(visible)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_close():
            event.ignore()
            return
        self.session.settings.set("window/geometry", self.saveGeometry())
        self.workspace.remember()
        self.session.set_document(None)
        if self in self.windows:
            self.windows.remove(self)
            self.deleteLater()  # left to Python's collector, it could go at any moment and on any thread
        event.accept()

    def _may_close(self) -> bool:
        return not self.jobs.busy and all(guard() for guard in self.close_guards)

    def _add_feature(self, kind: type[Feature]) -> None:
        if kind not in self._features:
            for needed in kind.needs:
                self._add_feature(needed)
            self._features[kind] = kind(self)

    def _build_frame(self) -> None:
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
        go = Action("go-fields", tr("Fields"), self.tree.setFocus, ["Ctrl+2"], enabled=self.has_document)
        self.add_pane("records", tr("Records"), self.records, PaneWishes("left", width_percent=14), keys=["Ctrl+1"])
        self.commands.add(go)
        wishes = PaneWishes("right", width_percent=24, height_percent=60)
        self.add_pane("preview", tr("Preview"), self.preview, wishes, keys=["Ctrl+3"])

    def _connect(self) -> None:
        session, editing = self.session, self.tree.editing
        session.document_changed.connect(self._document_changed)
        for signal in (session.rows_added, session.saved, session.record_switched, session.history.indexChanged):
            signal.connect(self._describe)
        for signal in (
            session.selection_changed,
            session.options_changed,
            editing.state_changed,
            self.workspace.changed,
        ):
            signal.connect(self._refresh_actions)
        session.said.connect(self._said)
        session.offered.connect(self.message_bar.offer)
        session.record_edited.connect(self.statusBar().clearMessage)

    def _restore_size(self) -> None:
        """Take the size of the window that was closed last. The first one fills a small screen, but for its frame."""
        if not self.restoreGeometry(self.session.settings.get("window/geometry", QByteArray())):
            self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() - _FRAME_ROOM))

    def _document_changed(self) -> None:
        self._show_page()
        (self.tree if self.has_document() else self.welcome).setFocus()
        self._describe()

    def _show_page(self) -> None:
        """Show the workspace if a document is open, and otherwise the welcome page."""
        if self.has_document():
            self._pages.setCurrentWidget(self.workspace)
            self.workspace.resize(self._pages.size())  # a page that has not been shown has no size to share out
            self.workspace.prepare()
        else:
            self.welcome.offer()
            self._pages.setCurrentWidget(self.welcome)

    def _refresh_actions(self) -> None:
        if self in self.windows:
            self.commands.refresh()

    def _said(self, message: str, refusal: bool) -> None:
        if not refusal or not self.has_document():
            self.statusBar().showMessage(displayable(message), MESSAGE_MS)

    def _describe(self) -> None:
        """Bring the title, the record's number and the actions up to date."""
        if self not in self.windows:
            return
        document, key = self.session.document, self.session.key
        place = ""
        if document is None:
            self.setWindowModified(False)
            self.setWindowTitle(tr("Holdings Editor"))
        else:
            name = displayable(document.name).replace("[*]", "[*][*]")
            self.setWindowTitle(tr("{name}[*] – Holdings Editor").format(name=name))
            self.setWindowModified(document.modified)
            if key is not None and key in document:
                count = f"{len(document):,}" + ("" if document.complete else "…")
                place = tr("Record {row} of {count}").format(row=f"{document.row_of(key) + 1:,}", count=count)
        self._place.setText(place)
        self.commands.refresh()
