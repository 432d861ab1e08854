import zipfile
from datetime import datetime

import openpyxl
import pytest

from holdings_editor.marc.errors import EditorError
from holdings_editor.tables import cells, reading, workbooks
from holdings_editor.tables.cells import is_rounded
from holdings_editor.tables.reading import open_table
from holdings_editor.tables.writing import write_table

HEADINGS = {"id": ["holdings id"], "text": ["description"]}
ROWS = [["h1", "v.1, no.2; été"], ["h2", 'v.3 "bis"']]
COMMAS = 'Holdings ID,Description\nh1,"v.1, no.2; été"\nh2,"v.3 ""bis"""\n'
TABS = 'Holdings ID\tDescription\nh1\tv.1, no.2; été\nh2\tv.3 "bis"\n'
SEMICOLONS = 'HOLDINGS_ID; description\nh1; "v.1, no.2; été"\nh2;v.3 "bis"\n'


def opened(tmp_path, data, **options):
    path = tmp_path / "list.csv"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return open_table(path, HEADINGS, **options)


def values(table):
    at = [table.columns(own)[0] for own in HEADINGS.values()]
    return [[row.cell(one) for one in at] for row in table.rows()]


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "list.xlsx")
    return tmp_path / "list.xlsx"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("text", [COMMAS, TABS, SEMICOLONS])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_any_separator_encoding_and_line_end(tmp_path, text, encoding, end):
    table = opened(tmp_path, text.replace("\n", end).encode(encoding))
    assert values(table) == ROWS
    assert bool(table.remarks) == (encoding == "cp1252")


@pytest.mark.parametrize("before", ["Items, all; of 2024\n\n", "sep=,\n", ",,\nReport,,\n"])
def test_what_stands_above_the_header_is_passed_over(tmp_path, before):
    assert values(opened(tmp_path, before + COMMAS + ",,\n\nHoldings ID,Description\n")) == ROWS


def test_the_code_page_is_the_one_that_makes_known_words(tmp_path):
    data = "holdings id,description\nh1,roč. 5\n".encode("cp1250")
    assert values(opened(tmp_path, data, is_known="roč".__eq__)) == [["h1", "roč. 5"]]
    assert values(opened(tmp_path, data, encoding="cp1250")) == [["h1", "roč. 5"]]


def test_between_tabs_a_lone_quotation_mark_is_text(tmp_path):
    assert values(opened(tmp_path, 'holdings id\tdescription\nh1\t"v.1\nh2\tv.2\n')) == [["h1", '"v.1'], ["h2", "v.2"]]


def test_a_cell_may_have_several_lines_and_rows_keep_their_line_numbers(tmp_path):
    table = opened(tmp_path, 'holdings id,description\nh1,"v.1\nv.2"\n\nh2,v.3, no.4\n')
    assert [(row.number, table.is_ragged(row)) for row in table.rows()] == [(2, False), (5, True)]


@pytest.mark.parametrize("name", ["own.csv", "own.tsv", "own.xlsx"])
def test_what_the_editor_writes_comes_back(tmp_path, name):
    rows = [["22579835820006421", "1990-1995"], ["00042", "=v.1"]]
    write_table(tmp_path / name, ["Holdings ID", "Description"], rows)
    assert values(open_table(tmp_path / name, HEADINGS)) == rows


def test_a_workbook_is_read_at_the_first_sheet_with_the_headings(tmp_path):
    header = ["Holdings ID", "Description"]
    path = workbook(tmp_path, About=[["a", "b", "c"]], Held=[["Title"], [], header, *ROWS], Lost=[header, [1, 2]])
    table = open_table(path, HEADINGS)
    assert (values(table), table.remarks) == (ROWS, ["Only the sheet “Held” of list.xlsx was read, not “Lost”."])
    assert values(open_table(path, HEADINGS, sheet="lost")) == [["1", "2"]]


def test_numbers_and_dates_of_a_workbook(tmp_path):
    rows = [["holdings id", "description"], [123456789012.0, datetime(1990, 5, 2)], [22579835820006421, 1990]]
    short, long = values(open_table(workbook(tmp_path, Items=rows), HEADINGS))
    assert (short, is_rounded(long[0]), long[1]) == (["123456789012", "1990-05-02"], True, "1990")


@pytest.mark.parametrize(("shown", "text"), [("mmm-yy", "May 1990"), ("d-mmm", "2-May")])
def test_a_date_says_no_more_than_its_cell_shows(tmp_path, shown, text):
    path = workbook(tmp_path, Items=[["holdings id", "description"], ["h1", datetime(1990, 5, 2)]])
    book = openpyxl.load_workbook(path)
    book["Items"]["B2"].number_format = shown
    book.save(path)
    assert values(open_table(path, HEADINGS)) == [["h1", text]]


def test_rounded_ids():
    assert all(map(is_rounded, ["2.28E+16", "2,28E+16", "2E+16", "2.257983582000642e+16", "2.28E16"]))
    assert not any(map(is_rounded, ["22579835820006421", "5e12", "1990", "2.28"]))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0abc", "old .xls"),
        (b"PK\x03\x04abc", "damaged workbook"),
        (b"%PDF\0\0\0\x01" + b"x" * 50, "not a table"),
        (b'holdings id,description\nh1,"v.1\nh2,v.2\n', "Line 2 .* unclosed quotation mark"),
        ("holdings id,description\nh1,é é\n".encode() + b"h2,\xe9\n", "Line 3 .* not in UTF-8"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_cause(tmp_path, data, cause):
    with pytest.raises(EditorError, match=cause):
        values(opened(tmp_path, data))


@pytest.mark.parametrize(("module", "limit"), [(reading, "MAX_BYTES"), (cells, "MAX_ROWS"), (cells, "MAX_COLUMNS")])
def test_limits(tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(EditorError, match="which is the limit"):
        values(opened(tmp_path, "holdings id,description\nh1,v.1\n"))


def test_a_workbook_that_unpacks_to_too_much_is_not_opened(tmp_path, monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1 << 20)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * (2 << 20))
    with pytest.raises(EditorError, match="unpacks to more than 1 MB"):
        open_table(tmp_path / "big.xlsx", HEADINGS)
