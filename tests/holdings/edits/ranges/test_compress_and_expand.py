import pytest

from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.edits.ranges.expand import expand
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import MONTHLY, QUARTERLY, enumerations, group, warnings
from tests.support import lines

FOUR = "$av.$bno.$u4$vr"
ANNUAL = "$av.$i(year)"


@pytest.mark.parametrize(
    ("captions", "before", "after"),
    [
        (FOUR, "$a1$b3 $a1$b4 $a2$b1", "40$a1-2$b3-1"),
        (FOUR, "$a1$b1 $a1$b2 $a1$b4 $a3$b1", "40$a1$b1-2$wg $a1$b4$wg $a3$b1"),
        (FOUR, "$a1$b1$wn $a1$b3 $a1$b4", "$a1$b1$wn 40$a1$b3-4"),
        (FOUR, "$a1$b1$wg $a1$b2", "$a1$b1$wg $a1$b2"),
        (FOUR, "$a1$b1$wg $a1$b3 $a1$b2", "40$a1$b1-3"),
        (FOUR, "$a1$b1 $a1$b2/3 $a1$b4", "$a1$b1 40$a1$b2/3-4"),
        (FOUR + "$yce22/3", "$a1$b1 $a1$b2/3 $a1$b4", "40$a1$b1-4"),
        (FOUR, "$a1 $a2 $a3$b1", "40$a1-3$b1"),
        (FOUR, "$a1$b4 40$a2-", "40$a1-$b4-"),
        (FOUR, "$a1$b1 44$a1$b2 $a1$b3", "$a1$b1 44$a1$b2 $a1$b3"),
        (FOUR, "43$a1$b1 43$a1$b2 $a1$b3", "42$a1$b1-2 $a1$b3"),
        (FOUR, "$a1$b1$t1 $a1$b1$t2 $a1$b2$t1", "40$a1$b1-2$t1 $a1$b1$t2"),
        (FOUR, "30$a1-2 $a3$b1", "30$a1-2 $a3$b1"),
        (FOUR, "$a1$oMaps $a2$oTables $a3$oTables", "$a1$oMaps $a2$oTables $a3$oTables"),
        (FOUR, "$a1$oMaps $a3$oTables", "$a1$oMaps $a3$oTables"),
        ("$av.$bno.", "40$a1-5$b1-1$wg 40$a5-12$b4-4", "40$a1-5$b1-1$wg 40$a5-12$b4-4"),
        ("$av.$bno.", "$a1$b1 $a3$b2", "$a1$b1$wg $a3$b2"),
        ("$av.$bno.", "$a1$b1$zTorn $a1$b2", "$a1$b1$zTorn $a1$b2"),
        ("$av.$bno.", "$a1 $a2$wg $a5$b2", "40$a1-2$wg $a5$b2"),
        (FOUR, "$a1$b1$zTorn $a1$b3$p39 $a1$b4", "$a1$b1$wg$zTorn $a1$b3$p39 $a1$b4"),
        (FOUR + "$gno.", "$a1$b4$g4 $a2$b1$g5", "40$a1-2$b4-1$g4-5"),
        ("$av.$bno.$u4$vc", "$a1$b4 $a2$b5", "40$a1-2$b4-5"),
        (FOUR + "$i(year)$j(month)", "$a1$b1$i1990$j01/03 $a1$b2$i1990$j04/06", "40$a1$b1-2$i1990$j01/03-04/06"),
        (MONTHLY, "40$a1-2$i1990-1991 $a3$b1$i1992$j01", "40$a1-3$b1$i1990-1992$j01"),
        (MONTHLY, "$a1$b1$i1990$j01 $a1$b2$i1990$j04", "$a1$b1$i1990$j01 $a1$b2$i1990$j04"),
        (ANNUAL, "$a1$i1990/1991 $a2$i1991/1992 $a4$i1993/1994", "40$a1-2$i1990/1991-1991/1992$wg $a4$i1993/1994"),
        ("$a(year)", "$a1990/1991 $a1991/1992 $a1993/1994", "40$a1990/1991-1991/1992$wg $a1993/1994"),
        ("$a(year)$b(season)$wq", "$a1990$b24 $a1991$b21 $a1991$b23", "40$a1990-1991$b24-21$wg $a1991$b23"),
        ("$a(year)$b(month)$wm", "$a1990 $a1991$b01", "40$a1990-1991$b01"),
        ("$av.", "$a1$oMaps $a3$oText $a2$oMaps", "$a1$oMaps $a2$oMaps $a3$oText"),
        (ANNUAL, "$a1$i1990 $a2$i1991 $a3$i1999 $a4$i1993", "40$a1-2$i1990-1991 $a3$i1999 $a4$i1993"),
        (ANNUAL, "$a1$i1990 $a2$i1991 $a3$i1994", "40$a1-2$i1990-1991 $a3$i1994"),
        (MONTHLY.replace("12", "var"), "$a1$b9$i1990$j12 $a2$b1$i1991$j01", "40$a1-2$b9-1$i1990-1991$j12-01"),
        ("$apt.", "$aA $aB $aD", "40$aA-B$wg $aD"),
    ],
)
def test_level_4(captions, before, after):
    once = compress(group(captions, *before.split()))
    assert enumerations(once) == after.split()
    assert lines(compress(once)) == lines(once)


