import argparse
import json

import pymarc
import pytest

from holdings_editor.cli.rewrite import rewrite
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.pymarc_bridge import from_pymarc
from holdings_editor.formats.registry import format_for
from tests.formats.samples import RECORDS, all_lines, kinds, read, written
from tests.support import field

NOTE = '{"500":{"ind1":" ","ind2":" ","subfields":[{"a":"}"}]}}'
ONE = '{"leader":"00000ny  a22000004n 4500","fields":[{"001":"a"},' + NOTE + "]}"
LINES = ["001 a", "500 ##$a}"]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (ONE, 1),
        (f"[{ONE},{ONE}]", 2),
        (f"{ONE}\n{ONE}\n", 2),
        (f"{ONE}{ONE}", 2),
        (json.dumps({"id": "x", **json.loads(ONE)}, sort_keys=True, indent=2), 1),
        (f'{{"rawRecord":{{"content":{json.dumps(ONE)}}},"parsedRecord":{{"content":{ONE}}}}}', 1),
        (json.dumps({"parsedRecord": {"content": ONE}, "rawRecord": {"id": "x", "content": ONE}}), 1),
        (json.dumps([{"raw_record": ONE, "content": json.dumps(json.loads(ONE), indent=1, sort_keys=True)}] * 2), 2),
        pytest.param(json.dumps([{"rawRecord": {"content": ONE}, "content": ONE}] * 3000), 3000, id="many blocks"),
        (f"id\t{json.dumps({'content': ONE})}\n" * 2, 2),
        ('{"records": [], "totalRecords": 0}', 0),
        (f'{{"fields":["id"],"records":[{{"marc":{ONE}}},{{"marc":{ONE}}}]}}', 2),
    ],
)
def test_shapes(tmp_path, text, count):
    assert all_lines(read(tmp_path, text)) == [LINES] * count


def test_a_broken_line_costs_only_its_own_record(tmp_path):
    broken = [ONE[:70], ONE.replace('"001":', '"001"!'), ONE.replace('"a"},', "[]},"), ONE[:20]]
    found = read(tmp_path, "\n".join([ONE, *broken, ONE]))
    assert [kinds(one) for one in found] == [[], ["cut-off"], ["unparsable"], ["unparsable"], ["unparsable"], []]
    assert all_lines(found) == [LINES, ["001 a"], [], [], [], LINES]


def test_numbers_and_repeated_codes_lose_nothing(tmp_path):
    text = '{"fields":[{"001":12},{"863":{"ind1":4,"subfields":[{"8":1.10,"a":"1","a":"2"}]}}]}'
    assert all_lines(read(tmp_path, text)) == [["001 12", "863 4#$81.10$a1$a2"]]


def test_a_null_and_a_key_beside_the_tag(tmp_path):
    (found,) = read(tmp_path, ONE.replace('{"001":"a"}', '{"001":null,"note":"x"}'))
    assert (all_lines([found]), kinds(found)) == ([["001 ", LINES[1]]], ["syntax"])


def test_an_edit_keeps_the_indentation_and_the_other_keys():
    stored = json.dumps({"id": "é", **json.loads(ONE)}, indent=2)
    format = format_for(Layout("json"))
    edited = format.parse(stored.encode()).updated(field("500 ##$aü", 1))
    assert format.rewrite(edited, stored.encode()).decode() == stored.replace('"}"', '"\\u00fc"')


def test_pymarc_reads_what_is_written():
    found = [from_pymarc(one).content for one in pymarc.JSONReader(written(RECORDS, "json").decode())]
    assert found == [one.content for one in RECORDS]


XML = (
    '<?xml version="1.0" encoding="UTF-16"?><record><leader>00000ny  a22000004n 4500</leader><controlfield tag="001">a'
    '</controlfield><datafield tag="500" ind1=" " ind2=" "><subfield code="a">}</subfield></datafield></record>'
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("wrap", "inner"),
    [(lambda text: {"parsedRecord": {"content": text}, "id": "é"}, ONE), (lambda text: {"anies": [text]}, XML)],
)
def test_a_record_in_a_string_is_edited_in_its_string(tmp_path, wrap, inner, encoding):
    def edit(one):
        assert all_lines([one]) == [LINES]
        return one.updated(field("500 ##$aü", 1))

    path = tmp_path / "in.json"
    path.write_text(json.dumps([wrap(inner)] * 2), encoding)
    assert rewrite(argparse.Namespace(input=path, output=path), edit) == 0
    edited = inner.replace('"}"', '"ü"').replace(">}<", ">ü<")
    assert json.loads(path.read_text(encoding)) == [wrap(edited)] * 2


def test_a_string_that_is_cut_off_or_broken_is_still_a_record(tmp_path):
    line = json.dumps({"content": ONE})
    found = read(tmp_path, "\n".join([line.replace("a22", "\\q"), line, line[:100]]))
    assert [kinds(one) for one in found] == [["unparsable"], [], ["cut-off"]]
