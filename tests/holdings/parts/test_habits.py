"""Coded fields as other systems write them, and years that are split by a hyphen."""

import pytest

from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.edits.ranges.expand import expand
from holdings_editor.holdings.edits.ranges.predict import predict
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import MONTHLY, QUARTERLY, enumerations, group, warnings

ALEPH = "$a^$bno.$i(year)$j(month)$k(day)$wd"


@pytest.mark.parametrize(
    ("captions", "values", "shown"),
    [
        (ALEPH, "$a1$b5200$i2005$j01$k03", "no.5200(2005:Jan.3)"),
        (ALEPH, "$a1-2$b5200-5600", "no.5200-5600"),
        (ALEPH, "$a1-$b5200", "no.5200-"),
        ("$a^", "$a7", "7"),
        (MONTHLY, "$a-$b1-7$i1984", "no.1-7(1984)"),
        (MONTHLY, "$a1-5$b-$i1984-1988$j--$k-", "v.1-5(1984-1988)"),
        (MONTHLY, "$a1-$b-$i1984-$j-", "v.1(1984)-"),
        (MONTHLY, "$a1--5$i1984--1988", "v.1-5(1984-1988)"),
        (MONTHLY, "$a1--", "v.1-"),
        (QUARTERLY, "$a<12>$b<3>$i<2003>$j<23>", "v.<12>:no.<3>(<2003>:<Autumn>)"),
        (QUARTERLY, "$a<1-5>", "v.<1-5>"),
        (QUARTERLY, "$a<12->", "v.<12>-"),
    ],
)
def test_it_is_shown_as_meant_and_is_no_fault(captions, values, shown):
    record = group(captions, values)
    assert (statements(record)["basic"], warnings(record)) == ([shown], [])


@pytest.mark.parametrize(
    ("captions", "last", "following"),
    [
        (ALEPH, "$a1$b5200$i2005$j01$k03", "$a1$b5201$i2005$j01$k04"),
        (QUARTERLY, "$a<12>$b<3>$i<2003>$j<23>", "$a12$b4$i2003$j24"),
        (MONTHLY, "$a1--5$b-$i1984--1988$j-", "$a6$b1$i1989$j01"),
        (MONTHLY + ".", "$a1$b3$i1990$j12", "$a2$b1$i1991$j01"),
        ("$av.$bno.$uvar$vr$i(year)$j(month)$wb$x01/02", "$a1$b6$i1990$j11/12", "$a2$b1$i1991$j01/02"),
    ],
)
def test_prediction_counts_on_from_it(captions, last, following):
    assert enumerations(predict(group(captions, last))) == [last, following]


def test_angle_brackets_are_not_lost_in_a_range():
    assert enumerations(compress(group("$av.", "$a<1>", "$a2", "$a3"))) == ["$a<1>", "40$a2-3"]


@pytest.mark.parametrize(
    ("captions", "values", "rule", "offered"),
    [
        (MONTHLY, "$a12-21$b1-1-2", "range-hyphens", ["Write 1-1/2", "Write 1/1-2"]),
        (MONTHLY, "$a9--2", "range-backward", ["Write ‡a 2-9"]),
        ("$a(year)", "$a985-986", "year-impossible", ["Write 1985-1986"]),
        (MONTHLY, "$a1$i97/98", "year-impossible", ["Write 1997/98", "Write 2097/98"]),
        ("$ano.", "$a1093$i1093", "holdings-no-caption", ["Delete ‡i"]),
    ],
)
def test_the_fixes_that_are_offered(captions, values, rule, offered):
    record = group(captions, values)
    [finding] = [one for one in check(record) if one.rule == rule]
    assert [fix.label for fix in fixes_for(record, finding)] == offered


@pytest.mark.parametrize("caption", ["(year)", "(yr.)", "", "(*)", "(year)$b(month)", "(year)$bno."])
def test_years_that_share_one_with_their_neighbour_are_split_years(caption):
    record = group(f"$a{caption}", "40$a1997-98", "40$a1998-1999", "40$a2000-01")
    assert warnings(record) == [("gap-unmarked", 2)]
    assert expand(record) == record
    assert enumerations(compress(record)) == ["40$a1997/1998-1998/1999$wg", "40$a2000/01"]


def test_a_split_year_is_followed_by_a_split_year():
    assert enumerations(predict(group("$a(year)", "40$a1997-98", "40$a1998-99")))[-1] == "$a1999/2000"
    volumes = group("$av.$i(year)$wa", "$a1$i1997-98", "$a2$i1998-99")
    assert enumerations(predict(expand(volumes))) == ["$a1$i1997-98", "$a2$i1998-99", "$a3$i1999/2000"]


def test_pairs_of_years_that_share_none_are_ranges():
    record = group("$a(year)", "40$a1997-98", "40$a1999-2000", "40$a1998-99$t2")
    assert enumerations(expand(record)) == ["$a1997", "$a1998", "$a1999", "$a2000", "$a1998$t2", "$a1999$t2"]


def test_nothing_is_counted_from_an_impossible_year():
    with pytest.raises(Refused, match="The year 201 is not a possible one"):
        predict(group("$av.$i(year)$wa", "$a8$i201"))
