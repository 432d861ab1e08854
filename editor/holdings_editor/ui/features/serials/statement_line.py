"""A line in which a statement is typed, and what is not read is underlined."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPointF
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen, QTextLayout
from PySide6.QtWidgets import QLineEdit

from holdings_editor.holdings.text.reading import Place
from holdings_editor.ui.widgets.theme import severity_colour

_NO_LIMIT = 2**31 - 1


class StatementLine(QLineEdit):
    """It takes a text of any length. While it has no typing to undo or redo, those keys are the window's."""

    def __init__(self, name: str, title: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setAccessibleName(title)
        self.setMaxLength(_NO_LIMIT)
        self.underlined: Sequence[Place] = ()

    def underline(self, places: Sequence[Place]) -> None:
        self.underlined = places
        self.update()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            steps = (keys.Undo, self.isUndoAvailable()), (keys.Redo, self.isRedoAvailable())
            if any(event.matches(key) and not is_available for key, is_available in steps):
                event.ignore()
                return False
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.underlined:
            return
        text, layout = self.text(), QTextLayout(self.text(), self.font())
        layout.beginLayout()
        line = layout.createLine()
        layout.endLayout()

        def x_of(units: int) -> float:
            return float(line.cursorToX(units)[0])  # type: ignore[index]

        cursor = self.cursorRect()
        origin, y = cursor.center().x() + 1 - x_of(self.cursorPosition()), cursor.bottom()
        with QPainter(self) as painter:
            painter.setClipRect(self.rect().adjusted(2, 0, -2, 0))
            painter.setPen(QPen(severity_colour("error"), 2))
            for place in self.underlined:
                start, end = (x_of(len(text[:at].encode("utf-16-le", "surrogatepass")) // 2) for at in place)
                painter.drawLine(QPointF(origin + start, y), QPointF(origin + end, y))
