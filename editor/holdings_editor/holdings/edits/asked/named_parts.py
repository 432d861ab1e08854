"""The parts that are typed for a job, in the numbering of the holdings: `1995` is `v.6(1995)`."""

from collections.abc import Iterator

from holdings_editor.holdings.edits.asked.part_spans import under
from holdings_editor.holdings.edits.asked.rows import held_row, inside
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.held.labels import held_in_words, range_label, stretch_label
from holdings_editor.holdings.held.lines import Line
from holdings_editor.holdings.held.listing import parts_in_range
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, State, Stretch
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.parts.itemize import MOST_PARTS
from holdings_editor.holdings.parts.soundness import number_off_pattern
from holdings_editor.holdings.patterns.languages import SEASONS
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.errors import PatternRefused, Refused

_EARLY_IN_THE_YEAR = (0, 1, 2, 3, SEASONS[0], SEASONS[-1])
_NEW_NUMBERING = "A new numbering begins in the statement."


def in_own_numbering(holdings: Holdings, parts: Held) -> Held:
    """The parts, with those that are named by date alone under their numbers.

    Raises Refused for what is more likely a slip than a new numbering: a date whose numbers cannot be told, an issue
    without its volume, or one that the pattern does not have.
    """
    held, found = holdings.held, Held()
    numbered = [line for line in held.lines if line.series.unit != BY_YEAR and held_row(line)]
    is_one_numbering = holdings.scope == BASIC and bool(held) and not held.is_partial
    for line in parts.lines:
        like, own = held.line_like(line), Held((line,))
        if line.series.unit == BY_YEAR and numbered and not inside(own, held):
            labels = [_numbers_of(numbered, stretch) for stretch in held_row(line)]
            if all(labels):
                own = TypedStatement(",".join(labels), holdings.scope).held
            elif not like and is_one_numbering:
                name = stretch_label(line, held_row(line)[labels.index("")])
                raise Refused(f"The numbers of {name} cannot be told. Name the parts by number. {_NEW_NUMBERING}")
        elif like:
            _require_in_pattern(holdings, like, line)
        elif is_one_numbering and held_row(line) and not line.series.name and not _has_unit(held, line):
            name, example = stretch_label(line, held_row(line)[0]), held_in_words(held.lines[-1:], most=1)
            raise Refused(f"{name} is not numbered as the holdings are: {example}. {_NEW_NUMBERING}")
        found = found.union(own)
    return found


def volumes_of(line: Line, first: int, last: int) -> Stretch:
    """Some whole volumes in the numbering of a line, which need not be held."""
    source = held_row(line)[-1].source._replace(start=(), end=NO_END)
    return Stretch((first,), (last + 1,), State.WHOLE, source)


def _has_unit(held: Held, line: Line) -> bool:
    """Whether a numbering counts what a line does, though their years or series may tell them apart."""
    return any(line.series.unit in (own.series.unit, "") for own in held.lines)


def _numbers_of(lines: list[Line], dates: Stretch) -> str:
    """The volumes or issues of some dates as a statement; empty unless just one numbering surely has them."""
    found = [(line, volumes) for line in lines if (volumes := _volumes_in(line, dates))]
    if len(found) != 1 or _begins_in_mid_year(found[0][0]):
        return ""
    [(line, volumes)] = found
    if len(dates.start) == len(dates.end) == 1 and not dates.source.below:
        return stretch_label(line, volumes)
    pattern, (first, last, _) = volumes.source.pattern, dates.source.span
    issues = parts_in_range(pattern, Span(line.first(volumes), line.last(volumes))) or ()
    if not first.when or not last.when or any(issue.precision < first.precision for issue in issues):
        return ""
    since, until = first.when.first, last.when.last
    chosen = [
        issue
        for issue in issues
        if issue.when
        and since <= issue.when.last.cut(since.precision)
        and issue.when.first.cut(until.precision) <= until
    ]
    return range_label(pattern, Span(chosen[0], chosen[-1])) if chosen else ""


def _begins_in_mid_year(line: Line) -> bool:
    """Whether a pattern or a first issue shows that volumes run into a second year, whatever year they are given."""
    patterns = {source.pattern for source in line.sources}
    months = [pattern.schedule.changes[0].month for pattern in patterns if pattern.schedule.changes]
    ends = (issue for source in line.sources for issue in source.span[:2])
    months += [one.when.first.month for one in ends if one.when and len(one.main) > 1 and one.main[1].low == 1]
    return any(month not in _EARLY_IN_THE_YEAR for month in months)


def _volumes_in(line: Line, dates: Stretch) -> Stretch | None:
    """The volumes that have just these years, if there is no doubt about the first and the last."""
    since, until = dates.units
    when = dates.source.span.last.when
    is_split = bool(when and when.last.year > until)
    until += is_split
    reaching = list(_reaching_into(line, since, until))
    if is_split:  # the volumes on either side share a year with 1992/93
        reaching = [one for one in reaching if (years := line.dating.years_of(one)) and since <= years.earliest < until]
    ends = [line.dating.years_of(volume) for volume in reaching[:1] + reaching[-1:]]
    first, last = (years.when if years else None for years in ends) if reaching else (None, None)
    if first and last and (first.first.year, last.last.year) == (since, until):
        is_sure = all((years := line.dating.years_of(volume)) and years.latest <= until for volume in reaching)
        return volumes_of(line, reaching[0], reaching[-1]) if is_sure else None
    return None


def _reaching_into(line: Line, since: int, until: int) -> Iterator[int]:
    """The volumes that may have something of some years, from the first dated one to that after the last."""
    dated = line.dating.volumes
    for volume in range(dated[0], dated[-1] + 2) if dated and dated[-1] - dated[0] < MOST_PARTS else ():
        years = line.dating.years_of(volume)
        if years and years.earliest <= until and since <= years.latest + years.length:
            yield volume


def _require_in_pattern(holdings: Holdings, like: Line, line: Line) -> None:
    """Refuse an issue that is not held by name, and that the only pattern of its numbering cannot have."""
    sources = {source.pattern: source for source in like.sources if not source.typed}
    if len(sources) != 1:
        return
    [(pattern, source)] = sources.items()
    named = {issue.main for one in like.sources for issue in one.span[:2]}
    groups = analyse(holdings.record).groups_of(holdings.record.field(source.uid))
    captions = next((group.captions_field for group in groups), None)
    for issue in (issue for one in line.sources for issue in one.span[:2] if issue.main not in named):
        month = issue.when.first.month if issue.when else 0
        problem = number_off_pattern(pattern, own) if (own := under(pattern, issue)) else None
        if month and pattern.precision > 1 and (month in SEASONS) != pattern.is_seasonal:
            problem = "It has seasons, not months." if pattern.is_seasonal else "It has months, not seasons."
        if problem and captions:
            refusal = PatternRefused(f"That does not fit {name_of(captions)}: {problem}")
            refusal.captions = captions
            raise refusal
