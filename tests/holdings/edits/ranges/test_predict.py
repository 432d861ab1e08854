import random

import pytest

from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.edits.ranges.predict import predict
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import KEY, MONTHLY, QUARTERLY, enumerations, group, warnings
from tests.support import field, lines, record

YM, YS, YMD = "$i(year)$j(month)", "$i(year)$j(season)", "$i(year)$j(month)$k(day)"
VN = "$av.$bno."


def following(captions, last, count):
    return statements(predict(group(captions, last), count))["basic"][1:]


@pytest.mark.parametrize(
    ("pattern", "last", "expected"),
    [
        ("$wd", "2020$j02$k28", "2020:Feb.29 | 2020:Mar.1"),
        ("$ww", "2020$j12$k28", "2021:Jan.4"),
        ("$we", "2020$j12$k21", "2021:Jan.4"),
        ("$wc", "2021$j03$k01", "2021:Mar.4 | 2021:Mar.8"),
        ("$wi", "2021$j03$k01", "2021:Mar.3 | 2021:Mar.5 | 2021:Mar.8"),
        ("$ws", "2021$j12$k01", "2021:Dec.15 | 2022:Jan.1"),
        ("$wj", "2021$j02$k01", "2021:Feb.11 | 2021:Feb.21 | 2021:Mar.1"),
        ("$wm", "2021$j12$k10", "2022:Jan.10"),
        ("$w52", "2021$j03$k01", "2021:Mar.8"),
        ("$wd$yodsa,su", "2021$j03$k05", "2021:Mar.8"),
        ("$yodsu", "2021$j03$k06", "2021:Mar.8"),
        ("$wd$ycdsa/su", "2021$j07$k30", "2021:July 31/Aug.1 | 2021:Aug.2"),
        ("$wd$ycd1224/1225$yod1226", "2021$j12$k23", "2021:Dec.24/25 | 2021:Dec.27"),
        ("$wd$ycd1231/0101", "2021$j12$k30", "2021:Dec.31/2022:Jan.1 | 2022:Jan.2"),
        ("$ws$ypd05,20$yod0820", "2021$j08$k05", "2021:Sept.5 | 2021:Sept.20"),
        ("$ypd0301,0915", "2021$j09$k15", "2022:Mar.1"),
        ("$we$ypdfr", "2021$j03$k05", "2021:Mar.19 | 2021:Apr.2"),
        ("$wq$ypd15", "2021$j03$k15", "2021:June 15"),
        ("$w4$ypm02,05,08,10$ypw01mo", "2021$j08$k02", "2021:Oct.4 | 2022:Feb.7"),
        ("$wm$ypw99fr", "2021$j03$k26", "2021:Apr.30 | 2021:May 28"),
        ("$wm$ypw98tu", "2021$j02$k16", "2021:Mar.23"),
        ("$wm$ypw03tu$ypw0601mo$yow0603tu", "2021$j05$k18", "2021:June 7 | 2021:July 20"),
        ("$wc$ypw00tu,00fr$yow1104fr", "2021$j11$k23", "2021:Nov.30"),
        ("$ww$ypdth$yow1299", "2021$j12$k23", "2022:Jan.6"),
        ("$ww$ypdfr$ycw1203/1204", "2021$j12$k10", "2021:Dec.17/24 | 2021:Dec.31"),
        ("$ww$yom07,08", "2021$j06$k28", "2021:Sept.6"),
        ("$ww$yow52", "2021$j12$k20", "2022:Jan.3"),
        ("$wb", "2021$j11", "2022:Jan."),
        ("$wb", "2021$j11/12", "2022:Jan./Feb."),
        ("$wq", "2021$j10/12", "2022:Jan./Mar."),
        ("$wt", "2021$j09", "2022:Jan."),
        ("$wf", "2021$j23", "2022:Spring"),
        ("$wa", "2021$j06", "2022:June"),
        ("$wg$ypm09", "2021$j09", "2023:Sept."),
        ("$w6", "2021$j02", "2021:Apr."),
        ("$w10$yom07,08", "2021$j06", "2021:Sept."),
        ("$w4$ypm03,06,08,12", "2021$j06", "2021:Aug. | 2021:Dec. | 2022:Mar."),
        ("$wm$ycm06/08", "2021$j05", "2021:June/Aug. | 2021:Sept."),
        ("$wm", "2021$j06/07", "2021:Aug."),
        ("$wm$ycm12/01", "2021$j11", "2021:Dec./2022:Jan. | 2022:Feb."),
        ("$ypm01/02, 04, 11", "2021$j11", "2022:Jan./Feb. | 2022:Apr."),
        ("$wb$ypm01,03,11$ycm05/09", "2021$j03", "2021:May/Sept. | 2021:Nov."),
        ("$ypm04,05,09$yps22", "2021$j05", "2021:Summer | 2021:Sept."),
        ("$wq", "2021$j23", "2021:Winter | 2022:Spring"),
        ("$wq$yps24,21,22,23", "2021$j23", "2022:Winter | 2022:Spring"),
        ("$yps24/21,22,23", "2021$j23", "2022:Winter/Spring | 2022:Summer"),
        ("$wt$yos22", "2021$j21", "2021:Autumn"),
        ("$wq$ycs23/24", "2021$j22", "2021:Autumn/Winter | 2022:Spring"),
        ("$wq", "2021/2022$j24", "2022:Spring"),
        ("$wm$x09", "2021/2022$j07", "2021/2022:Aug. | 2022/2023:Sept."),
        ("$wm", "2021$jDec.", "2022:Jan."),
        ("", "2021", "2022"),
        ("$wh", "2021", "2024"),
        ("$wa", "1999/00", "2000/2001"),
        ("$wa$ypyyyy1/yyy2", "2021/2022", "2022/2023"),
        ("$wg$ypyyyy1/yyy2", "2021/2022", "2023/2024"),
        ("$wa$yoy2022$ycy2023/2024", "2021", "2023/2024 | 2025"),
    ],
)
def test_dates(pattern, last, expected):
    expected = expected.split(" | ")
    assert following(YMD + pattern, f"$i{last}", len(expected)) == expected
    in_enumeration = str.maketrans("ijk", "abc")
    captions = "$a(year)$b(month)$c(day)" + pattern
    assert following(captions, f"$i{last}".translate(in_enumeration).replace("Deb", "Dec"), len(expected)) == expected


