"""The enumeration fields of a group as sources of the model."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from holdings_editor.holdings.held.cuts import cut_after, cut_before, cut_between
from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.stretches import BY_YEAR, IN_LETTERS, NO_END, Series, Source, State
from holdings_editor.holdings.parts.break_codes import GAP_CODE
from holdings_editor.holdings.parts.placed_field import PlacedField, in_run_order, place_fields, separate_runs
from holdings_editor.holdings.parts.span_reading import readable_span
from holdings_editor.holdings.parts.statement import statement
from holdings_editor.holdings.parts.succession import Relation
from holdings_editor.holdings.patterns.captions import Level, Unit, values_of
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of_subfields
from holdings_editor.holdings.text.levels import date_captions
from holdings_editor.holdings.text.reader import read, under_caption
from holdings_editor.holdings.words.files import SEASONS
from holdings_editor.holdings.words.lexicon import meanings_of
from holdings_editor.marc.record import Field

_USUAL_CAPTIONS = tuple(zip("ijk", date_captions(), strict=True))


def coded_sources(captions: Field | None, fields: Sequence[Field]) -> list[tuple[Field, list[Source] | None]]:
    """Each field of one group with what it says; None if it has no certain meaning.

    One that its pattern cannot place is read as the text that it displays as.
    """
    pattern = pattern_of_subfields(captions.subfields if captions else _USUAL_CAPTIONS)
    placed = place_fields(pattern, fields)
    by_pattern = [] if counts_series(pattern) else [one for one in placed if one.start]
    sources: dict[PlacedField, list[Source]] = {}
    for run in separate_runs(by_pattern):
        sources |= _of_run(in_run_order(run))
    return [(one.field, sources.get(one) or _as_displayed(one)) for one in placed]


def sources_of_neighbours(earlier: PlacedField, later: PlacedField) -> list[Source]:
    """What two fields of one run say, seen apart from the rest."""
    if earlier.start and later.start:
        return [source for sources in _of_run([earlier, later]).values() for source in sources]
    return [
        source for one in (earlier, later) for source in ([_source(one)] if one.start else _as_displayed(one) or ())
    ]


def _of_run(run: list[PlacedField]) -> dict[PlacedField, list[Source]]:
    """The sources of one copy. Where a field runs on into the next, one cut ends the one and begins the other."""
    sources = {one: _source(one) for one in run}
    for earlier, later in pairwise(run):
        # With a gap code between them, v.4:no.3 and v.5:no.4 only look consecutive.
        if earlier.code == GAP_CODE:
            continue
        if sources[earlier].end != sources[later].start and earlier.relation_to(later) is Relation.NEXT:
            cut = cut_between(earlier.end, later.start)
            if sources[earlier].start < cut < sources[later].end:
                sources[earlier], sources[later] = (
                    sources[earlier]._replace(end=cut),
                    sources[later]._replace(start=cut),
                )
    return {one: [source] for one, source in sources.items()}


@lru_cache(maxsize=16384)
def _source(placed: PlacedField) -> Source:
    pattern, span = placed.pattern, placed.span
    if span.first.main and pattern.main[0].level.unit is not Unit.YEAR:
        name, unit = _named_by(pattern.main[0].level)
        unit = IN_LETTERS if span.first.main[0].notation.is_letters else unit
    else:
        name, unit = "", BY_YEAR
    state = State.INCOMPLETE if placed.is_summary else State.WHOLE
    start, end = cut_before(pattern, span.first), NO_END if span.open else cut_after(pattern, span.last)
    if max(len(span.first.main), len(span.last.main)) > 1:
        below = _named_by(pattern.main[1].level)[1] or "number"
    else:
        month = (
            0
            if span.first.main or not span.first.when or not span.last.when
            else span.first.when.first.month or span.last.when.last.month
        )
        below = "season" if month in SEASONS else "month" if month else ""
    series = Series(name, unit, placed.run_key.title or pattern.captions.unit_name)
    state = state if placed.is_published else State.UNPUBLISHED
    end = end if end > start else (*start[:-1], start[-1] + 1)
    return Source(series, pattern, span, start, end, state, below, placed.code, placed.field.uid, placed.run_key.copy)


@lru_cache(maxsize=512)
def _named_by(level: Level) -> tuple[str, str]:
    """The series that a caption names, and what it counts: ("new", "volume") for `n.s.:v.`."""
    end = under_caption(level.shown.strip("[]="))
    return (end.series.name, end.levels[0].unit) if end else ("", "")


@lru_cache(maxsize=512)
def counts_series(pattern: Pattern) -> bool:
    """Whether the top level is the number of a series, under which the volumes begin again."""
    return len(pattern.main) > 1 and any(one.key == "series" for one in meanings_of(pattern.main[0].level.shown)[:1])


def _as_displayed(placed: PlacedField) -> list[Source] | None:
    if not values_of(placed.field.subfields):
        return []
    if not placed.start and readable_span(placed.pattern, placed.field):  # it runs backward
        return None
    reading = read(statement(placed.pattern.captions, placed.field.without("w").subfields))
    if reading.unread or len(reading.ranges) != 1:
        return None
    sources = sources_of(reading.ranges[0], placed.field.uid, is_summary=placed.is_summary)
    return [
        source._replace(code=placed.code, typed=None, state=source.state if placed.is_published else State.UNPUBLISHED)
        for source in sources
    ]
