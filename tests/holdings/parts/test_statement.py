import random

import pytest

from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.parts import statement
from holdings_editor.holdings.patterns.captions import captions_of
from tests.holdings.groups import group
from tests.support import field

DATED = "$av.$bno.$i(year)$j(month)$k(day)"


def shown(captions, values, style="separate", others=()):
    return statements(group(captions, values, others=others), DisplayOptions(style))["basic"][0]


@pytest.mark.parametrize(
    ("captions", "values", "expected"),
    [
        (DATED, "$a7$b2$i1994$j04/06", "v.7:no.2(1994:Apr./June)"),
        (DATED, "$a7-9$i1994-1996", "v.7-9(1994-1996)"),
        (DATED, "$a7$b1-3$i1994$j01-07", "v.7:no.1-3(1994:Jan.-July)"),
        (DATED, "$a7-9$b2-4$i1994-1996$j04-10", "v.7:no.2-v.9:no.4(1994:Apr.-1996:Oct.)"),
        (DATED, "$a7-9$b1$i1994-1996$j03", "v.7:no.1-v.9:no.1(1994:Mar.-1996:Mar.)"),
        (DATED, "$a7-7$b1-3$i1994-1994", "v.7:no.1-3(1994)"),
        (DATED, "$a7-9$i1994-1995$j01-06", "v.7-9(1994:Jan.-1995:June)"),
        (DATED, "$a7-$b2-$i1994-$j04-", "v.7:no.2(1994:Apr.)-"),
        (DATED, "$a7-$i1994", "v.7(1994)-"),
        (DATED, "$a7-9$b2-", "v.7:no.2-v.9"),
        (DATED, "$a7$wg", "v.7,"),
        (DATED, "$a7$wn", "v.7;"),
        (DATED, "$i1994$j01-06", "1994:Jan.-June"),
        (DATED, "$a7$i1994$j05$k03", "v.7(1994:May 3)"),
        (DATED, "$a7$i1994$j8$k3-17", "v.7(1994:Aug.3-17)"),
        (DATED, "$i1994$j12$k21/28", "1994:Dec.21/28"),
        (DATED, "$i1994$j03/04$k29/4", "1994:Mar.29/Apr.4"),
        (DATED, "$i1994/1995$j12/01", "1994:Dec./1995:Jan."),
        (DATED, "$i1994/1995$j12/01$k27/02", "1994:Dec.27/1995:Jan.2"),
        (DATED, "$i1994-1994/1995$j02-12/01", "1994:Feb.-1994:Dec./1995:Jan."),
        (DATED, "$i1994/1995$j24", "1994/1995:Winter"),
        (DATED, "$a58A$i1994$jSPR", "v.58A(1994:SPR)"),
        (DATED, "$i1994$j13", "1994:13"),
        (DATED, "$a[7]$i[1994]$j[02]", "v.[7]([1994]:[Feb.])"),
        (DATED, "$a7$zTorn$zTaped$xAsk first", "v.7--Torn--Taped"),
        ("$a(yr.)$b(mo.)", "$a1994$b21-23", "1994:Spring-Autumn"),
        ("$a(year)$bno.$c=no.$i(year)", "$a1994$b2$c140$i1994", "1994:no.2=no.140(1994)"),
        ("$a(unit)", "$aca. 90 maps", "ca. 90 maps"),
        ("$a(*)$b*", "$a5$b2", "5:2"),
        ("$av.$b[no.]", "$a1-7$b1-12", "v.1:[no.]1-v.7:[no.]12"),
        ("$anew ser.:v.", "$a1-3", "new ser.:v.1-3"),
        ("$aanno$bHeft", "$a3$b1-2", "anno 3:Heft 1-2"),
        ("$a+ed.", "$a11-22", "11th-22nd ed."),
        ("$a+", "$a103", "103rd"),
        ("$av.$i(year)$j(month)$kday)", "$a1$i1994$j06$k01", "v.1(1994:June 1)"),
        ("$av.$bno.$g(letter)$hBd.", "$a7$b1-3$gB$h21-23", "v.7:no.1-3=B:Bd.21-23"),
        ("$av.$i(year)$m(year)", "$a1$i1990$m5750", "v.1(1990=5750)"),
        ("$av.$tc.", "$a3$oAtlas$t2", '"Atlas" v.3 c.2'),
        ("$av.", "$a3$b4", "v.3:4"),
    ],
)
def test_separate_style(captions, values, expected):
    assert shown(captions, values) == expected


@pytest.mark.parametrize(
    ("values", "adjacent", "plain"),
    [
        ("$a2-5$i1951-1954", "v.2(1951)-v.5(1954)", "volume 2 (1951) to volume 5 (1954)"),
        ("$a2-$i1951-", "v.2(1951)-", "volume 2 (1951) onward"),
        ("$a2$b1$i1951$j09$k03$wg", "v.2:no.1(1951:Sept.3),", "volume 2, number 1 (3 September 1951), then a gap"),
        ("$i1951$j03-05", "1951:Mar.-1951:May", "March 1951 to May 1951"),
        ("$i1951/1952$j12/01", "1951:Dec./1952:Jan.", "December 1951/January 1952"),
        ("$a[2-5]", "v.[2]-v.[5]", "volume [2] to volume [5]"),
    ],
)
def test_other_styles(values, adjacent, plain):
    assert (shown(DATED, values, "adjacent"), shown(DATED, values, "plain")) == (adjacent, plain)


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("fre", "1er(1990:févr.-été)"),
        ("ger", "1.(1990:Feb.-Sommer)"),
        ("spa", "1º(1990:feb.-verano)"),
        ("ita", "1º(1990:febbr.-estate)"),
        ("jpn", "1st(1990:Feb.-Summer)"),
        ("   ", "1st(1990:Feb.-Summer)"),
    ],
)
def test_language_comes_from_the_008(language, expected):
    fixed = f"008 9001014p    8   1001aa{language}0900101"
    assert shown("$a+$i(year)$j(month)", "$a1$i1990$j02-22", others=[fixed]) == expected


@pytest.mark.parametrize("captions", [DATED, "$a(year)$b(season)$gno.$m(year)", "$a^$b+ed.$j(month)", ""])
def test_a_statement_from_remembered_halves_is_the_one_written_whole(captions, monkeypatch):
    def written():
        return [statement.statement(captions_of(field(f"853 20$81{captions}")), one) for one in samples]

    chance = random.Random(captions)
    values = ["1", "2", "12", "1990", "1-3", "07/08", "12/01-03", "[2-4]", "5-", "-", "", " 7", "1\x1fb2"]
    samples = [
        tuple((chance.choice("aabbgijkmw8"), chance.choice(values)) for _ in range(chance.randint(0, 5)))
        for _ in range(2000)
    ]
    quick = written()
    monkeypatch.setattr(statement, "_extent_by_halves", lambda *_: None)
    assert quick == written()
