import csv

import openpyxl
import pytest

from holdings_editor.cli.main import run
from holdings_editor.editing.documents.document import Document
from tests.support import record

LEADER = "00000ny  a2200000m  4500"
TIDES = record(
    "001 b1", "022 ##$a1234-567X", "035 ##$a(OCoLC)ocm081", "245 00$a=Tides", leader="00000nas a2200000 a 4500"
)
HOLDINGS = record(
    *("001 22987654321000121", "004 b1", "852 0#$bMain$hGC1$i.T5", "866 41$80$av.1(1950)-v.20(1969),v.22(1971)-"),
    *("852 0#$bAnnex$xdamp", "853 20$81$av.$i(year)", "863 40$81.1$a3-4$i1952-1953", "863 40$87.1$a9"),
    leader=LEADER,
)


def written(path, *records):
    Document.from_records(records, "made").save(path)
    return str(path)


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_row_for_each_location_with_a_title_that_comes_later_in_the_file(tmp_path):
    assert run(["table", written(tmp_path / "in.mrc", HOLDINGS, TIDES), "-o", str(tmp_path / "out.xlsx")]) == 0
    header, main, annex = openpyxl.load_workbook(tmp_path / "out.xlsx").active.iter_rows(values_only=True)
    assert dict(zip(header, main, strict=True)) == {
        "ID": "22987654321000121",
        "Title": "=Tides",
        "ISSN": "1234-567X",
        "OCLC number": "81",
        "Location": "Main",
        "Call number": "GC1 .T5",
        "Statement": "v.1(1950)-v.20(1969),v.22(1971)-",
        "First year": "1950",
        "Last year": "open",
        "Gaps": "1",
        "Problems": annex[10],
        "Years held": "1950-1969, 1971-",
    }
    assert (annex[4], annex[7], annex[8], int(annex[10]) > 0) == ("Annex", "1952", "1953", True)


def test_titles_from_a_second_file_and_chosen_columns(tmp_path):
    files = [written(tmp_path / "in.mrk", HOLDINGS), "--titles", written(tmp_path / "titles.xml", TIDES)]
    assert run(["table", *files, "-o", str(tmp_path / "out.csv"), "--columns", "oclc,lacking", "--add", "852x"]) == 0
    main, annex = table(tmp_path / "out.csv")
    assert (main, annex["852$x"]) == ({"OCLC number": "81", "Lacking": "v.21(1970)", "852$x": ""}, "damp")


def test_a_record_that_cannot_be_read_has_a_row_and_is_reported(tmp_path, capsys):
    path = tmp_path / "in.mrc"
    written(path, HOLDINGS)
    path.write_bytes(path.read_bytes() + b"00030ny  a22000254n 4500\x00\x01\x02zz\x1d")
    assert run(["table", str(path), "-o", str(tmp_path / "out.csv")]) == 1
    assert "record 2" in capsys.readouterr().err
    assert "cannot be read" in table(tmp_path / "out.csv")[-1]["Statement"]


@pytest.mark.parametrize(
    ("more", "cause"),
    [(["-o", "out.doc"], ".xlsx"), (["--add", "85"], "is no column"), (["--titles", "none.mrc"], "Cannot read")],
)
def test_a_bad_call_names_its_cause_and_writes_nothing(tmp_path, monkeypatch, capsys, more, cause):
    monkeypatch.chdir(tmp_path)
    assert run(["table", written(tmp_path / "in.mrc", HOLDINGS), "-o", "out.csv", *more]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.glob("out.*"))
