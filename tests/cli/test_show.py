import json

import pytest

from holdings_editor.cli.main import run
from tests.formats.samples import iso


def test_a_file_that_is_spread_over_workers_is_shown_in_order(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("holdings_editor.parallel.LOCAL_BYTES", 0)
    path = tmp_path / "many.mrk"
    path.write_text("".join(f"=LDR  00000ny  a22000004n 4500\n=866  41$80$av.{n}\n\n" for n in range(3000)))
    assert run(["show", str(path), "--json"]) == 0
    shown = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(one["record"], *one["basic"]) for one in shown] == [(n + 1, f"v.{n}") for n in range(3000)]


@pytest.fixture
def unprintable(tmp_path):
    path = tmp_path / "odd.mrc"
    path.write_bytes(iso(b"001h\x1b[2J\xe9", b"86641$80$av.1\xe9\tx\xc2\x9b"))
    return [str(path), "--input-encoding", "utf-8"]


def test_bytes_and_control_characters_are_shown_by_their_stand_ins(unprintable, capsys):
    assert run(["show", *unprintable]) == 0
    shown, warnings = capsys.readouterr()
    assert shown.splitlines()[0] == "Record 1  h⟨1B⟩[2J⟨E9⟩"
    assert "    v.1⟨E9⟩⟨09⟩x⟨9B⟩" in shown.splitlines()
    assert warnings.splitlines() == [
        f"holdings-editor: record 1 (h⟨1B⟩[2J⟨E9⟩): Field {tag} has bytes that stand for no character (E9). "
        "They are kept."
        for tag in ("001", "866")
    ]


def test_in_json_bytes_have_stand_ins_and_control_characters_are_escaped(unprintable, capsys):
    assert run(["show", *unprintable, "--json"]) == 0
    line = capsys.readouterr().out
    assert line.removesuffix("\n").isprintable()
    assert (json.loads(line)["id"], json.loads(line)["basic"]) == ("h\x1b[2J⟨E9⟩", ["v.1⟨E9⟩\tx\x9b"])
