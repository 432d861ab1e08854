import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.editing.cells.code_typing import CodeTyping
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.marc.record import DELIMITER
from tests.support import field


def typed_into(line, keys):
    """The content after typing in the first empty value, or at the end. `<` is Backspace."""
    start = field(line)
    buffer, typing = LineBuffer(start.text), CodeTyping(start, holdings=True, is_content=True)
    at = next((first for _, first, last in buffer.values() if first == last), len(start.text))
    buffer.select(at, at)
    for key in keys:
        buffer.backspace() if key == "<" else typing.type(buffer, key)
    return buffer.text.replace(DELIMITER, "‡")


@pytest.mark.parametrize(
    ("line", "keys", "content"),
    [
        ("852 ##$bMain", "$hQA1$$i.J6ǂzGift|xOld", "‡bMain‡hQA1‡i.J6‡zGift‡xOld"),
        ("852 ##$bMain", " $h QA1 ǂi .J6", "‡bMain‡hQA1‡i.J6"),
        ("852 ##$bMain#", "$$9local", "‡bMain#‡9local"),
        ("852 ##$b", "$aDLC$bMain", "‡aDLC‡bMain"),
        ("876 ##$81.1$a$p", "$p39001$c$8.50$3v.2", "‡81.1‡p39001‡c$8.50‡3v.2"),
        ("863 41$81.2$a$b$i", "$a5$b2$i1991", "‡81.2‡a5‡b2‡i1991"),
        ("866 41$81$a", "$80$av.1", "‡80‡av.1"),
        ("866 41$81$a", "$6880-01$8 2 $a v.1", "‡6880-01‡82‡av.1"),
        ("880 ##$6852-00$a", "$6852-01/$1$b本", "‡6852-01/$1‡b本"),
        ("856 40$u", "http://example.org/$file?$a=1$zFor all", "‡uhttp://example.org/$file?$a=1‡zFor all"),
        ("949 ##$a", "$iB12$lmain", "‡iB12‡lmain"),
    ],
)
def test_typed_codes_become_delimiters(line, keys, content):
    assert typed_into(line, keys) == content


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("852 ##$zPaid", " $20, US$8 or $6.50 $y"),
        ("876 ##$c", "$81.25"),
        ("852 ##$z", "$80"),
        ("561 ##$a", "$8.50"),
        ("561 ##$a", "$85.00 paid"),
        ("561 ##$a", "$8 a year"),
        ("561 ##$a", "$60.00"),
        ("866 41$av.1", "$81"),
    ],
)
def test_a_price_stays_a_price(line, keys):
    assert typed_into(line, keys) == field(line).text.replace(DELIMITER, "‡") + keys


@pytest.mark.parametrize(
    ("line", "keys", "content"),
    [
        ("852 ##$bscience", "$s<tacks", "‡bscience$stacks"),
        ("852 ##$bMain", " $$h<x", "‡bMain $$hx"),
        ("876 ##$81.1$a$p", "$p<", "‡81.1‡a$p‡p"),
        ("866 41$81$a", "$8<1", "‡81‡a$81"),
        ("852 ##$bMain", "$hQ<<<", "‡bMain"),
    ],
)
def test_one_backspace_gives_the_typed_text_back_for_good(line, keys, content):
    assert typed_into(line, keys) == content


@given(st.text("$ǂ|ah68.0- ", max_size=12))
def test_undo_takes_back_any_typing(keys):
    start = field("852 ##$81$b$h")
    buffer, typing = LineBuffer(start.text), CodeTyping(start, holdings=True, is_content=True)
    for key in keys:
        typing.type(buffer, key)
    while buffer.can_undo:
        buffer.undo()
    assert buffer.text == start.text
