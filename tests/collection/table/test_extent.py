import random

import pytest

from holdings_editor.collection.table import extent
from holdings_editor.collection.table.extent import Extent, extent_by_model, extent_of
from holdings_editor.collection.table.statement import statement_at
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.linkage.structure import analyse
from tests.support import lines, record

PATTERNS = [
    ("$av.$bno.$u12$vr$i(year)$j(month)$wm$x01", [f"{month:02}" for month in range(1, 13)]),
    ("$av.$bno.$u4$vr$i(year)$j(season)$wq$x21", ["21", "22", "23", "24"]),
    ("$av.$bno.$u4$vr$i(year)$j(season)$wq$x24", ["24", "21", "22", "23"]),
    ("$av.$bno.$u4$vc$i(year)$j(month)$wq", ["01", "04", "07", "10"]),
    ("$av.$bno.$u3$vr$i(year)$j(month)$yom04", ["01", "07", "10"]),
    ("$av.$bno.$u4$vr$i(year)$j(month)$wq$yoe22", ["01", "04", "07", "10"]),
    ("$av.$bno.$u4$vr$i(year)$j(month)$wq$yce22/3", ["01", "04", "07", "10"]),
    ("$av.$bno.$i(year)$j(month)", ["02", "05", "08", "11"]),
    ("$av.$bno.$uvar$vr$i(year)", [""] * 3),
    ("$aser.$bv.$i(year)", [""] * 3),
    ("$a(year)$bno.$u4$vr$i(year)", [""] * 4),
    ("$av.$i(year)$wa", [""]),
    ("$a+ed.$i(year)$wa", [""]),
    ("$a{v}$i(year)$oMaps", [""]),
    ("$av.$bno.$u3$vr$i(year)$j(month)$ycm01/02", ["01/02", "05", "09"]),
    ("$ano.$i(year)$j(month)", ["03"]),
]


def coded(chance):
    pattern, dates = chance.choice(PATTERNS)
    at, first_year, fields = chance.randrange(4, 40), chance.choice([1950, 1951]), []

    def ends(one, other):
        return str(one) if one == other else f"{one}-{other}"

    for sequence in range(1, chance.randint(2, 5)):
        last = at + chance.choice([0, 0, 1, 3, 14])
        (volume, issue), (last_volume, last_issue) = divmod(at, len(dates)), divmod(last, len(dates))
        first_year += chance.choice([0] * 12 + [-1, 3])
        text = f"$a{ends(volume, last_volume)}" + f"$b{ends(issue + 1, last_issue + 1)}" * ("$b" in pattern)
        text += f"$i{ends(first_year + volume, first_year + last_volume)}" + chance.choice([""] * 30 + ["/99", "-"])
        text += f"$j{ends(dates[issue], dates[last_issue])}" * bool(dates[0])
        text += chance.choice(["", "", "$wg", "$wg", "$wn"]) + chance.choice([""] * 30 + ["$zlacks no.2", "$t2"])
        fields.append(f"863 {chance.choice(['40'] * 12 + ['30', '44', '42'])}$81.{sequence}{text}")
        at = last + chance.choice([1, 1, 1, 2, 2, 3, 9, 30, 0, -2])
    return record(f"853 20$81{pattern}", *fields)


def texts(chance):
    form = chance.choice(
        ["v.{0}({2})-v.{1}({3})", "v.{0}-{1}({2}-{3})", "{2}-{3}", "{0}.{2} - {1}.{3}", "v.{0}-{1}", "v.{0}({2})",
         "v.{0}:no.2({2})-v.{1}:no.3({3})", "no.{0}({2})-no.{1}({3})", "{0}({2}/{4})-{1}({3})", "{2}/{4}", "{2}",
         "v.{0} no.3 (Mar. {2})-v.{1} no.1 (Jan. {3})"]
    )  # fmt: skip
    volume, year, fields = chance.randint(1, 9), chance.randint(1900, 1950), []
    for _ in range(chance.choice([1, 1, 2])):
        ranges = []
        for _ in range(chance.randint(1, 3)):
            length, step = chance.randint(1, 6), chance.choice([0, 1, 2, 2, 5])
            years = chance.choice([length] * 4 + [0, 20])
            ranges.append(form.format(volume, volume + length, year, year + years, year + 1))
            volume, year = volume + length + step, year + years + chance.choice([step, step, 1, 4])
        text = chance.choice([",", ", ", "; "]).join(ranges) + chance.choice(["", "", "", "-", ",", ";", "$zlacks v.4"])
        fields.append(f"866 {chance.choice(['41', '30', '40', '#2', '##'])}$80$a{text}")
    return record(*fields)


@pytest.mark.parametrize("make", [coded, texts])
def test_the_short_cuts_say_what_the_model_says(make):
    chance, taken = random.Random(14), 0
    for _ in range(1200):
        holdings = holdings_of(make(chance))
        taken += extent._quickly(holdings) is not None
        assert extent_of(holdings) == extent_by_model(holdings), lines(holdings.record)
    assert 100 < taken < 1100


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("v.1(1950)-v.20(1969),v.22(1971)-", Extent(((1950, 1969), (1971, None)), 1)),
        ("v.1-9$zlacks v.3, v.5", Extent((), 2)),
        ("see the librarian", Extent((), None)),
    ],
)
def test_years_and_gaps(text, expected):
    assert extent_of(holdings_of(record(f"866 41$a{text}"))) == expected


def test_a_note_on_a_lack_is_no_statement_by_itself():
    alone, beside = record("866 41$zLacks 2019"), record("866 41$a2010-2020$zLacks 2019")
    assert [statement_at(one, analyse(one).locations[0]) for one in (alone, beside)] == ["", "2010-2020; Lacks 2019"]
