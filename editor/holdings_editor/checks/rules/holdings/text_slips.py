"""Slips in the text of a statement, and text that was not read."""

from collections.abc import Iterator

from holdings_editor.checks.declaring import field_check
from holdings_editor.checks.findings import NOTE, WARNING, Finding, Fix, Purpose, Rule
from holdings_editor.checks.subjects import FieldShape
from holdings_editor.checks.wording import named
from holdings_editor.holdings.text.mending import mended
from holdings_editor.holdings.text.plain import plain_ranges
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Slip, SlipKind, quoted
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import LINKING_CODES, TEXT_TAGS

BACKWARD = Rule(
    "text-backward",
    WARNING,
    "Range in a statement that ends before it begins",
    "The numbers or the dates of a range in 866-868 run backward, so it is not known what is held.",
)
YEAR = Rule(
    "text-year",
    WARNING,
    "Impossible year in a statement",
    "A year in 866-868 has too few figures or too many, or has not come yet. Years of other calendars are let pass.",
)
BRACKETS = Rule(
    "text-brackets",
    WARNING,
    "Bracket without its partner in a statement",
    "A parenthesis or bracket in 866-868 is opened and not closed, or closed and not opened.",
)
EMPTY = Rule(
    "text-empty",
    WARNING,
    "Textual holdings without text",
    "An 866-868 has neither a statement nor a note. With ‡8 it still hides coded holdings.",
)
UNREAD = Rule(
    "text-unread",
    NOTE,
    "Statement that was not read",
    "The text is prose, or has two readings. It is displayed as it is, but what it says is not counted as held, and "
    "nothing beside it is known to be lacking.",
)

_RULES = {
    SlipKind.BACKWARD: (BACKWARD, "ends before it begins."),
    SlipKind.DATES_BACKWARD: (BACKWARD, "has dates that run backward."),
    SlipKind.YEAR: (YEAR, "is not a possible year."),
    SlipKind.BRACKET: (BRACKETS, "has no partner."),
}
_MOST_SLIPS = 20
_NOT_TEXT = (*LINKING_CODES, "0", "2", "5", "9")


@field_check(lambda shape: shape.stands_for in TEXT_TAGS, rank=70)
def _check_statement(field: Field, shape: FieldShape) -> Iterator[Finding]:
    if not shape.is_filled_in or "a" not in shape.codes or (field.get("a") or "").isspace():
        has_text = field.data.strip() or any(value.strip() for code, value in field.subfields if code not in _NOT_TEXT)
        if (
            field.tag != "880"
            and field.subfields
            and not has_text
            and not any(map(str.isalpha, "".join(field.values("8"))))
        ):
            yield EMPTY.found(f"{named(field)} has no statement.", field, field.find("a"))
    for at, (code, value) in enumerate(field.subfields):
        if code != "a" or plain_ranges(value):
            continue
        reading = read(value)
        for slip in reading.slips[:_MOST_SLIPS]:
            rule, words = _RULES[slip.kind]
            yield rule.found(f"{named(field)}: {quoted(value, slip.place)} {words}", field, at, slip.place, slip.place)
        for unread in reading.unread[:1] if field.tag != "880" else ():
            if not any(unread.place.start <= slip.place.start < unread.place.end for slip in reading.slips):
                yield UNREAD.found(f"{named(field)}: {unread.sentence(value)}", field, at, characters=unread.place)


@BACKWARD.fixes
@YEAR.fixes
@BRACKETS.fixes
def _mend(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    at = finding.subfield or 0
    reading = read(field.subfields[at][1])
    slips: list[Slip] = [one for one in reading.slips if one.place == finding.detail]
    for slip in slips[:1]:
        for mend in mended(reading, slip):
            yield Fix(mend.kind, mend.label, field.with_value_at(at, mend.text), purpose=Purpose.CHANGE)


@EMPTY.fixes
def _delete(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    yield Fix("delete", "Delete the field", lambda record: record.removed(field.uid))
