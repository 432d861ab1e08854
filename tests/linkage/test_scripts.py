import pytest

from holdings_editor.linkage.scripts import CodeStyle, is_right_to_left, script_named, with_script
from tests.support import field


@pytest.mark.parametrize(
    ("text", "marc8", "iso", "bare"),
    [
        ("Gift מתנה", "/(2/r", "/Hebr/r", "//r"),
        ("هدية", "/(3/r", "/Arab/r", "//r"),
        ("Дар", "/(N", "/Cyrl", ""),
        ("Δωρεά", "/(S", "/Grek", ""),
        ("寄贈", "/$1", "/Hani", ""),
        ("기증", "/$1", "/Kore", ""),
        ("ของขวัญ", "/Thai", "/Thai", ""),
        ("Gift", "/(B", "/Latn", ""),
        ("1999", "", "", ""),
    ],
)
def test_script_code_follows_the_first_alternate_script(text, marc8, iso, bare):
    codes = [with_script(field(f"880 ##$6852-01$z{text}"), style).get("6") for style in CodeStyle]
    assert codes == ["852-01" + tail for tail in (marc8, iso, bare)]


def test_a_true_script_code_is_left_as_stored():
    stored = field("880 ##$6852-01/(4/r\u200f$zهدیه")
    assert with_script(stored, CodeStyle.ISO) == stored
    assert script_named("160") == script_named("(4") == script_named("Arab")


def test_only_an_880_turns_round_for_a_later_subfield():
    assert is_right_to_left(field("880 ##$6852-01$bMain$zמתנה"))
    assert not is_right_to_left(field("852 ##$bMain$zמתנה"))
    assert is_right_to_left(field("852 ##$zמתנה"))
