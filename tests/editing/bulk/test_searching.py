import pytest

from holdings_editor.editing.bulk import searching
from holdings_editor.editing.bulk.searching import Query
from tests.support import record

RECORD = record("001 h77", "852 ##$bMain$zCafe\u0301 gift", "866 41$av.1: lost", "880 ##$6852-00$zДар")


@pytest.mark.parametrize(
    "typed",
    ["MAIN", "café", "h77", "866", "852: gift", "85X$b main", "852 ‡z дар", "866$a", "v.1: lost", "LDR: ny", '"main"'],
)
def test_matches(typed):
    assert Query.parse(typed).matches(RECORD)


@pytest.mark.parametrize("typed", ["annex", "867", "866: main", "852$b gift", "866$z", "876:", '"852: gift"'])
def test_does_not_match(typed):
    assert not Query.parse(typed).matches(RECORD)


def test_ascii_is_folded_as_any_other_text_is():
    ascii = "".join(map(chr, range(0x80)))
    assert searching.folded(ascii) + "e" == searching.folded(ascii + "É")
