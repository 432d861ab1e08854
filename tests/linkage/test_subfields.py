import pytest

from holdings_editor.linkage.scripts import CodeStyle, is_right_to_left, script_named, with_script
from holdings_editor.linkage.subfield6 import Linkage, parse_linkage, pointed_at
from holdings_editor.linkage.subfield8 import Link, parse_link
from tests.support import field


@pytest.mark.parametrize(
    ("value", "linkage"),
    [
        ("880-01", Linkage("880", 1)),
        ("852-01/(2/r\u200f", Linkage("852", 1, "(2", True)),
        (" 852 - 101 /$1", Linkage("852", 101, "$1")),
        ("245-01//r", Linkage("245", 1, "", True)),
        ("100-01/r", Linkage("100", 1, "", True)),
        ("562-00/)S", Linkage("562", 0, ")S")),
        ("245-02/Arab/r", Linkage("245", 2, "Arab", True)),
        ("880", None),
        ("88001", None),
        ("880-", None),
        ("880-٠١", None),
    ],
)
def test_linkage_is_read(value, linkage):
    assert parse_linkage(value) == linkage


@pytest.mark.parametrize(
    ("value", "link"),
    [
        ("1", Link(1)),
        (" 1.10 ", Link(1, 10)),
        ("2.3\\x", Link(2, 3, "x")),
        ("1,1", None),
        ("1.", None),
        ("", None),
        ("9" * 5000 + ".1", None),
        ("22251011560006421", None),
    ],
)
def test_link_is_read(value, link):
    assert parse_link(value) == link


def test_repointing_keeps_the_rest_of_the_linkage_as_stored():
    assert pointed_at(field("880 ##$6852-01/(2/r\u200f$zא"), "561", 7).get("6") == "561-07/(2/r\u200f"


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
