import pytest

from holdings_editor.linkage.subfield8 import Link, parse_link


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
