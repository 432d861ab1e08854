"""What one 863-865 holds, and whether its values fit its captions and pattern."""

import re
from collections.abc import Iterator
from functools import lru_cache

from holdings_editor.checks.findings import ERROR, WARNING, Finding, Fix, Rule, updating, without_subfield
from holdings_editor.checks.rules.holdings.plain import DAYS_IN, Extent, months_apart, plain_extent
from holdings_editor.checks.rules.subfield8.group_fixes import usual_caption
from holdings_editor.checks.wording import cited, numbered
from holdings_editor.holdings.parts.issues import Issue, Span, end_of, label, readable_span, start_of
from holdings_editor.holdings.parts.statement import extent
from holdings_editor.holdings.parts.succession import is_backward, misfit
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, Unit, values_of
from holdings_editor.holdings.patterns.languages import MONTHS, SEASONS
from holdings_editor.holdings.patterns.numerals import whole_number
from holdings_editor.holdings.patterns.pattern import Pattern
from holdings_editor.holdings.patterns.schedule import Date
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Field, Record, Subfield

NO_CAPTION = Rule(
    "holdings-no-caption",
    ERROR,
    "Value without a caption",
    "Each of ‡a-‡m in an 863 takes its caption from the same letter in the 853. A value without one is shown bare, "
    "or not at all.",
)
BACKWARD = Rule(
    "range-backward",
    WARNING,
    "Range that ends before it begins",
    "The first halves of the subfields together make the first issue, and the second halves the last. The last must "
    "be the later.",
)
OFF_NUMBER = Rule(
    "enumeration-off-pattern",
    WARNING,
    "Number that the pattern does not have",
    "The 853 says how many issues make a volume, and which are omitted. Either the number is mistyped, or the "
    "pattern changed and these issues need an 853 of their own.",
)
OFF_DATE = Rule(
    "chronology-off-pattern",
    WARNING,
    "Date that the pattern does not have",
    "The 853 says how often issues appear, and in which months or seasons. Either the date is mistyped, or the "
    "pattern changed and these issues need an 853 of their own.",
)
NO_DATE = Rule(
    "chronology-invalid",
    WARNING,
    "No such month, season or day",
    "Months are 01-12, seasons 21-24, and days those of the calendar. Words are let pass, and shown as typed.",
)
BREAK = Rule(
    "break-invalid",
    WARNING,
    "Break code other than g or n",
    "‡w in 863-865 is g where issues are lacking after this field, and n where the numbering jumps but none is.",
    automatic="Writes G and N in lower case.",
)


Fault = tuple[Rule, int | None, str]
"""A finding that has yet to be given its field."""
Piece = tuple[Extent | None, tuple[str | None, str | None, bool], bool, tuple[Fault, ...]]
"""Its extent, or None if the values cannot be reckoned with; its lane; whether it has a break code; its faults.

The lane is the copy, the title, and whether there is enumeration: only pieces of one lane overlap or leave gaps.
"""

OPEN = (10**19,)
"""The end of a range that runs on."""


def piece_of(pattern: Pattern, subfields: tuple[Subfield, ...]) -> Piece:
    values = dict(subfields)
    mark = values.get("w", "")
    if mark in ("", "g", "n") and (plain := plain_extent(pattern, subfields, values)):
        return plain, (values.get("t"), values.get("o"), True), mark != "", ()
    return reckoned_piece(pattern, subfields)


@lru_cache(maxsize=8192)
def reckoned_piece(pattern: Pattern, subfields: tuple[Subfield, ...]) -> Piece:
    field, values = Field("863", "  ", subfields, "", 0), dict(subfields)
    faults = list(_value_faults(pattern, field))
    span = readable_span(pattern, field)
    if span and is_backward(pattern, span):
        if not any(_is_abbreviated(value) for code, value in subfields if code in LEVEL_CODES):
            faults.append((BACKWARD, None, f"{extent(pattern.captions, values_of(subfields))} ends before it begins."))
        span = None
    elif span:
        faults += _pattern_faults(pattern, span)
    lane = values.get("t"), values.get("o"), bool(span and span.first.main)
    return _extent(pattern, span) if span else None, lane, bool(values.get("w")), tuple(faults)


def findings_of(faults: tuple[Fault, ...], field: Field) -> Iterator[Finding]:
    for rule, at, fault in faults:
        yield rule.found(f"{numbered(field)}: {fault}" if at is None else f"{cited(field, at)} {fault}", field, at)


def _is_abbreviated(value: str) -> bool:
    """As in 1984/85 and 123-4."""
    match = re.fullmatch(r"([0-9]{3,9})[-/]([0-9]{1,8})", value.strip())
    first, last = match.groups() if match else ("", "")
    return len(last) < len(first) and 0 < (int(last) - int(first)) % 10 ** len(last) <= 20


def _extent(pattern: Pattern, span: Span) -> Extent:
    first, last = span.first, span.last
    since = pattern.schedule.key(first.when.first)[: min(first.precision, 2)] if first.when else ()
    until = pattern.schedule.key(last.when.last)[: min(last.precision, 2)] if last.when and not span.open else ()
    return start_of(pattern, first), OPEN if span.open else end_of(pattern, last), since, until


