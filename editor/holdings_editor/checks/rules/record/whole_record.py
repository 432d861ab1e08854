"""Whether a holdings record has the fields it needs, and a leader that describes them."""

import re
from collections.abc import Iterator
from functools import partial

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import NOTE, WARNING, Finding, Fix, Rule
from holdings_editor.checks.subjects import CheckedRecord, is_id_of_title
from holdings_editor.checks.wording import quoted
from holdings_editor.marc.record import HOLDINGS_TYPES, LEADER_LENGTH, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS, ENUMERATION_TAGS, ITEM_TAGS, TEXT_TAGS

NO_004 = Rule(
    "record-no-004",
    WARNING,
    "No link to a bibliographic record",
    "004 holds the number of the bibliographic record. Without it a system cannot tell what these are the "
    "holdings of. What some have in its place is let pass: 014, 773 ‡w, Aleph's LKR, Sirsi's 001, Sierra's .b number "
    "and the ZDB's 092.",
)
EMPTY_004 = Rule(
    "004-empty",
    NOTE,
    "004 still to be filled in",
    "004 holds the number of the bibliographic record. Type it, unless the system that loads the record supplies it.",
)
TYPE = Rule(
    "leader-type",
    WARNING,
    "Holdings record without its type in Leader/06",
    "Leader/06 is x for a single part, v for a multipart item, y for a serial or u for unknown. Without one of them, "
    "other systems reject the record or take it for a bibliographic one. Here it is known by its fields.",
    automatic="Writes y if the record has an ISSN or a frequency, and else u; not if it has a title and no 004.",
)
NO_852 = Rule(
    "record-no-852", WARNING, "No location", "852 says who holds the material. Every holdings record needs one."
)
LEVEL = Rule(
    "leader-level",
    NOTE,
    "Encoding level contradicts the fields",
    "Leader/17 gives the level of detail: 1 and 2 have no 863-868, 3 has summary statements, 4 and 5 detailed ones, "
    "and m a mixture. The first indicator of each 863-868 gives its own level.",
)
ITEMS = Rule(
    "leader-items",
    NOTE,
    "Item information code contradicts the fields",
    "Leader/18 is i if the record has 876-878, and n if it has none.",
    automatic="Writes i if the record has items.",
)

_STATEMENT_TAGS = frozenset(ENUMERATION_TAGS + TEXT_TAGS)
_TAGS_THAT_NAME_THE_TITLE = ("014", "LKR")
_SIERRA_TITLE_NUMBER = re.compile(r"\.b[0-9]{6,}[0-9x]")
_TYPES = {"y": "serial", "v": "multipart item", "x": "single part", "u": "unknown"}
_CONTRADICTING_INDICATORS = {"3": "45", "4": "3", "5": "3"}
"""For each code of Leader/17, the first indicators of 863-868 that contradict it."""


@record_check(rank=85)
def _check_whole_record(subject: CheckedRecord) -> Iterator[Finding]:
    record, tags = subject.record, subject.by_tag.keys()
    if len(record.leader) != LEADER_LENGTH or not record.is_holdings:
        return
    status, level, items = record.leader[5], record.leader[17], record.leader[18]
    if record.leader[6] not in HOLDINGS_TYPES:
        code = "blank" if record.leader[6] == " " else quoted(record.leader[6])
        yield TYPE.found_in_leader(f"Leader/06 is {code}, but the fields are those of a holdings record.")
    if status == "d":
        return
    if "004" in tags:
        if not (field := subject.by_tag["004"][0]).data.strip():
            yield EMPTY_004.found("004 is empty. It takes the number of the bibliographic record.", field)
    elif tags.isdisjoint(_TAGS_THAT_NAME_THE_TITLE) and not _names_title_otherwise(record):
        yield NO_004.found("The record has no 004 to name its bibliographic record.")
    if "852" not in tags:
        yield NO_852.found("The record has no 852.")
    levels = _statement_levels(record)
    if level in ("1", "2") and levels:
        message = f"Leader/17 is {level}, which has no statements of holdings, but the record has 863-868."
        yield LEVEL.found_in_leader(message)
    elif wrong := levels.intersection(_CONTRADICTING_INDICATORS.get(level, "")):
        yield LEVEL.found_in_leader(
            f"Leader/17 is {level}, but a statement of holdings has first indicator {min(wrong)}."
        )
    has_items = not tags.isdisjoint(ITEM_TAGS)
    if items == "n" and has_items:
        yield ITEMS.found_in_leader("Leader/18 is n, but the record has 876-878.")
    elif items == "i" and not has_items:
        yield ITEMS.found_in_leader("Leader/18 is i, but the record has no 876-878.")


def _names_title_otherwise(record: Record) -> bool:
    """Whether a record without 004 is tied to its title in the way of some system."""
    source = (record.control("003") or "").strip()
    if is_id_of_title(record.id.strip(), source, "") or any(field.get("w") for field in record.tagged("773")):
        return True
    if source in ("DE-101", "DE-600") and record.first("092"):
        return True
    local = [value for field in record.fields if field.tag >= "900" for _, value in field.subfields]
    return any(map(_SIERRA_TITLE_NUMBER.fullmatch, local))


def _statement_levels(record: Record) -> set[str]:
    """The first indicators of the record's 863-868."""
    return {field.indicators[0] for field in record.fields if field.tag in _STATEMENT_TAGS and field.indicators}


@TYPE.record_fixes
def _set_type(record: Record, finding: Finding) -> Iterator[Fix]:
    is_serial = any(field.get("a") for field in record.tagged("022")) or any(
        field.get("w") for field in record.tagged(*CAPTIONS_TAGS)
    )
    may_be_bibliographic = record.first("245") and not record.first("004")
    typed = record.leader[6].lower()
    certain = None if may_be_bibliographic else "y" if is_serial else "u"
    likely = "yvxu" if is_serial or _statement_levels(record) else "xvyu"
    if typed in _TYPES:
        certain, likely = typed, typed + likely.replace(typed, "")
    for code in likely:
        label = f"Set Leader/06 to {code}, {_TYPES[code]}"
        yield Fix(f"type-{code}", label, partial(Record.with_leader_code, at=6, code=code), certain=code == certain)


@LEVEL.record_fixes
def _set_level(record: Record, finding: Finding) -> Iterator[Fix]:
    levels = _statement_levels(record) & set("345")
    code = "m" if "3" in levels and len(levels) > 1 else min(levels, default="3")
    yield Fix("level", f"Set Leader/17 to {code}", partial(Record.with_leader_code, at=17, code=code))


@ITEMS.record_fixes
def _set_items(record: Record, finding: Finding) -> Iterator[Fix]:
    code = "i" if record.tagged(*ITEM_TAGS) else "n"
    yield Fix(
        "items", f"Set Leader/18 to {code}", partial(Record.with_leader_code, at=18, code=code), certain=code == "i"
    )
