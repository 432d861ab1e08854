import subprocess
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.formats.encodings import charsets, marc8
from holdings_editor.formats.files.writing import Target
from tests.formats.samples import all_lines, needs_yaz, read, written
from tests.support import record


def decoded(data):
    return marc8.decode(charsets.decode(data, "marc-8"))


def encoded(text):
    return charsets.encode(marc8.encode(text), "marc-8")


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"\xa1\xe2od\xe2z", "Ło\u0301dz\u0301"),
        (b"Vi\xf2\xe3et", "Vie\u0323\u0302t"),
        (b"\x1b(NmIR\x1b(B!", "Мир!"),
        (b"\x1b)Q\xc0\x1b)E", "ґ"),
        (b"\x1b(2`a b\x1b(B", "אב ג"),
        (b"\x1b$1!0!\x1b(B \x1b$1!0!\x1b(B", "一 一"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"\xe2&#x0259;", "ə\u0301"),
        (b"&#x1F600;", "😀"),
        (b"&#x0026;#x41;", "&#x41;"),
        (b"&#x0301;a", "\u0301a"),
        (b"a\xafb", "a\udcafb"),
    ],
)
def test_both_ways(data, text):
    assert (decoded(data), encoded(text)) == (text, data)


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"\x1b)N\xed\xc9\xd2\x1b)!E\xe2e", "Мирe\u0301"),
        (b"\x1b(Q@", "ґ"),
        (b"\x1b$,1!0! !0!", "一 一"),
        (b"\x1bgabAd\x1bs", "αβΑγ"),
        (b"\x1b(3G{u0654}\x1b(B{u0654}", "ا\u0654{u0654}"),
        (b"\x1b$1~!0!", "\udc7e一"),
        (b"\x1b$1!0", "\udc21\udc30"),
        (b"\x1b(Zx", "\udc1b(Zx"),
        (b"&#xD800;&#x1E;", "&#xD800;&#x1E;"),
        (b"e\xe2", "e\u0301"),
    ],
)
def test_other_spellings_and_damage(data, text):
    assert decoded(data) == text


def test_precomposed_letters_are_spelled_with_what_marc8_has():
    assert encoded("éợ") == b"\xe2e\xf2\xbc" == encoded("e\u0301o\u031b\u0323")


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("i\u0361a", b"\xebi\xeca"),
        ("n\u0360g", b"\xfan\xfbg"),
        ("T\u0361S\u0307", b"\xebT\xec\xe7S"),
        ("i\u0361\u0304ū", b"\xeb\xe5i\xe5\xecu"),
        ("i\u0361a\ufe21", b"\xebi\xeca"),
        ("t\u0361si\u0361a", b"\xebt\xecs\xebi\xeca"),
        ("a\u0361 b", b"a&#x0361; b"),
        ("a\u0361", b"a&#x0361;"),
    ],
)
def test_a_mark_over_two_letters_is_written_in_halves(text, data):
    assert encoded(text) == data


def test_east_asian_codes_follow_the_library_of_congress():
    codes = b"\x1b$1" + bytes.fromhex("6F7625 6F773C 214339 215061 215C32 215F71 4B333E 4B4B3E 4B5F58 4B7421")
    text = "\u318d\uc717\u6674\u7cbe\u9038\u9756\u51b7\u73b2\u96f6\u56f9"
    assert decoded(codes) == text == decoded(encoded(text))
    assert b"&#" not in encoded(text)


@given(st.text(st.sampled_from("a &#x1;éợйёґά²₂אָبِگ東한ə\u0301\u200f\u200d😀\n")) | st.text())
def test_no_text_is_lost(text):
    text = "".join(character for character in text if character not in "\x1d\x1e\x1f\u0360\u0361")
    assert unicodedata.normalize("NFD", decoded(encoded(text))) == unicodedata.normalize("NFD", text)


@needs_yaz
def test_yaz_reads_every_script_the_same(tmp_path):
    texts = ["Łódź, Việt", "Київ, ґанок, ёж", "Αθήνα", "בָא עולם", "کتاب گل، مكتبة", "東京 図書館 한국", "m² H₂O"]
    original = record(*[f"880 ##$a{text}$b{text}." for text in texts])
    (tmp_path / "marc8").write_bytes(written([original], Target("iso2709", "marc-8")))
    command = ["yaz-marcdump", "-f", "marc8", "-t", "utf8", "-o", "marcxml", tmp_path / "marc8"]
    (found,) = all_lines(read(tmp_path, subprocess.run(command, capture_output=True, check=True).stdout))
    expected = all_lines([original])[0]
    assert [unicodedata.normalize("NFD", line) for line in found] == [unicodedata.normalize("NFD", e) for e in expected]
