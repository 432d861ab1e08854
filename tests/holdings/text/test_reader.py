import random
import sys

import pytest

from holdings_editor.holdings.coverage.grid import coverages
from holdings_editor.holdings.edits.texts.text_to_coded import encode
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim
from tests.holdings.texts import held, told, with_texts


def date(when):
    first, last = ("-".join(str(part) for part in one if part) for one in when)
    return f"({first})" if first == last else f"({first}/{last})"


def end(one):
    series = f"<{one.series.name}>" if one.series.name else ""
    return series + ":".join(map(str, one.numbers)) + (date(one.when) if one.when else "")


def ranges(text):
    """The ranges in one notation, whatever that of the text."""
    words = []
    for found in read(text).ranges:
        first, last = end(found.first), end(found.last)
        sign = {Claim.HELD: "", Claim.LACKING: "lacks ", Claim.UNPUBLISHED: "never "}[found.claim]
        words.append(
            f"{sign}{found.unit and found.unit + ' '}{first}{f' > {last}' * (first != last)}{' >' * found.is_open}"
        )
    return ", ".join(words)


FORMS = [
    # Z39.71, adjacent and separate
    ("v.2(1961)-v.9(1968),v.11(1970)-", "2(1961) > 9(1968), 11(1970) >"),
    ("v.2:no.3-v.4:no.1(1961:Mar.-1963:Jan.)", "2:3(1961-3) > 4:1(1963-1)"),
    ("v.2:no.1-4,6,v.3", "2:1 > 2:4, 2:6, 3"),
    ("v.2-4,7(1961-1963,1966)", "2(1961) > 4(1963), 7(1966)"),
    ("v.2-4, 7- 1961-1963, 1966-", "2(1961) > 4(1963), 7(1966) >"),
    ("1961:Jan.-Mar.,May", "(1961-1) > (1961-3), (1961-5)"),
    ("1961:Jan., Mar.-May, 1963:June, 1970:July", "(1961-1), (1961-3) > (1961-5), (1963-6), (1970-7)"),
    ("1961:Jan.3, Mar.5, 1963:June 2", "(1961-1-3), (1961-3-5), (1963-6-2)"),
    ("1961:Jan., Oct.-1963:June", "(1961-1), (1961-10) > (1963-6)"),
    ("(1961:Jan., Oct.-1963:June)", "(1961-1), (1961-10) > (1963-6)"),
    ("1961:Jan., Oct.-1963", "(1961-1), (1961-10) > (1963)"),
    ("1961:Jan., Oct.-Dec. 1963", "(1961-1), (1963-10) > (1963-12)"),
    ("v.1:no.1-12(1950-1952)", "1:1(1950) > 1:12(1952)"),
    ("v.1:pt.1-v.2:pt.11-12(1910-1912)", "1:1(1910) > 2:12(1912)"),
    ("v.2:no.4,9(1922:Apr.,Sept.)", "2:4(1922-4), 2:9(1922-9)"),
    ("v.1,3,5(1950,1952)", "1, 3, 5, (1950), (1952)"),
    ("(1910:Jan.-1914, 1919-1926)", "(1910-1) > (1914), (1919) > (1926)"),
    ('"""v.1-3; v.5"""', "1 > 3, 5"),
    ("v.5:no.6(1964:Dec./1965:Jan.)", "5:6(1964-12/1965-1)"),
    ("3. Jg. 2. Heft (1952)-20. Jg. 4. Heft (1969)", "3:2(1952) > 20:4(1969)"),
    ("3. évf. 2. sz. (1952)-20. évf. 4. sz. (1969)", "3:2(1952) > 20:4(1969)"),
    ("제3권 제2호(1982년 6월)-제10권 (결호: 5권)", "3:2(1982-6) > 10, lacks 5"),
    ("1.1950(1951) - 12.1961(1963) [L=3]", "1(1950) > 12(1961), 3"),
    ("1985:6; 1987, 8(1,3)", "1985:6(1985), 8:1(1987), 8:3(1987)"),
    # without captions or parentheses
    ("v.12-19 1940-47", "12(1940) > 19(1947)"),
    ("7, no.2(1966)-31(1990)", "7:2(1966) > 31(1990)"),
    ("7(1966)-9, no.4(1968)", "7(1966) > 9:4(1968)"),
    ("no.4(1966)-9(1968), 12(1970)", "4(1966) > 9(1968), 12(1970)"),
    ("no.4(1966)-9(1968), no.12", "4(1966) > 9(1968), 12"),
    ("3:1(1980)-8:4(1985)-", "3:1(1980) > 8:4(1985) >"),
    ("21-24, 1971-74; 26, 1976-", "21(1971) > 24(1974), 26(1976) >"),
    ("1962-64,67", "(1962) > (1964), (1967)"),
    ("no.1620(1911)-1875(1914)", "1620(1911) > 1875(1914)"),
    ("no.1410, 1523, 1790", "1410, 1523, 1790"),
    ("v.88, no.4112-15", "88:4112 > 88:4115"),
    ("v.7:no.12/1(1960)", "7:12/1(1960)"),
    ("7(2)-9(4)", "7:2 > 9:4"),
    ("Vol. 7(12) 1966 - Vol. 9(4) 1968", "7:12(1966) > 9:4(1968)"),
    ("7(1966)2-9(1968)4", "7:2(1966) > 9:4(1968)"),
    ("7(1966):2-9(1968):4", "7:2(1966) > 9:4(1968)"),
    ("1966-1968 (v.7-9)", "7(1966) > 9(1968)"),
    ("v.7-9. 1966-68.//", "7(1966) > 9(1968)"),
    ("1966+", "(1966) >"),
    ("v.7-[8]-9", "7 > 9"),
    ("v.007 yr.1966", "7(1966)"),
    ("v.1-3, 2nd ed.", "1 > 3"),
    ("Part A, v.1-5; Series B: v.1-2", "<A>1 > <A>5, <B>1 > <B>2"),
    ("9/15/1990", "(1990)"),
    ("t.IV-IX", "IV > IX"),
    # French, German, year first, ISO
    (
        "vol. 4 no. 2 (avr/mai-1982) -vol. 6 (1984) ; no. 40 (hiv-1990) -....",
        "4:2(1982-4/1982-5) > 6(1984), 40(1990-24) >",
    ),
    ("2ème an., no. 9 (3 juil-1921) ---> 5ème an.", "2:9(1921-7-3) > 5"),
    ("6.1958/59,2 - 9.1962; 11.1964,1,3-4", "6:2(1958/1959) > 9(1962), 11:1(1964), 11:3(1964) > 11:4(1964)"),
    ("6.1953-12.1959", "6(1953) > 12(1959)"),
    ("41(2009),3", "41:3(2009)"),
    ("2(1951),3-6(1955),1", "2:3(1951) > 6:1(1955)"),
    ("2003,4 - 2009,1", "2003:4(2003) > 2009:1(2009)"),
    ("1996:no.3-1998:no.2", "1996:3(1996) > 1998:2(1998)"),
    ("v. 3, no. 1 (2015-02) - no. 4 (2015-11-30)", "3:1(2015-2) > 3:4(2015-11-30)"),
    ("Available from 2001 volume: 4 issue: 2.", "4:2(2001) >"),
    # issues in parentheses
    ("1-4,5(1-3,6),6-9", "1 > 4, 5:1 > 5:3, 5:6, 6 > 9"),
    ("1971(1-4), 1972(2)", "1971:1(1971) > 1971:4(1971), 1972:2(1972)"),
    ("1971 8(1-4); 1972 9(2)", "8:1(1971) > 8:4(1971), 9:2(1972)"),
    ("1971:1-4, 1972:1-3", "1971:1(1971) > 1971:4(1971), 1972:1(1972) > 1972:3(1972)"),
    ("(1971) MAR-JUN; (1973)", "(1971-3) > (1971-6), (1973)"),
    ("2003:Autumn 2003:Winter 2004:Spring", "(2003-23), (2003-24), (2004-21)"),
    ("8(1988),9:1-2(1989)", "8(1988), 9:1(1989) > 9:2(1989)"),
    ("v.2; 1961:Jan.-1963:Mar., July", "2, (1961-1) > (1963-3), (1963-7)"),
    ("1921:May,4-1922:June,9.", "(1921-5-4) > (1922-6-9)"),
    ("[*ZB-R12] v.8, issue no. 91", "8:91"),
    ("R. 2011 + 1 CD-ROM", "(2011)"),
    # letters and words after a number
    ("no 40 bis", "40bis"),
    ("Nr. 4 bis 40", "4 > 40"),
    ("v.7A-B 1966", "7A(1966) > 7B(1966)"),
    ("č. 1-4 + 3x Příloha", "1 > 4"),
    ("v.7:suppl.", "supplement 7"),
    ("4th ed.(1966) v.2", "4:2(1966)"),
    ("1966 Q1-Q3", "1966:1(1966) > 1966:3(1966)"),
    ("dai 7-kan dai 2-gō", "7:2"),
    ("di 7 juan di 2-5 qi", "7:2 > 7:5"),
    ("1966年1-6期", "1966:1(1966) > 1966:6(1966)"),
    ("في المكتبة: 1941/40، 1944/1943", "(1940/1941), (1943/1944)"),
    # series
    ("2nd ser. v.1-3, 5", "<2>1 > <2>3, <2>5"),
    ("v.1-8; new ser., v.1-2", "1 > 8, <new>1 > <new>2"),
    ("Jg. 7.1950; N.F. 1.1960 -", "7(1950), <new>1(1960) >"),
    # lacks
    ("v.1-9 (lacks v.3, 5-6)", "1 > 9, lacks 3, lacks 5 > 6"),
    ("v.1-9 lacks v.3; n.s. v.1-4", "1 > 9, lacks 3, <new>1 > <new>4"),
    ("v.1-9, v.4 missing", "1 > 9, lacks 4"),
    ("v.1-9; v.4 not published", "1 > 9, never 4"),
    ("LACKS: v.14; v.20, no.811-14", "lacks 14, lacks 20:811 > 20:814"),
    # items
    ("v. 61 (Mar. 4-June 24, 1985)", "61(1985-3-4) > 61(1985-6-24)"),
    ("v. 14-15, nos. 160-166 (Nov. 1990-May 1991)", "14:160(1990-11) > 15:166(1991-5)"),
    ("ns. vol. 71,  pt. 2", "<new>71:2"),
    ("R. 1972, roč. 9, č. 1-26 (chybí č. 4,7)", "9:1(1972) > 9:26(1972), lacks 9:4, lacks 9:7"),
    ("R. 1972", "(1972)"),
    ("R. 1972, č. 5", "1972:5(1972)"),
    ("v. 8 (1990) & Index", "8(1990)"),
    ("v.8 index", "index 8"),
    ("v.8, guide", "supplement 8"),
    ("reel 12: v.40, no.1-9", "40:1 > 40:9"),
    # other languages and scripts
    ("Año 2, núm. 3 (marzo de 1951)-año 4", "2:3(1951-3) > 4"),
    ("a. 1-5 (1950-1954), manca a. 3", "1(1950) > 5(1954), lacks 3"),
    ("ano 3, n. 2 (fev. 1980)", "3:2(1980-2)"),
    ("Jrg. 1 (1950) t/m 10 (1959)", "1(1950) > 10(1959)"),
    ("Årg. 12(1970):1-", "12:1(1970) >"),
    ("R. 5: 1990, nr 1-12", "5:1(1990) > 5:12(1990)"),
    ("nr 3/1990", "1990:3(1990)"),
    ("Т. 1, № 3 (1974 г.) - т. 4, № 12 (1977 г.)", "1:3(1974) > 4:12(1977)"),
    ("السنة ٢-٥ (١٩٢٢-١٩٢٥)", "2(1922) > 5(1925)"),
    ("שנה א-ה (1950-1954), חסר שנה ג", "1(1950) > 5(1954), lacks 3"),
    ("第一卷第2期（1990年3月）～第十二卷", "1:2(1990-3) > 12"),
    ("昭和45年-平成2年", "(1970) > (1990)"),
]


