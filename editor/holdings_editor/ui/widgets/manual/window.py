"""The manual's window: the contents or the results of a search, beside the page."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QAction, QCloseEvent, QIcon, QKeyEvent, QKeySequence, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QListWidgetItem,
    QSplitter,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.locations import resource
from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.widgets.manual.page_view import PageView
from holdings_editor.ui.widgets.manual.pages import FRONT_PAGE, contents, search, search_words, sections
from holdings_editor.ui.widgets.manual.results import PLACE, ResultList
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.text import plain_label, tr
from holdings_editor.ui.widgets.theme import icon

_Key = QKeySequence.StandardKey
_SIDE_CHARACTERS, _PAGE_CHARACTERS, _LINES = 40, 122, 46
_NARROW_CHARACTERS = 100


class ManualWindow(QWidget):
    """It stands free of the editor's windows, so it can stay open beside them and their dialogs."""

    free: ClassVar["ManualWindow | None"] = None
    """The open window that belongs to no dialog, which this keeps alive."""
    _geometry: ClassVar[QByteArray] = QByteArray()
    """Where the window was when it was last closed."""

    @classmethod
    def usable_beside(cls, asker: QWidget) -> "ManualWindow":
        """The free window; but a dialog that blocks the whole program lets only a window of its own be used."""
        above: QWidget | None = asker
        while above is not None and above.windowModality() != Qt.WindowModality.ApplicationModal:
            above = above.parentWidget()
        if above is not None:
            return asker.findChild(cls, options=Qt.FindChildOption.FindDirectChildrenOnly) or cls(asker)
        cls.free = cls.free or cls(None)
        return cls.free

    def __init__(self, dialog: QWidget | None) -> None:
        super().__init__(dialog, Qt.WindowType.Dialog if dialog else Qt.WindowType.Window)
        self.setObjectName("manualWindow")
        self.setWindowTitle(tr("Manual – Holdings Editor"))
        self.setWindowIcon(QIcon(str(resource("icons", "holdings-editor.svg"))))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.page, self.contents, self.results = PageView(), QTreeWidget(), ResultList()
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.count = plain_label()
        self._entries: dict[str, QTreeWidgetItem] = {}
        self.back = self._action(tr("Back"), [_Key.Back, "Alt+Left"], self.page.backward, "back")
        self.forward = self._action(tr("Forward"), [_Key.Forward, "Alt+Right"], self.page.forward, "forward")
        self._front = self._action(tr("Front page"), ["Alt+Home"], lambda: self.page.go(FRONT_PAGE), "home")
        self.shows_contents = self._action(tr("Contents"), ["F6"], self._to_contents, "list")
        self.shows_contents.setCheckable(True)
        self._side, self._is_narrow = QWidget(), False
        self._action(tr("Search"), [_Key.Find], self._to_search)
        self._action(tr("Larger"), [_Key.ZoomIn, "Ctrl+="], lambda: self.page.zoom(1))
        self._action(tr("Smaller"), [_Key.ZoomOut], lambda: self.page.zoom(-1))
        self._action(tr("Close"), [_Key.Close, "Ctrl+W"], self.close)
        self._lay_out()
        self._list_contents()
        self.page.moved.connect(self._moved)
        self.search.textChanged.connect(self._search)
        for signal in (self.contents.currentItemChanged, self.contents.itemClicked):
            signal.connect(self._show_entry)
        for signal in (self.results.currentItemChanged, self.results.itemClicked):
            signal.connect(self._show_result)

    def bring_up(self, place: str | None) -> None:
        """Come to the front, at a place or else where the reader was."""
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        if place or not self.page.place:
            self.search.clear()
            self.page.go(place or FRONT_PAGE)
        self.page.setFocus()
        self.raise_()
        self.activateWindow()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc ends a search, and then closes. Enter goes into the page, and the arrows from the box to its results."""
        if event.key() == Qt.Key.Key_Escape and self.search.text():
            self.search.clear()
        elif event.key() == Qt.Key.Key_Escape:
            self.close()
        elif event.key() in ENTER:
            if self.results.isVisible() and self.results.currentRow() < 0:
                self.results.setCurrentRow(0)
            self.page.setFocus()
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.search.hasFocus():
            (self.results if self.results.isVisible() else self.contents).keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A narrow window, such as one set beside the editor, gives all its room to the page."""
        is_narrow = self.width() < self.fontMetrics().horizontalAdvance("n") * _NARROW_CHARACTERS
        if is_narrow != self._is_narrow:
            self._is_narrow = is_narrow
            self.shows_contents.setChecked(not is_narrow)
            self._show_side()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        steps = {Qt.MouseButton.BackButton: -1, Qt.MouseButton.ForwardButton: 1}
        if event.button() in steps:
            self.page.step(steps[event.button()])

    def closeEvent(self, event: QCloseEvent) -> None:
        ManualWindow._geometry = self.saveGeometry()
        if ManualWindow.free is self:
            ManualWindow.free = None
            self.deleteLater()  # left to Python's collector, it could go at any moment and on any thread
        super().closeEvent(event)

    def _action(self, title: str, keys: Sequence[_Key | str], run: Callable[[], object], picture: str = "") -> QAction:
        action = QAction(icon(picture) if picture else QIcon(), title, self)
        bound = [[QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys]
        action.setShortcuts(list({key.toString(): key for some in bound for key in some}.values()))
        action.setToolTip(f"{title} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})")
        action.triggered.connect(lambda: run())
        self.addAction(action)
        return action

    def _lay_out(self) -> None:
        named = {
            "manualSearch": (self.search, tr("Search the manual")),
            "manualContents": (self.contents, tr("Contents")),
            "manualResults": (self.results, tr("Results")),
        }
        for name, (widget, title) in named.items():
            widget.setObjectName(name)
            widget.setAccessibleName(title)
        self.contents.setHeaderHidden(True)
        self.contents.setIndentation(self.fontMetrics().height())
        top = QHBoxLayout()
        top.setSpacing(2)
        for action in (self.shows_contents, self.back, self.forward, self._front):
            button = QToolButton(autoRaise=True)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setDefaultAction(action)
            top.addWidget(button)
        top.addWidget(self.search, 1)
        column = QVBoxLayout(self._side)
        column.setContentsMargins(0, 0, 0, 0)
        for part in (self.count, self.contents, self.results):
            column.addWidget(part)
        splitter, character = QSplitter(childrenCollapsible=False), self.fontMetrics().horizontalAdvance("n")
        splitter.addWidget(self._side)
        splitter.addWidget(self.page)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([character * _SIDE_CHARACTERS, character * _PAGE_CHARACTERS // 2])
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(splitter, 1)
        self.shows_contents.setChecked(True)
        self._show_side()
        if not self.restoreGeometry(self._geometry):
            wanted = QSize(character * (_SIDE_CHARACTERS + _PAGE_CHARACTERS), self.fontMetrics().height() * _LINES)
            self.resize(wanted.boundedTo(self.screen().availableSize() * 0.9))

    def _list_contents(self) -> None:
        bold = self.font()
        bold.setBold(True)
        try:
            for title, pages in contents().items():
                part = QTreeWidgetItem(self.contents, [title])
                part.setFont(0, bold)
                part.setFlags(Qt.ItemFlag.ItemIsEnabled)
                part.setExpanded(True)
                for page in pages:
                    for section in (one for one in sections(page) if one.level <= 2):
                        entry = QTreeWidgetItem(self._entries.get(page, part), [section.title])
                        entry.setData(0, PLACE, section.place)
                        self._entries[section.place] = entry
        except EditorError as error:
            self.search.setEnabled(False)
            self.count.setText(str(error))
            self._show_side()

    def _to_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _to_contents(self) -> None:
        self.search.clear()
        self._show_side()
        (self.contents if self.shows_contents.isChecked() else self.page).setFocus()

    def _search(self, typed: str) -> None:
        self.results.show_hits(hits := search(typed))
        found = tr("Sections found: {count}") if hits else tr("No section has all of these words.")
        self.count.setText(found.format(count=len(hits)))
        self._show_side()

    def _show_side(self) -> None:
        is_searching = bool(self.search.text().strip())
        self.count.setVisible(is_searching or not self.search.isEnabled())
        self.results.setVisible(is_searching)
        self.contents.setVisible(not is_searching)
        self._side.setVisible(is_searching or self.shows_contents.isChecked())

    def _show_entry(self, entry: QTreeWidgetItem | None) -> None:
        if entry is not None and (place := entry.data(0, PLACE)):
            self.page.go(place)

    def _show_result(self, result: QListWidgetItem | None) -> None:
        if result is not None and result is self.results.currentItem():
            self.page.go(result.data(PLACE), search_words(self.search.text()))

    def _moved(self) -> None:
        """Bring the buttons and the contents into step with the page."""
        self.back.setEnabled(self.page.can_step(-1))
        self.forward.setEnabled(self.page.can_step(1))
        page = self._entries.get(self.page.place.partition("#")[0])
        entry = self._entries.get(self.page.place, page)
        self.contents.blockSignals(True)
        if entry is None:
            self.contents.selectionModel().clear()
        else:
            self.contents.setCurrentItem(entry)
        self.contents.blockSignals(False)
        for place, other in self._entries.items():
            if "#" not in place:
                other.setExpanded(other is page)
        if entry is not None:
            self.contents.scrollToItem(entry)
