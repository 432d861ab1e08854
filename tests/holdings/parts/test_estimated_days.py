"""Days that the pattern only estimates. The runs are worked out here, without the engine."""

import calendar
import random
from datetime import date, timedelta

import pytest

from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.edits.ranges.expand import expand
from holdings_editor.holdings.edits.ranges.predict import predict
from tests.holdings.groups import enumerations, group, warnings

DAYS = "$i(year)$j(month)$k(day)"
MONTHS = [(year, month) for year in (2019, 2020, 2021) for month in range(1, 13)]
MONDAYS = [date(2019, 1, 7) + timedelta(weeks=count) for count in range(150)]


def on_days(*days, step=1):
    return [date(*month, min(day, calendar.monthrange(*month)[1])) for month in MONTHS[::step] for day in days]


def on_weekdays(*weekdays):
    return [monday + timedelta(weekday) for monday in MONDAYS[:60] for weekday in weekdays]


# The pattern, the days that a title keeps to, and by how many days an issue may be early or late.
TITLES = {
    "month ends": ("$wm", on_days(31), 0),
    "the 30th": ("$wm", on_days(30), 0),
    "the 28th": ("$wm", on_days(28), 0),
    "mid-month": ("$wm", on_days(15), 4),
    "first Mondays": ("$wm", [day for day in MONDAYS if day.day <= 7], 0),
    "quarter ends": ("$wq", on_days(31)[2::3], 0),
    "every other month": ("$wb", on_days(10, step=2), 8),
    "1st and 16th": ("$ws", on_days(1, 16), 0),
    "15th and last": ("$ws", on_days(15, 31), 0),
    "about the 5th and 20th": ("$ws", on_days(5, 20), 1),
    "listed days": ("$ws$ypd01,15", on_days(1, 15), 2),
    "10th, 20th and last": ("$wj", on_days(10, 20, 31), 0),
    "fortnightly": ("$we", MONDAYS[::2], 2),
    "weekly": ("$ww", MONDAYS, 1),
    "on Mondays": ("$ww$ypdmo", MONDAYS, 1),
    "not in summer": ("$ww$yom07,08", [day for day in MONDAYS if day.month not in (7, 8)], 0),
    "Tuesday and Thursday": ("$wc", on_weekdays(1, 3), 0),
    "Monday, Thursday and Saturday": ("$wi", on_weekdays(0, 3, 5), 0),
    "working days": ("$wd$yodsa,su", on_weekdays(0, 1, 2, 3, 4), 0),
}


def dated(day):
    return f"$i{day.year}$j{day.month:02}$k{day.day:02}"


def some_runs(name):
    """Runs of a title's issues, each with the places of a few that are lacking."""
    _, days, leeway = TITLES[name]
    chance = random.Random(name)
    for _ in range(15):
        start = chance.randrange(len(days) - 8)
        run = [day + timedelta(chance.randint(-leeway, leeway)) for day in days[start : start + chance.randint(8, 30)]]
        yield run, set(chance.sample(range(1, len(run) - 1), chance.randint(0, 3)))


@pytest.mark.parametrize("name", TITLES)
def test_only_an_issue_that_is_lacking_makes_a_gap(name):
    for run, lacking in some_runs(name):
        held = [at for at in range(len(run)) if at not in lacking]
        record = group(DAYS + TITLES[name][0], *(dated(run[at]) for at in held))
        expected = [("gap-unmarked", place) for place, at in enumerate(held, 1) if at + 1 in lacking]
        assert warnings(record) == expected, (run, lacking)


@pytest.mark.parametrize("numbered", [False, True])
@pytest.mark.parametrize("name", TITLES)
def test_compressing_and_expanding_gives_each_issue_its_own_day(name, numbered):
    for run, lacking in some_runs(name):
        issues = {at: f"$a{at + 1}" * numbered + dated(day) for at, day in enumerate(run) if at not in lacking}
        compressed = compress(group("$ano." * numbered + DAYS + TITLES[name][0], *issues.values()))
        assert enumerations(expand(compressed)) == [issue + "$wg" * (at + 1 in lacking) for at, issue in issues.items()]
        assert warnings(compressed) == []