@pytest.mark.parametrize(
    ("captions", "before", "after"),
    [
        (FOUR, "$a1$b1$wg $a1$b4 $a2$b2", "30$a1-2"),
        (FOUR, "$a1$b1 $a3$b2", "31$a1$wg 31$a3"),
        ("$av.$bno.", "$a1$b1 $a1$b2$zTorn $a2$b2", "30$a1-2 $a1$b2$zTorn"),
        (FOUR, "$a1$b1 40$a2-$b2-", "30$a1-"),
        ("$a(year)$b(month)$wm", "$a1990$b03 $a1991$b07", "30$a1990-1991"),
    ],
)
def test_level_3(captions, before, after):
    assert enumerations(compress(group(captions, *before.split()), 3)) == after.split()


@pytest.mark.parametrize(
    ("captions", "before", "by", "after"),
    [
        (FOUR, "42$a1-2$b4-1$t2$wg $a3$b1", "issue", "43$a1$b4$t2 43$a2$b1$t2$wg $a3$b1"),
        (FOUR, "40$a1-3$b4-2", "volume", "$a1$b4 40$a2$b1-4 40$a3$b1-2"),
        (FOUR, "40$a1$b1-2$zTorn 40$a2-", "issue", "40$a1$b1-2$zTorn 40$a2-"),
        (FOUR, "40$a1$b1-3/4", "issue", "$a1$b1 $a1$b2 $a1$b3/4"),
        ("$av.$bno.$u2$vc", "30$a2-3", "volume", "40$a2$b3-4 40$a3$b5-6"),
        ("$av.$bno.", "30$a1-2", "issue", "31$a1 31$a2"),
        (ANNUAL, "40$a1-3$i1990-1994", "issue", "$a1$i1990 $a2$i1992 $a3$i1994"),
        ("$a(year)", "40$a1990/1991-1991/1992", "issue", "$a1990/1991 $a1991/1992"),
        ("$a(year)$b(season)$wq", "40$a1990-1991", "volume", "40$a1990$b21-24 40$a1991$b21-24"),
        ("$a(year)$b(month)$wq", "40$a1990-1991", "issue", "$a1990 $a1991"),
        (MONTHLY, "30$a1-2$i1990-1991", "volume", "40$a1$b1-12$i1990$j01-12 40$a2$b1-12$i1991$j01-12"),
        (MONTHLY[:-2] + "07", "$a1$i1990/1991", "volume", "40$a1$b1-12$i1990-1991$j07-06"),
        (FOUR + "$i(year)$j(month)$wq", "$a1$i1990", "volume", "40$a1$b1-4$i1990"),
        ("$ano.$i(year)$wf", "40$a1-4$i1990-1991", "issue", "$a1$i1990 $a2$i1990 $a3$i1991 $a4$i1991"),
        (
            "$av.$bno.$uvar$vr$i(year)$j(month)$k(day)$ww$x01$ypdfr",
            "$a9$i2021",
            "volume",
            "40$a9$b1-53$i2021$j01-12$k01-31",
        ),
    ],
)
def test_expand(captions, before, by, after):
    assert enumerations(expand(group(captions, *before.split()), by)) == after.split()


