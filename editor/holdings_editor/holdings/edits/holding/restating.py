"""What a typed statement says beside which parts are held: their dates, and what kind of break lies between them."""

from holdings_editor.holdings.edits.asked.part_spans import under
from holdings_editor.holdings.edits.asked.rows import counted_like
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.runs import coded_held, run_of, with_run
from holdings_editor.holdings.edits.holding.field_pieces import can_be_rewritten, pieces_of
from holdings_editor.holdings.edits.texts.held_texts import texts_to_change
from holdings_editor.holdings.edits.texts.in_step import with_texts
from holdings_editor.holdings.edits.texts.text_clauses import Manner
from holdings_editor.holdings.edits.texts.text_splicing import TextPlan
from holdings_editor.holdings.held.fields import ReadText
from holdings_editor.holdings.held.from_text import BREAK_CODES, STANDARD_CODES
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.stretches import Cut, Series, Source, State
from holdings_editor.holdings.parts.break_codes import NON_GAP_CODE
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.soundness import is_backward
from holdings_editor.holdings.patterns.counter import Numbers, lows
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Field, Record


def with_typed_details(holdings: Holdings, typed: TypedStatement) -> Record:
    """Give the ends of the record's ranges the dates that a statement has for them, and its kinds of break."""
    dates, record = _Dates(typed.held, holdings.held), holdings.record
    coded = coded_held(record, holdings.location, holdings.scope)
    wanted = counted_like(typed.held, coded)
    for line in coded.lines:
        like = wanted.line_like(line)
        codes = _codes(wanted, like.series) if like else {}
        for source in line.sources:
            record = _restated(record, source, dates, codes.get(source.end) if source is not line.sources[-1] else None)
    uids = {text.field.uid for text in texts_to_change(holdings)}
    texts = [text for text in holdings_of(record, holdings.location, holdings.scope).texts if text.field.uid in uids]
    plan = TextPlan(texts)
    for source in (source for text in texts for source in text.said.held):
        if source.typed and not source.typed.is_mixed and not source.typed.first.is_by_year:
            ends = [
                end._replace(when=when, years=()) if (when := dates.other(source, end.numbers, end.when)) else end
                for end in source.typed[:2]
            ]
            if ends != list(source.typed[:2]) and all(end.when for end in ends[: 1 if source.typed.is_open else 2]):
                plan.replace(source, [source.typed._replace(first=ends[0], last=ends[1])])
    record = with_texts(record, plan.written(Manner.KEEPING_ENDS)) if dates.were_used else record
    standard = [text for text in holdings_of(record, holdings.location, holdings.scope).texts if text.is_standard]
    marked = (_with_marks(text, typed.held) for text in standard if text.field.uid in uids)
    return with_texts(record, {field.uid: field for field in marked if field not in record.fields})


def _with_marks(text: ReadText, wanted: Held) -> Field:
    """A text in Z39.71 with a comma at each gap, and a semicolon at each non-gap break."""
    field, marks = text.field, {code: mark for mark, code in STANDARD_CODES.items()}
    codes = {line.series: _codes(wanted, line.series) for line in wanted.lines}
    for at, reading in text.statements.items():
        words = reading.text
        for found in (found for found in reading.ranges if found.mark in STANDARD_CODES):
            ends = (codes.get(source.series, {}).get(source.end, "") for source in text.sources(found))
            mark, place = marks.get(next(ends, ""), found.mark), words.find(found.mark, found.place.end)
            words = words[:place] + mark + words[place + 1 :] if place >= 0 else words
        field = field.with_value_at(at, words)
    return field


class _Dates:
    """The dates that a statement gives numbered parts, in each series that it and the record have just once."""

    def __init__(self, typed: Held, held: Held) -> None:
        names = [[line.series.name for line in one.lines] for one in (typed, held)]
        self._dates = {
            (line.series.name, lows(issue.main)): issue.when
            for line in typed.lines
            if all(one.count(line.series.name) == 1 for one in names)
            for source in line.sources
            if source.state >= State.PARTLY
            for issue in source.span[:2]
            if issue.main and issue.when
        }
        self.were_used = False

    def other(self, source: Source, numbers: Numbers, own: When | None) -> When | None:
        """The date that was typed for a part, if it contradicts the part's own or says more."""
        when = self._dates.get((source.series.name, lows(numbers)))
        if when is None or (own and When(*(date.cut(when.last.precision) for date in own)) == when):
            return None
        self.were_used = True
        return when


def _codes(wanted: Held, series: Series) -> dict[Cut, str]:
    """The break code for each cut after which a statement breaks off."""
    codes = {one.earlier.end: BREAK_CODES.get(one.state, "") for one in wanted.breaks if one.line.series == series}
    for line in (line for line in wanted.lines if line.series == series):
        codes |= {one.start: BREAK_CODES[one.state] for one in line.stretches if one.state in BREAK_CODES}
    return codes


def _restated(record: Record, source: Source, dates: _Dates, code: str | None) -> Record:
    first, last = (
        under(source.pattern, issue._replace(when=when, split="")) or issue
        if (when := dates.other(source, issue.main, issue.when))
        else issue
        for issue in source.span[:2]
    )
    span = Span(first, last, source.span.open)
    is_redated = span != source.span and first.precision == last.precision and not is_backward(source.pattern, span)
    is_recoded = bool(code) and code != source.code and NON_GAP_CODE in (code, source.code)
    groups = analyse(record).groups_of(record.field(source.uid)) if is_redated or is_recoded else []
    if not groups or not groups[0].captions_field or source.state is State.UNPUBLISHED:
        return record
    coded = CodedGroup(record, groups[0].key)
    old = new = next(one for one in coded.placed if one.field.uid == source.uid)
    if not old.start:
        return record
    if is_redated and can_be_rewritten(coded, old):
        new = PlacedField(pieces_of(coded, old, [span], [])[0].field, coded.pattern)
    new = new.with_code(code if code and is_recoded else old.code)
    run = run_of(coded, old)
    return with_run(coded, run, [new if one is old else one for one in run])
