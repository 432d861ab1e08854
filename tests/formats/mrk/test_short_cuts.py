from itertools import product

from holdings_editor.formats.mrk import mnemonics
from tests.formats.mutations import mutated

INSERTIONS = ["", "x", "{", "}", "{dollar}", "{acute}", "{U+0041}", "&#x41;", "&", "\udce2", "é", "\t", "\x1b(N"]


def test_text_without_mnemonics_is_read_as_any_other_would_be():
    for text in mutated(["", "v.1 no.2"], INSERTIONS, 1000):
        for options in product((True, False), repeat=2):
            assert mnemonics.unescape(text, *options) == mnemonics._unescaped(text, *options), text
