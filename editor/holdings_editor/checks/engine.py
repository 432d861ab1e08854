"""Run the rules on one record.

This runs at every keystroke and on every record of a file, so what depends on one field alone is remembered by the
field's content, and what depends on its shape alone (tag, indicators, subfield codes) by the shape.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import compress, repeat
from typing import NamedTuple

from holdings_editor.checks.findings import Finding
from holdings_editor.checks.rules import (
    barcodes,
    damage,
    fields,
    fixed,
    groups,
    identifiers,
    link_form,
    linkage_form,
    pairs,
    patterns,
    runs,
    scripts,
    text,
    whole_record,
)
from holdings_editor.linkage.link import FAMILY
from holdings_editor.linkage.occurrence import effective_tag
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.marc.definitions import field_definition
from holdings_editor.marc.record import Field, Record, Subfield

_ValueCheck = Callable[[Field, int], Iterable[Finding]]


class _Notice(NamedTuple):
    """What one field shows by itself. Most fields have nothing to show, and get None."""

    findings: tuple[Finding, ...]
    has_linkage: bool
    has_link: bool


class _Plan(NamedTuple):
    """For all fields of one shape: what the shape shows, and which subfields need a look at their value."""

    notice: _Notice | None
    value_checks: tuple[tuple[_ValueCheck, int], ...]


class _Outline(NamedTuple):
    """What a record's tags show."""

    tags: frozenset[str]
    repeated: list[str]
    is_statement: list[bool]
    has_holdings: bool
    items: int


def check(record: Record, disabled: frozenset[str] = frozenset()) -> list[Finding]:
    """What is wrong with the record: first with the whole of it, then field by field in stored order."""
    found = damage.check_damage(record) if record.damage or record.raw is not None else []
    if record.raw is None:
        found += _check_content(record)
    if disabled and found:
        found = [finding for finding in found if finding.rule not in disabled]
    if len(found) > 1:
        positions: dict[int | None, int] = {field.uid: at for at, field in enumerate(record.fields)}
        found.sort(key=lambda finding: positions.get(finding.uid, -1))
    return found


def _check_content(record: Record) -> list[Finding]:
    tags, indicators, subfields, data, _ = zip(*record.fields, strict=True) if record.fields else ((),) * 5
    kind = "holdings" if record.is_holdings else "authority" if record.leader[6:7] == "z" else "other"
    notices = list(map(_examine, repeat(kind), tags, indicators, subfields, data))
    outline = _outline(tags)
    found: list[Finding] = []
    linked, grouped = [], outline.has_holdings
    for field, notice in compress(zip(record.fields, notices, strict=True), notices):
        assert notice is not None
        found += [Finding(one.rule, one.severity, field.uid, one.subfield, one.message) for one in notice.findings]
        grouped = grouped or notice.has_link
        if notice.has_linkage:
            linked.append(field)
    if len(record.leader) != 24:
        found.append(fixed.LEADER_LENGTH.found(f"The leader has {len(record.leader)} characters, not 24."))
    elif kind == "holdings":
        levels = frozenset(compress(indicators, outline.is_statement))
        found += _check_leader(record.leader[5:10], record.leader[17:19], outline.tags, levels)
    if outline.repeated and kind == "holdings":
        found += fields.check_repeats(record, outline.repeated)
    if outline.items > 1:
        found += barcodes.check_items(record)
    if linked:
        found += pairs.check_pairs(analyse(record), linked)
    if linked or "066" in outline.tags:
        found += scripts.check_character_sets(record, linked, record.first("066"))
    if grouped or linked or "883" in outline.tags:
        found += _check_structure(analyse(record), "883" in outline.tags)
    return found


def _check_structure(structure: Structure, provenance: bool) -> Iterator[Finding]:
    for location in structure.locations:
        if location.unlinked:
            yield from groups.check_unlinked(location)
        yield from text.check_hiding(location)
    for group in structure.groups:
        if not group.is_holdings:
            provenance = provenance or group.scope == "p"
            yield from groups.check_other_group(group)
        elif group.pieces or group.others or len(group.captions) > 1:
            yield from groups.check_holdings_group(group)
            if group.pieces and group.captions:
                yield from runs.check_run(group)
    if provenance:
        yield from groups.check_provenance(structure.record, structure.groups)


@lru_cache(maxsize=2048)
def _check_leader(early: str, late: str, tags: frozenset[str], indicators: frozenset[str]) -> tuple[Finding, ...]:
    """Leader/05-09 and /17-18, the record's tags, and the indicators of its 863-868."""
    leader = f"{early:>10}{late:>9}"
    levels = "".join(pair[:1] for pair in indicators)
    return *fixed.check_leader_codes(leader), *whole_record.check_whole_record(leader, tags, levels)


@lru_cache(maxsize=512)
def _outline(tags: tuple[str, ...]) -> _Outline:
    counts = Counter(tags)
    definitions = [field_definition(tag, True) for tag, count in counts.items() if count > 1]
    return _Outline(
        frozenset(counts),
        [definition.tag for definition in definitions if definition and not definition.repeatable],
        list(map(whole_record.STATEMENT_TAGS.__contains__, tags)),
        not FAMILY.keys().isdisjoint(counts),
        counts["876"] + counts["877"] + counts["878"],
    )


@lru_cache(maxsize=16384)
def _examine(kind: str, tag: str, indicators: str, subfields: tuple[Subfield, ...], data: str) -> _Notice | None:
    field = Field(tag, indicators, subfields, data, 0)
    codes, values = zip(*subfields, strict=True) if subfields else ((), ())
    notice, value_checks = _plan(kind, tag, effective_tag(field) if tag == "880" else tag, indicators, codes)
    found: list[Finding] = []
    for value_check, at in value_checks:
        found += value_check(field, at)
    if indicators and (data or not values or "" in values):
        found += fields.check_body(field)
    if not (data + "".join(values)).isprintable():
        found += damage.check_characters(field)
    if not found:
        return notice
    return notice._replace(findings=(*notice.findings, *found)) if notice else _Notice(tuple(found), False, False)


@lru_cache(maxsize=4096)
def _plan(kind: str, tag: str, stands_for: str, indicators: str, codes: tuple[str, ...]) -> _Plan:
    shape = Field(tag, indicators, tuple((code, f"{stands_for}-00") for code in codes), "", 0)
    found = (*fields.check_shape(shape, kind == "holdings"), *linkage_form.check_has_linkage(shape))
    checks: list[tuple[_ValueCheck, int]] = []
    for at, code in enumerate(codes):
        if code == "6":
            checks.append((linkage_form.check_linkage, at))
        elif code == "8":
            checks.append((link_form.check_link, at))
        elif identifiers.is_identifier(stands_for, code, kind == "authority"):
            checks.append((identifiers.check_identifier, at))
    if tag == "880" and "6" in codes:
        checks.append((scripts.check_script, codes.index("6")))
    if stands_for in ("853", "854", "855"):
        checks.append((patterns.check_pattern, 0))
    if kind == "holdings" and tag in fixed.CHECKS:
        checks.append((fixed.CHECKS[tag], 0))
    notice = _Notice(found, "6" in codes, "8" in codes and tag not in FAMILY)
    return _Plan(notice if any(notice) else None, tuple(checks))