@pytest.mark.parametrize(
    ("captions", "last", "expected"),
    [
        (VN + "$u3$vr", "$a4$b2", "v.4:no.3 | v.5:no.1"),
        (VN + "$u3$vc", "$a4$b11", "v.4:no.12 | v.5:no.13"),
        (VN + "$uvar$vr", "$a4$b30", "v.4:no.31"),
        (VN + "$u3$vr", "$a4", "v.5:no.1"),
        (VN + "$u3$vc", "$a4", "v.5:no.13"),
        (VN, "$a4", "v.5"),
        (VN + "$u6$vr$yce21/3,4/6", "$a1$b4/6", "v.2:no.1/3 | v.2:no.4/6"),
        (VN + "$u6$vc$yce25/6", "$a2$b10", "v.2:no.11/12 | v.3:no.13"),
        (VN + "$u4$vr$ype22,4,6,8", "$a1$b6", "v.1:no.8 | v.2:no.2"),
        (VN + "$u4$vr$yoe23", "$a1$b2", "v.1:no.4 | v.2:no.1"),
        (VN + "$u4$vc$yce24/1", "$a1$b3", "v.1:no.4/5 | v.2:no.6"),
        ("$ano.$yce18/9$yoe110", "$a7", "no.8/9 | no.11"),
        (VN + "$u2$vr$cpt.$u2$vr", "$a1$b1$c2", "v.1:no.2:pt.1 | v.1:no.2:pt.2 | v.2:no.1:pt.1"),
        ("$a(a)" + "".join(f"${c}({c})$u2$vr" for c in "bcdef"), "$a1$b2$c2$d2$e2$f2", "2:1:1:1:1:1"),
        ("$av.$bpt.$u2$vr$cno.$vc", "$a9$b2$c40", "v.10:pt.1:no.41"),
        (VN + "$u2$vr$gno.", "$a1$b2$g14", "v.2:no.1=no.15"),
        ("$ano.$gBd.$hHeft$u2$vr", "$a9$g3$h2", "no.10=Bd.4:Heft 1"),
        ("$av.$bpt.$u3$vr$zbcLatn", "$a1$bB", "v.1:pt.C | v.2:pt.A"),
        ("$av.$zacrn  ", "$aXLIX", "v.L | v.LI"),
        ("$av.$zabrn  ", "$aiii", "v.iv"),
        ("$apt.$zbcLatn", "$aI", "pt.J"),
        ("$av.$zcbLatn", "$a9a", "v.10a"),
        ("$a(year)$b+qtr.$wq", "$a1999$b4", "2000:1st qtr."),
        ("$a(year)$bno.$u2$vr", "$a1999/2000$b2", "2000/2001:no.1"),
        ("$a(year)$b(week)$ww", "$a2020$b52", "2020:53 | 2021:01"),
        ("$av.$i(year)$m(year)$wa", "$a1$i1990$m5750", "v.2(1991=5751)"),
        ("$av.$i(year)", "$a1-3$i1990-1992", "v.4(1993)"),
        ("$av.$i(year)$wa", "$a1/2$i1990/1991", "v.3(1992)"),
        (f"$av.{YM}$ypm10", "$a6$i1990$j10", "v.7(1991:Oct.)"),
        (VN + "$u2$vr$i(year)$wf", "$a1$b1$i1990", "v.1:no.2(1990) | v.2:no.1(1991)"),
        (VN + "$u4$vr$i(year)$wq$x07", "$a1$b2$i1990", "v.1:no.3(1991) | v.1:no.4(1991) | v.2:no.1(1991)"),
        (f"{VN}$u24$vr{YM}$ws$x01", "$a1$b23$i1990$j12", "v.1:no.24(1990:Dec.) | v.2:no.1(1991:Jan.)"),
        (MONTHLY, "$a1$b3$i1990$j12", "v.2:no.1(1991:Jan.)"),
        (MONTHLY, "$a1-2$i1990-1991", "v.3:no.1(1992:Jan.)"),
        (QUARTERLY, "$a1$b1-4$i1990$j21-24", "v.2:no.1(1991:Spring)"),
        (f"{VN}$u24$vr{YM}$wm$x01", "$a1$b12$i1990$j12", "v.1:no.13(1991:Jan.)"),
        (f"{VN}$u3$vc{YM}$wb$x03,09", "$a8$b24$i1990$j07", "v.9:no.25(1990:Sept.)"),
        (f"{VN}$u4$vc{YM}$wf", "$a5$b19$i1990$j01", "v.5:no.20(1990:July) | v.6:no.21(1991:Jan.)"),
        (f"{VN}$u4$vr{YS}$w4$yps24,21/22,23", "$a1$b4$i1990$j24", "v.2:no.1(1990:Spring/Summer)"),
        (f"{VN}$uvar{YMD}$ww$x10", "$a1$b80$i2021$j09$k27", "v.2:no.81(2021:Oct.4)"),
        (f"{VN}$uund$vr{YMD}$wd$x0415", "$a1$b365$i2021$j04$k14", "v.2:no.1(2021:Apr.15)"),
        (f"{VN}$u52$vr{YMD}$ww$x01", "$a1$b52$i2021$j12$k24", "v.1:no.53(2021:Dec.31) | v.2:no.1(2022:Jan.7)"),
        (MONTHLY + "$ycm05/06$yce25/6", "$a1$b4$i1990$j04", "v.1:no.5/6(1990:May/June) | v.1:no.7(1990:July)"),
        (
            f"{VN}$u11$vr{YM}$wm$x01$ycm12/01",
            "$a1$b10$i1990$j11",
            "v.1:no.11(1990:Dec./1991:Jan.) | v.2:no.1(1991:Feb.)",
        ),
        (
            f"{VN}$u11$vr{YM}$wm$x01$ycm12/01",
            "$a1$b11$i1990$j11",
            "v.2:no.1(1990:Dec./1991:Jan.) | v.2:no.2(1991:Feb.)",
        ),
    ],
)
def test_numbers(captions, last, expected):
    assert following(captions, last, expected.count("|") + 1) == expected.split(" | ")


