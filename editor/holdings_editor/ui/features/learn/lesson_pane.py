"""The lesson pane: the text, the steps that are done, and the one to do now."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QTextBrowser, QVBoxLayout, QWidget

from holdings_editor.ui.features.learn.lesson_text import escaped, paragraphs
from holdings_editor.ui.shell.actions import ActionTable, plain_title
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import colours, tinted

if TYPE_CHECKING:
    from holdings_editor.lessons.lesson import Lesson, Step


class LessonPane(QWidget):
    """Shows a lesson as far as it has come, over the buttons that suit that stage."""

    def __init__(self, commands: ActionTable) -> None:
        super().__init__()
        self._commands = commands
        self._lesson: Lesson | None = None
        self._done = 0
        self._wanting: str | None = None
        self.text = QTextBrowser(openLinks=False)
        self.text.setTabChangesFocus(True)
        self.text.setObjectName("lesson")
        self.text.setAccessibleName(tr("Lesson"))
        self.text.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse | Qt.TextInteractionFlag.TextSelectableByKeyboard
        )
        self.text.document().setDocumentMargin(10)
        self.text.verticalScrollBar().rangeChanged.connect(self._reveal_step)
        self._buttons = {
            name: self._button(name) for name in ("lessons", "lesson-hint", "next-lesson", "restart-lesson")
        }
        column, row = QVBoxLayout(self), QHBoxLayout()
        column.setContentsMargins(0, 0, 0, 2)
        column.addWidget(self.text, 1)
        column.addLayout(row)
        for button in self._buttons.values():
            row.addWidget(button)
        self.setFocusProxy(self.text)

    @property
    def hinting(self) -> bool:
        return self._wanting is not None

    def show_lesson(self, lesson: "Lesson | None", done: int, wanting: str | None = None) -> None:
        """Show a lesson with so many steps done. With `wanting`, what the record still lacks, the hint shows too."""
        self._lesson, self._done, self._wanting = lesson, done, wanting
        if lesson is None:
            offered = ["lessons"]
        elif done == len(lesson.steps):
            offered = ["restart-lesson", "next-lesson"]
        else:
            offered = ["restart-lesson", "lesson-hint"]
        for name, button in self._buttons.items():
            button.setVisible(name in offered)
        self.text.setHtml(self._page(lesson) if lesson else escaped(tr("No lesson is open.")))
        self._reveal_step()

    def showEvent(self, event: QEvent) -> None:
        if self._lesson is None:
            self.show_lesson(None, 0)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._lesson:
            self.show_lesson(self._lesson, self._done, self._wanting)

    def _button(self, name: str) -> QPushButton:
        action = self._commands[name]
        button = QPushButton(plain_title(action))
        button.setToolTip(action.toolTip())
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        button.clicked.connect(action.trigger)
        return button

    def _reveal_step(self) -> None:
        """Scroll to what is to be read next: the top at first, and after that the bottom."""
        bar = self.text.verticalScrollBar()
        bar.setValue(bar.maximum() if self._done or self.hinting else 0)

    def _page(self, lesson: "Lesson") -> str:
        blocks = [f"<h3>{escaped(lesson.title)}</h3>", self._prose(lesson.text)]
        for step in lesson.steps[: self._done]:
            tick = f"<b style='color:{colours().good}'>✓&nbsp;</b>"
            blocks += [self._prose(step.task, tick, colours().quiet), self._prose(step.result)]
        if self._done < len(lesson.steps):
            blocks.append(_box(self._present_step(lesson.steps[self._done], len(lesson.steps)), colours().note))
        else:
            blocks.append(_box(f"<b>✓ {escaped(tr('Lesson complete'))}</b>", colours().good))
        return "".join(blocks)

    def _present_step(self, step: "Step", steps: int) -> str:
        heading = tr("Step {number} of {steps}").format(number=self._done + 1, steps=steps)
        words = self._prose(step.task, f"<b>{escaped(heading)}</b><br>")
        if self._wanting is not None:
            words += self._prose(step.hint, f"<b>{escaped(tr('Hint:'))}</b> ")
            words += f"<p><b>{escaped(tr('Not yet:'))}</b> {escaped(self._wanting)}</p>"
        return words

    def _prose(self, text: str, lead: str = "", colour: str = "") -> str:
        """A lesson's words as paragraphs of HTML, with `lead` at the start of the first."""
        style = f" style='color:{colour}'" if colour else ""
        texts = paragraphs(text, self._commands)
        if texts:
            texts[0] = lead + texts[0]
        return "".join(f"<p{style}>{paragraph}</p>" for paragraph in texts)


def _box(content: str, colour: str) -> str:
    wash = tinted(QColor(colour), 0.16).name(QColor.NameFormat.HexArgb)
    shape = "width='100%' cellpadding='8' cellspacing='0' style='margin-top:12px'"
    return f"<table {shape} bgcolor='{wash}'><tr><td>{content}</td></tr></table>"
