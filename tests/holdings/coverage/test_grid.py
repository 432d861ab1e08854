import pytest

from holdings_editor.holdings.coverage.grid import PartState, coverages, held_as
from holdings_editor.holdings.edits.holding.hold import change_holdings
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from tests.holdings.groups import QUARTERLY, enumerations, group
from tests.support import record as written

FOUR = "$av.$bno.$u4$vr"
SIGNS = {PartState.HELD: "#", PartState.MISSING: ".", PartState.UNPUBLISHED: "/", PartState.ONWARD: ">"}
SIGNS |= {PartState.IN_PART: "+", PartState.UNKNOWN: "?", PartState.INCOMPLETE: "~"}


def grid(record):
    [found] = coverages(record)
    return [f"{found.heading(row)} {''.join(SIGNS[part.state] for part in row)}" for row in found.rows()]


def part_named(record, text):
    [found] = coverages(record)
    return next(part for part in found.parts if part.label == text)


@pytest.mark.parametrize(
    ("captions", "held", "rows", "missing"),
    [
        (
            QUARTERLY,
            "40$a1$b1-3$i1990$j21-23 $a2$b2$i1991$j22 44$a2$b3$i1991$j23 40$a3-$b1-$i1992-$j21-",
            ["v.1(1990) ###.", "v.2(1991) .#/.", "v.3(1992) >"],
            ["v.1:no.4-v.2:no.1(1990:Winter-1991:Spring)", "v.2:no.4(1991:Winter)"],
        ),
        (FOUR, "$a1$b1$wn $a1$b4", ["v.1 #//#"], []),
        (FOUR, "40$a1$b1-2$t1 40$a1$b2-3$t2", ["v.1 ###"], []),
        ("$av.$bno.$uvar$vr", "$a1$b5 $a2$b3", ["v.1 #", "v.2 ..#"], ["v.2:no.1-2"]),
        ("$av.$bno.$uvar$vr", "$a1$b5$wg $a2$b1", ["v.1 #.", "v.2 #"], ["between v.1:no.5 and v.2:no.1"]),
        ("$a(year)$b(month)$c(day)$wm", "$a1990$b01$c04 $a1990$b03$c05", ["1990 #.#"], ["1990:Feb.4"]),
        ("$a(year)", "40$a1997-98 40$a1998-99", ["1997/1998 ##"], []),
        ("$av.$i(year)", "40$a1-2$i1990-1991 $a5$i1994", ["v.1(1990) ##..#"], ["v.3-4(1992-1993)"]),
        ("$a(year)", "40$a1988-1989 $a1991", ["1988 ##", "1990 .#"], ["1990"]),
        (FOUR + "$i(year)$j(month)", "$a1$b1$i1990$j01 $a1$b3$i1990$j07", ["v.1(1990) #.#"], ["v.1:no.2(1990)"]),
        ("$ano.", "$a1 $a900000", ["no.1 #.", "no.900000 #"], ["no.2-899999"]),
    ],
)
def test_held_missing_and_never_published(captions, held, rows, missing):
    record = group(captions, *held.split())
    assert (grid(record), holdings_of(record).held.lacking()) == (rows, missing)


@pytest.mark.parametrize(
    ("fields", "signs"),
    [
        (["866 41$av.1,v.2 (incomplete),v.3"], "#~#"),
        (["866 31$av.1,[v.2],v.3"], "#~#"),
        (["866 41$av.1-3$zv.2 incomplete"], "#~#"),
        (["866 41$av.1-3$zSome issues missing"], "~~~"),
        (["853 20$81$av.", "863 40$81.1$a1-2", "863 31$81.2$a3$zIncomplete"], "##~"),
        (["866 31$av.1-3"], "###"),
        (["866 41$av.1(Mar. 1990)-v.3(1992)"], "###"),
    ],
)
def test_a_volume_is_drawn_as_incomplete_only_where_the_record_says_so(fields, signs):
    assert "".join(SIGNS[part.state] for part in coverages(written(*fields))[0].parts) == signs


def test_a_field_that_cannot_be_placed_is_named():
    assert [field.get("b") for field in coverages(group(FOUR, "$a1$b1", "$a1$b2A", "$a1$b4-3"))[0].unread] == ["4-3"]


@pytest.mark.parametrize(
    ("issue", "after"),
    [
        ("v.1:no.3", "40$a1$b1-2$wg 40$a1-2$b4-1"),
        ("v.1:no.2", "$a1$b1$wg 40$a1-2$b3-1"),
        ("v.1:no.4", "40$a1$b1-3$wg $a2$b1"),
    ],
)
def test_marking_missing_splits_a_range_and_marking_received_joins_it(issue, after):
    whole = group(FOUR, "40$a1-2$b1")
    part = part_named(whole, issue)
    split = change_holdings(whole, 0, "basic", Held(), held_as([part])).record
    assert enumerations(split) == after.split()
    assert enumerations(received(split, issue)) == enumerations(whole)


def test_receiving_one_issue_of_a_gap_leaves_the_rest_of_the_gap():
    record = group(FOUR, "$a1$b1$wg", "$a2$b1")
    assert enumerations(received(record, "v.1:no.3")) == [
        "$a1$b1$wg",
        "$a1$b3$wg",
        "$a2$b1",
    ]


def received(record, name):
    return change_holdings(record, 0, "basic", held_as([part_named(record, name)]), Held()).record


@pytest.mark.parametrize(
    ("texts", "rows", "labels"),
    [
        (["v.1(1950)-v.3(1952),v.5(1954)-"], ["v.1(1950) ###.>"], {3: "v.4(1953)"}),
        (["v.1:no.3-v.3:no.2, v.3:no.5"], ["v.1 +", "v.2 #", "v.3 ##..#"], {0: "v.1:no.3 to the end of v.1"}),
        (["v.1/2-v.4/5"], ["v.1/2 ###"], {0: "v.1/2", 1: "v.3", 2: "v.4/5"}),
        (["1988-1989, 1991"], ["1988 ##", "1990 .#"], {2: "1990"}),
        (["v.1-5 (lacks v.3)"], ["v.1 ##.##"], {}),
        (["1(1971)-3(1973)-"], ["1(1971) ##>"], {2: "3(1973)"}),
        (["v.1-2, v.5", "Ask at the desk"], ["v.1 ##??#"], {2: "v.3"}),
    ],
)
def test_any_text_that_is_read_is_laid_out(texts, rows, labels):
    text_only = written(*(f"866 40$80$a{text}" for text in texts))
    [found] = coverages(text_only)
    assert grid(text_only) == rows
    assert {at: found.parts[at].label for at in labels} == labels