@pytest.mark.parametrize(
    "name", ["month ends", "the 30th", "the 28th", "quarter ends", "1st and 16th", "15th and last"]
)
def test_a_title_that_keeps_to_its_days_is_predicted_on_them_and_compresses_to_one_range(name):
    pattern, days, _ = TITLES[name]
    issues = list(map(dated, days))
    stepwise = group(DAYS + pattern, *issues[:2])
    assert enumerations(predict(stepwise, len(issues) - 2)) == issues
    for _ in issues[2:]:
        stepwise = predict(stepwise)
    assert enumerations(stepwise) == issues
    assert len(enumerations(compress(stepwise))) == 1


@pytest.mark.parametrize(
    ("pattern", "last", "first", "is_gap"),
    [
        ("$u52$vr$ww", "$b52$i2018$j12$k24", "$i2019$j01$k01", False),
        ("$u52$vr$ww", "$b52$i2018$j12$k24", "$i2019$j01$k07", True),
        ("$u24$vr$ws", "$b24$i2018$j12$k14", "$i2019$j01$k01", False),
        ("$u24$vr$ws", "$b23$i2018$j12$k01", "$i2019$j01$k01", True),
        ("$u12$vr$wm", "$b5$i2018$j05$k01", "$i2018$j06$k01", True),
    ],
)
def test_an_estimated_day_adds_no_issue_to_a_volume(pattern, last, first, is_gap):
    record = group(f"$av.$bno.{DAYS}{pattern}$x01", f"$a1{last}", f"$a2$b1{first}")
    assert warnings(record) == [("gap-unmarked", 1)] * is_gap


@pytest.mark.parametrize(
    ("pattern", "last", "following"),
    [
        ("$u12$vr$wm", "$a1$b12$i2021$j01$k02", "$a2$b1$i2021$j02$k02"),
        ("$u52$vr$ww", "$a1$b52$i2021$j01$k01", "$a2$b1$i2021$j01$k08"),
        ("$u52$vr$ww", "$a2$b1$i2020$j12$k31", "$a2$b2$i2021$j01$k07"),
    ],
)
def test_an_issue_that_strays_across_the_calendar_change_keeps_its_volume(pattern, last, following):
    assert enumerations(predict(group(f"$av.$bno.{DAYS}{pattern}$x01", last)))[-1] == following


def test_an_issue_that_came_a_day_early_is_not_predicted_again():
    assert enumerations(predict(group(DAYS + "$ww$ypdmo", "$i2021$j01$k03")))[-1] == "$i2021$j01$k11"


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("$ww", "03$k03 03$k04 04$k01 04$k02"),
        ("$ww$ypdmo", "03$k03 03$k04 03$k05 04$k01"),
        ("$ww$ypw00fr", "03$k03 03$k04 04$k01 04$k02"),
        ("$ws$ypw02,04", "03$k04 04$k02 04$k04"),
        ("$ws", "03$k04 04$k02 04$k04"),
        ("$wm", "04$k02 05$k02"),
    ],
)
def test_weeks_of_a_month_are_predicted(pattern, expected):
    issues = [f"$i2021$j{week}" for week in ["03$k02", *expected.split()]]
    predicted = predict(group(f"$i(year)$j(month)$k(week){pattern}", issues[0]), len(issues) - 1)
    assert enumerations(predicted) == enumerations(expand(compress(predicted))) == issues


def test_a_fifth_week_may_or_may_not_have_an_issue():
    weeks = [f"$i2021$j{week}" for week in ("03$k04", "03$k05", "04$k01", "04$k03", "04$k04", "05$k01")]
    assert warnings(group("$i(year)$j(month)$k(week)$ww", *weeks)) == [("gap-unmarked", 3)]


def test_weeks_in_a_regularity_are_of_the_month_where_the_frequency_says_so():
    predicted = predict(group(DAYS + "$ws$ypw01,03", "$i2021$j03$k02"), 3)
    assert enumerations(predicted)[1:] == ["$i2021$j03$k16", "$i2021$j04$k06", "$i2021$j04$k20"]
