import pytest

from holdings_editor.cli.main import run
from tests.formats.samples import iso


def said(tmp_path, capsys, data, command, output):
    source = tmp_path / "in.mrc"
    source.write_bytes(data)
    run([command, str(source), "-o", str(tmp_path / output), "--input-encoding", "utf-8"])
    messages = capsys.readouterr().err
    assert messages.replace("\n", "").isprintable()
    return messages


@pytest.mark.parametrize("command", ["convert", "fix", "compress", "expand", "predict", "encode"])
def test_a_record_id_in_a_warning_is_printable(tmp_path, capsys, command):
    messages = said(tmp_path, capsys, iso(b"001h\x1b[2J\xe9"), command, "out.json")
    assert messages.startswith("holdings-editor: record 1 (h⟨1B⟩[2J⟨E9⟩): Field 001 has bytes")


def test_text_in_a_refusal_is_printable(tmp_path, capsys):
    assert "x⟨E9⟩⟨07⟩2" in said(tmp_path, capsys, iso(b"86641$80$av.1 x\xe9\x072"), "encode", "out.mrc")


def test_an_error_that_ends_the_command_is_printable(tmp_path, capsys):
    messages = said(tmp_path, capsys, iso(b"001h1", b"5\x070  $aNote"), "convert", "out.xml")
    assert messages.startswith("holdings-editor: Record 1: Field 5⟨07⟩0 (number 2 in the record)")
