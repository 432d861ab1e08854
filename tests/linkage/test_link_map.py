from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.linkage.link_map import Strand, StrandKind, lanes, link_map, strands
from tests.support import record


def drawn(*lines):
    return sorted((one.kind.name, one.rows, *["broken"] * one.broken) for one in strands(record(*lines)))


CODED = ("853 20$81$av.", "853 20$83$ano.", "863 40$81.1$a1", "863 40$81.2$a2", "863 40$83.1$a9")
GROUPS = [("GROUP", (0, 2, 3)), ("GROUP", (1, 4))]


def test_captions_lead_their_enumerations_and_these_their_items():
    assert drawn("583 1#$81.2$aBound", "853 20$81$av.", "863 40$81.2$a2", "863 40$81.1$a1", "876 ##$81.2$ai1") == [
        ("GROUP", (1, 3, 2)),
        ("ITEM", (2, 0, 4)),
    ]


def test_the_three_uses_of_a_texts_link():
    assert drawn(*CODED, "866 40$80$aAll") == [*GROUPS, ("TEXT", (5, 2, 3, 4))]
    assert drawn(*CODED, "866 40$81$aSome") == [*GROUPS, ("TEXT", (5, 2, 3))]
    assert drawn(*CODED, "866 40$82$aMore") == [*GROUPS, ("TEXT", (5,))]
    assert drawn(*CODED, "866 40$aUnlinked") == GROUPS


def test_link_0_stays_in_its_scope_and_location():
    assert drawn("852 ##$bA", "853 20$81$av.", "863 40$81.1$a1", "868 40$80$aIndex", "852 ##$bB", "866 40$80$aAll") == [
        ("GROUP", (1, 2)),
        ("TEXT", (3,)),
        ("TEXT", (5,)),
    ]


def test_pairs_and_00():
    assert drawn("852 ##$6880-01$bA", "880 ##$6852-01/(N$bБ", "880 ##$6852-01/(2/r$bב", "880 ##$6561-00/(N$aД") == [
        ("PAIR", (0, 1, 2)),
        ("PAIR", (3,)),
    ]


def test_each_kind_of_broken_link_ends_in_nothing():
    assert drawn(
        "852 ##$6880-01$bA",
        "863 40$83.1$a1",
        "863 40$83.2$a2",
        "863 40$a3",
        "866 40$8one$aText",
        "876 ##$83.7$ai1",
        "880 ##$6852-04$bБ",
        "880 ##$aД",
    ) == [
        ("GROUP", (1, 2), "broken"),
        ("GROUP", (3,), "broken"),
        ("GROUP", (4,), "broken"),
        ("ITEM", (5,), "broken"),
        ("PAIR", (0,), "broken"),
        ("PAIR", (6,), "broken"),
        ("PAIR", (7,), "broken"),
    ]


def test_a_holdings_id_and_the_852s_own_number_are_not_links():
    assert drawn("852 ##$82210000000006421$bA", "866 40$82210000000006421$aText", "852 ##$81.5$bB") == []


def test_a_local_field_may_use_6_and_8_for_its_own_data():
    assert drawn("902 ##$6a$8yes") == []


def test_crowded_items_join_the_line_of_their_group():
    fields = [f"{tag} ##$81.{number}$a{number}" for tag in (863, 876) for number in (1, 2, 3)]
    placed = [(strand.rows, lane) for strand, lane in link_map(record("853 20$81$av.", *fields), 2)]
    assert placed == [((0, 1, 2, 3, 4, 5, 6), 0), ((1, 4), None), ((2, 5), None), ((3, 6), None)]


def test_typed_groups():
    assert drawn("650 #0$82\\c$aSongs", "505 00$81.2\\x$tB", "505 00$81.1\\x$tA", "700 12$82\\c$aLind") == [
        ("GROUP", (0, 3)),
        ("GROUP", (2, 1)),
    ]


def test_short_strands_lie_inside_long_ones_and_share_lanes():
    found = [
        Strand(StrandKind.PAIR, (0, 9)),
        Strand(StrandKind.GROUP, (1, 3)),
        Strand(StrandKind.GROUP, (4, 6)),
        Strand(StrandKind.TEXT, (7,)),
    ]
    assert lanes(found, 8) == [1, 0, 0, 0]


def test_items_give_way_together_when_lanes_run_out():
    items = [Strand(StrandKind.ITEM, (row, row + 10)) for row in range(1, 5)]
    assert lanes([Strand(StrandKind.GROUP, (0, 1, 2, 3, 4)), *items], 4) == [0, None, None, None, None]


@given(st.lists(st.tuples(st.sampled_from(StrandKind), st.sets(st.integers(0, 30), min_size=2))), st.integers(1, 6))
def test_no_two_strands_in_a_lane_overlap(shapes, most):
    found = [Strand(kind, tuple(rows)) for kind, rows in shapes]
    placed = [(lane, strand.rows) for lane, strand in zip(lanes(found, most), found, strict=True) if lane is not None]
    assert all(lane < most for lane, _ in placed)
    for (lane, rows), (other_lane, others) in combinations(placed, 2):
        assert lane != other_lane or max(rows) < min(others) or max(others) < min(rows)
