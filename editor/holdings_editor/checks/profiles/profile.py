"""A profile: its own rules, and what it does to the built-in ones."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from holdings_editor.checks.engine.checklist import Checklist, UniqueCheck
from holdings_editor.checks.findings import Finding, Fix, Purpose, Rule
from holdings_editor.checks.profiles.demands import Condition, Demand, Fault, Subject
from holdings_editor.checks.profiles.oclc import NumberInSameTag
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.marc.record import LEADER_TAG, Record
from holdings_editor.marc.working import is_working

RECORD_KINDS = ("holdings", "other", "all")


class _Detail(NamedTuple):
    """The detail of a profile's finding."""

    demand: Demand
    fault: Fault


@dataclass(frozen=True)
class Requirement:
    """One rule of a profile. It applies to the `records` of a kind that meet any of `when`, if there is any."""

    id: str
    severity: str
    title: str
    explanation: str
    demands: tuple[Demand, ...]
    unique: UniqueCheck | None = None
    records: str = "holdings"
    when: tuple[Condition, ...] = ()
    where: tuple[Condition, ...] = ()

    def rule(self) -> Rule:
        automatic = " ".join(dict.fromkeys(filter(None, (demand.automatic for demand in self.demands))))
        rule = Rule(self.id, self.severity, self.title, self.explanation, automatic, built_in=False)
        rule.record_fixes(_fixes)
        return rule

    def findings(self, checked: CheckedRecord) -> Iterator[Finding]:
        """What a working file has added to a record can meet a demand, but is never at fault."""
        if self._applies(checked):
            subject = Subject(checked, self.where)
            for demand in self.demands:
                for fault in demand.faults(subject):
                    if not (fault.field and is_working(fault.field)):
                        yield self._finding(demand, fault)

    def unique_values(self, record: Record) -> Iterable[tuple[str, int]]:
        return self.unique(record) if self.unique and self._applies(CheckedRecord(record)) else ()

    def _finding(self, demand: Demand, fault: Fault) -> Finding:
        in_leader = fault.field is not None and fault.field.tag == LEADER_TAG
        uid = fault.field.uid if fault.field and not in_leader else None
        detail = _Detail(demand, fault)
        return Finding(self.id, self.severity, uid, fault.at, fault.message, detail, in_leader=in_leader)

    def _applies(self, checked: CheckedRecord) -> bool:
        if self.records != "all" and checked.record.is_holdings != (self.records == "holdings"):
            return False
        fields = Subject(checked).fields
        return not self.when or any(one.holds_for(field) for one in self.when for field in fields(one.place))


@dataclass(frozen=True)
class Profile:
    """`off` are the rules, built in or its own, that are not run unless the user asks for them.

    If it `replaces_titles`, a load at its destination deletes the records of a title that are not in the file.
    """

    title: str
    requirements: tuple[Requirement, ...]
    off: frozenset[str]
    severities: Mapping[str, str]
    replaces_titles: bool

    @property
    def needs_number_tags(self) -> bool:
        """Whether `checklist` must be told in which tags the file has its OCLC numbers."""
        return any(isinstance(demand, NumberInSameTag) for one in self.requirements for demand in one.demands)

    def checklist(self, number_tag: str = "") -> Checklist:
        """What to check a file for, given the `usual_tag` of its OCLC numbers."""

        def for_file(demand: Demand) -> Demand:
            return NumberInSameTag(number_tag) if isinstance(demand, NumberInSameTag) else demand

        own = tuple(replace(one, demands=tuple(map(for_file, one.demands))) for one in self.requirements)
        unique = {one.id: one.unique_values for one in own if one.unique}
        return Checklist((partial(_findings, own),), tuple(one.rule() for one in own), self.severities, unique)


def _findings(requirements: tuple[Requirement, ...], record: Record) -> list[Finding]:
    checked = CheckedRecord(record)
    return [finding for requirement in requirements for finding in requirement.findings(checked)]


def _fixes(record: Record, finding: Finding) -> Iterator[Fix]:
    """The fixes of a finding. None may add to what is held, as deleting a level of an 863 would."""
    if isinstance(finding.detail, _Detail):
        demand, fault = finding.detail
        yield from (fix._replace(purpose=Purpose.KEEP) for fix in demand.fixes(record, fault))
