"""The short cuts of `PlacedField` against the pattern engine."""

import random

import pytest

from holdings_editor.holdings.parts import _plain_figures, placed_field
from holdings_editor.holdings.parts.placed_field import PlacedField, place_fields
from holdings_editor.holdings.patterns.pattern import pattern_of
from tests.support import field

DATED = "$i(year)$j(month)"
PATTERNS = [
    f"$av.$bno.$u12$vr{DATED}$wm$x01",
    f"$av.$bno.$u12$vr{DATED}$wm$x01$yom07",
    f"$av.$bno.$u11$vr{DATED}$wm$x01$ycm07/08",
    f"$av.$bno.$u4$vr{DATED}$wq$x01",
    f"$av.$bno.$u4$vr{DATED}$wm$x01",
    f"$av.$bno.$u4$vr{DATED}$wq$yps24,21,22",
    f"$av.$bno.$u4$vr{DATED}$wq$ype22,3,4",
    f"$av.$bno.$u4$vr{DATED}$wq$yce24/1",
    f"$av.$bno.$u4$vr{DATED}$wq$yoe21",
    f"$av.$bno.$u4$vc{DATED}$wq",
    f"$av.$bno.$u4$vr{DATED}$wq$x07$ypyyyy1/yyy2",
    f"$av.$bno.$u4$vr{DATED}$k(day)$ww$x01$ypdmo",
    f"$av.$bno.{DATED}$k(day)",
    "$av.$bno.$u4$vr$cpt.$u4$vr",
    "$av.$bno.$u4$vr$zacrn",
    "$av.",
]
USUAL = {
    "a": ["1", "2", "3", "1/2"],
    "b": ["1", "1", "2", "4", "4", "11", "12", "3/4"],
    "c": ["1", "4"],
    "i": ["1990", "1991"],
    "j": ["01", "02", "04", "07", "10", "12", "21", "24", "07/08", "21-24", "24-21"],
    "k": ["01", "24", "28", "29", "31"],
}
ODD = ["0", "02", "5", "13", "29", "31", "12/1", "12/21", "23/24", "1990/1991", "91", " 1", "1A", "[1]", ""]


def some_field(chance, codes):
    def value(code):
        return chance.choice(ODD if chance.random() < 0.06 else USUAL[code])

    text = "".join(f"${code}{value(code)}" + (f"-{value(code)}" if chance.random() < 0.2 else "") for code in codes)
    return field("863 41$81.1" + text + chance.choice(["", "", "", "", "$wg", "$wG", "$t 2", "$ox", "$a7", "$wn$wg"]))


def reading(one):
    return one.start, one.end, one.code, one.run_key, one.misfits


@pytest.mark.parametrize("captions", PATTERNS)
def test_plain_figures_give_what_the_pattern_gives(captions, monkeypatch):
    chance, pattern = random.Random(captions), pattern_of(field(f"853 20$81{captions}"))
    shapes = ["a", "ab", "ab", "abc", "ai", "abij", "abij", "abijk", "aij", "bi"]
    fields = [some_field(chance, chance.choice(shapes)) for _ in range(1200)]
    pairs = [chance.sample(range(len(fields)), 2) for _ in range(4000)]
    monkeypatch.setattr(_plain_figures, "_MOST_REMEMBERED", 5)
    quick = [PlacedField(one, pattern) for one in fields]
    assert any(one.is_plain for one in quick)
    monkeypatch.setattr(placed_field, "plain_ends", lambda *_: None)
    slow = [PlacedField(one, pattern) for one in fields]
    assert list(map(reading, quick)) == list(map(reading, slow))
    for earlier, later in pairs * 2:  # the second time, some answers are remembered
        expected = slow[earlier]._relation_to(slow[later])
        assert quick[earlier].relation_to(quick[later]) is expected, (fields[earlier], fields[later])


def test_a_group_that_is_asked_for_again_is_placed_as_it_is_then():
    chance, patterns = random.Random(0), [pattern_of(field(f"853 20$81{captions}")) for captions in PATTERNS[:2]]
    fields = [some_field(chance, "abij") for _ in range(4)]
    for _ in range(300):
        if chance.random() < 0.3:
            fields[chance.randrange(4)] = some_field(chance, "abij")
        pattern, some = chance.choice(patterns), fields[: chance.randint(3, 4)]
        placed = place_fields(pattern, some)
        anew = placed_field._in_the_light_of_each_other(pattern, some, [PlacedField(one, pattern) for one in some])
        assert list(map(reading, placed)) == list(map(reading, anew))
        placed.clear()
