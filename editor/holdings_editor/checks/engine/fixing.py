"""Choose and apply fixes. A fix counts only if it takes its finding away and passes the guard."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist
from holdings_editor.checks.engine.guard import require_no_new_fault, require_nothing_lost
from holdings_editor.checks.engine.record_check import every_finding
from holdings_editor.checks.findings import ERROR, Finding, Fix, Purpose
from holdings_editor.holdings.edits.texts.in_step import with_text_in_step
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record

_FixFilter = Callable[[Fix], bool]


class Offer(NamedTuple):
    """The `fixes` of a finding that work, the likeliest first, and a sentence for each that the guard `withheld`."""

    fixes: list[Fix]
    withheld: list[str]


class Fixed(NamedTuple):
    """A `record` after fixing, how many findings are `gone`, and a sentence for each fix that was `withheld`."""

    record: Record
    gone: int
    withheld: list[str]


def offer_for(record: Record, finding: Finding, checklist: Checklist = BUILT_IN) -> Offer:
    """Try each fix of a finding. Of several with the same result, only the first is given."""
    trial = _Trial(record, checklist)
    working: dict[object, Fix] = {}
    for fix in checklist.rules[finding.rule].proposals(record, finding):
        if (after := trial.of(fix, [finding])) is not None:
            working.setdefault(after.content, fix)
    return Offer(list(working.values()), trial.withheld)


def fixes_for(record: Record, finding: Finding, checklist: Checklist = BUILT_IN) -> list[Fix]:
    """The fixes that work, the likeliest first."""
    return offer_for(record, finding, checklist).fixes


def fix_certain(
    record: Record, rules: Iterable[str] | None = None, checklist: Checklist = BUILT_IN
) -> tuple[Record, int]:
    """Apply every fix that needs no judgement, and say how many findings went. A second call changes nothing."""
    after, count, _ = certainly_fixed(record, rules, checklist)
    return after, count


def certainly_fixed(record: Record, rules: Iterable[str] | None = None, checklist: Checklist = BUILT_IN) -> Fixed:
    """As `fix_certain`, with the fixes that were withheld."""
    known = checklist.rules
    automatic = frozenset(name for name in (known if rules is None else rules) if known[name].automatic)
    return _fix_all(record, automatic, lambda fix: fix.certain, checklist)


def fix_like(record: Record, rule: str, kind: str, checklist: Checklist = BUILT_IN) -> tuple[Record, int]:
    """Give each finding of the rule its likeliest fix of this kind. Also says how many findings went."""
    after, count, _ = _fix_all(record, frozenset({rule}), lambda fix: fix.kind == kind, checklist)
    return after, count


def _fix_all(record: Record, rules: frozenset[str], wanted: _FixFilter, checklist: Checklist) -> Fixed:
    """Apply fixes until none applies or a record comes round again, as one fix may open the way to another."""
    trial, fixed, seen = _Trial(record, checklist), 0, set()
    while remaining := [finding for finding in trial.findings if finding.rule in rules]:
        seen.add(trial.record.content)
        after = next(_improvements(trial, remaining, wanted), None)
        if after is None or after.content in seen:
            break
        trial = _Trial(after, checklist)
        fixed += max(1, len(remaining) - len([finding for finding in trial.findings if finding.rule in rules]))
    return Fixed(trial.record, fixed, trial.withheld)


def _improvements(trial: "_Trial", findings: list[Finding], wanted: _FixFilter) -> Iterator[Record]:
    """The records that working fixes give.

    Fixes that touch only their own field are tried all at once, which keeps a long record quick; then each alone.
    """

    def proposals(finding: Finding) -> Iterator[Fix]:
        return filter(wanted, trial.checklist.rules[finding.rule].proposals(trial.record, finding))

    together: dict[int, tuple[Finding, Field]] = {}
    purposes: set[Purpose] = set()
    for finding in findings:
        if first := next(proposals(finding), None):
            if not isinstance(first.change, Field):
                break
            together.setdefault(first.change.uid, (finding, first.change))
            purposes.add(first.purpose)
    if len(together) > 1 and len(purposes) == 1:
        fixed, fields = zip(*together.values(), strict=True)
        if after := trial.of(Fix("", "", lambda record: record.updated(*fields), purpose=purposes.pop()), fixed):
            yield after
        trial.withheld.clear()
    for finding in findings:
        for fix in proposals(finding):
            if after := trial.of(fix, [finding]):
                yield after


class _Trial:
    """Tries fixes on one record, and notes why each that would have worked was `withheld`."""

    def __init__(self, record: Record, checklist: Checklist) -> None:
        self.record, self.checklist = record, checklist
        self.findings = self._findings_of(record)
        self._counts = _counts(self.findings)
        self.withheld: list[str] = []

    def of(self, fix: Fix, fixed: Sequence[Finding]) -> Record | None:
        """The changed record, if the findings are gone from it, nothing like them has come, and it does no harm."""
        try:
            edited = fix.apply(self.record)
            require_nothing_lost(self.record, edited, fix.purpose)
            after = with_text_in_step(self.record, edited)
            findings = self._findings_of(after)
            now, rules = _counts(findings), {finding.rule for finding in fixed}
            if any(now[one.rule, one.uid] >= self._counts[one.rule, one.uid] for one in fixed):
                return None
            if any(rule in rules for rule, _ in now - self._counts):
                return None
            require_no_new_fault(self.findings, findings)
        except Refused as refusal:
            self.withheld.append(f"“{fix.label}” is not made. {refusal}")
            return None
        has_moved_an_error = any(self.checklist.rules[rule].severity == ERROR for rule, _ in now - self._counts)
        return None if has_moved_an_error else after

    def _findings_of(self, record: Record) -> list[Finding]:
        return every_finding(record) + self.checklist.extra_findings(record)


def _counts(findings: list[Finding]) -> Counter[tuple[str, int | None]]:
    """How many findings there are of each rule in each field."""
    return Counter((finding.rule, finding.uid) for finding in findings)
