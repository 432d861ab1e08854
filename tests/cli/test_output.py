"""-o OUT for the commands that print."""

import argparse
import importlib
import json

import pytest

from holdings_editor.cli import COMMANDS
from holdings_editor.cli.main import run
from holdings_editor.cli.output import add_output, printing_as_asked
from holdings_editor.marc.errors import EditorError

RECORDS = "=LDR  00000ny  a22000003n 4500\n=001  Gdańsk-שנה\n=022  \\\\$a0000-0019\n=866  41$80$av.1-3,v.5\n"
PRINTING = [
    "show in.mrk",
    "show in.mrk --json",
    "coverage in.mrk",
    "coverage in.mrk --json",
    "check --list-rules",
    "check --print-profile oclc",
    "compare in.mrk in.mrk --match 001",
    "compare in.mrk in.mrk --match 001 --json",
    "summarize items.txt",
    "summarize items.txt --json",
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "in.mrk").write_text(RECORDS, encoding="utf-8")
    (tmp_path / "items.txt").write_text("Holdings ID\tDescription\nGdańsk\tv.1\n", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("name", sorted(set(COMMANDS) - {"alma"}))
def test_every_command_takes_an_output(name):
    parser = argparse.ArgumentParser()
    importlib.import_module(f"holdings_editor.cli.{name}").configure(parser)
    assert "-o OUT" in parser.format_usage()


@pytest.mark.parametrize("call", PRINTING)
def test_the_file_has_what_would_be_printed_in_utf_8(call, folder, capsys):
    status, printed = run(call.split()), capsys.readouterr().out
    assert run([*call.split(), "-o", "out.txt"]) == status == 0
    assert printed and (folder / "out.txt").read_bytes() == printed.encode()
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("call", ["show in.mrk", "coverage in.mrk", "compare in.mrk in.mrk --match 001"])
def test_the_suffix_of_json_asks_for_json(call, folder):
    assert run([*call.split(), "-o", "out.JSONL"]) == 0
    assert "Gdańsk-שנה" in json.loads((folder / "out.JSONL").read_bytes()).values()


@pytest.mark.parametrize(
    "call",
    ["show {}", "coverage {}", "summarize {}", "compare in.mrk {}", "check {}", "check --print-profile {}"],
)
def test_an_input_is_never_written_over(call, folder, capsys):
    (folder / "mine.txt").write_text(RECORDS, encoding="utf-8")
    assert run([*call.format("mine.txt").split(), "-o", str(folder / "mine.txt")]) == 2
    assert capsys.readouterr().err.startswith("holdings-editor: mine.txt is ")
    assert (folder / "mine.txt").read_text(encoding="utf-8") == RECORDS


@pytest.mark.parametrize("name", ["other.mrc", "other.XML", "other.xlsx", "other.csv"])
def test_text_does_not_take_the_place_of_records_or_a_table(name, folder, capsys):
    (folder / name).write_bytes(b"kept")
    assert run(["show", "in.mrk", "-o", name]) == 2
    assert "End the name in .txt, or in .jsonl for JSON." in capsys.readouterr().err
    assert (folder / name).read_bytes() == b"kept"


def test_a_command_that_fails_leaves_the_earlier_result(folder, capsys):
    (folder / "out.txt").write_bytes(b"earlier")
    assert run(["show", "absent.mrk", "-o", "out.txt"]) == 2
    assert "Cannot read absent.mrk" in capsys.readouterr().err
    assert {path.name for path in folder.iterdir()} == {"in.mrk", "items.txt", "out.txt"}
    assert (folder / "out.txt").read_bytes() == b"earlier"


def logging_to(name):
    parser = argparse.ArgumentParser()
    add_output(parser, is_log=True)
    return printing_as_asked(parser.parse_args(["-o", name]))


def test_a_log_is_written_although_the_command_fails(folder):
    with pytest.raises(EditorError, match="later"), logging_to("log.txt"):
        print("Sent: 1.")
        raise EditorError("later")
    assert (folder / "log.txt").read_bytes() == b"Sent: 1.\n"


def test_a_log_that_can_no_longer_be_written_is_printed(folder, capsys):
    (folder / "logs").mkdir()
    with logging_to("logs/log.txt"):
        print("Sent: 1.")
        (folder / "logs").rmdir()
    assert capsys.readouterr() == (
        "Sent: 1.\n",
        "holdings-editor: log.txt could not be written, so the result is printed.\n",
    )


def test_nothing_is_done_if_its_log_has_no_place():
    with pytest.raises(EditorError, match="there is no folder"), logging_to("nowhere/log.txt"):
        pytest.fail("the work began")
