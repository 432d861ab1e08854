"""Run the rules that need only one field.

What depends on a field's shape alone (tag, indicators, subfield codes) is worked out once for each shape.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from holdings_editor.checks.engine.stretches import by_stretches
from holdings_editor.checks.findings import Finding
from holdings_editor.checks.rules.holdings import patterns
from holdings_editor.checks.rules.record import damage, fields, fixed_fields, identifiers
from holdings_editor.checks.rules.subfield6 import form, scripts
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.marc.record import Field, Record, Subfield

_ValueCheck = Callable[[Field, int], Iterable[Finding]]
_code = itemgetter(0)
_value = itemgetter(1)


class _Plan(NamedTuple):
    """For all fields of one shape: its findings, the values that need a look, and a getter of the linking subfields."""

    findings: tuple[Finding, ...]
    value_checks: tuple[tuple[_ValueCheck, int], ...]
    links: Callable[[tuple[Subfield, ...]], object] | None


def check_fields(record: Record) -> tuple[list[Finding], list[object]]:
    """The findings, and for each field whatever subfields can tie it to another."""
    kind = "holdings" if record.is_holdings else "authority" if record.leader[6:7] == "z" else "other"
    return by_stretches(_check, kind, record.fields)


def _check(kind: str, some: Sequence[Field]) -> tuple[list[Finding], list[object]]:
    found: list[Finding] = []
    links: list[object] = []
    texts: list[str] = []
    for field in some:
        tag, indicators, subfields, data, uid = field
        codes = tuple(map(_code, subfields))
        shown, value_checks, getter = _plan(kind, tag, effective_tag(field) if tag == "880" else tag, indicators, codes)
        if shown:
            found += [Finding(rule, severity, uid, at, message) for rule, severity, _, at, message in shown]
        for value_check, at in value_checks:
            found += value_check(field, at)
        links.append(getter and getter(subfields))
        texts += map(_value, subfields)
        if data or not subfields:
            texts.append("" if indicators else data)
    if not all(texts) or not "".join(texts).isprintable():
        for field in some:
            found += chain(fields.check_body(field), damage.check_characters(field))
    return found, links


@lru_cache(maxsize=4096)
def _plan(kind: str, tag: str, stands_for: str, indicators: str, codes: tuple[str, ...]) -> _Plan:
    shape = Field(tag, indicators, tuple((code, f"{stands_for}-00") for code in codes), "", 0)
    found = (*fields.check_shape(shape, kind == "holdings"), *form.check_has_linkage(shape))
    checks: list[tuple[_ValueCheck, int]] = [
        (identifiers.check_identifier, at)
        for at, code in enumerate(codes)
        if identifiers.is_identifier(stands_for, code, kind == "authority")
    ]
    if "6" in codes:
        checks.append((form.check_linkage, codes.index("6")))
    if "6" in codes and tag == "880":
        checks.append((scripts.check_script, codes.index("6")))
    if stands_for in ("853", "854", "855"):
        checks.append((patterns.check_pattern, 0))
    if kind == "holdings" and tag in fixed_fields.CHECKS:
        checks.append((fixed_fields.CHECKS[tag], 0))
    # Alma ties a field to its location by an id in $0.
    linking = ("6", "8", "0") if stands_for in HOLDINGS_TAGS or stands_for == "852" or "8" in codes else ("6",)
    places = [at for at, code in enumerate(codes) if code in linking]
    return _Plan(found, tuple(checks), itemgetter(*places) if places else None)
