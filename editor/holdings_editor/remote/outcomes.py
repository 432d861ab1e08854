"""What came of a send, record by record, and the two ways out of a conflict."""

from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from holdings_editor.editing.differences import Difference
from holdings_editor.marc.record import Record
from holdings_editor.remote.catalog import Origin, Stored
from holdings_editor.remote.likeness import changes
from holdings_editor.remote.outgoing import Outgoing
from holdings_editor.remote.working_record import own_part, rebased


class State(Enum):
    SENT = auto()
    ARRIVED = auto()
    """The catalog had the edits already, so they were not sent again."""
    CONFLICT = auto()
    """The catalog's record has changed since it was fetched."""
    UNSURE = auto()
    """It went out, and is not known to have arrived."""
    NOT_SENT = auto()


class Outcome(NamedTuple):
    """What came of one record. `theirs` is what the catalog holds, where that is known and matters."""

    outgoing: Outgoing
    state: State
    message: str
    theirs: Stored | None = None

    @property
    def is_done(self) -> bool:
        return self.state in (State.SENT, State.ARRIVED)

    @property
    def differences(self) -> list[Difference]:
        """Our record beside the catalog's."""
        working, tie = self.outgoing.working, self.outgoing.tie
        return changes(own_part(working, tie), self.theirs.record) if tie and self.theirs else []

    def taking_theirs(self) -> Record:
        """The working record with what the catalog holds as both its fields and its base."""
        assert self.outgoing.tie and self.theirs
        return rebased(self.outgoing.working, self.outgoing.tie, self.theirs, self.theirs.record)

    def keeping_ours(self) -> Record:
        """The working record with what the catalog holds as its base, so that the next send would replace that."""
        working, tie = self.outgoing.working, self.outgoing.tie
        assert tie and self.theirs
        return rebased(working, tie, self.theirs, own_part(working, tie))


@dataclass
class Sent:
    """What came of a send. `stopped` says why it ended early, if it did, and `before` is the dated file."""

    origin: Origin
    outcomes: list[Outcome] = field(default_factory=list)
    stopped: str = ""
    before: Path | None = None

    def count(self, *states: State) -> int:
        return sum(outcome.state in states for outcome in self.outcomes)
