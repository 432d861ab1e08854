"""The walker for breaks, and that the rules, compress, the grid and the summary all tell its story."""

from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.coverage.grid import PartState, coverages
from holdings_editor.holdings.display.summary import one_line, ranges
from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.held.field_gaps import has_gap
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.parts.breaks import breaks
from holdings_editor.holdings.parts.placed_field import place_fields, separate_runs
from holdings_editor.holdings.patterns.pattern import pattern_of
from tests.holdings.groups import MONTHLY, QUARTERLY, enumerations, group

FOUR = "$av.$bno.$u4$vr"
UNCOUNTED = "$av.$bno."
WEEKLY = "$av.$bno.$u52$vr$i(year)$j(month)$k(day)$ww$x01$ypdmo"
THREE_LEVELS = "$av.$bno.$u4$vr$cpt.$u4$vr"


def placed(record):
    return place_fields(pattern_of(record.fields[0]), record.tagged("863"))


def kind_of(found):
    if found.is_overlap:
        return "overlap"
    if has_gap(*found):
        return "gap" if found.earlier.code else "unmarked_gap"
    return "non_gap" if found.earlier.code == "n" else "?"


def told(record):
    """Each break as the sequence numbers on its two sides, and what it is."""
    return [
        (one.earlier.field.uid, one.later.field.uid, kind_of(one))
        for run in separate_runs(placed(record))
        for one in breaks(run)
    ]


@pytest.mark.parametrize(
    ("captions", "held", "expected"),
    [
        (FOUR, "$a1$b1-4 $a2$b1 $a2$b2", []),
        (FOUR, "$a1$b1-3 $a2$b1", [(1, 2, "unmarked_gap")]),
        (FOUR, "$a1$b1$wg $a1$b3$wn $a2$b1", [(1, 2, "gap"), (2, 3, "non_gap")]),
        (FOUR, "$a1$b1$wg $a1$b2", [(1, 2, "?")]),
        (FOUR, "$a3 $a1 $a2", []),
        (FOUR, "$a3 $a1", [(2, 1, "unmarked_gap")]),
        (FOUR, "$a1-5 $a2$b2 $a6 $a8", [(1, 2, "overlap"), (3, 4, "unmarked_gap")]),
        (FOUR, "$a1 $a1$b2 $a2$b1", [(1, 2, "overlap")]),
        (FOUR, "$a1- $a5", [(1, 2, "overlap")]),
        (FOUR, "$a1$t1 $a2$t2 $a3$t1", [(1, 3, "unmarked_gap")]),
        (FOUR, "$a1$b1 $a1$b2A $a1$b4-3 $a1$b2", []),
        (UNCOUNTED, "$a1$b1-4 $a2$b1-4", [(1, 2, "?")]),
        (UNCOUNTED, "$a1$b1-4$wg $a2$b1-4", [(1, 2, "gap")]),
        (UNCOUNTED, "$a4$b3$wg $a5$b4", [(1, 2, "gap")]),
        (UNCOUNTED, "$a1$b1-4 $a2$b2-4", [(1, 2, "unmarked_gap")]),
    ],
)
def test_the_breaks_of_a_run(captions, held, expected):
    assert told(group(captions, *held.split())) == expected


class Story(NamedTuple):
    """How many gaps each of the four sees."""

    check: int
    compress: int
    grid: int
    summary: int


def story(record):
    summary = one_line(ranges(pattern_of(record.fields[0]), record.tagged("863"), "separate", "eng"), "separate")
    return Story(
        len([one for one in check(record) if one.rule == "gap-unmarked"]),
        len([one for one in compress(record).tagged("863") if one.get("w") == "g"]),
        len(holdings_of(record).held.lacking()),
        summary.count(","),
    )


def test_a_53rd_monday_is_missing_though_the_volume_has_its_52_numbers():
    record = group(WEEKLY, "40$a1$b1-52$i2018$j01-12$k01-24", "$a2$b1$i2019$j01$k07")
    assert story(record) == Story(1, 1, 1, 1)
    assert holdings_of(record).held.lacking() == ["v.1:no.53(2018:Dec.31)"]


@pytest.mark.parametrize("last", ["$a1$b2$c4", "$a1$b2$c3"])
def test_the_last_part_of_an_issue_does_not_end_the_volume(last):
    assert story(group(THREE_LEVELS, last, "$a2$b1")) == Story(1, 1, 1, 1)


def test_what_the_pattern_cannot_tell_is_a_gap_to_none():
    record = group(UNCOUNTED, "40$a1$b1-4", "40$a2$b1-4")
    assert not [one for one in check(record) if one.rule == "gap-unmarked"]
    assert holdings_of(record).held.lacking() == []
    found = ranges(pattern_of(record.fields[0]), record.tagged("863"), "separate", "eng")
    assert one_line(found, "separate") == "v.1:no.1-4 v.2:no.1-4"


