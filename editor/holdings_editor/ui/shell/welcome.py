"""What the window offers while no file is open."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QCommandLinkButton, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from holdings_editor.locations import resource
from holdings_editor.ui.shell.actions import ActionTable
from holdings_editor.ui.widgets.text import displayable, plain_label, tooltip, tr
from holdings_editor.ui.widgets.theme import icon

_MOST_RECENT = 5


class Welcome(QWidget):
    """The page with the editor's name, a few ways to start, and the recent files."""

    def __init__(self, commands: ActionTable) -> None:
        super().__init__()
        self.setObjectName("welcome")
        self._commands = commands
        self._choices, self._recent = QVBoxLayout(), QVBoxLayout()
        self._recent.setSpacing(0)
        column = QWidget()
        column.setFixedWidth(self.fontMetrics().averageCharWidth() * 76)
        inner = QVBoxLayout(column)
        inner.addLayout(self._masthead())
        inner.addSpacing(14)
        inner.addLayout(self._choices)
        inner.addSpacing(10)
        inner.addLayout(self._recent)
        QVBoxLayout(self).addWidget(column, 0, Qt.AlignmentFlag.AlignCenter)

    def set_recent(self, paths: Sequence[Path], open_file: Callable[[Path], object]) -> None:
        """Show a button for each of the first few files, in place of the earlier ones."""
        while item := self._recent.takeAt(0):
            if widget := item.widget():
                widget.deleteLater()
        if paths:
            self._recent.addWidget(plain_label(tr("Recent files")))
        for path in paths[:_MOST_RECENT]:
            button = QPushButton(icon("record"), displayable(path.name).replace("&", "&&"), flat=True, autoDefault=True)
            button.setToolTip(tooltip(str(path)))
            button.clicked.connect(lambda _checked=False, path=path: open_file(path))
            self._recent.addWidget(button, 0, Qt.AlignmentFlag.AlignLeft)

    def offer(self) -> None:
        """Add the choices whose features have been installed."""
        offers = {
            "open": (tr("Open a file"), tr("MARC, MARCXML, .mrk, JSON or Aleph. Or drop one on this window.")),
            "new": (tr("New file"), tr("Start with an empty holdings record.")),
            "samples": (tr("Sample records"), tr("Gaps, items, other scripts and broken links to try things on.")),
            "lessons": (tr("Lessons"), tr("Learn links, statements and binding, one small task at a time.")),
            "first-record": (
                tr("Your first record"),
                tr("New here? The manual takes you through one in five minutes."),
            ),
        }
        for name, (title, description) in offers.items():
            if name in self._commands and not self.findChild(QCommandLinkButton, f"welcome-{name}"):
                button = QCommandLinkButton(title, description)
                button.setAutoDefault(True)
                button.setObjectName(f"welcome-{name}")
                button.setIcon(self._commands[name].icon())
                button.setIconSize(QSize(24, 24))
                button.clicked.connect(self._commands[name].trigger)
                self._choices.addWidget(button)
                if not self.focusProxy():
                    self.setFocusProxy(button)

    def _masthead(self) -> QHBoxLayout:
        logo = QLabel()
        logo.setPixmap(QIcon(str(resource("icons", "holdings-editor.svg"))).pixmap(64, 64))
        title = plain_label(tr("Holdings Editor"))
        font = title.font()
        font.setPointSizeF(font.pointSizeF() * 2)
        title.setFont(font)
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(title)
        words.addWidget(plain_label(tr("MARC 21 holdings, shown as the linked tree they are.")))
        masthead = QHBoxLayout()
        masthead.setSpacing(14)
        masthead.addWidget(logo)
        masthead.addLayout(words, 1)
        return masthead
