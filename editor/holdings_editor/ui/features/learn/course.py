"""Choosing, starting and following a lesson. The lessons themselves load at first use."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from holdings_editor.editing.documents.document import Document
from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.features.learn.lesson_pane import LessonPane
from holdings_editor.ui.features.learn.lesson_text import unknown_actions
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.shell.workspace import PaneWishes
from holdings_editor.ui.widgets.chooser import Choice, Chooser
from holdings_editor.ui.widgets.text import message_box, tr

if TYPE_CHECKING:
    from holdings_editor.lessons.lesson import Lesson

_FINISHED = "learn/finished"
_PANE_PERCENT = 23
"""Of the window's width, for the lesson's text."""


class _ViewBefore(NamedTuple):
    """What a lesson changes in the window, to go back to after it."""

    stored_order: bool
    list_width: int


class Course:
    """The lessons of one window. `lesson` is the one that is open, and `done` the number of its steps that are done."""

    def __init__(self, window: MainWindow, elsewhere: Callable[[], "Course"]) -> None:
        """`elsewhere` gives the course of a window that has nothing worth keeping, which it may have to open."""
        self._window, self._session, self._elsewhere = window, window.session, elsewhere
        self.lesson: Lesson | None = None
        self.done = 0
        self._path, self._key = Path(), -1
        self._before = _ViewBefore(stored_order=False, list_width=0)
        learn = partial(Action, menu="learn")
        during = partial(learn, section=10, enabled=lambda: self.lesson is not None)
        window.commands.add(
            learn("lessons", tr("&Lessons…"), run=self._choose, keys=["F12"], icon="lesson"),
            learn("open-lesson", tr("&Open Lesson File…"), run=self._choose_file),
            during("lesson-hint", tr("&Hint"), run=self._hint, keys=["Shift+F12"], commits=False),
            during("restart-lesson", tr("Start &Again"), run=lambda: self.open(self._path), commits=False),
            during("next-lesson", tr("&Next Lesson"), run=self._next, keys=["Ctrl+F12"], commits=False),
        )
        self.pane = LessonPane(window.commands)
        window.add_pane("lesson", tr("Lesson"), self.pane, PaneWishes("left", as_tab=True, visible=False))
        self._session.document_changed.connect(self.end)
        self._session.record_edited.connect(self._check)

    def open(self, path: Path) -> None:
        """Start the lesson in a file, in a new window if this one has the user's records. A fault changes nothing."""
        try:
            lesson = self._read(path)
        except EditorError as error:
            message_box(self._window, str(error)).open()
            return
        course = self if self._is_practice() else self._elsewhere()
        course.begin(lesson, path)

    def begin(self, lesson: "Lesson", path: Path) -> None:
        """Put a lesson's record in place of this window's document, and show the first step."""
        window, document = self._window, Document.from_records([lesson.record], lesson.title)
        self._session.set_document(document)
        self.lesson, self.done, self._path, self._key = lesson, 0, path, document.key_at(0)
        self._before = _ViewBefore(window.tree.stored, window.panes["records"].width())
        window.tree.set_stored(lesson.view == "stored")
        self.pane.show_lesson(lesson, 0)
        window.show_pane("lesson")
        self._widen("lesson", window.width() * _PANE_PERCENT // 100)
        self._session.say(tr("Lesson: {title}").format(title=lesson.title))
        window.commands.refresh()
        window.tree.setFocus()

    def _read(self, path: Path) -> "Lesson":
        from holdings_editor.lessons.reading import read_lesson

        lesson = read_lesson(path)
        if unknown := unknown_actions(lesson, self._window.commands):
            words = tr("{file} cannot be used as a lesson: {{{name}}} is not the id of a command.")
            raise EditorError(words.format(file=path.name, name=unknown[0]))
        return lesson

    def _is_practice(self) -> bool:
        """Whether the window holds only a lesson's own record, which nobody needs to save."""
        document = self._session.document
        if self.lesson is None or document is None or document.path is not None:
            return False
        return len(document) == 0 or (len(document) == 1 and self._key in document)

    def end(self) -> None:
        """Hide the lesson's pane, and put back what the lesson changed in the window."""
        self._window.panes["lesson"].hide()
        if self.lesson is not None:
            self.lesson = None
            self.pane.show_lesson(None, 0)
            self._window.tree.set_stored(self._before.stored_order)
            self._widen("records", self._before.list_width)

    def _widen(self, pane: str, width: int) -> None:
        self._window.workspace.resizeDocks([self._window.panes[pane]], [width], Qt.Orientation.Horizontal)

    def _check(self) -> None:
        """See whether an edit has done any steps."""
        if self.lesson is None or self._session.key != self._key:
            return
        before, self.done = self.done, self.lesson.advance(self.done, self._session.record)
        steps = len(self.lesson.steps)
        if self.done > before:
            self.pane.show_lesson(self.lesson, self.done)
            self._session.say(tr("Step {done} of {steps} is done.").format(done=self.done, steps=steps))
            if self.done == steps:
                self._session.settings.set(_FINISHED, sorted({*self._finished, self._path.name}))
        elif self.pane.hinting:
            self._hint()

    def _hint(self) -> None:
        if self.lesson is not None and self.done < len(self.lesson.steps):
            self.pane.show_lesson(self.lesson, self.done, self.lesson.steps[self.done].wanting(self._session.record))
            self._window.show_pane("lesson")

    @property
    def _finished(self) -> list[str]:
        return self._session.settings.get(_FINISHED, list[str]())

    def _next(self) -> None:
        """Open the next file in the lesson's own folder, so that a trainer's folder of lessons is a course too."""
        later = sorted(path for path in self._path.parent.glob("*.toml") if path > self._path)
        if later:
            self.open(later[0])
        else:
            self._choose()

    def _choose(self) -> None:
        from holdings_editor.lessons.reading import own_lessons, shipped_lessons

        paths, finished = shipped_lessons() + own_lessons(), self._finished
        choices = [self._choice(number, path) for number, path in enumerate(paths, 1)]
        prompt = tr("Each lesson is a practice record and a few tasks. None of your own files is touched.")
        chooser = Chooser(self._window, tr("Lessons"), prompt, choices)
        first = next((row for row, path in enumerate(paths) if path.name not in finished), 0)
        chooser.list.setCurrentIndex(chooser.list.model().index(first, 0))
        chooser.open()

    def _choice(self, number: int, path: Path) -> Choice:
        try:
            title, aside = self._read(path).title, tr("✓ done") if path.name in self._finished else ""
        except EditorError:
            title, aside = path.name, tr("has a fault")
        return Choice(f"{number}.  {title}", aside, partial(self.open, path))

    def _choose_file(self) -> None:
        folder = self._session.settings.get("learn/lesson-folder", "")
        dialog = QFileDialog(self._window, tr("Open Lesson File"), folder, tr("Lessons (*.toml)"))
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(lambda name: self._open_chosen(Path(name)))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _open_chosen(self, path: Path) -> None:
        self._session.settings.set("learn/lesson-folder", str(path.parent))
        self.open(path)
