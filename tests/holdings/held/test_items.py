import pytest

from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.holdings.held.wording import statement_of


@pytest.mark.parametrize(
    ("description", "statement"),
    [
        ("v.12 c.2 1990", "v.12(1990)"),
        ("v.12-13, copy 2 (1990-1991)", "v.12-13(1990-1991)"),
        ("v.12 no.3 c.2 1990:Mar.", "v.12:no.3(1990:Mar.)"),
        ("v.12 1990 c.2", "v.12(1990)"),
        ("v.12 c.2 1991-1990", "v.12"),
    ],
)
def test_a_copy_number_does_not_part_a_piece_from_its_date(description, statement):
    assert statement_of(held_by_item(description)) == statement
