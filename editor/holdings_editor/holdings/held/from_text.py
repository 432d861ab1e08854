"""The ranges of a text as sources of the model."""

from functools import lru_cache

from holdings_editor.holdings.held.cuts import cut_after, cut_before
from holdings_editor.holdings.held.stretches import BY_YEAR, IN_LETTERS, NO_END, Series, Source, State
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE
from holdings_editor.holdings.parts.issues import Issue, Span
from holdings_editor.holdings.patterns.captions import ENUMERATION
from holdings_editor.holdings.patterns.counter import Number
from holdings_editor.holdings.patterns.numerals import SPLIT_YEAR, YEAR
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of_subfields
from holdings_editor.holdings.patterns.schedule import Date, When
from holdings_editor.holdings.text.levels import NO_CAPTION, YEAR_CAPTION, date_captions
from holdings_editor.holdings.text.reading import Claim, End, SeriesName, TextRange
from holdings_editor.holdings.words.files import MONTHS, SEASONS

STANDARD_CODES = {",": GAP_CODE, ";": NON_GAP_CODE}
"""The break codes that marks stand for in a text that follows Z39.71."""

BREAK_CODES = {State.LACKING: GAP_CODE, State.UNPUBLISHED: NON_GAP_CODE}
"""The break code that stands before parts in this state."""

_MOST_DAYS_A_YEAR = 366
_STATES = {Claim.LACKING: State.LACKING, Claim.UNPUBLISHED: State.UNPUBLISHED}


def sources_of(found: TextRange, uid: int = 0, *, is_standard: bool = False, is_summary: bool = False) -> list[Source]:
    """What one range says. One whose ends are numbered differently gives its years, and the volume at an end."""
    code = STANDARD_CODES.get(found.mark, "") if is_standard else ""
    if not found.is_mixed:
        source = _source(found, found.first, found.last, uid)
        state = _STATES.get(found.claim, State.WHOLE) if _is_exact(found) else State.PARTLY
        if state is State.WHOLE and (found.is_incomplete or is_summary or _may_be_incomplete(found)):
            state = State.INCOMPLETE
        if state is State.PARTLY and source.end != NO_END:
            last = source.end[0] + (len(source.end) > 1)
            source = source._replace(start=source.start[:1], end=(last,)) if found.first.is_by_year else source
        return [source._replace(state=state, code=code)]
    dated = _source(found, found.first._replace(levels=()), found.last._replace(levels=()), uid)
    numbered = [end for end in (found.first, found.last) if not end.is_by_year]
    if len(numbered) == 2 and numbered[0].series.name == numbered[1].series.name:
        numbered = [max(numbered, key=lambda end: len(end.levels))]
    closed = found._replace(is_open=False)
    sources = [dated, *(_source(closed, end, end, uid) for end in numbered)]
    state = State.PARTLY if found.claim is not Claim.HELD else State.INCOMPLETE
    return [source._replace(state=state) for source in sources]


def _is_exact(found: TextRange) -> bool:
    """Whether a range is all that lies between its numbers: not so for 4A, nor for some months of one volume."""
    first, last = found.first, found.last
    if found.is_portion:
        return False
    if not first.levels:
        return not found.inexact
    if any(
        level.number.notation.suffix or level.key in ("supplement", "index")
        for level in (*first.levels[1:], *last.levels[1:])
    ):
        return False
    if first.levels[0].number.notation.suffix or last.levels[0].number.notation.suffix:
        return first.levels[0].number.low != last.levels[0].number.low and found.claim is Claim.HELD
    is_one_volume = first.numbers == last.numbers and not found.is_open
    if found.claim is not Claim.HELD and (found.is_incomplete or _names_months_of_volumes(found)):
        return False
    return not (is_one_volume and _names_months_of_volumes(found))


def _may_be_incomplete(found: TextRange) -> bool:
    """Whether a range has lettered or part-dated volumes, or is in brackets, with which some libraries mark gaps."""
    tops = [end.levels[0] for end in (found.first, found.last) if end.levels]
    is_bracketed = any(top.value.bracket for top in tops)
    return is_bracketed or any(top.number.notation.suffix for top in tops) or _names_months_of_volumes(found)


