import pytest

from holdings_editor.linkage.pair_words import linkage_in_words, linkage_parts
from tests.support import field, record

REGULAR, RUSSIAN = "561 ##$6880-01$aDar", "880 ##$6561-01/(N$aДар"


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ([REGULAR, RUSSIAN], "Pair 01, with the 880"),
        ([RUSSIAN, REGULAR], "Pair 01, with the 561; Cyrillic script"),
        ([REGULAR, RUSSIAN, "880 ##$6561-01/(S$aΔ"], "Pair 01, with 2 fields 880"),
        ([REGULAR], "Not paired: no 880 has ‡6 561-01"),
        ([REGULAR, "880 ##$6562-01/(N$aДар"], "Not paired: no 880 has ‡6 561-01"),
        ([RUSSIAN], "Not paired: no 561 has ‡6 880-01; Cyrillic script"),
        (["561 ##$6561-01$aDar", RUSSIAN], "Not paired: a regular field must name 880"),
        (["880 ##$6880-01$aДар", REGULAR], "Not paired: an 880 must name the regular field"),
        (["880 ##$6561-00$aДар"], "Stands for field 561, with no partner (00)"),
        (["561 ##$6880$aDar"], "Not readable as tag-number, such as 880-01"),
    ],
)
def test_a_linkage_is_called_a_pair_only_if_it_is_one(fields, words):
    found = record(*fields)
    assert linkage_in_words(found, found.fields[0], found.fields[0].get("6")) == words


def test_the_second_field_with_a_number_is_not_paired():
    found = record(REGULAR, REGULAR, RUSSIAN)
    assert linkage_in_words(found, found.fields[1], "880-01") == "Not paired: another 561 has the same number, 01"


def test_a_linkage_is_taken_apart():
    parts = linkage_parts(field("880 ##$6245-01/(3/r"), "245-01/(3/r")
    assert [part.written for part in parts] == ["245", "-01", "/(3", "/r"]
    assert [part.meaning for part in parts[2:]] == ["Script: Arabic", "Right to left"]