@pytest.mark.parametrize(
    ("captions", "last", "reason"),
    [
        (QUARTERLY, "$a2$b7$i1991$j24", "863 ‡8 1.1: no.7, but ‡u says 4 a volume."),
        (MONTHLY, "$a2-$i1991-", "open range"),
        (MONTHLY, "$a2$b58A", "“58A” in ‡b cannot be read as a number"),
        (f"{VN}$u12$vr{YM}", "$a1$b1$i1990$j01", "no regular frequency"),
        (f"{VN}$u12$vr{YM}$wx", "$a1$b1$i1990$j01", "no regular frequency"),
        (f"{VN}{YM}$wm", "$a1$b1$i1990$j01", "Neither ‡u nor ‡x"),
        ("$ano.$i(year)", "$a106$i2009", "no regular frequency"),
        (YM + "$w5", "$i1990$j01", "no ‡y says in which months"),
        (YM + "$wm$yom13", "$i1990$j01", "“13”, which is not a code for a month"),
        (YM + "$wa$yom01", "$i1990$j01", "leaves no month"),
        (YMD + "$wd$yodmo,tu,we,th,fr,sa,su", "$i1990$j01$k01", "leaves no day"),
        (YMD + "$wd", "$i9999$j12$k31", "year 9999"),
        (YMD + "$wd", "$i1990$j02$k30", "no day 30"),
        ("$av.", "$a1$b2", "‡b has no caption"),
    ],
)
def test_a_refusal_names_the_cause(captions, last, reason):
    with pytest.raises(Refused, match=reason):
        predict(group(captions, last))


