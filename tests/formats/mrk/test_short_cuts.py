from itertools import product

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.files.writing import Converter, Target
from holdings_editor.formats.mrk import mnemonics
from holdings_editor.formats.registry import format_for
from tests.formats.mutations import mutated

INSERTIONS = ["", "x", "{", "}", "{dollar}", "{acute}", "{U+0041}", "&#x41;", "&", "\udce2", "é", "\t", "\x1b(N"]


def test_text_without_mnemonics_is_read_as_any_other_would_be():
    for text in mutated(["", "v.1 no.2"], INSERTIONS, 1000):
        for options in product((True, False), repeat=2):
            assert mnemonics.unescape(text, *options) == mnemonics._unescaped(text, *options), text


def test_a_record_with_raw_escapes_is_written_in_the_encoding_that_it_is_read_in():
    stored = b"=LDR  00000ny  a22000004n 4500\n=500  10$a\x1b(NmIR\x1b(B\n=852  10$b\x1b(NdOM\x1b(B"
    format = format_for(Layout("mrk"))
    assert format.encoding_of(stored) == "marc-8"
    converted = Converter(format.layout, Target("mrk", "utf-8")).bytes_for(stored, None, 1)
    assert "$aМир\n" in converted.decode()
    record = format.parse(stored)
    edited = format.rewrite(record.updated(record.fields[1].with_value_at(0, "Дача")), stored)
    assert b"$a\x1b(NmIR" in edited
    assert [field.text for field in format.parse(edited).tagged("500", "852")] == ["\x1faМир", "\x1fbДача"]