@pytest.mark.parametrize(("text", "expected"), FORMS)
def test_forms(text, expected):
    assert (ranges(text), read(text).unread, read(text).slips) == (expected, (), ())


@pytest.mark.parametrize(
    "text",
    [
        "V.2 (1961) – V.9 (1968)",
        "v . 2( 1961 )-v.9(1968).",
        "ｖ．２（１９６１）－ｖ．９（１９６８）",
        "\u200fv.٢(١٩٦١)−v.٩(١٩٦٨)",
    ],
)
def test_case_blanks_and_kinds_of_dash_and_digit_do_not_matter(text):
    assert (ranges(text), read(text).unread) == ("2(1961) > 9(1968)", ())


def test_accents_matter_only_where_they_tell_two_words_apart():
    assert ranges("roc. 9, c. 4") == ranges("roč. 9, č. 4") == ranges("roc\u030c. 9, c\u030c. 4") == "9:4"
    assert (ranges("v.9, c.4"), read("v.9, c.4").ranges[0].copy) == ("9", "4")


@pytest.mark.parametrize(
    ("text", "kept", "place"),
    [
        ("Latest year only", "", "Latest year only"),
        ("See the librarian about boxes 3 and 9", "", "See the librarian about boxes 3 and 9"),
        ("14 v. in 6", "", "14 v."),
        ("no.2,400", "", "no.2,400"),
        ("v.5(85)", "", "(85)"),
        ("1990/9", "", "1990/"),
        ("v.1:no.3(1950)-5(1951)", "", "5"),
        ("v.1:no.4-3", "", "3"),
        ("3(1950),7", "", "7"),
        ("2008,10", "", "10"),
        ("v.40, 2-3", "40", "2"),
        ("v.5:no.1-90 + 71", "5:1 > 5:90", "71"),
        ("v.3; 1961:May; 2", "3, (1961-5)", "2"),
        ("v.1-1850", "", "1850"),
        ("972-1980", "", "972-1980"),
        ("v.4 to", "", "v.4 to"),
        ("v.1-10 withdrawn", "", "withdrawn"),
        ("v.1-10 (eksik no.4)", "", "(eksik no.4)"),
        ("v.1-10, lacks v.4; v.12-20", "1 > 10, lacks 4", "v.12-20"),
        ("v.1-10; P 4° 771", "1 > 10", "P 4° 771"),
        ("1(1950)-3(1952), odd numbers 1955; 9(1958)", "1(1950) > 3(1952), 9(1958)", "odd numbers 1955"),
    ],
)
def test_prose_and_text_with_two_readings_are_not_read_and_the_place_is_given(text, kept, place):
    assert (ranges(text), [one.place.of(text) for one in read(text).unread]) == (kept, [place])


