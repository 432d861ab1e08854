import json

import pytest

from holdings_editor.cli.main import run
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.mrk.codec import format_record
from tests.holdings.groups import enumerations, group
from tests.support import lines, record


@pytest.fixture
def command(tmp_path):
    """Runs a command on these records; gives its status and the records that it wrote."""

    def call(words, *records):
        source, target = tmp_path / "in.mrk", tmp_path / "out.mrk"
        source.write_text("\n\n".join(format_record(one).strip() for one in records) + "\n", encoding="utf-8")
        name, *rest = words.split()
        status = run([name, str(source), *rest, *([] if name == "show" else ["-o", str(target)])])
        return status, list(read_records(target)) if target.exists() else []

    return call


def test_show_as_json(command, capsys):
    found = record("001 h1", "852 ##$6880-01$bMain", "853 20$81$av.", "863 40$81.1$a1-2", "880 ##$6852-01/(N$bЗал")
    assert command("show --json --style adjacent", found)[0] == 0
    assert json.loads(capsys.readouterr().out) == {
        "record": 1,
        "id": "h1",
        "basic": ["v.1-v.2"],
        "supplements": [],
        "indexes": [],
        "groups": [{"scope": "basic", "link": 1, "fields": [2, 3], "location": 1}],
        "pairs": [{"field": 1, "alternates": [4]}],
    }


def test_show_as_text_sends_the_terminal_no_control_character(command, capsys):
    command("show --staff", record("852 ##$bMain\x07", "868 41$80$av.1/5$xOld"))
    assert capsys.readouterr().out == "Record 1\n  Main⟨07⟩\n  Indexes\n    v.1/5\n    Old [staff note]\n\n"


def test_a_refused_record_is_written_unchanged_and_the_others_are_rewritten(command, capsys):
    refused = group("$av.", "$a1", "$a2", indicators="00")
    status, written = command("compress", refused, group("$av.", "$a1", "$a2"))
    assert (status, lines(written[0]), enumerations(written[1])) == (1, lines(refused), ["40$a1-2"])
    assert "record 1: 853 ‡8 1: The first indicator is 0" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("predict --count 2", ["40$a1-2$b2-1", "$a2$b2", "$a3$b1"]),
        ("expand --by volume", ["$a1$b2", "$a2$b1"]),
        ("compress --level 3", ["30$a1-2"]),
    ],
)
def test_options(command, words, expected):
    status, [written] = command(words, group("$av.$bno.$u2$vr", "40$a1-2$b2-1"))
    assert (status, enumerations(written)) == (0, expected)


def test_encode_writes_what_it_understood_and_reports_the_rest(command, capsys):
    status, [written] = command("encode", record("866 41$80$av.1-3", "866 41$80$aAsk"))
    assert (status, enumerations(written)) == (1, ["42$a1-3"])
    assert "record 1: 866 left as text: “Ask” at character 1" in capsys.readouterr().err


def test_a_count_of_zero_is_an_unusable_call(command):
    with pytest.raises(SystemExit, match="2"):
        command("predict --count 0", group("$av.", "$a1"))


def test_coverage_gives_a_line_for_each_location(tmp_path, capsys):
    source = tmp_path / "in.mrk"
    fields = [
        "=001  h1",
        "=852  \\\\$bA",
        "=866  40$80$av.1(1950)-v.3(1952),v.5(1954)-",
        "=852  \\\\$bB",
        "=866  40$80$aAsk",
    ]
    source.write_text("\n".join(["=LDR  00000ny  a22000004n 4500", *fields, ""]))
    assert run(["coverage", str(source), "--json"]) == 0
    first, second = map(json.loads, capsys.readouterr().out.splitlines())
    held = {
        "volumes": [[1, 3], [5, None]],
        "years": [[1950, 1952], [1954, None]],
        "lacking": ["v.4(1953)"],
        "unread": [],
    }
    assert first == {"record": 1, "id": "h1", "location": 1, **held}
    assert second == {
        "record": 1,
        "id": "h1",
        "location": 2,
        "volumes": [],
        "years": [],
        "lacking": [],
        "unread": ["Ask"],
    }
    assert run(["coverage", str(source)]) == 0
    printed = capsys.readouterr().out
    assert "Volumes: 1-3, 5-" in printed and "Lacking: v.4(1953)" in printed and "Not read: Ask" in printed


def test_a_text_that_is_left_behind_is_named_and_decode_refreshes_it(tmp_path, capsys):
    source = tmp_path / "in.mrk"
    fields = ["=853  20$81$av.", "=863  42$81.1$a1-3", "=866  41$81$aVol. 1-9"]
    source.write_text("\n".join(["=LDR  00000ny  a22000004n 4500", *fields, ""]))
    assert run(["predict", str(source), "-o", str(source)]) == 0
    assert "866 ‡8 1 was not refreshed" in capsys.readouterr().err
    assert run(["decode", str(source), "-o", str(source)]) == 0
    assert "$aVol. 1-4\n" in source.read_text()
