"""The one edit against plain sets of (volume, number), on records in each form."""

import random
from itertools import groupby

import pytest

from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.holding.binding import bind
from holdings_editor.holdings.edits.holding.hold import Form, change_holdings, make_hold
from holdings_editor.holdings.held.model import Answer
from holdings_editor.holdings.held.of_record import holdings_of
from tests.support import lines, record

VOLUMES, NUMBERS = range(1, 7), range(1, 5)
EVERY = [(volume, number) for volume in VOLUMES for number in NUMBERS]
COUNTED = "853 20$81$av.$bno.$u4$vr$i(year)$j(season)$wq$x21"
STARTS = {
    "both, counted": (Form.BOTH, [COUNTED]),
    "coded, counted": (Form.CODED, [COUNTED]),
    "coded, not to be compressed": (Form.CODED, [COUNTED.replace("20", "00", 1)]),
    "both, no pattern": (Form.BOTH, []),
    "coded, no pattern": (Form.CODED, []),
    "text": (Form.TEXT, []),
}


def statement(parts):
    """Whole volumes as ranges, and the issues of any other volume one run at a time."""
    whole = [volume for volume in VOLUMES if all((volume, number) in parts for number in NUMBERS)]
    ranges = {}
    for _, run in groupby(enumerate(whole), lambda pair: pair[1] - pair[0]):
        first, *rest = (volume for _, volume in run)
        ranges[first, 0] = "-".join(f"v.{volume}({1989 + volume})" for volume in (first, *rest[-1:]))
    single = sorted(part for part in parts if part[0] not in whole)
    for _, run in groupby(enumerate(single), lambda pair: (pair[1][0], pair[1][1] - pair[0])):
        (volume, first), *rest = (part for _, part in run)
        ranges[volume, first] = f"v.{volume}:no.{first}{f'-{rest[-1][1]}' if rest else ''}({1989 + volume})"
    return ",".join(ranges[key] for key in sorted(ranges))


def as_held(parts):
    return TypedStatement(statement(parts), "basic").held


def some_parts(chance):
    parts = set()
    for _ in range(chance.randint(1, 3)):
        if chance.random() < 0.5:
            first = chance.choice(VOLUMES)
            last = chance.randint(first, VOLUMES[-1])
            parts |= {part for part in EVERY if first <= part[0] <= last}
        else:
            at = chance.randrange(len(EVERY))
            parts |= set(EVERY[at : at + chance.randint(1, 3)])
    return parts


def faults(one):
    return [found.message for found in check(one) if found.severity != "note"]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("start", STARTS)
def test_it_holds_what_a_set_would_and_brings_no_finding(start, seed):
    chance, (form, fields) = random.Random(seed), STARTS[start]
    one, parts = record("004 b1", "852 ##$bMain", *fields), set()
    for _ in range(5):
        change, kind, before = some_parts(chance), chance.choice("=+-b") if parts else "=", lines(one)
        if kind == "b":
            change = {part for part in parts if part[0] == min(parts)[0]}
            bound, _ = bind(one, 0, "basic", as_held(change), "39001")
            assert not faults(bound), "\n".join([*before, *lines(bound)])
            assert not holdings_of(one).held.difference(holdings_of(bound).held)
            continue
        if kind == "=":
            one, remarks = make_hold(one, 0, "basic", statement(change), form=form)
        else:
            added, removed = (as_held(change if kind == sign else set()) for sign in "+-")
            one, remarks = change_holdings(one, 0, "basic", added, removed, form=form)
        parts = change if kind == "=" else parts | change if kind == "+" else parts - change
        story = "\n".join([*before, f"{kind} {statement(change)}", *lines(one)])
        holdings = holdings_of(one)
        for held in (holdings.held, *(each.in_text for each in holdings.replacements)):
            assert {part for part in EVERY if held.holds(as_held({part})) is Answer.YES} == parts, story
        assert not faults(one), story
        assert not [remark for remark in remarks if "853" not in remark], story
        if parts or fields:  # without a pattern, a volume that has lost no.1-4 may have more
            assert bool(one.tagged("863")) == (bool(parts) and form is not Form.TEXT), story