@pytest.mark.parametrize(
    ("text", "remarks"),
    [
        ("[ZAN 77-12] 3(1980)-5(1982).", ["[ZAN 77-12]"]),
        ("Library has: v.1-4 <Water-damaged>", ["Library has:", "<Water-damaged>"]),
        ("Main stacks: v.1-4 bound in blue", ["Main stacks:", "bound in blue"]),
        ("3.1931/32(1933)", ["(1933)"]),
    ],
)
def test_remarks_are_set_aside_and_kept(text, remarks):
    assert ([place.of(text) for place in read(text).remarks], read(text).unread) == (remarks, ())


@pytest.mark.parametrize("text", ["Scattered issues 1950-1969", "v.1-20 (1950-1969) scattered issues"])
def test_scattered_issues_claim_no_volume_or_year(text):
    assert read(text).unread and not read(text).ranges


def test_two_figures_that_may_be_a_month_or_a_year_give_only_the_first_year():
    assert [ranges(text) for text in ("v.5, no.2 (2007-09)", "v.5 (2007-08)", "v.5-7 (2007-09)")] == [
        "5:2(2007)",
        "5(2007) > 5(2008)",
        "5(2007) > 7(2009)",
    ]


def test_a_series_lasts_into_the_next_field_unless_that_is_dated_before_it():
    assert told(held("v.1-9; n.s. v.1-3", "v.5")) == "1-9, 1-3, 5 |  | n.s.:v.4"
    assert told(held("n.s. v.1(1950)-v.3(1952)", "v.5(1920)")) == "1-3, 5 | 1920, 1950-1952"


