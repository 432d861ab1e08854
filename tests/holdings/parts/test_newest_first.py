"""Runs that are stored from the latest part back."""

import random
from itertools import pairwise

import pytest

from holdings_editor.checks.engine.fixing import fix_like
from holdings_editor.holdings.display.preview import preview, statements
from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.edits.ranges.expand import expand
from holdings_editor.holdings.edits.ranges.predict import predict
from tests.holdings.groups import enumerations, group, warnings


@pytest.mark.parametrize(("code", "mark"), [("g", ","), ("n", ";")])
@pytest.mark.parametrize("seed", range(15))
def test_the_fix_and_the_display_put_each_break_between_its_two_sides(seed, code, mark):
    volumes = sorted(random.Random(seed).sample(range(1, 12), 6), reverse=True)
    breaks = [one - other > 1 for one, other in pairwise(volumes)] + [False]
    fixed, _ = fix_like(group("$av.", *(f"$a{volume}" for volume in volumes)), "gap-unmarked", code)
    assert enumerations(fixed) == [f"$a{one}" + f"$w{code}" * skips for one, skips in zip(volumes, breaks, strict=True)]
    assert statements(fixed)["basic"] == [f"v.{one}" + mark * skips for one, skips in zip(volumes, breaks, strict=True)]
    assert warnings(fixed) == warnings(predict(fixed, 9)) == []
    assert [field.get("w") for field in compress(fixed).tagged("863")] == [code] * sum(breaks) + [None]


@pytest.mark.parametrize("held", ["$a6 $a5$wn $a2 $a1", "$a6 $a5 $a2$wn $a1"])
def test_a_code_on_either_side_of_the_break_means_the_same(held):
    record = group("$av.", *held.split())
    assert (statements(record)["basic"], warnings(record)) == (["v.6", "v.5;", "v.2", "v.1"], [])
    assert [line.text for line in preview(record) if line.kind == "summary"] == ["v.1-2;v.5-6"]
    assert enumerations(compress(record)) == ["40$a1-2$wn", "40$a5-6"]


@pytest.mark.parametrize("held", ["40$a5-6$wg 40$a1-2", "40$a5-6 40$a1-2$wg"])
def test_expanding_keeps_the_direction_and_the_place_of_the_break(held):
    assert enumerations(expand(group("$av.", *held.split()))) == ["$a6", "$a5$wg", "$a2", "$a1"]


def test_a_numbering_that_begins_again_is_not_newest_first():
    record = group("$av.$i(year)", "$a50$i1990$wn", "$a1$i1991")
    assert statements(record)["basic"] == ["v.50(1990);", "v.1(1991)"]
