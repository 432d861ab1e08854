"""Commands with a closed pipe, and without a console."""

import os
import subprocess
import sys

import pytest

from holdings_editor.cli.main import run

RECORD = "=LDR  00000ny  a22000003n 4500\n=001  h{}\n=866  41$80$av.1-3 and some others\n=863  41$81.1$a1\n\n"
MANY = 400


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "in.mrk").write_text("".join(map(RECORD.format, range(MANY))))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def unread(call, stream="stdout"):
    """Run a command with one stream on a pipe whose reader has gone."""
    reader, writer = os.pipe()
    os.close(reader)
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, stream: writer}
    try:
        return subprocess.run([sys.executable, "-m", "holdings_editor", *call.split()], timeout=120, **streams)
    finally:
        os.close(writer)


@pytest.mark.parametrize("call", ["show in.mrk", "check in.mrk --format csv", "check --list-rules", "--help"])
def test_a_closed_pipe_ends_a_command_that_only_prints_in_silence(call):
    done = unread(call)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_file_is_finished_although_nobody_reads_what_is_printed(folder):
    assert unread("compare in.mrk in.mrk --match 001 --json -o out.csv").returncode == 0
    assert len((folder / "out.csv").read_bytes().splitlines()) == MANY + 1


def test_a_file_is_finished_although_nobody_reads_the_messages(folder):
    assert unread("encode in.mrk -o out.mrk", "stderr").returncode == 1
    assert (folder / "out.mrk").read_bytes().count(b"=LDR") == MANY


@pytest.mark.parametrize(
    ("call", "status"),
    [
        ("show in.mrk", 0),
        ("show absent.mrk", 2),
        ("check in.mrk --format csv", 1),
        ("check in.mrk -o out.html", 1),
        ("convert in.mrk -o out.xml", 0),
        ("table in.mrk -o out.csv", 0),
        ("compare in.mrk in.mrk --match 001", 0),
        ("alma get --mms - -o out.xml", 2),
    ],
)
def test_commands_run_without_a_console(call, status, folder, monkeypatch):
    for name in ("stdin", "stdout", "stderr"):
        monkeypatch.setattr(sys, name, None)
    assert run(call.split()) == status
    assert (sys.stdin, sys.stdout, sys.stderr) == (None, None, None)
    assert any(folder.glob("out.*")) == ("-o " in call and status < 2)
