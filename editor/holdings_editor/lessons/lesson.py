"""A lesson and its steps."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from holdings_editor.marc.record import Record


class Shortfall(str):
    """A sentence on what a record still lacks. `near_misses` has one for each place where it comes close."""

    near_misses: tuple[str, ...]

    def __new__(cls, sentence: str, near_misses: Iterable[str] = ()) -> "Shortfall":
        shortfall = super().__new__(cls, sentence)
        shortfall.near_misses = tuple(near_misses)
        return shortfall


Condition = Callable[[Record], Shortfall | None]
"""Gives None if the record is as it should be."""


@dataclass(frozen=True)
class Step:
    """One task, and the conditions under which it is done. `result` is what the learner should then notice."""

    task: str
    conditions: tuple[Condition, ...]
    hint: str = ""
    result: str = ""

    def wanting(self, record: Record) -> str | None:
        """A sentence on the first condition that the record does not meet, or None if the step is done."""
        return next(_shortfalls(self.conditions, record), None)

    def near_misses(self, record: Record) -> list[str]:
        """A sentence for each place where the record nearly has what is asked for."""
        return [words for shortfall in _shortfalls(self.conditions, record) for words in shortfall.near_misses]


@dataclass(frozen=True)
class Lesson:
    """A practice record, with a text and steps. It opens in the `view` "link" or "stored".

    `script` is the one that the preview must show, if any. `keep` is what the steps count on from first to last, and
    `reminder` says so in words.
    """

    title: str
    text: str
    record: Record
    steps: tuple[Step, ...]
    view: str = "link"
    script: str = ""
    keep: tuple[Condition, ...] = ()
    reminder: str = ""
    undo_reopens_steps: bool = False

    def lost(self, record: Record) -> str | None:
        """A sentence on what the record had to keep and has not, or None."""
        shortfall = next(_shortfalls(self.keep, record), None)
        return shortfall and (self.reminder or shortfall)

    def advance(self, done: int, record: Record) -> int:
        """How many steps are done now. A step stays done, as a later one may well undo what it asked for."""
        if self.lost(record):
            return done
        while done < len(self.steps) and self.steps[done].wanting(record) is None:
            done += 1
        return done


def _shortfalls(conditions: Iterable[Condition], record: Record) -> Iterator[Shortfall]:
    return filter(None, (condition(record) for condition in conditions))
