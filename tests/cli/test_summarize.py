import json

import pytest

from holdings_editor.cli.main import run
from holdings_editor.formats.files.reading import read_records

LIST = "Holdings ID,Description\nh1,v.3 (1992)\nh1,v.1-2 (1990-1991)\nh1,green box\n"


@pytest.fixture
def items(tmp_path):
    (tmp_path / "items.csv").write_text(LIST)
    return tmp_path / "items.csv"


def test_json(items, capsys):
    assert run(["summarize", str(items), "--json"]) == 0
    expected = {"id": "h1", "statement": "v.1-3(1990-1992)", "volumes": [[1, 3]], "years": [[1990, 1992]]}
    assert json.loads(capsys.readouterr().out).items() >= {**expected, "unread": ["green box"]}.items()


@pytest.mark.parametrize("suffix", [".mrc", ".xml", ".json", ".mrk", ".seq"])
def test_records(items, capsys, suffix):
    assert run(["summarize", str(items), "-o", str(items.with_suffix(suffix))]) == 0
    [written] = read_records(items.with_suffix(suffix))
    [text] = written.tagged("866")
    assert (written.id, text.get("a"), text.get("x")) == ("h1", "v.1-3(1990-1992)", "Item not read: green box")
    assert "not read: green box" in capsys.readouterr().err


def test_a_table(items):
    assert run(["summarize", str(items), "-o", str(items.with_suffix(".tsv"))]) == 0
    assert items.with_suffix(".tsv").read_text("utf-8").splitlines()[1].startswith("h1\tv.1-3(1990-1992)\t")


def test_a_rounded_id_is_reported(items, capsys):
    items.write_text(LIST + "2.28E+16,v.9\n")
    assert run(["summarize", str(items)]) == 1
    out, err = capsys.readouterr()
    assert "v.9" not in out
    assert "Row 5 (v.9) is left out: a spreadsheet has rounded its id to 2.28E+16" in err


def test_unknown_headings_and_unusable_outputs_are_refused(items, capsys):
    assert run(["summarize", str(items), "-o", str(items)]) == 2
    assert run(["summarize", str(items), "-o", "out.pdf"]) == 2
    assert items.read_text() == LIST
    items.write_text("Key,Text\n1,v.1\n")
    assert run(["summarize", str(items)]) == 2
    assert "Row 1 has “Key”, “Text”. Name the columns with --id-column" in capsys.readouterr().err


def test_check_with_items(items, capsys):
    items.write_text("Key,Description\nh1,v.1\nh1,v.5\n")
    records = items.with_suffix(".mrk")
    records.write_text("=LDR  00000ny  a22000004n 4500\n=001  h1\n=866  41$80$av.1-2\n")
    call = ["check", str(records), "--items", str(items), "--id-column", "key", "--format", "json"]
    run(call)
    rules = {json.loads(line)["rule"] for line in capsys.readouterr().out.splitlines()}
    assert {"item-not-in-statement", "statement-no-item"} <= rules
    items.write_text("Key,Description\nh2,v.1\n")
    run(call)
    assert "No record of items.mrk has an id of items.csv" in capsys.readouterr().err


@pytest.mark.parametrize("suffix", [".mrc", ".xml", ".json", ".mrk", ".seq"])
@pytest.mark.parametrize("name", ["records{}", "records.txt"])
def test_records_in_place_of_a_list_are_named_as_that(items, capsys, suffix, name):
    run(["summarize", str(items), "-o", str(items.with_suffix(suffix))])
    records = items.with_suffix(suffix).rename(items.with_name(name.format(suffix)))
    for arguments in (["summarize", records], ["check", records, "--items", records]):
        capsys.readouterr()
        assert run(list(map(str, arguments))) == 2
        assert f"{records.name} has MARC records. An item list is a table" in capsys.readouterr().err
