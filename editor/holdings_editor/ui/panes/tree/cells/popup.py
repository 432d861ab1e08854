"""What hangs under an open cell: why its text is invalid, or what can be typed there."""

from PySide6.QtCore import QPoint, QRect, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QTreeWidgetItem, QVBoxLayout, QWidget

from holdings_editor.editing.cells.completion import Completion
from holdings_editor.ui.widgets.chooser import two_column_list
from holdings_editor.ui.widgets.text import displayable, plain_label
from holdings_editor.ui.widgets.theme import severity_colour, tinted

_MOST_ROWS = 8


class CellPopup(QWidget):
    """A message or a list of choices. It is a child of the window, so that the keyboard stays with the cell."""

    chosen = Signal(str)
    """A choice was clicked."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("cellPopup")
        self.error = ""
        self.label = plain_label()
        self.label.setObjectName("cellMessage")
        self.label.setContentsMargins(7, 3, 7, 3)
        self.choices = two_column_list()
        self.choices.setFrameShape(QFrame.Shape.NoFrame)
        self.choices.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.choices.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.choices.itemClicked.connect(lambda item: self.chosen.emit(item.text(0)))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(1, 1, 1, 1)
        layout.setSpacing(0)
        layout.addWidget(self.label)
        layout.addWidget(self.choices)
        self._completion: Completion | None = None
        self._is_refusal = False
        self._dismissed: str | None = None
        self.hide()

    @property
    def has_choices(self) -> bool:
        return not self.isHidden() and bool(self._completion and self._completion.choices)

    @property
    def has_hint(self) -> bool:
        """Whether anything is shown but the reason why the text was refused."""
        return not self.isHidden() and not (self.error and self._is_refusal)

    @property
    def choice(self) -> str | None:
        """The choice that the arrow keys have reached."""
        items = self.choices.selectedItems() if self.has_choices else []
        return items[0].text(0) if items else None

    def show_error(self, message: str, is_hint: bool = True) -> None:
        """Say what is wrong. It is no mere hint once the text has been refused."""
        self.error, self._completion, self._is_refusal = message, None, not is_hint
        self._show(message, False)

    def show_choices(self, completion: Completion | None, present: str = "") -> None:
        """List what can be typed, or hide if there is nothing. A long list is scrolled to the `present` choice."""
        self.error = ""
        if completion is None or completion.title != self._dismissed:
            self._dismissed = None
        if completion is None or self._dismissed is not None or not (completion.choices or completion.title):
            self._completion = None
            self.hide()
            return
        if completion != self._completion:
            self.choices.clear()
            self.choices.addTopLevelItems(
                [QTreeWidgetItem([code, displayable(words)]) for code, words in completion.choices]
            )
            self.choices.setColumnWidth(0, self.fontMetrics().horizontalAdvance("00000"))
        self._completion = completion
        self._show(completion.title, bool(completion.choices))
        if len(completion.choices) > _MOST_ROWS:
            for item in self.choices.findItems(present, Qt.MatchFlag.MatchExactly):
                self.choices.scrollToItem(item, self.choices.ScrollHint.PositionAtTop)

    def dismiss(self) -> None:
        """Hide the message or the list, until there is something else to say."""
        self._dismissed = self._completion.title if self._completion else None
        self.error, self._completion = "", None
        self.hide()

    def step(self, by: int, start: str) -> None:
        """Move among the choices, round the ends. The first step is taken from `start`, if that is one of them."""
        codes = [code for code, _ in self._completion.choices] if self._completion else []
        here = start if self.choice is None else self.choice
        if here in codes:
            row = (codes.index(here) + by) % len(codes)
        elif by > 0:
            row = 0
        else:
            row = len(codes) - 1
        if item := self.choices.topLevelItem(row):
            self.choices.setCurrentItem(item)

    def hang_from(self, editor: QWidget) -> None:
        """Take a place below the editor, or above it where there is no room."""
        parent = self.parentWidget()
        if self.isHidden() or parent is None:
            return
        cell = QRect(editor.mapTo(parent, QPoint(0, 0)), editor.size())
        width = min(self.fontMetrics().averageCharWidth() * 62, parent.width())
        height = 2 + (self.label.heightForWidth(width - 2) if self.label.text() else 0)
        if self._completion and self._completion.choices:
            height += min(len(self._completion.choices), _MOST_ROWS) * self.choices.sizeHintForRow(0) + 2
        top = cell.bottom() + 2 if cell.bottom() + 2 + height <= parent.height() else max(0, cell.top() - height - 1)
        self.setGeometry(max(0, min(cell.x(), parent.width() - width)), top, width, height)
        self.raise_()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base() if self.error else self.palette().window())
            if self.error:
                painter.fillRect(self.rect(), tinted(severity_colour("error"), 0.14))
            painter.setPen(severity_colour("error") if self.error else self.palette().mid().color())
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))

    def _show(self, words: str, choices: bool) -> None:
        self.label.setText(displayable(words))
        self.label.setVisible(bool(words))
        self.choices.setVisible(choices)
        self.show()
        self.update()
