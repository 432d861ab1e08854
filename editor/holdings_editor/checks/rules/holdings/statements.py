"""What statements say against each other: a text against itself, and against the coded fields that it replaces."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import WARNING, Finding, Fix, Purpose, Rule
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import named, numbered
from holdings_editor.holdings.edits.texts.in_step import refreshed, with_texts
from holdings_editor.holdings.edits.texts.text_clauses import Manner
from holdings_editor.holdings.edits.texts.text_splicing import TextPlan
from holdings_editor.holdings.held.agreement import Replacement
from holdings_editor.holdings.held.fields import ReadText
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.of_record import all_holdings
from holdings_editor.holdings.held.repeats import Repeat, repeats_in
from holdings_editor.holdings.held.stretches import Source
from holdings_editor.holdings.text.reading import Place, quoted
from holdings_editor.linkage.subfield8 import INDEXES
from holdings_editor.marc.record import Field, Record

OVERLAP = Rule(
    "text-overlap",
    WARNING,
    "Part named twice in the statements",
    "Two ranges of one series and copy have a part in common. Indexes may overlap, and so may texts that have a note "
    "to tell them apart.",
)
DIFFERS = Rule(
    "text-differs",
    WARNING,
    "Text and coded fields say different things",
    "The public sees an 866-868 in place of coded fields that hold something else. A summary is compared by its "
    "volumes. An open range, and what comes before the latest receipts under ‡8 0, need no coded fields.",
)

_MOST_REPEATS = 20


@record_check(rank=71)
def _check_statements(subject: CheckedRecord) -> Iterator[Finding]:
    for holdings in subject.with_texts:
        if holdings.scope != INDEXES and holdings.plain_ranges is None:
            for repeat in islice(repeats_in(holdings.texts), _MOST_REPEATS):
                yield _overlap(holdings.texts, repeat)
        for replacement in holdings.replacements if holdings.plan.replacements else ():
            if replacement.difference:
                yield _difference(replacement)


def _where(texts: list[ReadText], source: Source) -> tuple[Field, int, Place]:
    """The field and subfield of a range of text, and its place there."""
    text = next(text for text in texts if text.field.uid == source.uid)
    at = next(at for at, reading in text.statements.items() if any(one is source.typed for one in reading.ranges))
    assert source.typed
    return text.field, at, source.typed.place


def _overlap(texts: list[ReadText], repeat: Repeat) -> Finding:
    (field, at, place), (other, other_at, other_place) = _where(texts, repeat.later), _where(texts, repeat.earlier)
    later, earlier = quoted(field.subfields[at][1], place), quoted(other.subfields[other_at][1], other_place)
    message = f"{named(field)}: {later} repeats parts of {earlier}{'' if other is field else ' in another text'}."
    return OVERLAP.found(message, field, at, characters=place)


def _difference(replacement: Replacement) -> Finding:
    difference, texts = replacement.difference, replacement.texts
    sentences = []
    if difference.only_text:
        sentences.append(f"only the text has {held_in_words(difference.only_text.lines)}")
    if difference.only_coded:
        sentences.append(f"only the coded fields have {held_in_words(difference.only_coded.lines)}")
    for _, end, when in difference.misdated[:1]:
        sentences.append(f"the coded fields date number {end.levels[0].number} in {when.first.year}")
    words = ", and ".join(sentences)
    sources = [one.source for line in difference.only_text.lines for one in line.stretches if one.is_held]
    sources += [one.source for one in difference.misdated]
    field, at, place = _where(texts, sources[0]) if sources else (texts[0].field, texts[0].field.find("a"), None)
    return DIFFERS.found(f"{numbered(field)} differs from its coded fields: {words}.", field, at, characters=place)


@OVERLAP.fixes
def _say_once(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    for holdings in all_holdings(record):
        for earlier, later in repeats_in(holdings.texts):
            if later.uid != field.uid or not (later.typed and earlier.typed) or later.typed.place != finding.characters:
                continue
            plan = TextPlan(holdings.texts)
            plan.replace(later, [])
            if later.end > earlier.end:
                plan.replace(earlier, [earlier.typed._replace(last=later.typed.last, is_open=later.typed.is_open)])
            change = partial(with_texts, changed=plan.written(Manner.KEEPING_ENDS))
            label = "Join the two ranges" if later.end > earlier.end else "Drop the repeated range"
            yield Fix("once", label, change, purpose=Purpose.RESTATE)


@DIFFERS.fixes
def _refresh(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    def refresh(record: Record) -> Record:
        every = (one for holdings in all_holdings(record) for one in holdings.replacements)
        return refreshed(record, next(one for one in every if any(text.field.uid == field.uid for text in one.texts)))

    yield Fix("refresh", "Refresh the text from the coded fields", refresh, purpose=Purpose.CHANGE)