def test_a_back_issue_entered_last_is_not_the_one_to_count_from():
    found = group(VN + "$u4$vr", "$a2$b1$t2$zTorn", "$a1$b3", indicators="00")
    assert enumerations(predict(found))[-1] == "$a2$b2$t2"


def test_the_highest_group_of_each_scope_goes_on_and_a_stray_item_is_not_captured():
    before = ["853 20$81$av.", "853 20$82$ano.", "854 20$81$apt.", "855 ##$81$av.", "863 41$81.1$a1", "863 41$82.1$a7"]
    after = ["865 41$81.1$a3", "876 ##$82.2$p1"]
    expected = [*before, "863 41$82.3$a8", after[0], "865 41$81.2$a4", after[1]]
    assert lines(predict(record(*before, *after))) == expected


def test_captions_alone_and_too_many_issues_are_refused():
    with pytest.raises(Refused, match="no 863 to count from"):
        predict(group("$av."))
    with pytest.raises(Refused, match="more than 50,000"):
        predict(group("$av.", "$a1"), 50_001)


def test_a_year_that_heads_the_numbering_dates_the_months():
    captions = "$a(year)$bno.$u4$vr$i(month)$wq"
    assert enumerations(predict(group(captions, "$a2009$b3$i07"), 2))[1:] == ["$a2009$b4$i10", "$a2010$b1$i01"]


@pytest.mark.parametrize(("number", "expected"), [(12, "v.21:no.1(2001:Jan.)"), (240, "v.21:no.241(2001:Jan.)")])
def test_with_neither_units_nor_continuity_the_number_tells_whether_it_restarts(number, expected):
    assert following(f"{VN}{YM}$wm$x01", f"$a20$b{number}$i2000$j12", 1) == [expected]


