import csv
import io
import json
import re
from contextlib import closing
from html.parser import HTMLParser

import openpyxl
import pytest

from holdings_editor.checks.batch import web_page
from holdings_editor.checks.batch.report_files import REPORTS, writing_report
from holdings_editor.checks.batch.rows import ReportRow
from holdings_editor.checks.engine.registry import RULES


def report(kind, text):
    stream = io.StringIO(newline="")
    writer = REPORTS[kind](stream, text)
    writer.add([ReportRow(1, text, "pair-no-880", "error", 2, "852", "6", *[text] * 5)])
    writer.finish(1)
    return stream.getvalue().encode().decode()


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "a\n=1", "a;=1", 'a;"=1', "＝1"])
@pytest.mark.parametrize("separator", ",;")
def test_no_csv_cell_is_a_formula(text, separator):
    cells = [cell for row in csv.reader(io.StringIO(report("csv", text)), delimiter=separator) for cell in row]
    assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@＝"))]


@pytest.mark.parametrize(
    ("text", "cell"), [("מתנה", "מתנה"), ("1234", "1234"), ("007", "'007"), ("99100026953506421", "'99100026953506421")]
)
def test_csv_opens_rightly_in_a_spreadsheet(text, cell):
    head = "\ufeffrecord,id,rule,severity,field,message,title,location,call number,tag,content\r\n"
    assert report("csv", text) == f"{head}1,{cell},pair-no-880,error,2,{cell},{cell},{cell},{cell},852,{cell}\r\n"


def test_record_text_stays_text_in_the_page():
    text, tags, data = '<img src="x"> & <b>', [], []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.handle_data = data.append
    parser.feed(report("html", text))
    assert [one.strip() for one in data].count(text) == 6
    assert not [tag for tag, attributes in tags if "src" in attributes or attributes.get("href", "#")[0] != "#"]


def test_odd_characters_keep_a_finding_on_one_line():
    text = "a\x1b[2J\u2028\x85\udce9"
    [line] = report("json", text).splitlines()
    assert json.loads(line)["message"] == "a\x1b[2J\u2028\x85⟨E9⟩"
    [line] = report("text", text).splitlines()
    assert line.isprintable()


def test_the_page_groups_by_rule_with_errors_first_and_folds_the_notes(monkeypatch):
    monkeypatch.setattr(web_page, "_KEPT_IN_MEMORY", 10)
    stream = io.StringIO()
    rules = ["subfield-empty", "record-no-852", "pair-no-880", "record-no-852"]
    with closing(REPORTS["html"](stream, "test")) as page:
        page.add([ReportRow(n, "", rule, "", None, None, None, f"row {n}") for n, rule in enumerate(rules)])
        page.finish(4)
    assert re.findall(r"<details ([^>]*)>|row (\d)", stream.getvalue()) == [
        *(('id="pair-no-880" open', ""), ("", "2")),
        *(('id="record-no-852" open', ""), ("", "1"), ("", "3")),
        *(('id="subfield-empty"', ""), ("", "0")),
    ]


def test_a_field_too_long_for_a_cell_is_cut_short_in_a_workbook(tmp_path):
    with writing_report(tmp_path / "r.xlsx", "xlsx", "test", RULES) as table:
        table.add([ReportRow(1, "", "pair-no-880", "error", 0, "500", None, "", content="\x01" * 40_000)])
    assert openpyxl.load_workbook(tmp_path / "r.xlsx").active["K2"].value.endswith("…")
