import json
import re

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.marcjson import syntax
from holdings_editor.formats.registry import format_for
from tests.formats.mutations import mutated, outcome
from tests.formats.samples import RECORDS, written

FILE = written(RECORDS, "json").decode()
TOKENS = ["", " ", "x", "1", ",", ":", '"', "\\", "{", "}", "[", "]", "null", '"x":1,', '"leader":"x",', "\n"]


def test_a_record_decoded_at_one_go_is_the_one_that_the_walk_gives():
    format = format_for(Layout("json"))
    deep = '"x":' + "[" * 101 + "]" * 101 + ","
    samples = [json.dumps(record, indent=indent) for record in json.loads(FILE) for indent in (None, 1)]
    for text in mutated(samples, [*TOKENS, deep], 3000):
        if text.startswith("{"):  # as every record does that the splitter finds
            walked = outcome(lambda text: format.dissect(text, "utf-8").record, text)
            assert outcome(format.read, text, "utf-8") == walked, text


def test_in_valid_json_the_pattern_for_an_object_ends_where_counting_brackets_does(monkeypatch):
    def split():
        return [syntax.JsonRecordFinder()(file.encode(), True) for file in files]

    values = ['"x":{"y":[{}]},', '"x":"}",', '\\"', "{}", "[]", '{"a":{"b":{"c":{"d":{"e":{}}}}}},']
    files = [file for file in mutated([FILE], TOKENS + values, 3000) if isinstance(outcome(json.loads, file), list)]
    quick = split()
    monkeypatch.setattr(syntax, "_OBJECT", re.compile(b"(?!)"))
    assert len(files) > 100
    assert split() == quick


def test_the_look_for_a_sign_of_a_record_misses_none(monkeypatch):
    def split():
        return [outcome(syntax.JsonRecordFinder(), file.encode(), True) for file in files]

    single = ['{"leader":"x"}', '{"fields":[{"001":"x"}]}']
    files = list(mutated([*single, *map(json.dumps, single), '{"anies":["<record/>"]}'], TOKENS, 1500))
    whole = split()
    monkeypatch.setattr(syntax, "LONG_STRETCH", 0)
    assert split() == whole
