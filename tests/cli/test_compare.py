import json
from pathlib import Path

import pytest

from holdings_editor.cli.main import run
from holdings_editor.collection.compare.kbart import COVERAGE
from holdings_editor.formats.mrk.codec import format_record
from tests.support import record

MINE = [
    record(
        "001 b1", "022 ##$a0021-9436", "035 ##$a(OCoLC)ocm00001234", "245 00$aTides", leader="00000cas a2200000 a 4500"
    ),
    record("001 h1", "004 b1", "852 ##$bMain", "866 41$av.1-6(1950-1955)"),
    record("001 h2", "004 b1", "852 ##$bAnnex", "866 41$av.7-9(1956-1958)"),
]
KBART = "\t".join(["publication_title", "print_identifier", "online_identifier", *COVERAGE])


@pytest.fixture
def compare(tmp_path, capsys):
    """Compares the records with a text; gives the status, the objects and what was said."""
    (tmp_path / "mine.dat").write_text("\n\n".join(format_record(one).strip() for one in MINE) + "\n", encoding="utf-8")

    def call(text, *more, name="theirs.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        status = run(["compare", str(tmp_path / "mine.dat"), str(tmp_path / name), "--json", *more])
        out, err = capsys.readouterr()
        return status, [json.loads(line) for line in out.splitlines()], err

    return call


@pytest.mark.parametrize(
    ("heading", "value", "key"),
    [
        ("OCLC #", "ocn1234", "1234"),
        ("ISSN", "00219436", "0021-9436"),
        ("issn", "219436", "0021-9436"),
        ("004", "b1", "b1"),
    ],
)
def test_a_table_is_matched_by_the_id_that_it_has(compare, heading, value, key):
    status, [found], _ = compare(f"{heading};Holdings\n{value};v.5-9\n")
    assert (status, found["key"], found["title"], found["undecided"]) == (0, key, "Tides", None)
    assert [found[name]["volumes"] for name in ("only_a", "only_b", "both")] == [[[1, 4]], [], [[5, 9]]]


@pytest.mark.parametrize(
    ("coverage", "only_a"),
    [
        ("1950-01-01|1|1|||", ""),
        ("1952-01-01|3||1957-12-01|8|", "v.1-2(1950-1951),v.9(1958)"),
        ("1952|||1970-12-31||", "1950-1951"),
        ("1/1/1952|||31/12/1970||", "1950-1951"),
        ("18994|||Dec 31, 1970||", "1950-1951"),
        ("1950|1.0E+00||1970|21|", None),
        ("1950-07-01|||1970||", None),
        ("1950||3|1970||", None),
        ("3/4/1950|||1970||", None),
        ("Jan-50|||1970||", None),
        ("1950|1|||||R10Y", None),
        ("1950|1|||||P1Y", ""),
        ("1950|1|||||P180D", ""),
        ("1950|1|||||P500Y", None),
        ("1950|1||1970|21||P500Y", None),
        ("1950|1|||||R10Y;P30D", None),
        ("1950|1|||||P1Y|abstracts", None),
        ("1950|1||||||abstracts", None),
        ("|||||", None),
    ],
)
def test_kbart(compare, coverage, only_a):
    _, [found], _ = compare(KBART + "\n" + f"Tides|1111-2222|0021-9436|{coverage}".replace("|", "\t"))
    assert (None if found["undecided"] else found["only_a"]["statement"]) == only_a
    assert found["b_has_all"] == (only_a == "")


def test_a_column_of_lacks_is_taken_away(compare):
    _, [found], _ = compare("ISSN,Statement,Lacks,Gaps\n0021-9436,v.1-9,v.4,1\n")
    assert found["only_a"]["volumes"] == [[4, 4]]


def test_an_embargo_is_a_doubt_for_holdings_that_go_on(compare, tmp_path):
    (tmp_path / "mine.dat").write_text(
        format_record(record("022 ##$a0021-9436", "866 41$av.1(1950)-")), encoding="utf-8"
    )
    _, [found], _ = compare(KBART + "\n" + "Tides||0021-9436|1950|1|||||P1Y".replace("|", "\t"))
    assert ("moving wall (P1Y)" in found["undecided"], found["b_has_all"]) == (True, False)


def test_every_column_of_a_statement_counts_and_so_does_a_status(compare):
    _, [found], _ = compare("ISSN,866a,866a\n0021-9436,v.1-3,v.5-9\n")
    assert found["only_a"]["volumes"] == [[4, 4]]
    _, [found], _ = compare("ISSN,Statement,Status\n0021-9436,v.1-9(1950-1958),Withdrawn\n")
    assert "has the status “Withdrawn”" in found["undecided"]


def test_a_row_with_neither_id_nor_statement_is_no_title(compare):
    _, found, _ = compare("Title,ISSN,Statement\nTides,0021-9436,v.1-9\nTotal: 1,,\n")
    assert [one["key"] for one in found] == ["0021-9436"]


def test_a_rounded_id_is_reported_and_its_row_listed(compare):
    status, found, said = compare("OCLC,Statement\n1.23E+03,v.1-9\n77,v.1\n", "--match", "oclc")
    assert (status, "rounded an id to 1.23E+03" in said) == (1, True)
    expected = [("1234", None), ("77", None), ("", "B's row 2 has no OCLC number.")]
    assert [(one["key"], one["undecided"]) for one in found] == expected


def test_the_same_local_id_for_another_title_is_no_match(compare):
    _, [found], _ = compare("004,ISSN,Statement\nb1,1111-2222,v.1-9\n", "--match", "004")
    assert found["undecided"] == "The 004 is the same, but the ISSNs differ."
    _, [found], _ = compare("004,Title,Statement\nb1,Rivers,v.1-9\n")
    assert found["undecided"] == "The 004 is the same, but the titles differ."


def test_filter_and_table(compare, tmp_path):
    table = "ISSN,What\n0021-9436,v.1-20(1950-1969)\n1111-2222,v.1\n"
    status, _, said = compare(table)
    assert (status, "Name it with --b-column" in said) == (2, True)
    compare(table, "--b-column", "what", "--only", "has-all", "-o", str(tmp_path / "out.tsv"))
    [_, row] = (tmp_path / "out.tsv").read_text("utf-8").splitlines()
    assert row.split("\t")[1:5] == ["Tides", "B has all", "", "v.10-20(1959-1969)"]


@pytest.mark.parametrize(
    ("captions", "values", "has_all"),
    [
        ("(year)", "2009-10", True),
        ("(year)", "2009/10", False),
        ("(year)", "2010-09", False),
        ("(*)", "2009-10", False),
    ],
)
def test_the_table_of_a_file_has_no_more_than_the_file(tmp_path, capsys, captions, values, has_all):
    mine, theirs, table = (str(tmp_path / name) for name in ("a.mrk", "b.mrk", "b.csv"))
    wanted = "2010:Sept." if values == "2010-09" else "2009-2010"
    fields = {mine: [f"866 41$a{wanted}"], theirs: [f"853 20$81$a{captions}", f"863 40$81.1$a{values}"]}
    for name, own in fields.items():
        Path(name).write_text(format_record(record("001 h1", "852 ##$bMain", *own)), encoding="utf-8")
    run(["table", theirs, "-o", table])
    for side in (theirs, table):
        capsys.readouterr()
        run(["compare", mine, side, "--json"])
        assert json.loads(capsys.readouterr().out)["b_has_all"] is has_all
