"""Choose and apply fixes. A fix counts only if it takes its finding away and brings neither its like nor any error."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import ERROR, Finding, Fix
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record

_FixFilter = Callable[[Fix], bool]
_Counts = Counter[tuple[str, int | None]]
"""How many findings there are of each rule in each field."""


def fixes_for(record: Record, finding: Finding) -> list[Fix]:
    """The fixes that work, the likeliest first. Of several with the same result, only the first is given."""
    before = _counts(check(record))
    working: dict[object, Fix] = {}
    for fix in RULES[finding.rule].proposals(record, finding):
        if (after := _tried(record, before, fix.apply, [finding])) is not None:
            working.setdefault(after.content, fix)
    return list(working.values())


def fix_certain(record: Record, rules: Iterable[str] = RULES) -> tuple[Record, int]:
    """Apply every fix that needs no judgement, and say how many findings went. A second call changes nothing."""
    automatic = frozenset(name for name in rules if RULES[name].automatic)
    return _fix_all(record, automatic, lambda fix: fix.certain)


def fix_like(record: Record, rule: str, kind: str) -> tuple[Record, int]:
    """Give each finding of the rule its likeliest fix of this kind. Also says how many findings went."""
    return _fix_all(record, frozenset({rule}), lambda fix: fix.kind == kind)


def _fix_all(record: Record, rules: frozenset[str], wanted: _FixFilter) -> tuple[Record, int]:
    """Apply fixes until none applies or a record comes round again, as one fix may open the way to another."""
    findings, fixed, seen = check(record), 0, set()
    while remaining := [finding for finding in findings if finding.rule in rules]:
        seen.add(record.content)
        after = next(_improvements(record, _counts(findings), remaining, wanted), None)
        if after is None or after.content in seen:
            break
        record, findings = after, check(after)
        fixed += max(1, len(remaining) - len([finding for finding in findings if finding.rule in rules]))
    return record, fixed


def _improvements(record: Record, before: _Counts, findings: list[Finding], wanted: _FixFilter) -> Iterator[Record]:
    """The records that working fixes give.

    Fixes that touch only their own field are tried all at once, which keeps a long record quick; then each alone.
    """

    def proposals(finding: Finding) -> Iterator[Fix]:
        return filter(wanted, RULES[finding.rule].proposals(record, finding))

    together: dict[int, tuple[Finding, Field]] = {}
    for finding in findings:
        if first := next(proposals(finding), None):
            if not isinstance(first.change, Field):
                break
            together.setdefault(first.change.uid, (finding, first.change))
    if len(together) > 1:
        fixed, fields = zip(*together.values(), strict=True)
        if after := _tried(record, before, lambda record: record.updated(*fields), fixed):
            yield after
    for finding in findings:
        for fix in proposals(finding):
            if after := _tried(record, before, fix.apply, [finding]):
                yield after


def _tried(
    record: Record, before: _Counts, change: Callable[[Record], Record], fixed: Sequence[Finding]
) -> Record | None:
    """The changed record, if the findings are gone from it and neither their like nor an error has come; else None."""
    try:
        after = change(record)
    except Refused:
        return None
    now = _counts(check(after))
    gone = all(now[finding.rule, finding.uid] < before[finding.rule, finding.uid] for finding in fixed)
    rules = {finding.rule for finding in fixed}
    brought = any(rule in rules or RULES[rule].severity == ERROR for rule, _ in now - before)
    return after if gone and not brought else None


def _counts(findings: list[Finding]) -> _Counts:
    return Counter((finding.rule, finding.uid) for finding in findings)
