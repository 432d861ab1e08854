import pytest

from holdings_editor.holdings.edits.building.pattern_draft import PRESETS
from holdings_editor.holdings.edits.building.pattern_suggestion import suggested_pattern
from holdings_editor.holdings.edits.ranges.expand import expand
from holdings_editor.holdings.edits.ranges.predict import predict
from tests.holdings.groups import KEY, MONTHLY, enumerations, group

NUMBERS, YEARS = "$av.$bno.", "$av.$bno.$i(year)"
MONTHS, SEASONS = YEARS + "$j(month)", YEARS + "$j(season)"


def words(captions, *fields):
    suggestion = suggested_pattern(group(captions, *fields), KEY)
    return suggestion and suggestion.words


@pytest.mark.parametrize(
    ("captions", "fields", "expected"),
    [
        (MONTHS, ["$a1$b1-12$i1990$j01-12"], "12 numbers a volume, monthly, from January"),
        (MONTHS, ["$a1-10$b1-12$i1990-1999$j01-12"], "12 numbers a volume, monthly, from January"),
        (MONTHS, ["$a1-2$b1-4$i1990-1991$j01-10"], "4 numbers a volume, quarterly, from January"),
        (MONTHS, ["$a1$b5-6$i1990$j11-12", "$a2$b1$i1991$j01"], "6 numbers a volume, monthly, from January and July"),
        (MONTHS, ["$a3$b2-3$i1990$j08-09", "$a5$b1$i1992$j07"], "12 numbers a volume, monthly, from July"),
        (MONTHS, ["$a1$b1-3$i1990$j01-03"], "monthly"),
        (SEASONS, ["$a1$b1-4$i1990$j21-24"], "4 numbers a volume, quarterly, from Spring"),
        (NUMBERS, ["$a1$b1-4", "$a2$b1-4", "$a3$b1"], "4 numbers a volume"),
        (NUMBERS, ["$a1$b1-4", "$a2$b5-8"], "4 numbers a volume, numbered continuously"),
        (YEARS, ["$a1$b1-4$i1990", "$a2$b1-4$i1991"], "4 numbers a volume, quarterly"),
        ("$ano.$i(year)$j(month)", ["$a7-9$i1990$j01-05"], "every two months"),
        ("$a(year)$b(month)", ["$a1990$b01", "$a1990$b04", "$a1990$b07"], "quarterly"),
    ],
)
def test_what_the_issues_show_is_suggested(captions, fields, expected):
    assert words(captions, *fields) == expected


@pytest.mark.parametrize(
    "fields",
    [
        ["$a1$b1-4", "$a2$b1-3"],
        ["$a1$b1-4$wg", "$a2$b1-4$wg", "$a3$b1"],
        ["$a1$b1-4", "$a2$b1-4", "$a3$b1-6"],
        ["$a35$b2", "$a253$b2"],
        ["$a1-9$b4-1", "$a10-12$b4-1"],
    ],
)
def test_a_count_needs_two_volumes_that_end_with_it(fields):
    assert words(NUMBERS, *fields) == "numbering restarts in each volume"


@pytest.mark.parametrize(
    ("captions", "fields"),
    [
        (MONTHS, ["$a1$b1$i1990$j01"]),
        (MONTHS, ["$a1$b1$i1990$j01", "$a1$b2$i1990$j02", "$a1$b3$i1990$j07"]),
        (MONTHS, []),
        (NUMBERS + "$u2", ["$a1-2$b1-2"]),
        (NUMBERS, ["$a1-2$b3-4"]),
        (MONTHS, ["$a1$bspecial$i1990$j01"]),
        ("$av.$i(year)", ["$a1-12$i1990-2001"]),
        ("$a(year)$b(month)", ["$a1990-1995$b01-12"]),
        (MONTHLY, ["$a1$b1-12$i1990$j01-12"]),
        (MONTHS + "$wq", ["$a1$b1-12$i1990$j01-12"]),
    ],
)
def test_nothing_is_suggested_that_is_not_shown_or_is_said_already(captions, fields):
    assert words(captions, *fields) is None


def test_first_numbers_alone_do_not_show_the_frequency():
    assert words(MONTHS, "$a1$b1$i1990$j01", "$a2$b1$i1991$j01") == "numbering restarts in each volume"


@pytest.mark.parametrize(
    ("preset", "first"),
    [
        ("Monthly", "$a1$b1$i1990$j01"),
        ("Monthly, July/Aug. combined", "$a1$b1$i1990$j01"),
        ("Monthly, two volumes a year", "$a1$b1$i1990$j01"),
        ("Every two months", "$a1$b1$i1990$j01"),
        ("Quarterly by season", "$a1$b1$i1990$j21"),
        ("Quarterly by season, winter first", "$a1$b1$i1990$j24"),
        ("Twice a year", "$a1$b1$i1990$j01"),
        ("Weekly", "$a1$b1$i1990$j01$k01"),
    ],
)
def test_the_suggestion_predicts_as_the_pattern_that_made_the_issues(preset, first):
    made = predict(group(PRESETS[preset], first), 70)
    bare = group("$".join(part for part in PRESETS[preset].split("$") if part[:1] in "abijk"), *enumerations(made))
    completed = bare.updated(suggested_pattern(bare, KEY).captions)
    assert enumerations(predict(completed, 60)) == enumerations(predict(made, 60))


def test_a_range_can_be_expanded_by_what_it_shows():
    record = group(MONTHS, "40$a1-2$b1-4$i1990-1991$j01-10")
    assert len(enumerations(expand(record.updated(suggested_pattern(record, KEY).captions)))) == 8
