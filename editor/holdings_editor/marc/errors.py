"""The errors whose message is written for the user."""

from collections.abc import Callable
from typing import NamedTuple

from holdings_editor.marc.record import Field, Record


class EditorError(Exception):
    """Something cannot be done; the message names the cause in a cataloger's words."""


class Refused(EditorError):
    """An edit cannot be made to this record, which stays as it was."""


class WayOn(NamedTuple):
    """An edit that removes an obstacle, with the words for its button."""

    label: str
    edit: Callable[[Record], Record]


class RefusedWithWayOn(Refused):
    """A refusal whose cause the user can have removed."""

    def __init__(self, message: str, way_on: WayOn) -> None:
        super().__init__(message)
        self.way_on = way_on

    def __reduce__(self) -> tuple[type[Refused], tuple[object, ...]]:
        """Only the message can go to another process."""
        return Refused, self.args


class PatternRefused(Refused):
    """A pattern says too little for an edit, or does not fit the issues. `captions` is its field, where known."""

    captions: Field | None = None


class Cancelled(EditorError):
    """The user stopped a long job. A progress callback raises this."""
