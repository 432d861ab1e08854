import json
import subprocess
import sys

import pytest

from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import NOTE, Rule
from tests.support import ROOT

NEW_RULES = """
from holdings_editor.checks.declaring import field_check, unique_in_file
from holdings_editor.checks.findings import WARNING, Fix, Rule

SHOUTING = Rule("note-shouting", WARNING, "Note in capitals", "It is hard to read.")
SAME_ID = Rule("same-id", WARNING, "One id twice", "It names two records.")


@field_check(lambda shape: "z" in shape.codes)
def _check(field, shape):
    if field.get("z").isupper():
        yield SHOUTING.found("It shouts.", field, detail=field.get("z").lower())


@SHOUTING.fixes
def _lower(record, field, finding):
    yield Fix("lower", "Lower it", field.with_value_at(field.find("z"), finding.detail))


@unique_in_file(SAME_ID, ["004"], None)
def _id(value):
    return value.strip()
"""
PROGRAM = """
import json, sys, time
from holdings_editor.checks import rules
rules.__path__.append(sys.argv[1])
sys.path.append(sys.argv[2])

from PySide6.QtWidgets import QApplication
from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.launch import new_window
from tests.support import record
from tools.rules_page import rules_page

records = [record("004 b1", f"852 ##$z{note}") for note in ("Gift", "GIFT")]
document = Document.from_records(records, "test")
rows = [row.message for checked in check_file(document.snapshot().batches()) for row in checked.rows]
application, window = QApplication([]), new_window()
window.session.set_document(document)
window.session.go_to(document.key_at(1))
deadline = time.monotonic() + 30
while len(window.session.findings) < 2 and time.monotonic() < deadline:
    application.processEvents()
shown = window.session.findings
fixed = fixes_for(records[1], shown[0])[0].apply(records[1]).fields[-1].get("z")
print(json.dumps([rows, [finding.rule for finding in shown], fixed, "`note-shouting`" in rules_page()]))
window.close()
"""


def test_a_rule_in_a_new_module_reaches_the_report_the_window_and_the_manual(tmp_path):
    (tmp_path / "local.py").write_text(NEW_RULES, encoding="utf-8")
    done = subprocess.run([sys.executable, "-c", PROGRAM, tmp_path, ROOT], capture_output=True, text=True)
    assert done.stdout, done.stderr
    assert json.loads(done.stdout) == [
        ["It shouts.", "004 “b1” is also in record 1."],
        ["note-shouting", "same-id"],
        "gift",
        True,
    ]


def test_an_id_cannot_be_taken_twice():
    before = RULES["subfield-empty"]
    with pytest.raises(ValueError, match="declared twice"):
        Rule("subfield-empty", NOTE, "Another", "It would replace the first.")
    assert RULES["subfield-empty"] is before
