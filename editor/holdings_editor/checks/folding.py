"""Notes that a record gets once, however many of its fields have the habit."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from holdings_editor.checks.findings import FieldFixer, Finding, Fix, Rule
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record

_FOLDED_RULES: set[str] = set()


class _Several(NamedTuple):
    """The detail of a finding that stands for all of these."""

    findings: tuple[Finding, ...]


def once_a_record(*rules: Rule) -> Callable[[FieldFixer], FieldFixer]:
    """Decorate the fixer of rules whose findings are told as one. A fix is offered if it mends them all."""

    def declare(fixer: FieldFixer) -> FieldFixer:
        for rule in rules:
            _FOLDED_RULES.add(rule.id)
            rule.record_fixes(partial(_fixes_for_all, fixer))
        return fixer

    return declare


def folded(findings: list[Finding]) -> list[Finding]:
    """The findings, with the first of each such rule standing for the others."""
    of_rule: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.rule in _FOLDED_RULES:
            of_rule.setdefault(finding.rule, []).append(finding)
    if not of_rule:
        return findings
    kept = []
    for finding in findings:
        if finding.rule not in _FOLDED_RULES:
            kept.append(finding)
        elif alike := of_rule.pop(finding.rule, None):
            message = f"{finding.message} The record has {len(alike) - 1} more like it."
            kept.append(finding._replace(message=message, detail=_Several(tuple(alike))) if alike[1:] else finding)
    return kept


def _fixes_for_all(fixer: FieldFixer, record: Record, finding: Finding) -> Iterator[Fix]:
    first, *others = finding.detail.findings if isinstance(finding.detail, _Several) else (finding,)
    for fix in _proposals(fixer, record, first):
        if not others:
            yield fix
            continue
        change = partial(_mended, fixer=fixer, like=fix, findings=[first, *others])
        with suppress(Refused):
            change(record)
            yield fix._replace(label=f"{fix.label}, and mend the {len(others)} like it", change=change)


def _mended(record: Record, fixer: FieldFixer, like: Fix, findings: list[Finding]) -> Record:
    """The record with a fix of this kind at each place; the last subfield first, as a fix may move those after it."""
    by_place = {(finding.uid, finding.subfield): finding for finding in findings}
    for finding in sorted(by_place.values(), key=lambda one: one.subfield or 0, reverse=True):
        fix = next((one for one in _proposals(fixer, record, finding) if one.kind == like.kind), None)
        if fix is None:
            raise Refused("It cannot mend them all.")
        record = fix.apply(record)
    return record


def _proposals(fixer: FieldFixer, record: Record, finding: Finding) -> Iterator[Fix]:
    if finding.uid is not None:
        yield from fixer(record, record.field(finding.uid), finding)
