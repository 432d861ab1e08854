"""Choosing, starting and following a lesson. The lessons themselves load at first use."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QFileDialog

from holdings_editor.editing.documents.document import Document
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.ui.features.learn.lesson_pane import LessonPane
from holdings_editor.ui.features.learn.lesson_text import unknown_actions
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.shell.workspace import PaneWishes
from holdings_editor.ui.widgets.chooser import Choice, Chooser
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.text import message_box, tr

if TYPE_CHECKING:
    from holdings_editor.lessons.lesson import Lesson
    from holdings_editor.lessons.progress import Attempt

_FINISHED = "learn/finished"
_PANE_PERCENT = 23
"""Of the window's width, for the lesson's text."""


class _ViewBefore(NamedTuple):
    """What a lesson changes in the window, to go back to after it."""

    stored_order: bool
    list_width: int
    script: str


class Course(QObject):
    """The lessons of one window. `lesson` is the one that is open, and `done` the number of its steps that are done."""

    changed = Signal()
    """A lesson has begun or ended."""

    def __init__(self, window: MainWindow, elsewhere: Callable[[], "Course"]) -> None:
        """`elsewhere` gives the course of a window that has nothing worth keeping, which it may have to open."""
        super().__init__(window)
        self._window, self._session, self._elsewhere = window, window.session, elsewhere
        self._attempt: Attempt | None = None
        self._path, self._key = Path(), -1
        self._before = _ViewBefore(stored_order=False, list_width=0, script="")
        during = partial(Action, enabled=lambda: self.lesson is not None)
        window.commands.add(
            Action("lessons", tr("&Lessons…"), run=self._choose, keys=["F12"], icon="lesson"),
            Action("open-lesson", tr("&Open Lesson File…"), run=self._choose_file),
            during("lesson-hint", tr("&Hint"), run=self._hint, keys=["Shift+F12"], commits=False),
            during("lesson-back", tr("&Back One Step"), run=self._back, keys=["Ctrl+Shift+F12"], commits=False),
            during("restart-step", tr("Start This &Step Again"), run=self._restart_step, commits=False),
            during("restart-lesson", tr("Start &Again"), run=lambda: self.open(self._path), commits=False),
            during("next-lesson", tr("&Next Lesson"), run=self._next, keys=["Ctrl+F12"], commits=False),
        )
        self.pane = LessonPane(window.commands)
        window.add_pane("lesson", tr("Lesson"), self.pane, PaneWishes("left", as_tab=True, visible=False))
        self._session.document_changed.connect(self.end)
        self._session.history.indexChanged.connect(self._check)

    @property
    def lesson(self) -> "Lesson | None":
        return self._attempt.progress.lesson if self._attempt else None

    @property
    def done(self) -> int:
        return self._attempt.progress.done if self._attempt else 0

    @property
    def is_at_its_record(self) -> bool:
        """Whether a lesson is open, and the current record is the lesson's."""
        return self._attempt is not None and self._session.key == self._key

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
        from holdings_editor.lessons.progress import Attempt

        window, document = self._window, Document.from_records([lesson.record], lesson.title)
        self._session.set_document(document)
        self._attempt, self._path, self._key = Attempt(lesson), path, document.key_at(0)
        self._before = _ViewBefore(window.tree.stored, window.panes["records"].width(), self._session.options.script)
        window.tree.set_stored(lesson.view == "stored")
        self._show_script(lesson.script)
        self._show()
        self.show_pane()
        self.changed.emit()
        self._session.say(tr("Lesson: {title}").format(title=lesson.title))
        window.commands.refresh()
        window.tree.setFocus()

    def show_pane(self) -> None:
        """Bring the lesson's pane forward, wide enough to read."""
        self._window.show_pane("lesson")
        self._widen("lesson", self._window.width() * _PANE_PERCENT // 100)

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
        if lesson := self.lesson:
            self._attempt = None
            self.pane.show_progress(None)
            if self._session.options.script == lesson.script:
                self._show_script(self._before.script)
            self._window.tree.set_stored(self._before.stored_order)
            self._widen("records", self._before.list_width)
            self.changed.emit()

    def _show_script(self, script: str) -> None:
        """Have the preview show a script, without making that the user's setting."""
        if script:
            self._session.options = self._session.options._replace(script=script)  # type: ignore[arg-type]
            self._session.options_changed.emit()

    def _widen(self, pane: str, width: int) -> None:
        self._window.workspace.resizeDocks([self._window.panes[pane]], [width], Qt.Orientation.Horizontal)

    def _check(self, place: int) -> None:
        """See what an edit, Undo or Redo has made of the steps."""
        session, attempt = self._session, self._attempt
        if attempt is None or not self.is_at_its_record:
            return
        before = self.done
        attempt.follow(place, session.record)
        steps = len(attempt.progress.lesson.steps)
        self._show(hinting=self.pane.hinting and self.done == before)
        if self.done > before:
            session.say(tr("Step {done} of {steps} is done.").format(done=self.done, steps=steps))
            if self.done == steps:
                session.settings.set(_FINISHED, sorted({*self._finished, self._path.name}))
        elif self.done < before:
            self._say_step()

    def _show(self, hinting: bool = False) -> None:
        """Show the step. What the record lacks is told with the hint, or once the learner has tried something."""
        if self._attempt:
            progress, record = self._attempt.progress, self._session.record
            is_told = self.is_at_its_record and (hinting or record.content != progress.start.content)
            self.pane.show_progress(progress, progress.feedback(record) if is_told else None, hinting)

    def _hint(self) -> None:
        self._show(hinting=True)
        self._window.show_pane("lesson")

    def _back(self) -> None:
        if self._attempt and self._go_to_its_record():
            self._attempt.go_back(self._session.history.index())
            self._put_back(tr("Back one step"), self._attempt.progress.start)

    def _restart_step(self) -> None:
        if self._attempt and self._go_to_its_record():
            self._put_back(tr("Start the step again"), self._attempt.progress.start)

    def _go_to_its_record(self) -> bool:
        if self._session.document is None or self._key not in self._session.document:
            raise EditorError(tr("The lesson's record was deleted. Undo that, or use Start Again."))
        return self._session.go_to(self._key)

    def _put_back(self, label: str, record: Record) -> None:
        """Put back the record with which a step began, as an edit that can be undone."""
        self._window.tree.editing.cancel()
        self._session.store(label, record)
        self._show()
        self._say_step()
        self._window.tree.setFocus()

    def _say_step(self) -> None:
        if self._attempt and self._attempt.progress.step:
            self._session.say(tr("Back at step {number}.").format(number=self.done + 1))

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
        chooser = Chooser(self._window, tr("Lessons"), prompt, choices, Topic.LESSONS)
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
