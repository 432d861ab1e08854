"""The codes of a holdings record's leader and control fields."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from holdings_editor.checks.declaring import field_check, record_check
from holdings_editor.checks.findings import NOTE, WARNING, Finding, Fix, Rule
from holdings_editor.checks.subjects import CheckedRecord, FieldShape
from holdings_editor.checks.wording import choices, quoted
from holdings_editor.marc.definitions import Position, fixed_positions
from holdings_editor.marc.record import LEADER_LENGTH, Field, Record

WRONG_LEADER_LENGTH = Rule(
    "leader-length", WARNING, "Leader of the wrong length", "The leader has 24 characters, each known by its position."
)
LEADER_CODE = Rule(
    "leader-code",
    NOTE,
    "Leader code that the format does not define",
    "Positions 05, 09, 17 and 18 of a holdings leader each take one of a few codes. A blank, | or ? is let pass.",
)
LENGTH = Rule(
    "008-length",
    WARNING,
    "008 of the wrong length",
    "The 008 of a holdings record has 32 characters. If some were lost or added, every code after them is misread.",
)
PADDED = Rule(
    "008-padded",
    NOTE,
    "008 of 40 characters",
    "Some systems give the holdings 008 the length of a bibliographic one. Only the first 32 characters count.",
)
CODE = Rule(
    "008-code",
    NOTE,
    "008 code that the format does not define",
    "Each position of the 008 takes one of a few codes, a date or a count. A blank, | (not coded) and the ? "
    "that Sirsi writes for it are let pass.",
)
PHYSICAL = Rule(
    "007-code",
    NOTE,
    "007 code that the format does not define",
    "The first character of 007 is the category of material, and the second the kind within it.",
)

_TYPE_OF_RECORD = 6
_MOST_TOLD = 3
_NOT_CODED = " |?"
_DATE = r"[0-9]{2}(?:0[0-9]|1[0-2])(?:[0-2][0-9]|3[01])"
_FREE_FORMS = {
    0: (_DATE, "a date, yymmdd"),
    8: (r"[0-9]{2}(?:0[0-9]|1[0-2])|uuuu", "yymm or uuuu"),
    17: (r"[ 0-9]{2}[0-9]", "a number of three digits"),
    22: (r"[a-z]{3}|///", "a language code"),
    26: (_DATE, "a date, yymmdd"),
}


class _Form(NamedTuple):
    """What a position of the 008 may hold: as a regular expression, and in words."""

    position: Position
    expression: str
    words: str

    @property
    def place(self) -> slice:
        return slice(self.position.start, self.position.start + self.position.length)


@record_check(rank=80)
def _check_leader(subject: CheckedRecord) -> Iterator[Finding]:
    leader = subject.record.leader
    if len(leader) != LEADER_LENGTH:
        yield WRONG_LEADER_LENGTH.found_in_leader(f"The leader has {len(leader)} characters, not 24.")
    elif subject.record.is_holdings:
        faults = []
        for position in _leader_positions():
            code = leader[position.start]
            if code not in position.codes and code not in _NOT_CODED and position.start != _TYPE_OF_RECORD:
                faults.append(_wrong("Leader", position, code, choices(position.codes)))
        if faults:
            yield LEADER_CODE.found_in_leader(" ".join(faults))


@field_check(lambda shape: shape.tag == "008" and shape.record_kind == "holdings", rank=35)
def _check_008(field: Field, shape: FieldShape) -> Iterator[Finding]:
    """Check the length and the codes of an 008. The detail of a finding about codes is where each starts."""
    data = field.data
    if len(data) == 40:
        yield PADDED.found("008 has 40 characters; a holdings 008 has 32.", field)
    elif len(data) != 32:
        yield LENGTH.found(f"008 has {len(data)} characters, not 32.", field)
    # In an 008 of another length the codes are out of place, and each would be told as wrong.
    if len(data) in (32, 40) and not data[32:].strip(_NOT_CODED) and not _whole_008().match(data):
        wrong = tuple(form for form in _forms() if not _fits(form, data[form.place]))
        told = [_wrong("008", form.position, data[form.place], form.words) for form in wrong[:_MOST_TOLD]]
        more = [f"In all, {len(wrong)} positions are wrong."] if wrong[_MOST_TOLD:] else []
        if wrong:
            yield CODE.found(" ".join(told + more), field, detail=tuple(form.position.start for form in wrong))


def _fits(form: _Form, value: str) -> bool:
    return "?" in value or re.fullmatch(form.expression, value) is not None


@field_check(lambda shape: shape.tag == "007" and shape.record_kind == "holdings", rank=35)
def _check_007(field: Field, shape: FieldShape) -> Iterator[Finding]:
    for position in _first_007_positions(field.data[:1]):
        value = field.data[position.start : position.start + 1]
        if value.strip(_NOT_CODED) and value not in position.codes:
            yield PHYSICAL.found(_wrong("007", position, value, choices(position.codes)), field)


@lru_cache(maxsize=64)
def _first_007_positions(category: str) -> list[Position]:
    return fixed_positions("007", category, True)[:2]


@cache
def _leader_positions() -> list[Position]:
    return fixed_positions("LDR", "", True)


@cache
def _forms() -> list[_Form]:
    forms = []
    for position in fixed_positions("008", "", True):
        coded, words = _FREE_FORMS.get(position.start) or (f"[{''.join(position.codes)}]", choices(position.codes))
        forms.append(_Form(position, f"(?:{coded}|[{_NOT_CODED}]{{{position.length}}})", words))
    return forms


@cache
def _whole_008() -> re.Pattern[str]:
    return re.compile("".join(form.expression for form in _forms()))


def _wrong(tag: str, position: Position, value: str, wanted: str) -> str:
    last = f"-{position.start + position.length - 1:02}" if position.length > 1 else ""
    name = position.name.partition(" (")[0].lower()
    return f"{tag}/{position.start:02}{last} ({name}) is {quoted(value)}; it can be {wanted}."


@LENGTH.fixes
@PADDED.fixes
def _resize(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    if len(field.data) < 32:
        yield Fix("pad", "Pad it with blanks", field._replace(data=field.data.ljust(32)))
    elif not field.data[32:].strip(_NOT_CODED):
        yield Fix("trim", "Drop the blanks at the end", field._replace(data=field.data[:32]))


@CODE.fixes
def _uncode(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    """Mend what is only written wrongly: capitals, and signs for a blank. Anything else becomes “not coded”."""
    starts = finding.detail if isinstance(finding.detail, tuple) else ()
    characters, lost = list(field.data), []
    for form in _forms():
        if form.position.start in starts:
            value = field.data[form.place]
            mended = re.sub(r"[#^\\_-]", " ", value).lower()
            if not _fits(form, mended):
                mended = "|" * len(value)
                lost.append(quoted(value))
            characters[form.place] = mended
    change = field._replace(data="".join(characters))
    if lost:
        yield Fix("fill", f"Mark {', '.join(lost)} as not coded", change)
    else:
        yield Fix("form", "Write it in lower case, with real blanks", change)
