import csv
import tempfile

import openpyxl
import pytest

from holdings_editor.marc.errors import EditorError
from holdings_editor.tables import writing
from holdings_editor.tables.writing import write_table

RISKY = ["22812345670001234", "007", "=1+1", "{=A1}", "@x", "1-5", "http://example.org", "<r>a & b</r>", " כרך "]


def sheet_of(path):
    return list(openpyxl.load_workbook(path).active.iter_rows())


def test_a_workbook_has_each_cell_as_the_text_that_it_was(tmp_path):
    write_table(tmp_path / "t.XLSX", ["id"], [[text] for text in [*RISKY, 12]])
    cells = [cell for (cell,) in sheet_of(tmp_path / "t.XLSX")]
    assert [cell.value for cell in cells] == ["id", *RISKY, "12"]
    assert {(cell.data_type, cell.number_format, cell.hyperlink) for cell in cells} == {("s", "@", None)}


@pytest.mark.parametrize(("name", "separator"), [("t.csv", ","), ("t.tsv", "\t")])
def test_separated_text_marks_what_a_spreadsheet_would_run_or_round(tmp_path, name, separator):
    write_table(tmp_path / name, ["=a", "b"], [["22812345670001234", "x;=1"], [None, 1990], ['a,"b"', "é"]])
    assert (tmp_path / name).read_bytes().startswith(b"\xef\xbb\xbf")
    with (tmp_path / name).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file, delimiter=separator))
    assert rows == [["'=a", "b"], ["'22812345670001234", "x;'=1"], ["", "1990"], ['a,"b"', "é"]]


def test_an_issn_or_a_range_of_years_is_marked_only_if_it_could_be_read_as_a_month():
    texts = ["0021-9436", "1990-1995", "0012-1975", "2050-0003"]
    assert list(map(writing.csv_cell, texts)) == ["0021-9436", "1990-1995", "'0012-1975", "'2050-0003"]


def test_what_cannot_be_printed_gets_a_stand_in(tmp_path):
    write_table(tmp_path / "t.xlsx", ["a"], [["x\x00\x1b\udc80\uffffy"]])
    value = sheet_of(tmp_path / "t.xlsx")[1][0].value
    assert value.isprintable() and value[0] + value[-1] == "xy" and len(value) >= 6


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["a"]] * 3, "at most 3 rows"),
        ([["a"] * 16_385], "at most 16,384 columns"),
        ([["a", "x" * 32_768]], "Row 2, column 2 has more than the 32,767"),
        ([["𠀀" * 16_384]], "Row 2, column 1 has more than the 32,767"),
    ],
)
def test_too_much_for_a_workbook_is_refused_and_nothing_is_left(tmp_path, monkeypatch, rows, cause):
    monkeypatch.setattr(writing, "MAX_ROWS", 3)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    path = tmp_path / "t.xlsx"
    path.write_text("old")
    with pytest.raises(EditorError, match=cause):
        write_table(path, ["a"], rows)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_another_suffix_or_a_missing_folder_is_refused(tmp_path):
    with pytest.raises(EditorError, match=r"End its name in \.csv, \.tsv or \.xlsx"):
        write_table(tmp_path / "t.xls", ["a"], [])
    with pytest.raises(EditorError, match="Cannot write"):
        write_table(tmp_path / "none" / "t.xlsx", ["a"], [])
