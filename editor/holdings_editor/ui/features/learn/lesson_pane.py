"""The lesson pane: the text, the steps that are done, and the one to do now."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QPushButton, QTextBrowser, QVBoxLayout, QWidget

from holdings_editor.ui.features.learn.lesson_text import escaped, paragraphs
from holdings_editor.ui.shell.actions import ActionTable, plain_title
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import colours, tinted

if TYPE_CHECKING:
    from holdings_editor.lessons.progress import Feedback, Progress


class LessonPane(QWidget):
    """Shows a lesson as far as it has come, over the buttons that suit that stage."""

    def __init__(self, commands: ActionTable) -> None:
        super().__init__()
        self._commands = commands
        self._progress: Progress | None = None
        self._feedback: Feedback | None = None
        self.hinting = self._is_wide = False
        self.text = QTextBrowser(openLinks=False)
        self.text.setTabChangesFocus(True)
        self.text.setObjectName("lesson")
        self.text.setAccessibleName(tr("Lesson"))
        self.text.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByMouse | Qt.TextInteractionFlag.TextSelectableByKeyboard
        )
        self.text.document().setDocumentMargin(10)
        self.text.verticalScrollBar().rangeChanged.connect(self._reveal_step)
        labels = {
            "lessons": tr("Lessons…"),
            "lesson-back": tr("Back"),
            "restart-step": tr("Step Again"),
            "lesson-hint": tr("Hint"),
            "next-lesson": tr("Next Lesson"),
        }
        self._buttons = {name: self._button(name, label) for name, label in labels.items()}
        self._whole, self._row = QVBoxLayout(self), QHBoxLayout()
        self._whole.setContentsMargins(0, 0, 0, 2)
        self._whole.addWidget(self.text, 1)
        self._whole.addLayout(self._row)
        for button in self._buttons.values():
            self._row.addWidget(button)
        self.setFocusProxy(self.text)

    def show_progress(
        self, progress: "Progress | None", feedback: "Feedback | None" = None, hinting: bool = False
    ) -> None:
        """Show a lesson as far as it has come, with a word on the learner's try and, if `hinting`, the hint."""
        self._progress, self._feedback, self.hinting = progress, feedback, hinting
        if progress is None:
            offered = ["lessons"]
        elif progress.step is None:
            offered = ["lesson-back", "next-lesson"]
        else:
            offered = ["lesson-back"] * bool(progress.done) + ["restart-step", "lesson-hint"]
        for name, button in self._buttons.items():
            button.setVisible(name in offered)
        self.text.setHtml(self._page(progress) if progress else escaped(tr("No lesson is open.")))
        self._reveal_step()

    def set_wide(self, is_wide: bool) -> None:
        """Put the buttons beside the text, for a pane that is wide and low; or below it."""
        self._is_wide = is_wide
        across, down = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom
        self._whole.setDirection(across if is_wide else down)
        self._row.setDirection(down if is_wide else across)
        self._row.setAlignment(Qt.AlignmentFlag.AlignBottom)

    def showEvent(self, event: QEvent) -> None:
        if self._progress is None:
            self.show_progress(None)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._progress:
            self.show_progress(self._progress, self._feedback, self.hinting)

    def _button(self, name: str, label: str) -> QPushButton:
        action = self._commands[name]
        button = QPushButton(label)
        button.setAccessibleName(plain_title(action))
        button.setToolTip(action.toolTip())
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.setMinimumWidth(1)
        button.clicked.connect(action.trigger)
        return button

    def _reveal_step(self) -> None:
        """Scroll to the step, which comes last. At the desk, a lesson that has just begun is read from the top."""
        bar = self.text.verticalScrollBar()
        has_begun = self._progress and (self._progress.done or self._feedback or self.hinting)
        bar.setValue(bar.maximum() if has_begun or self._is_wide else 0)

    def _page(self, progress: "Progress") -> str:
        lesson = progress.lesson
        blocks = [f"<h3>{escaped(lesson.title)}</h3>", self._prose(lesson.text)]
        for step in lesson.steps[: progress.done]:
            tick = f"<b style='color:{colours().good}'>✓&nbsp;</b>"
            blocks += [self._prose(step.task, tick, colours().quiet), self._prose(step.result)]
        if progress.step is None:
            return "".join([*blocks, _box(f"<b>✓ {escaped(tr('Lesson complete'))}</b>", colours().good)])
        heading = tr("Step {number} of {steps}").format(number=progress.done + 1, steps=len(lesson.steps))
        words = self._prose(progress.step.task, f"<b>{escaped(heading)}</b><br>")
        if self.hinting:
            words += self._prose(progress.step.hint, f"<b>{escaped(tr('Hint:'))}</b> ")
        if self._feedback:
            words += self._remark(self._feedback)
        return "".join([*blocks, _box(words, colours().note)])

    def _remark(self, feedback: "Feedback") -> str:
        from holdings_editor.lessons.progress import Standing

        lead, colour = {
            Standing.NOT_YET: (tr("Not yet:"), self.palette().text().color().name()),
            Standing.NEAR: (tr("Almost:"), colours().warning),
            Standing.ASTRAY: (tr("Off the path:"), colours().error),
        }[feedback.standing]
        words = f"<p><b style='color:{colour}'>{escaped(lead)}</b> {escaped(feedback.sentence)}</p>"
        if feedback.standing is Standing.ASTRAY:
            words += self._prose(tr("Use {undo}, or {restart-step}."))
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
