import json
import sys

import pytest

from holdings_editor.cli import progress
from holdings_editor.cli.main import run

LEADER = "=LDR  00000ny  a22000004n 4500\n"
SOUND = f"{LEADER}=001  h1\n=004  b1\n=852  \\\\$bMain\n\n"
BROKEN = f"{LEADER}=001  h2\n=852  \\\\$bMain\n=863  41$83.1$a1\n\n"


@pytest.fixture
def check(tmp_path, capsys):
    def call(text, *options):
        (tmp_path / "in.mrk").write_text(text, encoding="utf-8")
        return run(["check", str(tmp_path / "in.mrk"), *options]), *capsys.readouterr()

    return call


def test_a_sound_file(check):
    assert check(SOUND) == (0, "", "No problems in 1 record.\n")


def test_json_counts_records_from_one_and_fields_from_zero(check):
    status, out, _ = check(SOUND + BROKEN, "--format", "json")
    keys = ("record", "id", "rule", "severity", "field")
    assert status == 1
    assert [[json.loads(line)[key] for key in keys] for line in out.splitlines()] == [
        [2, "h2", "record-no-004", "warning", None],
        [2, "h2", "link-no-captions", "error", 2],
    ]


@pytest.mark.parametrize(
    ("options", "status", "rule"),
    [
        ("--ignore link", 0, "record-no-004"),
        ("--rule record-no-004", 0, "record-no-004"),
        ("--severity error", 1, "link-no-captions"),
    ],
)
def test_choosing_rules(check, options, status, rule):
    found, out, _ = check(BROKEN, *options.split())
    assert (found, [line.split()[-1] for line in out.splitlines()]) == (status, [f"[{rule}]"])


@pytest.mark.parametrize(
    ("text", "options", "cause"), [(SOUND, ["--rule", "nope"], "no rule “nope”"), ("Dear Sir", [], "MARC")]
)
def test_an_unusable_call_writes_no_report(check, text, options, cause):
    status, out, error = check(text, "--format", "html", *options)
    assert (status, out) == (2, "")
    assert cause in error


def test_the_rules_can_be_listed(capsys):
    assert run(["check", "--list-rules"]) == 0
    assert "pair-no-880" in capsys.readouterr().out


def test_progress_is_shown_only_on_a_terminal(check, monkeypatch):
    monkeypatch.setattr(progress, "_PAUSE_SECONDS", 0)
    assert "checked" not in check(SOUND * 2)[2]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "2 records checked\r" in check(SOUND * 2)[2]
