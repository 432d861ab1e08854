"""Run the checks on one record. This happens at every keystroke, and to every record of a file."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.checks.declaring import Check, FieldCheck, LinkChecker
from holdings_editor.checks.engine.registry import CHECKS
from holdings_editor.checks.findings import Finding
from holdings_editor.checks.folding import folded
from holdings_editor.checks.subjects import CheckedRecord, FieldShape, RecordKind
from holdings_editor.linkage.lookalikes import AMBIGUOUS_TAGS, counts_as
from holdings_editor.linkage.structure import Structure
from holdings_editor.marc.field_memo import MANY_FIELDS, FieldMemo
from holdings_editor.marc.record import Field, Record


class _Ranked(NamedTuple):
    rank: int
    finding: Finding


@dataclass(frozen=True, slots=True)
class _Plan:
    """What holds for every field of one shape: the findings of the shape, and the checks that apply to it."""

    shape: FieldShape
    findings: list[_Ranked]
    checks: list[FieldCheck]


def check(record: Record, disabled: frozenset[str] = frozenset()) -> list[Finding]:
    """What is wrong with the record: first with the whole of it, then field by field in stored order."""
    findings = every_finding(record, disabled)
    return folded(findings) if len(findings) > 1 else findings


def every_finding(record: Record, disabled: frozenset[str] = frozenset()) -> list[Finding]:
    """As `check`, but a note that is told once a record is there for each place that it is about."""
    found = _findings(record)
    if not found:
        return []
    found = [ranked for ranked in found if ranked.finding.rule not in disabled]
    if len(found) > 1:
        positions: dict[int | None, int] = {field.uid: at for at, field in enumerate(record.fields)}
        found.sort(key=lambda ranked: (positions.get(ranked.finding.uid, -1), ranked.rank))
    return [ranked.finding for ranked in found]


def _findings(record: Record) -> list[_Ranked]:
    subject = CheckedRecord(record)
    if record.raw is not None:
        return [_Ranked(rank, finding) for run, rank in CHECKS.of_unreadable_records for finding in run(subject)]
    found = [_Ranked(one.rank, finding) for one in CHECKS.of_records for finding in one.run(subject)]
    for run, rank in subject.by_linking(_link_checks_that_find_fault):
        found += [_Ranked(rank, finding) for finding in run(subject.structure)]
    for of_field in filter(None, _of_fields(record.fields, _kind(record))):
        found += of_field
    return found


def _link_checks_that_find_fault(structure: Structure) -> list[Check[LinkChecker]]:
    return [link_check for link_check in CHECKS.of_links if any(link_check.run(structure))]


def _kind(record: Record) -> RecordKind:
    if record.is_holdings:
        return "holdings"
    return "authority" if record.leader[6:7] == "z" else "other"


def _of_field(field: Field, kind: RecordKind) -> Sequence[_Ranked]:
    if field.subfields:
        codes, values = zip(*field.subfields)  # noqa: B905 (each is a pair, and the keyword costs time)
        is_filled_in = not field.data and all(values) and "".join(values).isprintable()
    else:
        codes, is_filled_in = (), field.is_control and field.data.isprintable()
    tag = field.tag
    plan = _plan(kind, tag, counts_as(field) if tag in AMBIGUOUS_TAGS else tag, field.indicators, codes, is_filled_in)
    if plan is None:
        return ()
    found = []
    for rank, finding in plan.findings:
        found.append(_Ranked(rank, finding._replace(uid=field.uid)))
    for field_check in plan.checks:
        for finding in field_check.run(field, plan.shape):
            found.append(_Ranked(field_check.rank, finding))
    return found


_of_fields = FieldMemo(_of_field, least=MANY_FIELDS)


@lru_cache(maxsize=4096)
def _plan(
    kind: RecordKind, tag: str, stands_for: str, indicators: str, codes: tuple[str, ...], is_filled_in: bool
) -> _Plan | None:
    """None where there is nothing to report and nothing to check, as for most fields."""
    shape = FieldShape(kind, tag, stands_for, indicators, codes, is_filled_in)
    findings = [_Ranked(rank, finding) for run, rank in CHECKS.of_shapes for finding in run(shape)]
    checks = [field_check for field_check in CHECKS.of_fields if field_check.applies(shape)]
    return _Plan(shape, findings, checks) if findings or checks else None