def _value_faults(pattern: Pattern, field: Field) -> Iterator[Fault]:
    for at, (code, value) in enumerate(field.subfields):
        if code == "w" and value not in ("", "g", "n"):
            yield BREAK, at, "is neither g (gap) nor n (non-gap break)."
        elif code in LEVEL_CODES and value.strip():
            if code not in pattern.captions.levels:
                yield NO_CAPTION, at, f"has no caption: the captions of this link have no ‡{code}."
            elif allowed := _CALENDAR.get(unit := pattern.captions[code].unit):
                numbers = [whole_number(part.strip()) for part in value.replace("/", "-").split("-")]
                if any(number is not None and number not in allowed for number in numbers):
                    yield NO_DATE, at, f"is not a {unit.value}."
                elif unit is Unit.DAY and _lacks_day(pattern, field, code):
                    yield NO_DATE, at, "is not a day of that month."


_CALENDAR = {Unit.MONTH: MONTHS + SEASONS, Unit.DAY: tuple(range(1, 32))}


def _lacks_day(pattern: Pattern, field: Field, day_code: str) -> bool:
    values = values_of(field.subfields)
    months = next((ends for code, ends in values.items() if pattern.captions[code].unit is Unit.MONTH), ())
    pairs = zip(map(whole_number, months), map(whole_number, values[day_code]), strict=False)
    return any(month and day and day > DAYS_IN.get(month, 31) for month, day in pairs)


def _pattern_faults(pattern: Pattern, span: Span) -> Iterator[Fault]:
    if fault := misfit(pattern, span.first) or misfit(pattern, span.last):
        yield OFF_NUMBER, None, fault
    for issue in (span.first, span.last):
        if issue.when and _is_omitted(pattern, issue.when.first, issue.when.last):
            yield OFF_DATE, None, f"{label(pattern, issue)}, but ‡y says that no issue appears then."
            return
    if not _keeps_pace(pattern, span.first, span.last):
        yield OFF_DATE, None, f"{label(pattern, span.first, span.last)} does not keep to the frequency in ‡w."


def _is_omitted(pattern: Pattern, first: Date, last: Date) -> bool:
    """A combined issue is let pass, and so is a season under a pattern of months, or the reverse."""
    schedule = pattern.schedule
    if first != last or not first.month:
        return False
    listed = [span for span in schedule.published if (span[0] in SEASONS) == (first.month in SEASONS)]
    covered = any(low <= first.month <= high if low <= high else not high < first.month < low for low, high in listed)
    return first.month in schedule.omitted or (bool(listed) and not covered)


def _keeps_pace(pattern: Pattern, first: Issue, last: Issue) -> bool:
    """Judged only where it is simple: single issues of one volume, so many months apart with no exceptions."""
    if not (first.when and last.when and first.precision == last.precision == 2 and (step := months_apart(pattern))):
        return True
    if not (len(first.main) == len(last.main) == len(pattern.main) == 2 and first.main[0] == last.main[0]):
        return True
    (since, also_since), (until, also_until) = first.when, last.when
    one, other = first.main[1], last.main[1]
    if (since, until) != (also_since, also_until) or any(part.low != part.high for part in (*first.main, other)):
        return True
    months = 12 * (until.year - since.year) + until.month - since.month
    return max(since.month, until.month) > 12 or abs(months - step * (other.low - one.low)) < step


@NO_CAPTION.fixes
def _add_caption(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    code, value = field.subfields[at]
    if captions := analyse(record).captions_for(field):
        codes = [found for found, _ in captions.subfields]
        later = [
            place for place, found in enumerate(codes) if (found in LEVEL_CODES and found > code) or found in "wxy"
        ]
        place = min(later, default=len(codes))
        usual = ["no."] if code == "b" else ["v."] if code == "a" else []
        for caption in (*usual, usual_caption(code, value)):
            mended = captions.with_subfields(
                (*captions.subfields[:place], (code, caption), *captions.subfields[place:])
            )
            yield Fix(f"{code}/{caption}", f"Add ‡{code} {caption} to the {captions.tag}", updating([mended]))
    yield Fix(f"{code}/delete", f"Delete ‡{code}", without_subfield(field, at))


@BACKWARD.fixes
def _turn_round(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    ranges = [at for at, (code, value) in enumerate(field.subfields) if code in LEVEL_CODES and value.count("-") == 1]
    for chosen in (*([at] for at in ranges), ranges):
        mended = field
        for at in chosen:
            mended = mended.with_value_at(at, "-".join(reversed(field.subfields[at][1].strip().split("-"))))
        words = " ".join(f"‡{code} {value}" for code, value in (mended.subfields[at] for at in chosen))
        yield Fix("turn", f"Write {words}", mended)


@BREAK.fixes
def _set_break(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    meant = field.subfields[at][1].strip().lower()
    for code, meaning in (("g", "gap"), ("n", "non-gap break")):
        if meant == code or meant not in ("g", "n"):
            yield Fix(code, f"Write {code}: {meaning}", field.with_value_at(at, code), certain=meant == code)
