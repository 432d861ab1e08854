"""What one check of a file looks for: the built-in rules, and whatever a profile or a list of items adds."""

import copy
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from holdings_editor.checks.engine import record_check
from holdings_editor.checks.engine.registry import RULES, worst_first
from holdings_editor.checks.findings import Finding, Rule
from holdings_editor.marc.record import Record

ExtraCheck = Callable[[Record], list[Finding]]
"""Gives more findings for a record that could be read. It may run in a worker process, so it must pickle."""
UniqueCheck = Callable[[Record], Iterable[tuple[str, int]]]
"""Gives each text that no other record of the file may have, with the position of its field. It must pickle too."""


@dataclass(frozen=True)
class Checklist:
    """The findings of the `extras` are of built-in rules or of `own_rules`, as are the keys of `unique`.

    `severities` gives built-in rules another severity.
    """

    extras: tuple[ExtraCheck, ...] = ()
    own_rules: tuple[Rule, ...] = ()
    severities: Mapping[str, str] = field(default_factory=dict)
    unique: Mapping[str, UniqueCheck] = field(default_factory=dict)

    def __reduce__(self) -> tuple[object, ...]:
        """Leave out `rules`, whose fixes do not pickle."""
        return Checklist, (self.extras, self.own_rules, self.severities, self.unique)

    @cached_property
    def rules(self) -> Mapping[str, Rule]:
        """Every rule by id, with the severity that it has here, the worst first."""
        rules = dict(RULES) | {rule.id: rule for rule in self.own_rules}
        for name, severity in self.severities.items():
            rules[name] = copy.copy(rules[name])
            rules[name].severity = severity
        return worst_first(rules.values())

    def with_extras(self, *extras: ExtraCheck | None) -> "Checklist":
        return replace(self, extras=(*self.extras, *filter(None, extras)))

    def check(self, record: Record, disabled: frozenset[str] = frozenset()) -> list[Finding]:
        """What is wrong with the record: first with the whole of it, then field by field in stored order."""
        findings = record_check.check(record, disabled)
        if self.extras and (more := [one for one in self.extra_findings(record) if one.rule not in disabled]):
            positions: dict[int | None, int] = {one.uid: at for at, one in enumerate(record.fields)}
            findings = sorted(findings + more, key=lambda finding: positions.get(finding.uid, -1))
        if self.severities:
            return [one._replace(severity=self.severities.get(one.rule, one.severity)) for one in findings]
        return findings

    def extra_findings(self, record: Record) -> list[Finding]:
        return [finding for extra in self.extras for finding in extra(record)] if record.raw is None else []


BUILT_IN = Checklist()