def _names_months_of_volumes(found: TextRange) -> bool:
    """Whether an end is a volume from, or up to, a month: `v.97(May-July 2021)`."""
    return is_in_mid_year(found.first, at_end=False) or (not found.is_open and is_in_mid_year(found.last, at_end=True))


def is_in_mid_year(end: End, *, at_end: bool) -> bool:
    """Whether the first or last end of a range is a volume whose date may leave some of that volume out."""
    if len(end.levels) != 1 or end.levels[0].unit not in ("volume", "") or not end.when:
        return False
    date = end.when[at_end]
    return bool(date.day) or date.month not in (0, MONTHS[-1 if at_end else 0])


def _source(found: TextRange, first: End, last: End, uid: int) -> Source:
    if first.is_by_year and bool(first.levels) != bool(last.levels):
        first, last = (_in_whole_year(end) for end in (first, last))
    deeper = last if len(last.levels) > len(first.levels) else first
    lowest = deeper.levels[-1].number.high if len(deeper.levels) > 1 and not deeper.is_by_year else 0
    captions = tuple(level.caption for level in deeper.levels)
    pattern = text_pattern(captions, first.series if not first.is_by_year else SeriesName(), lowest > _MOST_DAYS_A_YEAR)
    span = Span(_issue(first), _issue(last), found.is_open)
    start, end = cut_before(pattern, span.first), NO_END if found.is_open else cut_after(pattern, span.last)
    if deeper.is_by_year:
        series = Series("", BY_YEAR, found.title)
    else:
        top = deeper.levels[0]
        series = Series(first.series.name, IN_LETTERS if top.number.notation.is_letters else top.unit, found.title)
    end = max(end, (*start[:-1], start[-1] + 1)) if end <= start else end
    return Source(
        series, pattern, span, start, end, State.WHOLE, _below(deeper, first, last), "", uid, found.copy, found
    )


def _in_whole_year(end: End) -> End:
    assert end.when
    return end._replace(levels=(), when=When(end.when.first.cut(1), end.when.last.cut(1)))


def _below(deeper: End, first: End, last: End) -> str:
    if len(deeper.levels) > 1:
        return deeper.levels[1].key or "number"
    whens = [end.when for end in (first, last) if end.when and not end.levels]
    month = max((date.month for when in whens for date in when), default=0)
    return "season" if month in SEASONS else "month" if month else ""


def _issue(end: End) -> Issue:
    if not end.levels:
        assert end.when
        first, last = end.when
        if first.month == last.month and first.year < last.year:  # Winter 2007/08
            last = Date(first.year, last.month, last.day) if first.month else last
        return Issue((), When(first, last))
    numbers = end.numbers
    if end.is_by_year:
        low, high, _ = numbers[0]
        year = Number(low, low, SPLIT_YEAR) if high == low + 1 else Number(low, high, YEAR)
        return Issue(((year, *numbers[1:]),))
    return Issue((numbers,), end.when)


@lru_cache(maxsize=512)
def text_pattern(captions: tuple[str, ...], series: SeriesName, is_continuous: bool) -> Pattern:
    """The pattern of a text: its captions, and nothing about counts or frequency."""
    if not captions:
        return pattern_of_subfields(tuple(zip(ENUMERATION, date_captions(), strict=False)))
    is_by_year = captions[0] == YEAR_CAPTION
    words = [caption if is_by_year and at == 0 else _as_number(caption) for at, caption in enumerate(captions)]
    words[0] = with_series(words[0], series)
    subfields = [*zip(ENUMERATION, words, strict=False)]
    if is_continuous and len(words) == 2:
        subfields.append(("v", "c"))
    return pattern_of_subfields((*subfields, *(() if is_by_year else zip("ijk", date_captions(), strict=True))))


def with_series(caption: str, series: SeriesName) -> str:
    """The caption of a top level with its series, as an 853 has it: `n.s.:v.`."""
    if not series.typed:
        return caption
    if caption == NO_CAPTION:
        return series.typed if series.typed.endswith(".") else f"{series.typed}:"
    return f"+{series.typed}:{caption[1:]}" if caption.startswith("+") else f"{series.typed}:{caption}"


def _as_number(caption: str) -> str:
    """A caption that a pattern takes for that of a number. "Year 3" is a volume, whatever an 853 would mean by it."""
    return caption if pattern_of_subfields((("a", caption),)).main else NO_CAPTION