@pytest.mark.parametrize(
    ("edit", "indicators", "captions", "before", "reason"),
    [
        (compress, "30", FOUR, "$a1$b1 $a1$b2", "first indicator is 3"),
        (compress, "20", "$av.$bno.$uvar$vr", "$a1$b1 $a1$b2", "‡u is “var”"),
        (compress, "20", "$av.$bno.$u4", "$a1$b1 $a1$b2", "‡v is missing"),
        (compress, "20", "$av.$bno.", "$a1$b4 $a2$b1", "Neither ‡u nor ‡x"),
        (compress, "20", "$av.$bno.", "$a1$b1$wg $a1$b3 $a1$b2", "Neither ‡u nor ‡x"),
        (compress, "20", FOUR, "$a1$b1 $a1$b7", "863 ‡8 1.2: no.7, but ‡u says 4 a volume"),
        (compress, "20", FOUR, "40$a1$b1-3 $a1$b2", "v.1:no.2 is held twice"),
        (compress, "20", "$apt.", "$aH $aI", "mixes figures, letters"),
        (expand, "10", FOUR, "40$a1$b1-3", "first indicator is 1"),
        (expand, "20", FOUR, "40$a1$b1-3 $a1$b2", "v.1:no.2 is also in 863 ‡8 1.1"),
        (expand, "20", "$av.$bno.$u4", "40$a1-2$b1-3", "‡v is missing"),
        (expand, "20", FOUR, "40$a3-1", "ends before it begins"),
        (expand, "20", FOUR + "$i(year)$j(month)", "40$a1$b1-3$i1990$j01-07", "no regular frequency"),
        (expand, "20", "$av.$bno.$uvar$vr", "40$a1-2$b1-3", "Neither ‡u nor ‡x"),
        (expand, "20", QUARTERLY, "40$a1-2$b1-4$i1990-1995$j21-24", "pattern leads to v.2:no.4.1991:Winter"),
        (expand, "20", ANNUAL, "40$a1-3$i1990-1993", "do not divide evenly"),
        (expand, "20", "$av.$bno.$u4$vc", "40$a1-2 $a3$b20", "numbering is continuous"),
        (expand, "20", ANNUAL, "40$a1-$i1990-1993", "partly open and partly closed"),
        (expand, "20", "$ano.", "40$a1-999999999", "more than 50,000"),
        (expand, "20", "$i(year)$j(month)$k(day)$wd", "40$i1500-2000$j01$k01", "more than 50,000"),
    ],
)
def test_a_refusal_names_the_cause(edit, indicators, captions, before, reason):
    with pytest.raises(Refused, match=reason):
        edit(group(captions, *before.split(), indicators=indicators))


def test_items_notes_and_880s_follow_their_piece():
    others = ["876 ##$81.3$p39", "583 ##$81.3$aBound", "876 ##$81.9$p40", "880 41$6863-01/(N$81.4$a2$b1$zЛист"]
    found = group(FOUR, "$a1$b1", "$a1$b2", "$a1$b3", "$6880-01$a2$b1", "$a3$b1", others=others)
    assert lines(compress(found))[1:] == [
        "863 40$81.1$a1$b1-2",
        "863 41$81.2$a1$b3$wg",
        "863 41$81.3$6880-01$a2$b1$wg",
        "863 41$81.4$a3$b1",
        "876 ##$81.2$p39",
        "583 ##$81.2$aBound",
        "876 ##$81.9$p40",
        "880 41$6863-01/(N$81.3$a2$b1$wg$zЛист",
    ]


def test_expanding_never_gives_a_stray_item_a_piece():
    found = group(FOUR, "40$a1$b1-3", "40$a2$b1-4", others=["876 ##$81.2$p39", "876 ##$81.3$p40"])
    assert lines(expand(found))[1:] == [
        "863 41$81.1$a1$b1",
        "863 41$81.2$a1$b2",
        "863 41$81.4$a1$b3",
        "863 40$81.5$a2$b1-4",
        "876 ##$81.5$p39",
        "876 ##$81.3$p40",
    ]


def test_a_group_with_nothing_to_do_does_not_stop_the_others():
    found = group(FOUR, "$a1$b1", "$a1$b2", others=["854 00$81$apt.", "864 41$81.1$a1"])
    assert enumerations(expand(compress(found))) == ["$a1$b1", "$a1$b2"]


def test_an_issue_that_is_kept_for_its_note_is_not_held_twice_in_the_summary():
    assert warnings(compress(group(FOUR, "$a1$b1", "$a1$b2$zTorn", "$a1$b3"), 3)) == []
