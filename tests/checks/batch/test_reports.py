import csv
import io
import json
from html.parser import HTMLParser

import pytest

from holdings_editor.checks.batch.report_files import REPORTS
from holdings_editor.checks.batch.rows import ReportRow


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
