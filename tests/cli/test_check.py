import json
import sys

import openpyxl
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


TITLE = "=LDR  00000nas a2200000 a 4500\n=001  b1\n=245  00$aNature\n\n"
TWO_SHELVES = (
    f"{LEADER}=001  22812345670001234\n=004  b1\n=852  \\\\$bMain$hQ1\n=866  41$80$av.1\n"
    "=852  \\\\$bLaw$kRef$hK2\n=866  41$80$a=v.5-3\n\n"
)


def test_a_row_has_the_title_and_the_shelf_that_its_field_stands_under(check, tmp_path):
    (tmp_path / "bibs.mrk").write_text(TITLE, encoding="utf-8")
    for text, options in ((TWO_SHELVES + TITLE, ()), (TWO_SHELVES, ("--titles", str(tmp_path / "bibs.mrk")))):
        row = json.loads(check(text, "--format", "json", *options)[1].splitlines()[0])
        said = [row[key] for key in ("title", "location", "call_number", "tag", "content")]
        assert said == ["Nature", "Law", "Ref K2", "866", "866 41 ‡8 0 ‡a =v.5-3"]


def test_so_has_the_row_of_a_value_that_two_records_share(check):
    _, out, _ = check(TITLE + SOUND * 2, "--format", "json", "--rule", "id-duplicate")
    assert [json.loads(out)[key] for key in ("record", "title", "location", "content")] == [
        3,
        "Nature",
        "Main",
        "001 h1",
    ]


@pytest.mark.parametrize("suffix", ["csv", "tsv", "html", "jsonl", "txt", "xlsx"])
def test_a_report_is_written_in_the_form_that_its_name_asks_for(check, tmp_path, suffix):
    path = tmp_path / f"report.{suffix}"
    status, out, error = check(TITLE + TWO_SHELVES + BROKEN, "-o", str(path))
    assert (status, out) == (1, "") and "1 error" in error
    text = str(list(openpyxl.load_workbook(path).active.values)) if suffix == "xlsx" else path.read_text("utf-8")
    assert all(words in text for words in ("Nature", "Ref K2", "22812345670001234", "link-no-captions"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o in.mrk --format text", "file of records itself"),
        ("-o out.pdf", "End the report's name"),
        ("-o out.xlsx --format csv", "another form than csv"),
        ("-o out.csv --profile nope", "no profile “nope”"),
    ],
)
def test_an_unusable_call_leaves_the_files_alone(check, tmp_path, monkeypatch, options, cause):
    monkeypatch.chdir(tmp_path)
    status, _, error = check(BROKEN, *options.split())
    assert status == 2 and cause in error
    assert (tmp_path / "in.mrk").read_text("utf-8") == BROKEN and not list(tmp_path.glob("*out*"))


def test_a_profile_adds_raises_and_switches_off(check):
    def rules(*options):
        return [line.split()[-1] for line in check(BROKEN, "--profile", "alma", *options)[1].splitlines()]

    assert rules("--severity", "error") == ["[alma-location]", "[link-no-captions]"]
    assert rules("--rule", "record") == []
    assert rules("--rule", "record-no-004") == ["[record-no-004]"]
    assert check(SOUND, "--profile", "alma")[0] == 1


def test_a_printed_profile_can_be_used_as_a_file(check, capsys, tmp_path):
    assert run(["check", "--print-profile", "oclc"]) == 0
    (tmp_path / "ours.toml").write_text(capsys.readouterr().out, encoding="utf-8")
    assert check(BROKEN, "--profile", str(tmp_path / "ours.toml")) == check(BROKEN, "--profile", "oclc")


def test_a_list_of_items_adds_its_findings(check, tmp_path):
    (tmp_path / "items.csv").write_text("Holdings ID,Description\nh1,v.1\nh1,v.3\n", encoding="utf-8")
    _, out, _ = check(SOUND[:-1] + "=866  41$80$av.1-2\n", "--items", str(tmp_path / "items.csv"))
    assert [line.split()[-1] for line in out.splitlines()] == ["[item-not-in-statement]", "[statement-no-item]"]


@pytest.mark.parametrize("options", [("--rule", "leader-code"), ("--profile", "folio", "--rule", "folio-leader")])
def test_the_row_of_a_finding_in_the_leader_shows_the_leader(check, options):
    text = "=LDR  00000ny  a2200000Qn 4500\n=001  h1\n=004  b1\n=852  \\\\$bMain\n\n"
    assert ",LDR,LDR 00000ny__a2200000Qn_4500" in check(text, "--format", "csv", *options)[1]
    assert "<td>LDR<td>00000ny__a2200000Qn_4500" in check(text, "--format", "html", *options)[1]
    row = json.loads(check(text, "--format", "json", *options)[1].splitlines()[0])
    assert (row["field"], row["tag"], row["content"]) == (None, None, "LDR 00000ny__a2200000Qn_4500")


def test_the_row_of_a_finding_about_the_whole_record_shows_no_field(check):
    out = check(f"{LEADER}=001  h1\n=004  b1\n\n", "--format", "csv", "--rule", "record-no-852")[1]
    assert out.splitlines()[1].endswith("The record has no 852.,,,,,")
