"""A lesson, and how far a learner has come in it."""

from collections.abc import Callable
from dataclasses import dataclass

from holdings_editor.marc.record import Record

Condition = Callable[[Record], str | None]
"""Gives a sentence on what is still wanting, or None if the record is as it should be."""


@dataclass(frozen=True)
class Step:
    """One task, and the conditions under which it is done. `result` is what the learner should then notice."""

    task: str
    conditions: tuple[Condition, ...]
    hint: str = ""
    result: str = ""

    def wanting(self, record: Record) -> str | None:
        """A sentence on the first condition that the record does not meet, or None if the step is done."""
        for condition in self.conditions:
            if sentence := condition(record):
                return sentence
        return None


@dataclass(frozen=True)
class Lesson:
    """A practice record, with a text and steps. It opens in the `view` "link" or "stored"."""

    title: str
    text: str
    record: Record
    steps: tuple[Step, ...]
    view: str = "link"

    def advance(self, done: int, record: Record) -> int:
        """How many steps are done now. A step stays done, as a later one may well undo what it asked for."""
        while done < len(self.steps) and self.steps[done].wanting(record) is None:
            done += 1
        return done
