"""Whether an 853-855 makes sense by itself."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.checks.declaring import field_check
from holdings_editor.checks.findings import WARNING, Finding, Fix, Rule
from holdings_editor.checks.subjects import FieldShape
from holdings_editor.checks.wording import cited, named, numbered
from holdings_editor.holdings.patterns.captions import LEVEL_CODES
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.holdings.patterns.regularity import listed_issues
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS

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


@field_check(lambda shape: shape.stands_for in CAPTIONS_TAGS, rank=32)
def _check_pattern(field: Field, shape: FieldShape) -> Iterator[Finding]:
    for rule, at, words in _faults(pattern_of(field)):
        if rule is UNREADABLE:
            opening = named(field)
        elif rule is CONTRADICTION or at is None:
            opening = f"{numbered(field)}:"
        else:
            opening = cited(field, at)
        yield rule.found(f"{opening} {words}", field, at)


class _Fault(NamedTuple):
    """A finding that has yet to be given its field. `words` follow the name of the field or subfield."""

    rule: Rule
    subfield: int | None
    words: str


@lru_cache(maxsize=512)
def _faults(pattern: Pattern) -> list[_Fault]:
    found = [_Fault(UNREADABLE, at, words) for at, words in pattern.faults]
    first_with = {code: at for at, (code, _) in reversed(list(enumerate(pattern.subfields)))}
    if sentence := pattern.contradiction():
        found.append(_Fault(CONTRADICTION, first_with.get("u"), sentence))
    if _publishes_omitted(pattern):
        found.append(_Fault(CONTRADICTION, first_with.get("y"), "‡y lists the same issue as published and as omitted."))
    caption = ""
    for at, (code, value) in enumerate(pattern.subfields):
        if code in LEVEL_CODES:
            caption = code
            if value.count("(") != value.count(")"):
                found.append(_Fault(BRACKETS, at, "has lost a parenthesis."))
        elif code == "u" and caption in ("", *_TOP_LEVELS) and value.strip().isdigit():
            place = f"follows ‡{caption}, which has no level above it" if caption else "comes before any caption"
            found.append(_Fault(ORDER, at, f"{place}."))
    return found


def _publishes_omitted(pattern: Pattern) -> bool:
    return any(
        set(listed_issues(pattern.regularities, "p", kind)) & set(listed_issues(pattern.regularities, "o", kind))
        for kind in {regularity.definition for regularity in pattern.regularities}
    )


@BRACKETS.fixes
def _close(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    _, caption = field.subfields[at]
    if match := re.fullmatch(r"\(*([^()]+)\)*", caption.strip()):
        yield Fix("close", f"Write ({match[1]})", field.with_value_at(at, f"({match[1]})"))


@ORDER.fixes
def _move_down(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    """Move a $u, and the $v after it, behind the second level that follows them."""
    at = finding.subfield or 0
    codes = [code for code, _ in field.subfields] + ["", "", ""]
    end = at + 2 if codes[at + 1] == "v" else at + 1
    if codes[end] in ("b", "h") and codes[end + 1] != "u":
        before, moving, (caption, *after) = field.subfields[:at], field.subfields[at:end], field.subfields[end:]
        yield Fix("move", f"Move it after ‡{codes[end]}", field.with_subfields((*before, caption, *moving, *after)))
