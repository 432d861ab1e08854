import random

import pytest

from holdings_editor.holdings.edits.texts.text_changes import changed_texts
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.marc.errors import Refused
from tests.holdings.texts import held, with_texts


def changed(text, change):
    """The text after a change such as `+v.5` or `-v.3`."""
    parts, texts = held(change[1:]), holdings_of(with_texts(text)).texts
    added, removed = (parts, Held()) if change[0] == "+" else (Held(), parts)
    [field] = changed_texts(texts, added, removed, Held()).values()
    return field and field.get("a")


@pytest.mark.parametrize(
    ("text", "change", "expected"),
    [
        ("v.1(1981)-v.4(1984)", "+v.5(1985)", "v.1(1981)-v.5(1985)"),
        ("v.1(1981)-v.4(1984)", "+v.5", "v.1(1981)-v.5(1985)"),
        ("v.1-4(1981-1984)", "-v.3", "v.1-2(1981-1982),v.4(1984)"),
        ("v.1-4(1981-84),6(1986)", "+v.5", "v.1-6(1981-86)"),
        ("v.1-3,5(1990-1992,1994)", "-v.2", "v.1(1990),3(1992),5(1994)"),
        ("Vol. 1-v. 12", "-v.4", "Vol. 1-v. 3, v. 5-v. 12"),
        ("Vol. 1-v. 12 (lacks v. 10)", "+v.10", "Vol. 1-v. 12"),
        ("v.1-12 (lacks v.8-10)", "+v.9", "v.1-12 (lacks v.8,v.10)"),
        ("v.1-12", "-v.5:no.2-3", "v.1-12 (lacks v.5:no.2-3)"),
        ("v.2:no.1-6", "-v.2:no.3", "v.2:no.1-2,v.2:no.4-6"),
        ("v.1:no.1-6(1990:Jan.-June)", "+v.1:no.7(1990:July)", "v.1:no.1-7(1990:Jan.-July)"),
        (
            "v. 8, no. 2 (2019-04) - v. 9, no. 6 (2020-12)",
            "+v.9:no.7(2021:Jan.)",
            "v. 8, no. 2 (2019-04) - v. 9, no. 7 (2021-01)",
        ),
        (
            "vol. 3 no. 2 (fev-1975) -vol. 9 no. 1 (jan-1981)",
            "+v.9:no.2(1981:Apr.)",
            "vol. 3 no. 2 (fev-1975) -vol. 9 no. 2 (avr-1981)",
        ),
        ("4.1951 - 9.1956; 11.1958,3 - 20.1967", "-v.15", "4.1951 - 9.1956; 11.1958,3 - 14.1961; 16.1963 - 20.1967"),
        ("1.1947/48 - 5.1951/52", "-v.3", "1.1947/48 - 2.1948/49; 4.1950/51 - 5.1951/52"),
        ("1(1971)-30(2000)-", "-v.1-3", "4(1974)-30(2000)-"),
        ("n.s. v.1-2, 4-5", "-n.s. v.1-2", "n.s. v.4-5"),
        ("(1950)-(1959)", "-1955", "(1950)-(1954),(1956)-(1959)"),
        ("1990:Jan.-June", "-1990:Mar.", "1990:Jan.-Feb.,1990:Apr.-June"),
        ("1巻(1990)-10巻(1999)", "-v.4", "1巻(1990)-3巻(1992),5巻(1994)-10巻(1999)"),
        (
            "[ZAN 7] Library has: v.1-10. Some issues missing.",
            "-v.4",
            "[ZAN 7] Library has: v.1-3,v.5-10. Some issues missing.",
        ),
        ("v.1-3 c.2", "-v.2", "v.1 c.2,v.3 c.2"),
        ("v.1-3 (inc.), v.7", "-v.2", "v.1 (inc.), v.3 (inc.), v.7"),
        ("3(1979), 5/6(1988)", "-v.5", "3(1979), 6(1988)"),
        ("no.2(1959)-7(1962)", "+no.8", "no.2(1959)-7(1962),no.8"),
        ("v.1-5", "+n.s. v.1", "v.1-5; n.s.:v.1"),
        (
            "Vol. 1 (1990)-v. 9 (1998)",
            "+n.s.:v.1-2(1999-2000)",
            "Vol. 1 (1990)-v. 9 (1998); n.s., v. 1 (1999)-v. 2 (2000)",
        ),
        ("1.1990 - 9.1998", "+N.F. 1.1999 - 3.2001", "1.1990 - 9.1998; N.F. 1.1999 - 3.2001"),
        ("1=21.1990 - 10=30.1999", "-v.5", "1=21.1990 - 4.1993; 6.1995 - 10=30.1999"),
        ("v.1-6 (lacks v.3:no.3-4; v.4:no.1)", "-v.2-3", "v.1,v.4-6 (lacks v.4:no.1)"),
        ("v.3(1992)-v.4(1993)", "-v.3-v.4:no.2", "v.4(1993) (lacks v.4:no.1-2)"),
        ("6, no.7(1956)-11(1962), 13(1964)", "-v.11", "6, no.7(1956)-v.10, 13(1964)"),
        ("[v.5(1933)]-v.9(1937)", "+v.10(1938)", "[v.5(1933)]-v.10(1938)"),
        ("v.1,[v.2]", "+v.3", "v.1,[v.2],v.3"),
        ("v.1, v.2 (incomplete), v.5", "+v.3", "v.1, v.2 (incomplete), v.3, v.5"),
        ("v.7 p.1-300", "+v.8", "v.7 p.1-300,v.8"),
        ("1971(1-4), 1972(1-3)", "-1971:2", "1971(1), 1971(3-4), 1972(1-3)"),
        ("2012 - 2015; 2020", "+2016", "2012 - 2016; 2020"),
        ("(1985) -(1987) ; (1989) -....", "+1988", "(1985) -...."),
        ("v.17, v.18, v.18A", "-v.18", "v.17, v.18A"),
        ("v.1-3,v.5-", "+v.4", "v.1-"),
        ("v.1-9 lacks v.3", "+n.s. v.1", "v.1-9 lacks v.3; n.s.:v.1"),
        ("v.2 (incomplete),v.3", "-v.2", "v.3"),
        ("v.1,v.2 (incomplete),v.3", "-v.2-3", "v.1"),
        ("v.7(2006)-", "-v.7:no.13,14", "v.7(2006)- (lacks v.7:no.13-14)"),
        ("v.1 [microfilm]-v.5", "-v.2", "v.1 [microfilm]-v.5 (lacks v.2)"),
        ("v.1 [microfilm]-v.5", "+v.6", "v.1 [microfilm]-v.5,v.6"),
        ("v.1-5 [microfilm](1990-1994)", "-v.2", "v.1-5 [microfilm](1990-1994) (lacks v.2)"),
        ("4.1951(1952) - 15.1962(1964)", "-5", "4.1951(1952); 6.1953 - 15.1962(1964)"),
        ("1/3.1922/49(1949) - 15.1962", "-2", "1/3.1922/49(1949) - 15.1962 (lacks 2)"),
        ("v.1(1908:Nov.)-v.6(1913:July)", "-v.2", "v.1(1908:Nov.)-v.6(1913:July) (lacks v.2)"),
        ("v.1-9(1899:Jan.-1907:Dec.)", "-v.8", "v.1-7(1899:Jan.-1905),v.9(1907)"),
        ("v.1-40(1950-1985)", "-v.5", "v.1(1950)-v.4,v.6-v.40(1985)"),
        ("no.1-24(1899:Jan.12-July 6)", "-no.2", "no.1(1899:Jan.12),no.3(1899)-no.24(1899:July 6)"),
        ("1916:août-1924:mai", "-1917", "1916:août-déc.,1918-1924:mai"),
        ("1916:آب-1924:حزيران", "-1920", "1916:آب-1919,1921-1924:حزيران"),
        ("1908:Dec.-1910:Dec.", "-1909", "1908:Dec.,1910:Jan.-Dec."),
        ("1916:Summer-1924:Fall", "-1917", "1916:Summer-Winter,1918-1924:Fall"),
        ("v.1-3, v.5 [damaged], v.7", "-v.5", "v.1-3, v.7"),
        ("v.1-3, v.5 c.2", "-v.5", "v.1-3"),
        ("v.1-3 c.2 (in storage), v.5", "-v.1-3", "v.5"),
        ("v.1-3 (in storage), v.5", "-v.2", "v.1 (in storage), v.3 (in storage), v.5"),
        ("v.1-3 (in storage), v.5", "+v.4", "v.1-3 (in storage), v.4-5"),
        ("v.1-3 (in storage)", "+v.4", "v.1-4 (in storage)"),
        ("copy 2: v.1-3, v.5", "-v.2", "copy 2: v.1, v.3, v.5"),
        ("Print: v.1-3; Film: v.5-7", "-v.1-3", "Film: v.5-7"),
        ("Print: v.1-3; Film: v.5-7", "-v.5-7", "Print: v.1-3"),
        ("Print: v.1; Film: v.5, v.7", "-v.5", "Print: v.1; Film: v.7"),
        ("Print: v.1; Film: v.5; Fiche: v.7", "-v.1-5", "Fiche: v.7"),
        ("Print: v.1; Film: v.5; Fiche: v.7", "-v.5", "Print: v.1; Fiche: v.7"),
        ("v.1(1921)-v.9(1929:June)", "+v.10(1930)", "v.1(1921)-v.9(1929:June),v.10(1930)"),
        ("v.2(1922:Apr.)-v.9(1929)", "+v.1(1921)", "v.1(1921),v.2(1922:Apr.)-v.9(1929)"),
        ("v.5", "-v.5", None),
        ("v.1-4, some issues missing", "-v.1-4", None),
        ("v.1 <4 copies>", "-v.1", None),
        ("v.4 no.25A", "-v.4", None),
    ],
)
def test_only_the_range_concerned_changes_and_it_keeps_the_style(text, change, expected):
    assert changed(text, change) == expected


