"""How far a learner has come in a lesson, what to tell them, and the ways back."""

from enum import Enum, auto
from typing import NamedTuple

from holdings_editor.lessons.lesson import Lesson, Step
from holdings_editor.marc.record import Record


class Standing(Enum):
    """Where a record is in relation to the step that is to be done."""

    NOT_YET = auto()
    NEAR = auto()
    ASTRAY = auto()
    """It has lost something that the lesson counts on."""


class Feedback(NamedTuple):
    standing: Standing
    sentence: str


class Progress(NamedTuple):
    """`starts` has the record with which each step began, up to the present one or the end of the lesson."""

    lesson: Lesson
    starts: tuple[Record, ...]

    @classmethod
    def at_start(cls, lesson: Lesson) -> "Progress":
        return cls(lesson, (lesson.record,))

    @property
    def done(self) -> int:
        return len(self.starts) - 1

    @property
    def step(self) -> Step | None:
        """The step to do; None if the lesson is complete."""
        return self.lesson.steps[self.done] if self.done < len(self.lesson.steps) else None

    @property
    def start(self) -> Record:
        """The record with which the present step began."""
        return self.starts[-1]

    def after(self, record: Record) -> "Progress":
        """With the steps done that an edited record does."""
        newly_done = self.lesson.advance(self.done, record) - self.done
        return self._replace(starts=self.starts + (record,) * newly_done)

    def back(self) -> "Progress":
        """At the last step that took an edit of the learner's. One that was done in passing would be done at once."""
        for count in range(self.done, 0, -1):
            earlier = self._replace(starts=self.starts[:count])
            if earlier.after(earlier.start).done == earlier.done:
                return earlier
        return self

    def feedback(self, record: Record) -> Feedback | None:
        """Why the record does not do the step. What was nearly right when the step began is no near miss."""
        if (step := self.step) is None:
            return None
        if lost := self.lesson.lost(record):
            return Feedback(Standing.ASTRAY, lost)
        given = step.near_misses(self.start)
        if near := [words for words in step.near_misses(record) if words not in given]:
            return Feedback(Standing.NEAR, near[0])
        wanting = step.wanting(record)
        return Feedback(Standing.NOT_YET, wanting) if wanting else None


class Attempt:
    """One go at a lesson. Its `progress` follows the record along the undo history."""

    def __init__(self, lesson: Lesson) -> None:
        self.progress = Progress.at_start(lesson)
        self._visited = {0: (lesson.record, self.progress)}

    def follow(self, place: int, record: Record) -> None:
        """Take up the record at a place in the undo history, whether an edit, Undo or Redo has led there."""
        now = self.progress.after(record)
        seen, then = self._visited.get(place, (None, now))
        if seen != record:
            self._forget_after(place)
        elif now.done > max(self.progress.done, then.done):  # undoing was the task
            self._visited.clear()
        elif now.lesson.undo_reopens_steps or then.done > now.done:
            now = then
        self.progress = now
        self._visited[place] = record, now

    def go_back(self, place: int) -> None:
        """Reopen the step before, from a place in the undo history. The caller puts back `progress.start`."""
        self.progress = self.progress.back()
        self._forget_after(place)

    def _forget_after(self, place: int) -> None:
        self._visited = {earlier: state for earlier, state in self._visited.items() if earlier <= place}
