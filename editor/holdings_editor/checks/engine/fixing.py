"""Choose and apply fixes. A fix counts only if it takes its finding away and brings neither its like nor any error."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import ERROR, Finding, Fix
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record

_FixFilter = Callable[[Fix], bool]
_Tally = Counter[tuple[str, int | None]]


def fixes_for(record: Record, finding: Finding) -> list[Fix]:
    """The fixes that work, the likeliest first."""
    before = _tally(check(record))
    working: dict[object, Fix] = {}
    for fix in RULES[finding.rule].proposals(record, finding):
        if (after := _tried(record, before, fix.apply, [finding])) is not None:
            working.setdefault(after.content, fix)
    return list(working.values())


def fix_certain(record: Record, rules: Iterable[str] = RULES) -> tuple[Record, int]:
    """Apply every fix that needs no judgement, and say how many findings went. A second call changes nothing."""
    automatic = frozenset(name for name in rules if RULES[name].automatic)
    return _mend(record, automatic, lambda fix: fix.certain)


def fix_like(record: Record, rule: str, kind: str) -> tuple[Record, int]:
    """Give each finding of the rule its likeliest fix of this kind. Also says how many findings went."""
    return _mend(record, frozenset({rule}), lambda fix: fix.kind == kind)


def _mend(record: Record, rules: frozenset[str], wanted: _FixFilter) -> tuple[Record, int]:
    """One fix may open the way to another, so this goes on until none applies, or a record comes round again."""
    findings, mended, seen = check(record), 0, set()
    while open_ := [finding for finding in findings if finding.rule in rules]:
        seen.add(record.content)
        after = next(_steps(record, _tally(findings), open_, wanted), None)
        if after is None or after.content in seen:
            break
        record, findings = after, check(after)
        mended += max(1, len(open_) - sum(finding.rule in rules for finding in findings))
    return record, mended


def _steps(record: Record, before: _Tally, findings: list[Finding], wanted: _FixFilter) -> Iterator[Record]:
    """Fixes that touch only their own field are tried all at once, which keeps a long record quick; then each alone."""

    def proposals(finding: Finding) -> Iterator[Fix]:
        return filter(wanted, RULES[finding.rule].proposals(record, finding))

    together: dict[int, tuple[Finding, Field]] = {}
    for finding in findings:
        if first := next(proposals(finding), None):
            if not isinstance(first.change, Field):
                break
            together.setdefault(first.change.uid, (finding, first.change))
    if len(together) > 1:
        mended, fields = zip(*together.values(), strict=True)
        if after := _tried(record, before, lambda record: record.updated(*fields), mended):
            yield after
    for finding in findings:
        for fix in proposals(finding):
            if after := _tried(record, before, fix.apply, [finding]):
                yield after


def _tried(
    record: Record, before: _Tally, change: Callable[[Record], Record], mended: Sequence[Finding]
) -> Record | None:
    try:
        after = change(record)
    except Refused:
        return None
    now = _tally(check(after))
    gone = all(now[finding.rule, finding.uid] < before[finding.rule, finding.uid] for finding in mended)
    rules = {finding.rule for finding in mended}
    brought = any(rule in rules or RULES[rule].severity == ERROR for rule, _ in now - before)
    return after if gone and not brought else None


def _tally(findings: list[Finding]) -> _Tally:
    return Counter((finding.rule, finding.uid) for finding in findings)