def test_months_under_a_heading_year_may_run_into_the_next_year():
    found = check(group("$a(year)$bno.$u10$vr$i(month)$wm$yom07,08", "40$a2001$b1-10$i09-06"))
    assert "range-backward" not in [finding.rule for finding in found]


@pytest.mark.parametrize("wrong", [0, 1, 2])
@pytest.mark.parametrize("year", [2012, 2022])
def test_a_mistyped_year_does_not_lead_the_numbering_back(wrong, year):
    held = [f"$a1$b{at + 1}$i{year if at == wrong else 2021}$j0{at + 1}" for at in range(4)]
    assert enumerations(predict(group(MONTHLY, *held)))[-1] == "$a1$b5$i2021$j05"


def test_a_mistyped_year_in_the_latest_issue_is_not_counted_from():
    with pytest.raises(Refused, match=r"1.2: Its date does not agree with that of 863 ‡8 1.1"):
        predict(group(MONTHLY, "$a1$b1$i2021$j01", "$a1$b2$i2022$j02"))


def test_a_numbering_that_began_again_goes_on_from_there():
    found = group("$av.$i(year)$wa", "40$a1-50$i1941-1990$wn", "$a1$i1991")
    assert enumerations(predict(found))[-1] == "$a2$i1992"


@pytest.mark.parametrize("seed", range(40))
def test_no_part_that_any_copy_or_group_holds_is_predicted(seed):
    chance = random.Random(seed)
    held = [(chance.choice("12"), volume, chance.choice(["", "$t2"])) for volume in chance.sample(range(1, 12), 6)]
    fields = [f"863 41$8{link}.{at}$a{volume}{copy}" for at, (link, volume, copy) in enumerate(held, 1)]
    before = record("853 20$81$av.", "853 20$82$av.", *fields)
    link = int(held[0][0])
    highest = max(volume for one, volume, _ in held if int(one) == link)
    if {highest + 1, highest + 2} & {volume for _, volume, _ in held}:
        with pytest.raises(Refused, match="has it already"):
            predict(before, 2, (0, "basic", link))
    else:
        added = [one for one in predict(before, 2, (0, "basic", link)).fields if one not in before.fields]
        assert [int(one.get("a")) for one in added] == [highest + 1, highest + 2]


def test_another_series_or_another_year_is_not_the_same_part():
    for captions, values in (("$anew ser.:v.", "$a2"), ("$av.$i(year)", "$a2$i1950")):
        found = group("$av.$i(year)$wa", "$a1$i1990", others=[f"853 20$82{captions}", f"863 41$82.1{values}"])
        assert predict(found, 1, KEY).tagged("863")[1].get("a") == "2"


def test_a_field_that_cannot_be_read_still_holds_its_number():
    with pytest.raises(Refused, match=r"v.6\(1995\) comes next, but 863 ‡8 1.1 has it already"):
        predict(group("$av.$i(year)$wa", "$a6$i1995?", "$a5$i1994"))


def test_no_number_is_predicted_that_the_pattern_does_not_have():
    with pytest.raises(Refused, match=r"no.13, but ‡u says 12 a volume"):
        predict(group(MONTHLY, "$a1$b12$i1990$j11"))


def test_the_next_issue_is_hidden_with_the_others_under_their_text():
    predicted = predict(group("$av.", "43$a1", others=["866 41$80$av.1"]))
    assert enumerations(predicted) == ["43$a1", "43$a2"]
    assert "text-hides-coded" not in dict(warnings(predicted))


def test_a_subfield_without_a_code_is_not_carried_on():
    latest = field("863 41$81.1$a1")
    found = group("$av.").inserted(1, latest.with_subfields((*latest.subfields, ("", "stray"))))
    assert predict(found).fields[-1].subfields == (("8", "1.2"), ("a", "2"))
