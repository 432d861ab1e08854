"""What must hold for any pattern."""

import contextlib

from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.holdings.coverage.grid import PartState, coverages
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import annotations, preview, statements
from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.edits.ranges.expand import expand
from holdings_editor.holdings.edits.ranges.predict import predict
from holdings_editor.holdings.edits.texts.coded_to_text import text_from_coded
from holdings_editor.holdings.edits.texts.text_to_coded import encode
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import KEY, enumerations, group
from tests.support import record

# Frequency and regularity, the date of a first issue, its calendar change, and the issues of a year.
SCHEDULES = [
    ("$wm", "$j01", "01", 12),
    ("$wm$ycm07/08", "$j03", "03", 11),
    ("$wm$ycm12/01", "$j02", "02", 11),
    ("$w10$yom07,08", "$j09", "09", 10),
    ("$wb", "$j01/02", "01", 6),
    ("$ypm02,05/06,11", "$j02", "02", 3),
    ("$wq", "$j21", "21", 4),
    ("$wq$yps24,21/22,23", "$j24", "24", 3),
    ("$wf", "$j04", "04", 2),
    ("$ws$ypd01,15$yod0815", "$j01$k01", "0101", 23),
    ("$wm$ypw02we", "$j01$k10", "01", 12),
    ("$ww$ypdmo$ycw1203/1204", "$j01$k01", "01", 51),
    ("$wd$yodsa,su", "$j01$k01", "01", 261),
]


@st.composite
def runs(draw):
    """Captions, and some consecutive issues under them."""
    schedule, date, change, yearly = draw(st.sampled_from(SCHEDULES))
    by_calendar, continuity = draw(st.booleans()), draw(st.sampled_from("rc"))
    count = yearly if by_calendar else draw(st.integers(2, 7))
    numbered = f"$av.$bno.$u{count}$v{continuity}"
    captions, first = draw(
        st.sampled_from(
            [
                ("", ""),
                ("$ano.", "$a17"),
                (numbered, "$a1$b1"),
                (f"{numbered}$gfasc.", "$a1$b1$g40"),
                *([] if by_calendar else [(f"{numbered}$cpt.$u2$vr$zbcLatn", "$a1$b1$cA")]),
            ]
        )
    )
    captions += f"$i(year)$j(month)$k(day){schedule}" + f"$x{change}" * by_calendar
    issues = enumerations(predict(group(captions, f"{first}$i2001{date}"), draw(st.integers(1, 60))))
    return captions, issues[draw(st.integers(0, len(issues) - 2)) :]


@st.composite
def runs_with_gaps(draw):
    captions, issues = draw(runs())
    lacking = draw(st.sets(st.sampled_from(range(len(issues))), max_size=5)) - {0, len(issues) - 1}
    return captions, issues, lacking


def held(issues, lacking):
    return [issue for at, issue in enumerate(issues) if at not in lacking]


@given(runs_with_gaps())
def test_compressing_and_expanding_gives_the_same_parts_with_each_gap_marked(run):
    captions, issues, lacking = run
    compressed = compress(group(captions, *held(issues, lacking)))
    marked = held([issue + "$wg" * (at + 1 in lacking) for at, issue in enumerate(issues)], lacking)
    assert len(enumerations(compressed)) == 1 + sum("$wg" in issue for issue in marked)
    assert enumerations(expand(compressed)) == marked
    assert enumerations(expand(expand(compressed, "volume"))) == marked


@given(runs())
def test_predicting_equals_expanding_that_range(run):
    captions, issues = run
    ends = zip(issues[0].split("$")[1:], issues[-1].split("$")[1:], strict=True)
    whole = "".join(f"${first}-{last[1:]}" for first, last in ends)
    stepwise = group(captions, issues[0])
    for _ in issues[1:]:
        stepwise = predict(stepwise)
    assert enumerations(expand(group(captions, whole))) == enumerations(stepwise) == issues


@given(runs_with_gaps())
def test_coverage_finds_exactly_the_issues_that_are_lacking(run):
    captions, issues, lacking = run
    [found] = coverages(compress(group(captions, *held(issues, lacking))))
    assert [part.state is PartState.MISSING for part in found.parts] == [at in lacking for at in range(len(issues))]


@given(runs_with_gaps(), st.sampled_from(["separate", "adjacent"]))
def test_a_displayed_statement_encodes_to_the_same_display(run, style):
    captions, issues, lacking = run
    options = DisplayOptions(style, coded=True)
    shown = statements(compress(group(captions, *held(issues, lacking))), options)["basic"]
    found, left, _ = encode(record(f"866 41$80$a{''.join(shown)}"))
    assert (statements(found, options)["basic"], left) == (shown, [])


def subfields(codes, values):
    return st.lists(st.tuples(st.sampled_from(codes), st.sampled_from(values)), max_size=5).map(
        lambda found: "".join(f"${code}{value}" for code, value in found)
    )


ODD_PATTERNS = ["0", "2", "5", "var", "c", "r", "m", "d", "g", "w", "21", "0229", "ps22", "om01", "cm12/21", "ce23/1"]
ODD_PATTERNS += ["pw05mo", "pd31", "cd31/01", "pe21", "oe11", "pyyyy2/yyy1", "cy2001/1999", "cw52/01", "bcrn", ""]
ODD_VALUES = ["1", "0", "2-1", "1-3", "1-", "-2", "2001", "2001-2002", "2001/2002", "12/01", "24", "21-02", "A-3", "/"]
ODD_VALUES += ["31", "[1", "²", "9999", "1-2-3", "I-X", "", "g"]
CAPTIONS = ["$av.", "$av.$bno.", "$a(year)$b(month)", "$a(year)$bno.", "$av.$bno.$cpt.$gno.$hpt.", "$a(month)", ""]
DATES = ["", "$i(year)", "$i(year)$j(month)", "$i(year)$j(season)$k(day)", "$i(year)$j(week)$m(year)"]


@given(
    st.tuples(
        st.sampled_from(CAPTIONS),
        subfields("uvz", ODD_PATTERNS),
        st.sampled_from(DATES),
        subfields("wxy", ODD_PATTERNS),
    ),
    st.lists(
        st.tuples(st.sampled_from(["$a1", "$a2001", "$a1-2", "$i2001"]), subfields("bijkw", ODD_VALUES)), max_size=3
    ),
)
def test_data_that_does_not_fit_is_displayed_and_at_worst_refused(captions, values):
    found = group("".join(captions), *map("".join, values))
    assert len(annotations(found)) == len(found.fields)
    assert len([line for line in preview(found) if line.kind == "statement"]) == len(values)
    for one in coverages(found):
        assert all(part.label for part in one.parts) and all(map(one.heading, one.rows()))
    for edit in (compress, expand, predict, lambda one: compress(one, 3), lambda one: text_from_coded(one, KEY)):
        with contextlib.suppress(Refused):
            assert edit(found).fields[0] == found.fields[0]


@given(
    st.lists(
        st.sampled_from([*'-,;:()[]/= ."', "v.", "no.", "1", "12", "1990", "91", "Jan.", "A", "1st", "n.s."]),
        max_size=9,
    )
)
def test_any_text_is_either_encoded_or_left_with_a_reason(tokens):
    before = record(f"866 41$80$a{''.join(tokens)}")
    after, left, _ = encode(before)
    assert (after == before) == bool(left)
    assert statements(after) == statements(before)
