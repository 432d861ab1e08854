import pytest

from holdings_editor.holdings.edits.pattern_draft import PRESETS, PatternDraft, coming_issues, example_issue
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.patterns.describe import describe_pattern
from holdings_editor.holdings.patterns.parse_words import codes_from_words
from holdings_editor.holdings.patterns.pattern import pattern_of
from tests.support import field

NUMBERED = "$av.$bno.$u{}$vr$i(year)$j(month)$k(day)"


def pattern(text):
    return pattern_of(field(f"853 20{text}"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$av.$i(year)", ""),
        (
            "$av.$bHeft$uvar$vc$w5$x21,23",
            "5 issues a year; a varying count of Heft a volume, numbered continuously; new volume in Spring and Autumn",
        ),
        ("$wd$yodsu,1225", "Daily, not on Sundays and Dec. 25"),
        (
            "$ypw02we,0599tu$ycw1203/1204",
            "On the 2nd Wednesday and the last Tuesday of May, the 3rd week of Dec./the 4th week of Dec. combined",
        ),
        ("$av.$bno.$yce21/2$ypyyyy1/yyy2", "No. 1/2 combined, each issue spans 2 years"),
    ],
)
def test_a_pattern_in_words(text, expected):
    assert describe_pattern(pattern(text)) == expected


@pytest.mark.parametrize(
    ("units", "rest", "contradicts"),
    [
        (12, "$wm$x01", False),
        (12, "$wq$x01", False),
        (4, "$wm$x01", True),
        (12, "$wm$x01,07", True),
        (12, "$wm$x01$ycm07/08", True),
        (12, "$wm$x01$ycm07/08$yce27/8", False),
        (52, "$ww$x01$ypdfr", False),
        (20, "$ws$x01$ypd01,15$yod0115,0715,0815,1215", False),
    ],
)
def test_a_pattern_that_contradicts_itself(units, rest, contradicts):
    assert bool(pattern(NUMBERED.format(units) + rest).contradiction()) == contradicts


def test_each_unreadable_subfield_is_named_by_position():
    assert sorted(at for at, _ in pattern("$av.$bno.$u0$vx$wz$x13$yom07$ypd0231").faults) == [2, 3, 4, 5, 7]


@pytest.mark.parametrize("name", PRESETS)
def test_each_preset_is_sound_and_gives_twelve_different_issues(name):
    found = PatternDraft(field("853 20$81")).with_preset(name).pattern
    first = example_issue(found, 2001)
    assert (found.faults, found.contradiction()) == ([], None)
    assert len(set(coming_issues(found, Span(first, first), 12))) == 12


def test_a_draft_puts_each_subfield_where_it_has_its_meaning():
    draft = PatternDraft(field("853 20$81$av.$i(year)$wq")).with_caption("b", "no.").with_detail("b", "v", "r")
    draft = (
        draft.with_detail("b", "u", "4")
        .with_values("y", ["om07"])
        .with_values("x", ["01"])
        .with_caption("j", "(month)")
    )
    assert draft.field == field("853 20$81$av.$bno.$u4$vr$i(year)$j(month)$wq$x01$yom07")
    assert draft.with_caption("b", "").with_values("y", []).field == field("853 20$81$av.$i(year)$j(month)$wq$x01")


@pytest.mark.parametrize(
    ("words", "definition", "codes"),
    [
        ("Jul/Aug, dec.", "m", "07/08,12"),
        ("spring and fall", "s", "21,23"),
        ("Sat, Sundays, 1st, Dec 25, 0704", "d", "sa,su,01,1225,0704"),
        ("2nd Wed of April, last week of Dec, Monday, 02we", "w", "0402we,1299,00mo,02we"),
        ("1, 7/8", "e2", "1,7/8"),
        ("Easter", "d", "Easter"),
    ],
)
def test_codes_from_words(words, definition, codes):
    assert codes_from_words(words, definition) == codes


@pytest.mark.parametrize("weekday", ["mo", "tu", "we", "th", "fr", "sa", "su"])
@pytest.mark.parametrize(
    ("rules", "yearly"), [("$wm$ypw02{}", 12), ("$ws$ypw01{0},03{0}", 24), ("$ww$ypd{}$yow1299", 51)]
)
def test_issues_on_a_weekday_are_counted_by_the_calendar_year(rules, yearly, weekday):
    found = pattern_of(field(f"853 20$av.$bno.$u{yearly}$vr$i(year)$j(month)$k(day)$x01{rules.format(weekday)}"))
    assert (found.schedule.issues_a_year, found.contradiction()) == (yearly, None)
