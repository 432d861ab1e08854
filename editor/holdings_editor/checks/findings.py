"""Rules, what they find, and the fixes they offer."""

from collections.abc import Callable, Iterable
from enum import Enum, auto
from typing import NamedTuple

from holdings_editor.marc.record import Field, Record

ERROR, WARNING, NOTE = "error", "warning", "note"
SEVERITIES = (ERROR, WARNING, NOTE)
"""An error breaks a link or a display. A warning departs from the format. A note is a habit that does no harm."""


class Finding(NamedTuple):
    """One thing that a rule found wrong.

    `uid` is the field, or None for the leader and the record as a whole; `subfield` is a position in the field.
    `message` is for people only. Whatever else the rule's fixes need to know is in `detail`.
    `characters` are the start and end of what is at fault in the subfield's value, if that is not all of it.
    `in_leader` tells the leader from the record as a whole.
    """

    rule: str
    severity: str
    uid: int | None
    subfield: int | None
    message: str
    detail: object = None
    characters: tuple[int, int] | None = None
    in_leader: bool = False


class Purpose(Enum):
    """What an edit is meant to do to what is held."""

    KEEP = auto()
    """Nothing."""
    SUMMARIZE = auto()
    """To keep the volumes, and drop the detail."""
    ADD = auto()
    """To add parts, or to make those readable that were not."""
    RESTATE = auto()
    """To put the same parts in other words, or in no words."""
    CHANGE = auto()
    """To change parts or statements, as the user has asked."""


class Fix(NamedTuple):
    """One way to mend a finding.

    `kind` is what fixes of one rule have in common when they are "like" each other.
    `change` is the mended field if nothing else in the record bears on it; many such fixes can be made at once.
    A `certain` fix needs no judgement and deletes no data. The guard holds it to its `purpose`.
    """

    kind: str
    label: str
    change: Field | Callable[[Record], Record]
    certain: bool = False
    purpose: Purpose = Purpose.ADD

    def apply(self, record: Record) -> Record:
        return record.updated(self.change) if isinstance(self.change, Field) else self.change(record)


FieldFixer = Callable[[Record, Field, Finding], Iterable[Fix]]
RecordFixer = Callable[[Record, Finding], Iterable[Fix]]
DECLARED_RULES: dict[str, "Rule"] = {}
"""Filled as the modules of `checks.rules` are imported. Read `engine.registry.RULES`, which is complete."""


class Rule:
    """A kind of fault, with the words that the manual and the window have for it. Making one declares it.

    `automatic` says in words what its certain fixes do, if it has any. A profile's rule is not `built_in`, and so is
    not declared.
    """

    def __init__(
        self, id: str, severity: str, title: str, explanation: str, automatic: str = "", *, built_in: bool = True
    ) -> None:
        if built_in and id in DECLARED_RULES:
            raise ValueError(f"the rule {id!r} is declared twice")
        self.id, self.severity, self.title = id, severity, title
        self.explanation, self.automatic = explanation, automatic
        self._fixer: RecordFixer = _no_fixes
        if built_in:
            DECLARED_RULES[id] = self

    def found(
        self,
        message: str,
        field: Field | None = None,
        subfield: int | None = None,
        detail: object = None,
        characters: tuple[int, int] | None = None,
    ) -> Finding:
        """Make a finding of this rule."""
        return Finding(self.id, self.severity, field.uid if field else None, subfield, message, detail, characters)

    def found_in_leader(self, message: str) -> Finding:
        return Finding(self.id, self.severity, None, None, message, in_leader=True)

    def proposals(self, record: Record, finding: Finding) -> Iterable[Fix]:
        """The fixes for a finding, the likeliest first. `engine.fixing` offers those that work."""
        return self._fixer(record, finding)

    def record_fixes(self, fixer: RecordFixer) -> RecordFixer:
        """Decorate the function that proposes fixes."""
        self._fixer = fixer
        return fixer

    def fixes(self, fixer: FieldFixer) -> FieldFixer:
        """Decorate the function that proposes fixes, for a rule whose findings are each in a field."""

        def with_field(record: Record, finding: Finding) -> Iterable[Fix]:
            return () if finding.uid is None else fixer(record, record.field(finding.uid), finding)

        self._fixer = with_field
        return fixer


def _no_fixes(record: Record, finding: Finding) -> Iterable[Fix]:
    return ()


def without_subfield(field: Field, at: int | None) -> Field:
    """The field without the subfield at a position."""
    return field.with_subfields(subfield for position, subfield in enumerate(field.subfields) if position != at)


def updating(fields: list[Field]) -> Callable[[Record], Record]:
    """The change that puts several mended fields in place."""
    return lambda record: record.updated(*fields)
