import pytest

from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.edits.text_to_coded import encode, without_text
from holdings_editor.marc.errors import Refused
from tests.holdings.encode_share import attempt, distinct_texts, has_same_numbers
from tests.support import CORPUS, lines, needs_corpus, record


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
        ("n.s.:v.1-6,v.8", "n.s.:v.1-6, v.8"),
        ("no.9(1950)-80(1958); 2(1959)", "no.9-80(1950-1958); 2(1959)"),
        ("1952:Marz,Mai-Juli", "1952:Mar., 1952:May-July"),
        ("1952/53(1953)-1953/54(1954)", "1952/1953-1953/1954(1953-1954)"),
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
    ],
)
def test_forms_that_people_type(text, expected):
    assert coded(text) == expected


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("v.1-9, lacks v.4", "“lacks v.4” at character 8 was not understood."),
        ("v.1-9 bound", "“9 bound” at character 5 was not understood."),
        ("v.1-9, 1950-1958", "“1950” at character 8 could be the date of what comes before it."),
        ("v.1:no.3(1950)-5(1951)", "“5” at character 16 could be a volume or an issue."),
        ("v.9-3", "“v.9-3” at character 1 ends before it begins."),
        ("v.1(1950)-v.9", "“v.1(1950)-v.9” at character 1 has a date at one end only."),
        ("v.1-no.9", "“no.9” at character 5 does not have the captions that its range begins with."),
        ("v.1-9(1950-)", "“v.1-9(1950-)” at character 1 is partly open and partly closed."),
        ("v.1(Easter 1950)", "“Easter 1950” at character 5 was not understood."),
        ("1952,2 - 1958,4", "“2” at character 6 could be an issue of the year before it."),
        ("1952,Apr.", "“Apr.” at character 6 has no year."),
        ("v.1, no.1-4, 6, no.9", "“6” at character 14 could be a volume or an issue."),
        ("no.1,000-1,200", "“no.1,000” at character 1 could have a comma within a number."),
        ("no.12,050", "“no.12,050” at character 1 could have a comma within a number."),
        ("v.7(1957),no.5", "“no.5” at character 11 could be an issue of the volume before it."),
        ("v.1,5-8(1950-57)", "“5-8(1950-57)” at character 5 has dates that could also cover what comes before it."),
        ("1950:Nov.-Dec.,Feb.", "“Feb.” at character 16 has no year."),
        ("Jan. 1950,Mar.,May 1951", "“Mar.” at character 11 has no year."),
        ("v.1,3,5(1950,1952)", "“1950,1952” at character 9 was not understood."),
        ("v.1,,v.3", "“,” at character 5 was not understood."),
    ],
)
def test_doubt_is_pointed_at(text, place):
    assert coded(text) == place


@pytest.mark.parametrize(
    "text", ["3 v.", "Current year only", "v.1-3-5", "(1950", "ser.2:v.1-ser.3:v.4", "1950 1951", "A", "-", "May", "v."]
)
def test_anything_else_is_left_as_it_is(text):
    before = record(f"866 41$80$a{text}")
    after, left, _ = encode(before)
    assert (after, len(left)) == (before, 1)


def test_no_pattern_is_invented_and_the_text_stays_in_place_of_the_new_fields():
    before = record("852 ##$bMain", "866 31$av.1-3(1950-1952),v.5(1954)$zBound", "868 41$84$av.1/5")
    after = encode(before).record
    assert lines(after) == [
        "852 ##$bMain",
        "853 33$81$av.$i(year)",
        "855 ##$84$av.",
        "863 32$81.1$a1-3$i1950-1952$wg",
        "863 33$81.2$a5$i1954",
        "865 43$84.1$a1/5",
        "866 31$81$av.1-3(1950-1952),v.5(1954)$zBound",
        "868 41$84$av.1/5",
    ]
    assert encode(after) == (after, [], {})


@pytest.mark.parametrize(
    "fields",
    [
        ["866 41$aAsk first", "866 41$av.1-3"],
        ["866 41$80$av.1-3", "866 41$80$av.5", "866 41$80$a1990"],
        ["866 41$81$av.1-3,1990(1991)", "866 41$81$av.5", "853 20$82$ano.", "863 41$82.1$a4"],
        ["852 ##$bOne", "866 41$av.1", "852 ##$bTwo", "866 41$av.1"],
        [
            "852 ##$bOne$82210000000001",
            "852 ##$bTwo$82210000000002",
            "866 41$av.1$82210000000001",
            "866 41$av.2$82210000000002",
        ],
    ],
)
def test_the_public_display_does_not_change_and_a_second_run_adds_nothing(fields):
    before = record(*fields)
    after = encode(before).record
    assert len(after.fields) > len(before.fields)
    assert statements(after) == statements(before)
    assert encode(after).record == after


def test_parts_that_are_coded_already_are_not_doubled():
    before = record("853 20$81$av.", "863 42$81.1$a1-3", "866 41$80$av.1-3,v.7")
    after, [(_, reason)], _ = encode(before)
    assert (after, str(reason)) == (before, "Some of these parts are in coded fields already.")


def test_deleting_the_text_shows_the_new_fields_but_keeps_a_text_with_a_note():
    found = without_text(encode(record("866 41$81$av.1-v.3", "866 41$82$ano.5-no.6$zTorn")))
    assert statements(found)["basic"] == ["v.1-3", "no.5-no.6--Torn"]


def test_a_text_is_not_deleted_if_its_holdings_would_vanish_from_the_display():
    with pytest.raises(Refused, match="would hide the new fields"):
        without_text(encode(record("866 41$80$av.1-3", "866 41$80$aAsk")))


@needs_corpus
def test_most_real_statements_in_standard_notation_are_encoded_and_none_changes_a_number():
    texts = distinct_texts(CORPUS)["1"]
    displays = {text: display for text in texts if (display := attempt(text)[0])}
    assert len(displays) >= 0.85 * len(texts)
    assert [pair for pair in displays.items() if not has_same_numbers(*pair)] == []


@pytest.mark.parametrize(("text", "reasons"), [("v.3-4", 0), ("v.1-9", 1), ("v.3-", 1)])
def test_a_few_coded_issues_do_not_pass_for_the_whole_text(text, reasons):
    before = record("853 20$82$av.", "863 41$82.1$a3", "863 41$82.2$a4", f"866 41$81$a{text}")
    after, left, _ = encode(before)
    assert (after, len(left)) == (before, reasons)
