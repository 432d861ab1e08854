"""Run the rules on one record. This happens at every keystroke, and to every record of a file."""

from collections import Counter
from functools import lru_cache
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

from holdings_editor.checks.engine.by_field import check_fields
from holdings_editor.checks.engine.by_link import check_links
from holdings_editor.checks.findings import Finding
from holdings_editor.checks.rules.holdings import gaps
from holdings_editor.checks.rules.record import barcodes, damage, fields, fixed_fields, whole_record
from holdings_editor.checks.rules.subfield6 import scripts
from holdings_editor.marc.definitions import field_definition
from holdings_editor.marc.record import Record

_tag, _indicators = itemgetter(0), itemgetter(1)


class _Outline(NamedTuple):
    """What a record's tags show."""

    tags: frozenset[str]
    repeated: list[str]
    is_statement: list[bool]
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
    stored = record.fields
    tags, indicators = tuple(map(_tag, stored)), tuple(map(_indicators, stored))
    found, links = check_fields(record)
    broken, enumerations = check_links(record, (*tags, *indicators, *links))
    found += broken
    for scope, captions, pieces in enumerations:
        found += gaps.check_run(scope, stored[captions], list(map(stored.__getitem__, pieces)))
    outline = _outline(tags)
    if len(record.leader) != 24:
        found.append(fixed_fields.LEADER_LENGTH.found(f"The leader has {len(record.leader)} characters, not 24."))
    elif record.is_holdings:
        levels = frozenset(compress(indicators, outline.is_statement))
        found += _check_leader(record.leader[5:10], record.leader[17:19], outline.tags, levels)
    if outline.repeated and record.is_holdings:
        found += fields.check_repeats(record, outline.repeated)
    if outline.items > 1:
        found += barcodes.check_items(record)
    if "880" in outline.tags or "066" in outline.tags:
        found += scripts.check_character_sets(record)
    return found


@lru_cache(maxsize=2048)
def _check_leader(early: str, late: str, tags: frozenset[str], indicators: frozenset[str]) -> tuple[Finding, ...]:
    """Leader/05-09 and /17-18, the record's tags, and the indicators of its 863-868."""
    leader = f"{early:>10}{late:>9}"
    levels = "".join(pair[:1] for pair in indicators)
    return *fixed_fields.check_leader_codes(leader), *whole_record.check_whole_record(leader, tags, levels)


@lru_cache(maxsize=512)
def _outline(tags: tuple[str, ...]) -> _Outline:
    counts = Counter(tags)
    definitions = [field_definition(tag, True) for tag, count in counts.items() if count > 1]
    return _Outline(
        frozenset(counts),
        [definition.tag for definition in definitions if definition and not definition.repeatable],
        list(map(whole_record.STATEMENT_TAGS.__contains__, tags)),
        counts["876"] + counts["877"] + counts["878"],
    )