def test_a_range_that_cannot_be_listed_still_covers_its_volumes_in_the_grid():
    record = group(UNCOUNTED, "$a1", "40$a1-2$b3-2", "$a3$b1")
    assert holdings_of(record).held.lacking() == []


def test_at_level_3_the_code_goes_before_the_gap_and_not_on_an_issue_that_is_kept_after_it():
    record = group(FOUR, "$a1$b1", "$a3$b1$zTorn", "$a3$b2")
    assert enumerations(compress(record, 3)) == ["31$a1$wg", "$a3$b1$zTorn", "31$a3"]


def _quarter(n):
    return {"a": n // 4 + 1, "b": n % 4 + 1, "i": 1990 + n // 4, "j": 21 + n % 4}


ISSUES = {
    FOUR: lambda n: {"a": n // 4 + 1, "b": n % 4 + 1},
    QUARTERLY: _quarter,
    MONTHLY: lambda n: {"a": n // 12 + 1, "b": n % 12 + 1, "i": 1990 + n // 12, "j": f"{n % 12 + 1:02}"},
    THREE_LEVELS: lambda n: {"a": n // 16 + 1, "b": n // 4 % 4 + 1, "c": n % 4 + 1},
    "$av.$bno.$u4$vc": lambda n: {"a": n // 4 + 1, "b": n + 1},
    "$av.$i(year)$wa": lambda n: {"a": n + 1, "i": 1990 + n},
    "$a(year)$b(month)$wm": lambda n: {"a": 1990 + n // 12, "b": f"{n % 12 + 1:02}"},
    WEEKLY: lambda n: _monday(date(2018, 9, 3) + timedelta(weeks=n)),
}
"""For each pattern, the values of its nth issue, worked out without the engine."""


def _monday(day):
    number = (day.timetuple().tm_yday + 6) // 7
    return {"a": day.year - 2017, "b": number, "i": day.year, "j": f"{day.month:02}", "k": f"{day.day:02}"}


@st.composite
def runs(draw):
    """A pattern, and ranges of its issues by their counts, in order, some with issues skipped between them."""
    at, held = draw(st.integers(0, 20)), []
    for _ in range(draw(st.integers(2, 6))):
        held.append(range(at, at + draw(st.integers(1, 9))))
        at = held[-1].stop + draw(st.sampled_from([0, 0, 1, 1, 2, 7]))
    return draw(st.sampled_from(list(ISSUES))), held


def fields_for(captions, held):
    ends = [(ISSUES[captions](issues[0]), ISSUES[captions](issues[-1])) for issues in held]
    return [
        "".join(f"${code}{one}" + (f"-{last[code]}" if one != last[code] else "") for code, one in first.items())
        for first, last in ends
    ]


@settings(max_examples=400)
@given(runs())
def test_the_rules_compress_the_grid_and_the_summary_see_the_gaps_that_there_are(run):
    captions, held = run
    record = group(captions, *fields_for(captions, held))
    before_gaps = [uid for uid, (one, other) in enumerate(pairwise(held), 1) if other.start > one.stop]
    assert told(record) == [(uid, uid + 1, "unmarked_gap") for uid in before_gaps]
    assert story(record) == Story(*[len(before_gaps)] * 4)
    assert [one.uid for one in check(record) if one.rule == "gap-unmarked"] == before_gaps
    missing = [part.uid for part in coverages(record)[0].parts if part.state is PartState.MISSING]
    assert missing == [uid for uid in before_gaps for _ in range(held[uid].start - held[uid - 1].stop)]


@settings(max_examples=200)
@given(runs(), st.data())
def test_they_agree_where_breaks_are_coded_and_fields_are_stored_in_any_order(run, data):
    captions, held = run
    skips = [other.start > one.stop for one, other in pairwise(held)]
    codes = [data.draw(st.sampled_from(["$wg", "$wn"])) if skip else "" for skip in skips] + [""]
    fields = [field + code for field, code in zip(fields_for(captions, held), codes, strict=True)]
    gaps = codes.count("$wg")
    assert story(group(captions, *fields)) == Story(0, gaps, gaps, gaps)
    shuffled = group(captions, *data.draw(st.permutations(fields)))
    assert [kind for _, _, kind in told(shuffled)] == [{"$wg": "gap", "$wn": "non_gap"}[one] for one in codes if one]
    seen = story(shuffled)  # the summary keeps the stored order, and so can have a gap at both sides of a range
    assert (seen.check, seen.compress, seen.grid) == (0, gaps, gaps)


@given(runs())
def test_they_agree_on_a_run_that_is_stored_newest_first(run):
    captions, held = run
    gaps = len([one for one, other in pairwise(held) if other.start > one.stop])
    assert story(group(captions, *reversed(fields_for(captions, held)))) == Story(gaps, gaps, gaps, gaps)


def test_one_split_year_can_be_missing():
    record = group("$a(year)$wa", "$a1982/1983", "$a1983/1984", "$a1985/1986")
    assert story(record) == Story(1, 1, 1, 1)
    assert holdings_of(record).held.lacking() == ["1984/1985"]
