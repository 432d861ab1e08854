import pytest

from holdings_editor.formats.files.reading import read_records
from holdings_editor.holdings.coverage.grid import coverages
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import annotations, preview, statements, why
from holdings_editor.holdings.parts.statement import STYLES
from tests.holdings.groups import MONTHLY, group
from tests.support import corpus_files, needs_corpus, record

STAFF = DisplayOptions(staff=True)
TWO_GROUPS = ("853 20$81$av.", "853 20$83$ano.", "863 41$81.1$a1", "863 41$83.1$a9")


def texts(found, options=DisplayOptions()):  # noqa: B008
    return [f"{line.label}: {line.text}" if line.label else line.text for line in preview(found, options)]


@pytest.mark.parametrize(
    ("links", "expected"),
    [
        ("$80", ["text"]),
        ("$81", ["text", "no.9"]),
        ("$81$83", ["text"]),
        ("$82", ["v.1", "text", "no.9"]),
        ("", ["v.1", "no.9", "text"]),
        ("$8one", ["v.1", "no.9", "text"]),
        ("$822100000000001234", ["v.1", "no.9", "text"]),
    ],
)
def test_the_link_of_a_text_decides_what_it_hides(links, expected):
    assert statements(record(f"866 41{links}$atext", *TWO_GROUPS))["basic"] == expected


def test_text_is_shown_as_stored_and_a_note_may_stand_alone():
    found = record("866 41$80$a v.1 ,  3 ", "866 41$80$zAsk at the desk", "866 41$80$xStaff")
    assert statements(found)["basic"] == [" v.1 ,  3 ", "Ask at the desk"]


def test_enumeration_without_captions_or_link_is_still_shown():
    found = record("853 20$av.", "863 41$a4", "863 41$82.1$a7$b1", "866 41$atext")
    assert statements(found)["basic"] == ["7:1", "v.4", "text"]


def test_staff_see_what_is_hidden_and_why():
    found = group(
        "$av.", "43$a1", "44$a3", "$a5$xBadly bound", others=["853 20$82$ano.", "863 41$82.1$a1", "866 41$82$aN"]
    )
    assert texts(found) == ["v.5", "N"]
    assert [(line.text, line.remark) for line in preview(found, STAFF)] == [
        ("v.1", "hidden: second indicator 3"),
        ("v.3", "not published"),
        ("v.5", ""),
        ("Badly bound", "staff note"),
        ("no.1", "hidden: replaced by the 866"),
        ("N", ""),
    ]
    assert why(found, 5) == "Hidden, because the 866 has the same link number, 2."
    assert statements(found, DisplayOptions(coded=True))["basic"] == ["v.1", "v.3 (not published)", "v.5", "no.1"]


def test_annotations_give_the_pattern_and_each_statement():
    found = annotations(group(MONTHLY.replace("12", "11") + "$ycm07/08", "42$a1-2"))
    assert found[0].text == "Monthly, July/Aug. combined; 11 numbers a volume; new volume in January"
    assert found[1][:2] == ("v.1-2", True)


def test_the_summary_joins_neighbours_and_keeps_breaks():
    found = group(MONTHLY, "$a1-2", "$a3$b1$zTorn", "$a3$b2", "$a3$b5", "44$a3$b6", "$a3$b7-", indicators="00")
    assert texts(found)[-1] == "Summary: v.1-v.3:no.2,v.3:no.5;v.3:no.7-"
    assert texts(group(MONTHLY, "$a1", "$a3")) == ["v.1", "v.3"]


def test_each_location_has_its_call_number_items_and_notes():
    found = record(
        "561 0#$aPrivate gift",
        "844 ##$aWorkbook",
        "852 0#$aXX$bMain$kRef$hQA1$i.A5$t2$zAsk$xHidden",
        "854 20$81$apt.",
        "864 40$81.1$aA-B",
        "877 ##$81.1$p39001$jLost",
        "852 0#$bAnnex",
        "866 41$80$av.1",
        "876 ##$p39002",
        "856 40$yFull text$uhttps://example.org/a$ufile:///etc/passwd",
    )
    assert texts(found) == [
        "XX, Main  Ref QA1 .A5  c.2",
        "Ask",
        "Supplements",
        '"Workbook" pt.A-B',
        "Item: Lost",
        'Unit: "Workbook"',
        "Annex",
        "v.1",
        "Online: Full text file:///etc/passwd",
    ]
    assert preview(found)[-1].links == (("example.org", "https://example.org/a"),)
    assert {"Hidden", "Ownership: Private gift", "Item: 39002"} <= set(texts(found, STAFF))


@pytest.mark.parametrize(("script", "expected"), [("latin", ["t.1"]), ("original", ["т.1"]), ("both", ["t.1", "т.1"])])
def test_captions_in_another_script_serve_their_enumeration(script, expected):
    found = record("853 20$6880-01$81$at.", "863 41$81.1$a1", "880 20$6853-01/(N$81$aт.")
    assert texts(found, DisplayOptions(script=script)) == expected


@needs_corpus
def test_every_real_record_is_displayed_with_each_of_its_texts():
    for path in corpus_files():
        for number, found in enumerate(read_records(path)):
            lines = preview(found, DisplayOptions(STYLES[number % 3], staff=True, script="both"))
            displayed = {uid for line in lines for uid in line.uids}
            worded = {field.uid for field in found.tagged("866", "867", "868") if (field.get("a") or "").strip()}
            assert worded <= displayed & set(annotations(found)), (path.name, number)
            if found.first("863"):
                assert all(one.parts or one.unread for one in coverages(found))


def test_a_line_with_a_note_still_ends_in_its_break():
    found = record("853 20$81$av.", "863 41$81.1$a1$wg$zTorn", "863 41$81.2$a3$wn$zLast")
    assert statements(found)["basic"] == ["v.1--Torn,", "v.3--Last;"]


def test_latin_means_latin_whichever_side_of_the_pair_has_it():
    swapped = record("852 ##$6880-01$bГлавная", "880 ##$6852-01/(B$bMain")
    assert [preview(swapped, DisplayOptions(script=one))[0].text for one in ("latin", "original")] == [
        "Main",
        "Главная",
    ]
