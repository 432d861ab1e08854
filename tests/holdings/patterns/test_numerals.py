import pytest

from holdings_editor.holdings.patterns.numerals import complete_year


@pytest.mark.parametrize(
    ("digits", "earlier", "year"),
    [(85, 1946, 1985), (3, 1998, 2003), (85, 1990, 1985), (40, 1990, 1940), (39, 1990, 2039), (0, 1999, 2000)],
)
def test_two_digits_are_completed_from_the_year_before_them(digits, earlier, year):
    assert complete_year(digits, earlier) == year
