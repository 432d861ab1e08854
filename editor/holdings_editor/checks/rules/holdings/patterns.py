"""Whether an 853-855 makes sense by itself."""

import re
from collections.abc import Iterator
from functools import lru_cache

from holdings_editor.checks.findings import WARNING, Finding, Fix, Rule
from holdings_editor.checks.wording import cited, named, numbered
from holdings_editor.holdings.patterns.captions import LEVEL_CODES
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.holdings.patterns.regularity import listed_issues
from holdings_editor.marc.record import Field, Record, Subfield

UNREADABLE = Rule(
    "pattern-unreadable",
    WARNING,
    "Pattern code that cannot be read",
    "‡u is a number, var or und; ‡v is c or r; ‡w a frequency; ‡x the months or seasons in which a volume begins; ‡y "
    "the issues published, omitted or combined. Prediction, compression and expansion depend on them.",
)
CONTRADICTION = Rule(
    "pattern-contradiction",
    WARNING,
    "Pattern that contradicts itself",
    "The issues to a volume (‡u) must agree with the frequency (‡w), the calendar change (‡x) and the regularity "
    "(‡y), and no issue can be both published and omitted.",
)
ORDER = Rule(
    "pattern-order",
    WARNING,
    "Pattern subfield out of place",
    "‡u and ‡v describe the caption before them, and say how it relates to the level above. The top level has none "
    "above it. Sorting the subfields of an 853 destroys its pattern.",
)
BRACKETS = Rule(
    "pattern-parenthesis",
    WARNING,
    "Caption with a lost parenthesis",
    "Parentheses keep a caption such as (year) out of the display. With one of them lost, most systems show it.",
)

_TOP_LEVELS = ("a", "g")


def check_pattern(field: Field, _at: int) -> list[Finding]:
    return [finding._replace(uid=field.uid) for finding in _remembered(field.tag, field.subfields)]


@lru_cache(maxsize=1024)
def _remembered(tag: str, subfields: tuple[Subfield, ...]) -> tuple[Finding, ...]:
    return tuple(_findings(Field(tag, "  ", subfields, "", 0)))


def _findings(field: Field) -> Iterator[Finding]:
    pattern = pattern_of(field)
    for at, fault in pattern.faults:
        yield UNREADABLE.found(f"{named(field)} {fault}", field, at)
    if contradiction := pattern.contradiction():
        yield CONTRADICTION.found(f"{numbered(field)}: {contradiction}", field, field.find("u"))
    if _publishes_omitted(pattern):
        message = f"{numbered(field)}: ‡y lists the same issue as published and as omitted."
        yield CONTRADICTION.found(message, field, field.find("y"))
    caption = ""
    for at, (code, value) in enumerate(field.subfields):
        if code in LEVEL_CODES:
            caption = code
            if value.count("(") != value.count(")"):
                yield BRACKETS.found(f"{cited(field, at)} has lost a parenthesis.", field, at)
        elif code == "u" and caption in ("", *_TOP_LEVELS) and value.strip().isdigit():
            place = f"follows ‡{caption}, which has no level above it" if caption else "comes before any caption"
            yield ORDER.found(f"{cited(field, at)} {place}.", field, at)


def _publishes_omitted(pattern: Pattern) -> bool:
    return any(
        set(listed_issues(pattern.regularities, "p", kind)) & set(listed_issues(pattern.regularities, "o", kind))
        for kind in {rule.definition for rule in pattern.regularities}
    )


@BRACKETS.fixes
def _close(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    if match := re.fullmatch(r"\(*([^()]+)\)*", field.subfields[at][1].strip()):
        yield Fix("close", f"Write ({match[1]})", field.with_value_at(at, f"({match[1]})"))


@ORDER.fixes
def _move_down(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at, codes = finding.subfield or 0, [code for code, _ in field.subfields]
    end = at + 2 if codes[at + 1 : at + 2] == ["v"] else at + 1
    if codes[end : end + 1] in (["b"], ["h"]) and codes[end + 1 : end + 2] != ["u"]:
        before, moving, (caption, *after) = field.subfields[:at], field.subfields[at:end], field.subfields[end:]
        yield Fix("move", f"Move it after ‡{codes[end]}", field.with_subfields((*before, caption, *moving, *after)))
