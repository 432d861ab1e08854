"""The small examples of the job pages, tried in the window. Each must also still stand on its page."""

import json
import re

import pytest
from PySide6.QtWidgets import QApplication

from holdings_editor.cli.main import run
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.text.reader import read
from holdings_editor.linkage.subfield8 import BASIC
from tests.docs.pages import prose, text_of


def quotes(page, *examples):
    return all(f"`{example}`" in prose(text_of(page)) for example in examples)


def column(page, heading, at):
    """What stands between backticks in a column of the first table under a heading."""
    table = re.search(r"\|---.*?\n(.*?)\n\n", text_of(page).partition(f"## {heading}\n")[2], re.S)[1]
    return [one for row in table.splitlines() for one in re.findall("`(.+?)`", row.split("|")[at + 1])]


@pytest.mark.parametrize("statement", column("serials.md", "Type the statement", 1))
def test_the_statement_box_takes_each_statement(user, statement):
    assert not TypedStatement(statement, BASIC).faults
    user.load("852 ##$bMain")
    user.press("Ctrl+J")
    user.type(statement)
    user.press("Return")
    assert {line[:3] for line in user.lines} == {"852", "853", "863", "866"}


def test_adding_a_field_and_an_item(user):
    assert quotes("typing.md", "561__Gift of the author.", "876__")
    user.load("852 ##$bMain", "853 20$81$av.", "863 41$81.1$a1")
    user.click("863")
    for typed in ("876__\t391", "561__Gift of the author."):
        user.press("F8")
        user.type(typed)
        user.press("Return")
    assert {"561 ##$aGift of the author.", "876 ##$81.1$p391"} <= set(user.lines)


def test_a_dollar_sign_is_given_back(user):
    assert quotes("typing.md", "science$stacks")
    user.press("Ctrl+N")
    user.type("science$s")
    user.press("Backspace")
    user.type("tacks")
    user.press("Return")
    assert user.session.record.first("852").subfields == (("b", "science$stacks"),)


def test_a_diacritic_is_found_by_its_name(user):
    assert quotes("typing.md", "macron")
    user.press("Ctrl+N")
    user.type("To")
    user.press("Ctrl+Shift+K")
    user.type("macron")
    user.press("Return", "Return")
    assert user.session.record.first("852").get("b") == "To\u0304"


def test_marking_missing_and_receiving_again(user):
    assert quotes("serials.md", "v.3", "v.1-5", "v.1-2,v.4-5")
    before = ["866 41$80$av.1-5", "876 ##$3v.3$p391"]
    user.load(*before)
    for key, after in (("Ctrl+Shift+I", ["866 41$80$av.1-2,v.4-5", "876 ##$3v.3$jMissing$p391"]), ("Ctrl+I", before)):
        user.press(key)
        user.type("v.3")
        user.press("Return")
        assert user.lines == after


def test_coded_from_text(user):
    assert quotes("patterns.md", "v.1(1990)-v.4(1993)", "‡a v. ‡i (year)", "‡a 1-4 ‡i 1990-1993")
    user.load("866 41$80$av.1(1990)-v.4(1993)")
    user.do("coded-from-text")
    user.press("Return")
    assert [line[6:] for line in user.lines[:2]] == ["$81$av.$i(year)", "$81.1$a1-4$i1990-1993"]


def test_the_next_issue_of_the_first_sample(user):
    assert quotes("patterns.md", "v.20:no.1(2024:Jan.)", "v.20:no.2(2024:Feb.)")
    user.do("samples")
    user.press("F6")
    assert "v.20:no.2(2024:Feb.)" in user.preview


@pytest.mark.parametrize("text", [one for one in column("text.md", "What is read", 1) if not one.startswith("‡")])
def test_each_form_of_statement_is_read(text):
    reading = read(text)
    assert reading.ranges and not reading.unread


@pytest.mark.parametrize("row", re.findall(r"^\| (`v\..*?|`n\.s.*?) \| `(.+?)`", text_of("lists.md"), re.M))
def test_items_make_the_statement_beside_them(row, tmp_path, capsys):
    items = "".join(f"h1\t{description}\n" for description in re.findall("`(.+?)`", row[0]))
    (tmp_path / "items.tsv").write_text(f"Holdings ID\tDescription\n{items}", encoding="utf-8")
    assert run(["summarize", str(tmp_path / "items.tsv"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["statement"] == row[1]


@pytest.mark.parametrize(
    "line", re.findall(r"`(.+)` \|$", text_of("formats.md").split("## Pasting")[1].split("##")[0], re.M)
)
def test_each_programs_field_can_be_pasted(user, line):
    user.load("001 h1")
    QApplication.clipboard().setText(line.replace("\\|", "|"))
    user.press("Ctrl+V")
    (pasted,) = user.session.record.fields[1:]
    assert pasted.tag == line.lstrip("=")[:3] and line.endswith(pasted.subfields[-1][1])


def test_the_commands_that_a_lesson_may_name_exist(window):
    names = re.findall("`(.+?)`", text_of("lessons.md").split("Useful ids:")[1].split("\n\n")[0])
    assert len(names) > 20 and [name for name in names if name not in window.commands] == []
