import pytest

from holdings_editor.linkage.subfield6 import Linkage, parse_linkage, pointed_at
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


def test_repointing_keeps_the_rest_of_the_linkage_as_stored():
    assert pointed_at(field("880 ##$6852-01/(2/r\u200f$zא"), "561", 7).get("6") == "561-07/(2/r\u200f"
