import json

import pytest

from holdings_editor.marc.printable import printable, printable_json


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("v.1\udce9\tx", "v.1⟨E9⟩⟨09⟩x"),
        ("\x1b[2J\x7f\x9b", "⟨1B⟩[2J⟨7F⟩⟨9B⟩"),
        ("a\u2028b\ud800", "a⟨U+2028⟩b⟨U+D800⟩"),
        ("é\xa0שלום\u200f", "é\xa0שלום\u200f"),
    ],
)
def test_what_cannot_be_printed_gets_a_stand_in(text, shown):
    assert printable(text) == shown


def test_chosen_characters_are_kept():
    assert printable("a\tb\nc", keep="\n") == "a⟨09⟩b\nc"


def test_in_json_a_byte_gets_a_stand_in_and_a_control_character_an_escape():
    line = printable_json(json.dumps({"id": "é\udce9\t\x7f\x9b\u2028"}, ensure_ascii=False) + "\n")
    assert line == '{"id": "é⟨E9⟩\\t\\u007f\\u009b\\u2028"}\n'
    assert json.loads(line) == {"id": "é⟨E9⟩\t\x7f\x9b\u2028"}


def test_no_character_escapes_by_seeming_printable():
    for character in map(chr, range(0x10000)):
        assert printable(character) + "⟨00⟩" == printable(character + "\0")
