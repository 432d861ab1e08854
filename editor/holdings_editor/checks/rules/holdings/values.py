"""Whether the values of an 863-865 fit its captions and pattern."""

import re
from collections.abc import Iterator

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import ERROR, WARNING, Finding, Fix, Purpose, Rule, updating, without_subfield
from holdings_editor.checks.rules.subfield8.group_fixes import usual_caption
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import cited, numbered
from holdings_editor.holdings.parts.misfits import MisfitKind, misfits_of
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, values_of
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Field, Record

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
NO_YEAR = Rule(
    "year-impossible",
    WARNING,
    "No such year",
    "A year has four figures, and only the end of a range or of a split year may be cut to two. Years of the Islamic, "
    "Buddhist, Korean and Hebrew calendars are let pass, and so is any year in a field with ‡m or ‡n.",
)
HYPHENS = Rule(
    "range-hyphens",
    WARNING,
    "Value with more than one hyphen",
    "A hyphen parts the first issue of a range from the last, so a value can have only one. The numbers of a combined "
    "issue are joined by a slash.",
)
BREAK = Rule(
    "break-invalid",
    WARNING,
    "Break code other than g or n",
    "‡w in 863-865 is g where issues are lacking after this field, and n where the numbering jumps but none is.",
    automatic="Writes G and N in lower case.",
)

_RULES = {
    MisfitKind.NO_CAPTION: NO_CAPTION,
    MisfitKind.NOT_A_BREAK_CODE: BREAK,
    MisfitKind.NOT_A_DATE: NO_DATE,
    MisfitKind.NOT_A_YEAR: NO_YEAR,
    MisfitKind.NOT_A_RANGE: HYPHENS,
    MisfitKind.BACKWARD: BACKWARD,
    MisfitKind.NUMBER_OFF_PATTERN: OFF_NUMBER,
    MisfitKind.DATE_OFF_PATTERN: OFF_DATE,
}


@record_check(rank=74)
def _check_values(subject: CheckedRecord) -> Iterator[Finding]:
    for group in subject.placed_groups:
        for placed in group.fields:
            for kind, at, words in placed.misfits:
                opening = f"{numbered(placed.field)}:" if at is None else cited(placed.field, at)
                yield _RULES[kind].found(f"{opening} {words}", placed.field, at)


@NO_CAPTION.fixes
def _add_caption(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    code, value = field.subfields[at]
    if captions := analyse(record).captions_for(field):
        codes = [found for found, _ in captions.subfields]
        later = [
            place
            for place, found in enumerate(codes)
            if (found in LEVEL_CODES and found > code) or found in ("w", "x", "y")
        ]
        place = min(later, default=len(codes))
        usual = {"a": ["v."], "b": ["no."]}.get(code, [])
        for caption in (*usual, usual_caption(code, value)):
            mended = captions.with_subfields(
                (*captions.subfields[:place], (code, caption), *captions.subfields[place:])
            )
            if caption == "(year)" and _would_be_no_year(record, mended, code):
                continue
            yield Fix(f"{code}/{caption}", f"Add ‡{code} {caption} to the {captions.tag}", updating([mended]))
    yield Fix(f"{code}/delete", f"Delete ‡{code}", without_subfield(field, at))


def _would_be_no_year(record: Record, captions: Field, code: str) -> bool:
    """Whether some field of the group has a value at this level that is impossible as a year."""
    fields = [field for group in analyse(record).groups_of(captions) for field, _ in group.enumerations]
    return any(
        kind is MisfitKind.NOT_A_YEAR and at == field.find(code)
        for field in fields
        for kind, at, _ in misfits_of(pattern_of(captions), field.subfields)
    )


@BACKWARD.fixes
def _turn_round(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    """Swap the ends of each range by itself, and then of all of them."""
    ends = {at: one for at, subfield in enumerate(field.subfields) for one in values_of((subfield,)).values()}
    ranges = [at for at, (first, last) in ends.items() if first and last and first != last]
    for chosen in (*([at] for at in ranges), ranges):
        mended = field
        for at in chosen:
            mended = mended.with_value_at(at, f"{ends[at].last}-{ends[at].first}")
        words = " ".join(f"‡{code} {value}" for code, value in (mended.subfields[at] for at in chosen))
        yield Fix("turn", f"Write {words}", mended)


@NO_YEAR.fixes
def _complete_years(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    """Supply the figures that a year has lost at its start, as in 985 or 98."""
    at = finding.subfield or 0
    _, value = field.subfields[at]
    for century in ("19", "20"):
        mended = re.sub(rf"(?<![0-9]){century[1]}(?=[0-9]{{2}}\b)", century, value)
        mended = re.sub(r"^(?=[0-9]{2}\b)", century, mended)
        if mended != value:
            yield Fix("complete", f"Write {mended}", field.with_value_at(at, mended), purpose=Purpose.CHANGE)


@HYPHENS.fixes
def _combine(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    """Keep one hyphen, and make the others slashes."""
    at = finding.subfield or 0
    parts = re.split("-+", field.subfields[at][1].strip())
    for cut in range(1, len(parts)):
        first, last = parts[:cut], parts[cut:]
        if len(first) <= 2 and len(last) <= 2 and all(first) and (all(last) or last == [""]):
            value = f"{'/'.join(first)}-{'/'.join(last)}"
            yield Fix("slash", f"Write {value}", field.with_value_at(at, value), purpose=Purpose.CHANGE)


@BREAK.fixes
def _set_break(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    _, typed = field.subfields[at]
    meant = typed.strip().lower()
    for code, meaning in (("g", "gap"), ("n", "non-gap break")):
        if meant == code or meant not in ("g", "n"):
            yield Fix(code, f"Write {code}: {meaning}", field.with_value_at(at, code), certain=meant == code)
