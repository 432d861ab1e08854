import pytest

from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.checks.engine.record_check import check
from tests.checks.examples.writing import V, written


@pytest.mark.parametrize(
    ("fields", "rule", "underlined", "mended"),
    [
        ("v.1,v.12(1991)-v.3(1982)", "text-backward", "v.12(1991)-v.3(1982)", "v.1,v.3(1982)-v.12(1991)"),
        ("n.s. v.9-3(1950-1956)", "text-backward", "n.s. v.9-3(1950-1956)", "n.s. v.3-9(1950-1956)"),
        ("v.5(1989)-v.10(1984)", "text-backward", "v.5(1989)-v.10(1984)", "v.5(1989)-v.10(1994)"),
        ("v.6(1959)-v.7(196)", "text-year", "196", "v.6(1959)-v.7(1960)"),
        ("v.1(1980)-v.4(2983)", "text-year", "2983", "v.1(1980)-v.4(1983)"),
        ("v.2(1960-v.4(1962)", "text-brackets", "(", "v.2(1960)-v.4(1962)"),
        ("v.2(1960)-v.4(1962", "text-brackets", "(", "v.2(1960)-v.4(1962)"),
        ("1960)-(1962)", "text-brackets", ")", "(1960)-(1962)"),
        ("v.2(1960))", "text-brackets", ")", "v.2(1960)"),
        ("v.2-8, v.4, v.11", "text-overlap", "v.4", "v.2-8, v.11"),
        ("v.2(1951)-v.8(1957),v.6(1955)-v.9(1958)", "text-overlap", "v.6(1955)-v.9(1958)", "v.2(1951)-v.9(1958)"),
        (
            f"{V} | 863 42$81.1$a1-10 | 866 41$81$aVol. 1-v. 25 [bound]",
            "text-differs",
            "Vol. 1-v. 25",
            "Vol. 1-v. 10 [bound]",
        ),
        (
            f"{V}$i(year) | 863 42$81.1$a1-4$i1991-1994 | 866 41$81$av.1(1991)-v.4(1984)",
            "text-backward",
            "v.1(1991)-v.4(1984)",
            "v.1(1991)-v.4(1994)",
        ),
        (
            f"{V}$i(year) | 863 42$81.1$a1-4$i1991-1994 | 866 41$81$av.1(1991)-v.4(1996)",
            "text-differs",
            "v.1(1991)-v.4(1996)",
            "v.1(1991)-v.4(1994)",
        ),
    ],
)
def test_a_finding_names_its_characters_and_its_first_fix_is_the_likely_one(fields, rule, underlined, mended):
    record = written(fields if " | " in fields else f"866 40$80$a{fields}")
    [finding] = [one for one in check(record) if one.rule == rule]
    assert record.fields[-1].get("a")[slice(*finding.characters)] == underlined
    assert fixes_for(record, finding)[0].apply(record).fields[-1].get("a") == mended


def test_an_item_can_be_added_to_the_statement():
    record = written("866 41$80$av.1-5 | 876 ##$3v.6$a1")
    [finding] = [one for one in check(record) if one.rule == "item-not-in-statement"]
    assert fixes_for(record, finding)[0].apply(record).fields[0].get("a") == "v.1-6"


def test_an_item_can_be_added_to_coded_fields_and_their_text():
    record = written("853 20$81$av. | 863 42$81.1$a1-5 | 866 41$80$av.1-5 | 876 ##$3v.6$a1")
    [finding] = [one for one in check(record) if one.rule == "item-not-in-statement"]
    mended = fixes_for(record, finding)[0].apply(record)
    assert [field.get("a") for field in mended.tagged("863", "866")] == ["1-6", "v.1-6"]
