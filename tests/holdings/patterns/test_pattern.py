import pytest

from holdings_editor.holdings.patterns.pattern import pattern_of
from tests.support import field

NUMBERED = "$av.$bno.$u{}$vr$i(year)$j(month)$k(day)"


def pattern(text):
    return pattern_of(field(f"853 20{text}"))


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


@pytest.mark.parametrize("weekday", ["mo", "tu", "we", "th", "fr", "sa", "su"])
@pytest.mark.parametrize(
    ("rules", "yearly"), [("$wm$ypw02{}", 12), ("$ws$ypw01{0},03{0}", 24), ("$ww$ypd{}$yow1299", 51)]
)
def test_issues_on_a_weekday_are_counted_by_the_calendar_year(rules, yearly, weekday):
    found = pattern_of(field(f"853 20$av.$bno.$u{yearly}$vr$i(year)$j(month)$k(day)$x01{rules.format(weekday)}"))
    assert (found.schedule.issues_a_year, found.contradiction()) == (yearly, None)