def mutated(chance, text):
    pieces = [
        *'-,;:()[]/=.&"? ',
        "v.",
        "no.",
        "1990",
        "3",
        "Jan.",
        "lacks ",
        "inc.",
        "n.s.",
        "c.2",
        "85",
        "A",
        "三",
        "0",
    ]
    for _ in range(chance.randint(1, 3)):
        at = chance.randint(0, len(text))
        text = text[:at] + chance.choice([*pieces, "", "", ""]) + text[at + chance.choice([0, 0, 1, 2, 5]) :]
    return text


def test_any_mutation_of_a_statement_is_read_or_pointed_at_and_never_fails():
    chance = random.Random(7)
    for _ in range(2500):
        text = mutated(chance, chance.choice(FORMS)[0])
        reading, text_only = read(text), with_texts(text)
        places = [one.place for one in (*reading.ranges, *reading.unread, *reading.slips)] + list(reading.remarks)
        assert all(0 <= start <= stop <= len(text) for start, stop in places), text
        assert reading.ranges or reading.unread or reading.is_incomplete or reading.context.copy or not text.strip(), (
            text
        )
        assert all(part.label for found in coverages(text_only) for part in found.parts[:30]), text
        after, left, _ = encode(text_only)
        assert (after == text_only) == bool(left), text


def steps_to_read(text):
    count = 0

    def trace(frame, event, argument):
        nonlocal count
        count += 1

    sys.setprofile(trace)
    try:
        read(text)
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize(
    "piece",
    [
        "v.1(1950)-v.2(1951),",
        "1,",
        "(",
        "[",
        "1-",
        "word ",
        "v.1 lacks ",
        "1990, ",
        "no.1, ",
        '"',
        "((1)",
        "inc. 3 ",
        "3;x;",
    ],
)
def test_the_work_grows_in_step_with_the_text(piece):
    read(piece)
    assert steps_to_read(piece * 800) < 5 * steps_to_read(piece * 200)
