import random

import pytest

from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement, as_stated
from holdings_editor.holdings.edits.holding.hold import change_holdings, make_hold
from holdings_editor.holdings.held.model import Answer, Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from tests.support import lines, record

VOLUMES = "853 20$81$av.$i(year)"
QUARTERLY = "853 20$81$av.$bno.$u4$vr$i(year)$j(season)$wq$x21"
STARTS = [
    [],
    [QUARTERLY],
    [VOLUMES, "863 41$81.1$a1$i1990"],
    [VOLUMES, "863 40$81.1$a1-3$i1990-1992"],
    [VOLUMES, "863 43$81.1$a1$i1990", "866 41$80$av.1(1990)"],
    ["866 41$80$av.1(1990)"],
    ["866 41$80$aLibrary has: v.1-4$zAsk at the desk"],
    ["866 41$80$av.1", "866 41$80$av.7"],
]


def parts(text):
    return TypedStatement(text, "basic").held


def typed(one, statement):
    return make_hold(one, 0, "basic", statement).record


def received(one, statement):
    return change_holdings(one, 0, "basic", parts(statement), Held())


def whole_volumes(one):
    """Those of v.1-3 whose issues are surely held, which each form of the record must agree on."""
    holdings = holdings_of(one)
    assert not [found.message for found in check(one) if found.severity != "note"]
    [volumes] = {
        tuple(volume for volume in (1, 2, 3) if held.holds(parts(f"v.{volume}:no.1")) is Answer.YES)
        for held in (holdings.held, *(each.in_text for each in holdings.replacements))
    }
    return volumes


@pytest.mark.parametrize("fields", STARTS)
def test_an_incomplete_volume_is_entered_as_such_until_it_is_received(fields):
    one = typed(record("004 b1", "852 ##$bMain", *fields), "v.1,[v.2]")
    assert (whole_volumes(one), holdings_of(one).held.volumes()) == ((1,), [(1, 2)])
    one = received(one, "v.3").record
    assert whole_volumes(one) == (1, 3)
    assert whole_volumes(received(one, "v.2").record) == whole_volumes(typed(one, "v.1-3")) == (1, 2, 3)


@pytest.mark.parametrize("fields", STARTS)
def test_the_word_is_about_its_own_range_alone(fields):
    one, remarks = make_hold(record("004 b1", "852 ##$bMain", *fields), 0, "basic", "v.1,v.2 (incomplete),v.3")
    assert whole_volumes(one) == (1, 3)
    assert not [remark for remark in remarks if "853 says" not in remark]


@pytest.mark.parametrize("fields", STARTS)
def test_an_incomplete_volume_can_be_received(fields):
    one = received(record("004 b1", "852 ##$bMain", *fields), "[v.2]").record
    assert 2 not in whole_volumes(one)
    assert holdings_of(one).held.holds(parts("v.2")) is Answer.YES


def test_the_field_says_it_to_the_public_and_items_stay_with_their_parts():
    one = received(record(VOLUMES, "863 40$81.1$a1-3$i1990-1992", "876 ##$81.1$3v.3$p39001"), "[v.2]").record
    assert lines(one)[1:] == [
        "863 41$81.1$a1$i1990",
        "863 31$81.2$a2$i1991$zIncomplete",
        "863 41$81.3$a3$i1992",
        "876 ##$81.3$3v.3$p39001",
    ]


def test_the_brackets_do_not_cost_the_pattern_that_waits():
    assert lines(typed(record(QUARTERLY), "v.1,[v.2]"))[0] == QUARTERLY


def test_a_completed_volume_joins_its_neighbours_in_the_text():
    assert lines(received(record("866 41$80$av.1,v.2 (incomplete),v.3"), "v.2").record) == ["866 41$80$av.1-3"]


def test_a_summary_states_only_its_marked_volumes_as_incomplete():
    assert statement_of(as_stated(holdings_of(record("866 31$80$av.1-4,[v.5]")))) == "v.1-4,[v.5]"


def test_a_note_about_all_is_left_with_a_remark():
    one = record("866 41$80$av.1-40$zSome issues missing")
    assert received(one, "v.7") == (one, ["v.7 is still called incomplete. Change that by hand."])


def test_a_note_says_it_where_no_mark_can():
    one = received(record("866 41$80$a1990-1995"), "1996 (incomplete)").record
    assert lines(one) == ["866 41$80$a1990-1996$z1996 incomplete"]
    assert lines(received(one, "1996").record) == ["866 41$80$a1990-1996"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("fields", STARTS)
def test_any_changes_leave_just_the_whole_volumes_whole(fields, seed):
    chance, one, is_whole = random.Random(seed), record("004 b1", "852 ##$bMain", *fields), None
    for _ in range(5):
        wanted = {volume: chance.random() < 0.5 for volume in sorted(chance.sample((1, 2, 3), chance.randint(1, 3)))}
        statement = ",".join(f"v.{volume}" if state else f"[v.{volume}]" for volume, state in wanted.items())
        before = lines(one)
        if is_whole is None or chance.random() < 0.5:
            one, is_whole = typed(one, statement), wanted
        else:
            one, is_whole = received(one, statement).record, is_whole | wanted
        story = (before, statement, lines(one))
        assert whole_volumes(one) == tuple(volume for volume in (1, 2, 3) if is_whole.get(volume)), story
        assert {v for v in (1, 2, 3) if holdings_of(one).held.holds(parts(f"v.{v}")) is Answer.YES} == set(is_whole)


def test_a_range_that_a_word_leaves_open_is_not_split():
    one = received(record("866 40$80$aAvailable from 2005."), "2006 (incomplete)").record
    assert lines(one) == ["866 40$80$aAvailable from 2005.$z2006 incomplete"]