@pytest.mark.parametrize(
    ("text", "change", "expected"),
    [
        ("v.2:no.5-7=fasc.15-17(1990)", "-v.2:no.6", "v.2:no.5=fasc.15(1990),v.2:no.7=fasc.17(1990)"),
        ("v.1=no.11-v.5=no.15", "-v.4", "v.1=no.11-v.3,v.5=no.15"),
        ("v.1-5=no.1-20(1990-1994)", "-v.4", "v.1-5=no.1-20(1990-1994) (lacks v.4)"),
        ("v.1:no.1=no.1-v.5:no.4=no.20", "-v.2", "v.1:no.1=no.1-v.5:no.4=no.20 (lacks v.2)"),
    ],
)
def test_an_alternative_number_is_neither_dropped_nor_made_that_of_a_whole_volume(text, change, expected):
    assert changed(text, change) == expected


@pytest.mark.parametrize(
    ("text", "change"),
    [
        ("no.1(1894)-(1944)", "-no.1"),
        ("v.1:no.1-7,9,22(1900:June-1901:Feb.,Mar.)", "+1902"),
        ("v.3(1961); v.3A(1991)", "-v.3"),
    ],
)
def test_a_change_that_would_not_read_back_is_refused(text, change):
    with pytest.raises(Refused, match="by hand"):
        changed(text, change)


@pytest.mark.parametrize(
    "form", ["v.{}({})-v.{}({})", "v.{0}-{2}({1}-{3})", "{}.{} - {}.{}", "vol. {} ({}) -vol. {} ({})"]
)
def test_any_row_of_changes_leaves_the_text_holding_just_what_a_set_would(form):
    chance = random.Random(form)
    for _ in range(12):
        text, expected = form.format(3, 1953, 14, 1964), set(range(3, 15))
        for volume in chance.sample(range(1, 18), 8):
            text = changed(text, f"{'-' if volume in expected else '+'}v.{volume}({1950 + volume})")
            expected ^= {volume}
            found = held(text)
            assert {number for first, last in found.volumes() for number in range(first, last + 1)} == expected, text
            assert [(1950 + first, 1950 + last) for first, last in found.volumes()] == found.years(), text
