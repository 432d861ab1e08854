"""Uses the window as a person does: keys go to whatever has the focus, clicks to what is on screen."""

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.panes.tree.node import Column
from tests.support import lines, record

LEFT = Qt.MouseButton.LeftButton


class Driver:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot
        self.session, self.tree = window.session, window.tree

    def load(self, *fields, **options):
        """Show one record, written as for `support.record`."""
        self.load_records(record(*fields, **options))

    def load_records(self, *records):
        self.session.set_document(Document.from_records(records, "test"))
        QApplication.processEvents()

    @property
    def lines(self):
        """The current record as committed."""
        return lines(self.session.record)

    @property
    def preview(self):
        return [line.text for line in self.window.preview.view.lines]

    @property
    def focus(self):
        """A closed dialog gives the focus back by way of the window manager, which tests do not have."""
        QApplication.processEvents()
        top = QApplication.activePopupWidget() or QApplication.activeModalWidget() or self.window
        if not top.isActiveWindow() and top is not QApplication.activePopupWidget():
            with self.qtbot.waitActive(top):
                top.activateWindow()
        return top.focusWidget() or top

    def press(self, *keys):
        """`press("Ctrl+D", "Return")`"""
        for key in keys:
            combination = QKeySequence(key)[0]
            assert combination.key() != Qt.Key.Key_unknown, key
            QTest.keyClick(self.focus, combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()

    def type(self, text):
        """`‡` is typed as Ctrl+D."""
        for character in text:
            if character == "‡":
                self.press("Ctrl+D")
            elif character == "\t":
                self.press("Tab")
            elif character.isascii():
                QTest.keyClicks(self.focus, character)
            else:
                for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
                    QApplication.sendEvent(self.focus, QKeyEvent(kind, 0, Qt.KeyboardModifier.NoModifier, character))
        QApplication.processEvents()

    def do(self, action):
        """Choose an action by its id, as from its menu."""
        assert self.window.commands[action].isEnabled(), f"{action} is disabled"
        self.window.commands[action].trigger()
        QApplication.processEvents()

    def widget(self, name):
        """The window's widget with this object name."""
        return self.window.findChild(QWidget, name)

    def node(self, start):
        """The first row whose field, as `support.lines` writes it, or whose heading starts with this text."""
        for node in self.tree.rows.root.walk():
            text = lines(self.session.record._replace(fields=(node.field,)))[0] if node.field else node.text
            if text.startswith(start):
                return node
        raise AssertionError(f"no row starts with {start!r}")

    def point(self, start, column=Column.CONTENT, height=0.5):
        node = self.node(start) if isinstance(start, str) else start
        index = self.tree.rows.index_of(node, column if node.field else 0)
        self.tree.scrollTo(index)
        QApplication.processEvents()
        rect = self.tree.visualRect(index)
        return QPoint(
            rect.right() - 3 if column == Column.CONTENT else rect.x() + 5, rect.y() + int(rect.height() * height)
        )

    def click(self, start, column=Column.CONTENT, modifier=Qt.KeyboardModifier.NoModifier):
        QTest.mouseClick(self.tree.viewport(), LEFT, modifier, self.point(start, column))
        QApplication.processEvents()

    def drag(self, start, to, height=0.5):
        """Drop a row on another; `height` says where in it, from 0 at the top to 1 at the bottom."""
        source, target = self.point(start), self.point(to, height=height)
        QTest.mousePress(self.tree.viewport(), LEFT, pos=source)
        QTest.mouseMove(self.tree.viewport(), source - QPoint(30, 0))
        QTest.mouseMove(self.tree.viewport(), target)
        QTest.mouseRelease(self.tree.viewport(), LEFT, pos=target)
        QApplication.processEvents()

    def outline(self):
        """The tree as its model gives it: each row's tag and content, indented."""
        model = self.tree.model()

        def rows(parent, depth):
            for row in range(model.rowCount(parent)):
                cells = [model.index(row, column, parent).data() for column in (Column.TAG, Column.CONTENT)]
                yield "  " * depth + " ".join(filter(None, cells))
                yield from rows(model.index(row, 0, parent), depth + 1)

        return list(rows(self.tree.rootIndex(), 0))
