"""The decorators that make a function a check, so that the engine runs it.

A check yields the findings of one rule or several. Its decorator says what it is given, and when it may be spared:

| Decorator | The check is given | It is not run again for |
|---|---|---|
| `record_check` | a `CheckedRecord` | nothing: it runs on every record |
| `field_check` | a field and its shape | an unchanged field of a long record |
| `shape_check` | a `FieldShape` | a field of the same shape |
| `link_check` | a `Structure` | a record linked just like one in which it found nothing |

The first three are given nothing that their caches do not go by. `link_check` and `CheckedRecord.by_linking` go by
tags, $0, $6 and $8 alone, and are for a check that chooses that key. When in doubt, use `record_check`.

`rank` orders the findings that are about one field, the lowest first; a check without one comes last.
"""

from collections.abc import Callable, Collection, Iterable
from typing import Generic, NamedTuple, TypeVar

from holdings_editor.checks.findings import Finding, Rule
from holdings_editor.checks.subjects import CheckedRecord, FieldShape
from holdings_editor.linkage.structure import Structure
from holdings_editor.marc.record import Field

RecordChecker = Callable[[CheckedRecord], Iterable[Finding]]
FieldChecker = Callable[[Field, FieldShape], Iterable[Finding]]
ShapeChecker = Callable[[FieldShape], Iterable[Finding]]
LinkChecker = Callable[[Structure], Iterable[Finding]]
ValueReader = Callable[[str], str]
_Checker = TypeVar("_Checker")

_LAST = 1000


class Check(NamedTuple, Generic[_Checker]):
    run: _Checker
    rank: int


class FieldCheck(NamedTuple):
    run: FieldChecker
    rank: int
    applies: Callable[[FieldShape], bool]


class FileCheck(NamedTuple):
    rule: Rule
    tags: Collection[str]
    code: str | None
    compared: ValueReader


class Checks:
    """Checks by what they are given."""

    def __init__(self) -> None:
        self.of_records: list[Check[RecordChecker]] = []
        self.of_unreadable_records: list[Check[RecordChecker]] = []
        self.of_fields: list[FieldCheck] = []
        self.of_shapes: list[Check[ShapeChecker]] = []
        self.of_links: list[Check[LinkChecker]] = []
        self.of_files: list[FileCheck] = []


DECLARED_CHECKS = Checks()
"""Filled as the modules of `checks.rules` are imported. Read `engine.registry.CHECKS`, which is complete."""


def record_check(rank: int = _LAST, *, unreadable: bool = False) -> Callable[[RecordChecker], RecordChecker]:
    """Declare a check of each record that could be read or, with `unreadable`, of each that could not."""
    return _adding_to(DECLARED_CHECKS.of_unreadable_records if unreadable else DECLARED_CHECKS.of_records, rank)


def field_check(applies: Callable[[FieldShape], bool], rank: int = _LAST) -> Callable[[FieldChecker], FieldChecker]:
    """Declare a check of each field for whose shape `applies` is true."""

    def declare(run: FieldChecker) -> FieldChecker:
        DECLARED_CHECKS.of_fields.append(FieldCheck(run, rank, applies))
        return run

    return declare


def shape_check(rank: int = _LAST) -> Callable[[ShapeChecker], ShapeChecker]:
    """Declare a check of tags, indicators and codes. Its findings name no field; the engine adds that."""
    return _adding_to(DECLARED_CHECKS.of_shapes, rank)


def link_check(rank: int = _LAST) -> Callable[[LinkChecker], LinkChecker]:
    """Declare a check of groups and pairs.

    Whether it finds anything may depend only on the fields' tags, $0, $6 and $8; its messages may quote
    anything. The tests hold it to that, by running its rules' examples with everything else taken out.
    """
    return _adding_to(DECLARED_CHECKS.of_links, rank)


def unique_in_file(rule: Rule, tags: Collection[str], code: str | None) -> Callable[[ValueReader], ValueReader]:
    """Declare that no two records of a file may share a value, such as a barcode. Each but the first gets a finding.

    The function is given each subfield with this code in those fields, or without a code the data of control fields.
    It gives the text to compare, which must be printable, or an empty one for a value that may be shared.
    """

    def declare(compared: ValueReader) -> ValueReader:
        DECLARED_CHECKS.of_files.append(FileCheck(rule, tags, code, compared))
        return compared

    return declare


def _adding_to(checks: list[Check[_Checker]], rank: int) -> Callable[[_Checker], _Checker]:
    def declare(run: _Checker) -> _Checker:
        checks.append(Check(run, rank))
        return run

    return declare
