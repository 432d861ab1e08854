import pytest

from holdings_editor.holdings.held.wording import statement_of
from tests.holdings.texts import held


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Bd. 3-4 (1952-53), 1 (1950), 2 (1951), 7- 1956-", "Bd.1-4(1950-1953),Bd.7(1956)-"),
        ("v.1-9 (lacks v.4); n.s. v.1", "v.1-3,v.5-9; n.s.:v.1"),
        ("v.1:no.1-4, v.2:no.1-4", "v.1:no.1-4 v.2:no.1-4"),
        ("v.1-5; v.3 not published", "v.1-2;v.4-5"),
        ("v.2:no.3-v.5 lacks v.3", "v.2:no.3 to the end of v.2,v.4-5"),
        ("v.7(1995:Dec.), v.7:no.1-3,5", "v.7:no.1-3,v.7:no.5,v.7(1995:Dec.)"),
        ("pt.1(1975), pt.1(1974), pt.2(1974)", "pt.1(1975); pt.1-2(1974)"),
    ],
)
def test_a_statement_is_in_one_style_and_reads_back_the_same(text, expected):
    statement = statement_of(held(text))
    assert (statement, held(statement).volumes()) == (expected, held(text).volumes())
