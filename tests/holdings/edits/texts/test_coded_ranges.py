import pytest

from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.edits.texts.text_to_coded import encode
from tests.support import record


def coded(text):
    found, left, _ = encode(record(f"866 41$80$a{text}"))
    return " ".join(statements(found, DisplayOptions(coded=True))["basic"]) if not left else str(left[0][1])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("v.3(1952)-v.9(1958)", "v.3-9(1952-1958)"),
        ("v. 3 (1952) – 9 (1958).", "v.3-9(1952-1958)"),
        ("v.3-9(1952-58), 11-(1960-)", "v.3-9(1952-1958), v.11(1960)-"),
        ("v.3:no.2-v.9:no.4(1952:Apr.-1958:Oct.);", "v.3:no.2-v.9:no.4(1952:Apr.-1958:Oct.);"),
        ("v.3:no.1-3:3(1952:Jan.-July)", "v.3:no.1-3(1952:Jan.-July)"),
        ("vol. 3, no. 2 (Apr. 1952)-vol. 4, no. 1 (Jan. 15, 1953)", "vol.3:no.2-vol.4:no.1(1952:Apr.-1953:Jan.15)"),
        ("v.3 no.1-4,6,no.9", "v.3:no.1-4, v.3:no.6, v.3:no.9"),
        ("v.3:no.1(1952:spring)-no.3(1952:fall)", "v.3:no.1-3(1952:Spring-Autumn)"),
        ("v.3:no.12(1952:Dec./1953:Jan.)", "v.3:no.12(1952:Dec./1953:Jan.)"),
        ("Jahrg.8:Nr.2(1954:Mai 17)", "Jahrg.8:Nr.2(1954:May 17)"),
        ("3(1952)-9(1958)", "3-9(1952-1958)"),
        ("3, no.2(1952)-9(1958)", "3:no.2-9(1952-1958)"),
        ("no.4(1952)-8(1953), 12(1955)", "no.4-8(1952-1953), no.12(1955)"),
        ("(1952)-(1958), (1961)", "1952-1958, 1961"),
        ("1952/53-1958/59", "1952/1953-1958/1959"),
        ("1952:Mar.-1952:May 31,", "1952:Mar.-1952:May 31,"),
        ("Jan.-June 1952", "1952:Jan.-June"),
        ("1952:no.4-1953:no.6,1954:no.1-7", "1952:no.4-1953:no.6, 1954:no.1-7"),
        ("1952:1st-3rd qtr.", "1952:1st-3rd qtr."),
        ("v.1-4,n.s.:v.1-v.6", "v.1-4, n.s.:v.1-6"),
        ("ser.2, v.1-6", "ser.2:v.1-6"),
        ("v.2:no.5-7=fasc.15-17(1952)", "v.2:no.5-7=fasc.15-17(1952)"),
        ("v.2=no.13(1952)-v.4=no.36(1954)", "v.2-4=no.13-36(1952-1954)"),
        ("1(1950)-4(1953); ser.2, 1(1954)-6(1959)", "1-4(1950-1953); ser.2:1-6(1954-1959)"),
        ("n.s.1(1954)-6(1959), 8(1961)", "n.s.1-6(1954-1959), n.s.8(1961)"),
        ("n.s.:v.1-6,v.8", "n.s.:v.1-6, n.s.:v.8"),
        ("no.9(1950)-80(1958); 2(1959)", "no.9-80(1950-1958); 2(1959)"),
        ("1952:Marz,Mai-Juli", "1952:Mar., 1952:May-July"),
        ("1952/53(1953)-1953/54(1954)", "1952/1953-1953/1954--(1953)--(1954)"),
        ("v.1-3,5;8-9(1950-1952,1954;1957-58)", "v.1-3(1950-1952), v.5(1954); v.8-9(1957-1958)"),
        ("v.1-3, v.5 1950-1952, 1954", "v.1-3(1950-1952), v.5(1954)"),
        ("v.1:no.2-v.3:no.1 1950:Feb.-1952:Jan.", "v.1:no.2-v.3:no.1(1950:Feb.-1952:Jan.)"),
        ("v.4- 1953-", "v.4(1953)-"),
        ("no.98,100-104", "no.98, no.100-104"),
        ("v.1-3,5-8(1954-1957)", "v.1-3, v.5-8(1954-1957)"),
        ("v.1-3(1950-1952),no.40(1953)", "v.1-3(1950-1952), no.40(1953)"),
        ("v.4A-C", "v.4A-4C"),
        ("t.IV-IX", "t.IV-IX"),
        ('"Atlas" pt. A-B', '"Atlas" pt.A-B'),
        ("v.1-3 c.2", "v.1-3 c.2"),
        ("[v.3(1952)]-v.9(1958)", "v.[3]-9([1952]-1958)"),
        ("[v.3(1952)-v.9(1958)]", "v.[3-9]([1952-1958])"),
        ("v.3([1952])", "v.3([1952])"),
        ("v.1-9, lacks v.4", "v.1-3, v.5-9"),
        ("v.1-9(1950-1958) (lacks v.4)", "v.1-3(1950-1952), v.5-9(1954-1958)"),
        ("v.2:no.1-9 (lacks no.4)", "v.2:no.1-3, v.2:no.5-9"),
        ("v.1-9 (lacks v.4:no.2)", "v.1-9--Lacks v.4:no.2"),
        ("v.1-9 bound", "v.1-9--bound"),
        (
            "[QA1 .J6] v.1-3,5. Some issues missing",
            "v.1-3--[QA1 .J6]--Some issues missing, v.5--[QA1 .J6]--Some issues missing",
        ),
        ("v.1-9, 1950-1958", "v.1-9(1950-1958)"),
        ("1952,2 - 1958,4", "1952:2-1958:4"),
        ("7th ed. 1979", "7th ed.(1979)"),
        ("v. 21, Oct., 1966.", "v.21(1966:Oct.)"),
        ("41(2009),3", "41:3(2009)"),
        ("no.3(1992)-no.6(1997); no.1(1999)-no.4(2000)", "no.3-6(1992-1997); no.1-4(1999-2000)"),
        ("v.1-3,v.4", "v.1-3 v.4"),
    ],
)
def test_forms_that_people_type(text, expected):
    assert coded(text) == expected


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("v.1:no.3(1950)-5(1951)", "“5” at character 16 could be a volume or an issue."),
        ("v.1(1950)-v.3(195)", "“195” at character 15 is not a possible year."),
        ("v.1(1950", "“(” at character 4 has no partner."),
        ("no.1(1950)-(1960)", "“no.1(1950)-(1960)” at character 1 is numbered differently at its two ends."),
        ("Index v.1-10", "“v.1-10” at character 7 is about an index, not the basic unit."),
        ("v.9-3", "“v.9-3” at character 1 ends before it begins."),
        ("v.1(1950)-v.9", "“v.1(1950)-v.9” at character 1 has a date at one end only."),
        ("v.1-no.9", "“no.9” at character 5 does not have the captions that its range begins with."),
        ("v.1-9(1950-)", "“v.1-9(1950-)” at character 1 is partly open and partly closed."),
        ("no.1,000-1,200", "“no.1,000” at character 1 could have a comma within a number."),
        ("no.12,050", "“no.12,050” at character 1 could have a comma within a number."),
        ("v.1,5-8(1950-57)", "“5-8(1950-57)” at character 5 has dates that could also cover what comes before it."),
        ("1950:Nov.-Dec.,Feb.", "“Feb.” at character 16 has no year."),
        ("Jan. 1950,Mar.,May 1951", "“Mar.” at character 11 has no year."),
        (
            "v.1,3,5(1950,1952)",
            "“5(1950,1952)” at character 7 has a list of dates that does not pair with its list of numbers.",
        ),
    ],
)
def test_doubt_is_pointed_at(text, place):
    assert coded(text) == place
