import pytest

from holdings_editor.holdings.patterns.parse_words import codes_from_words


@pytest.mark.parametrize(
    ("words", "definition", "codes"),
    [
        ("Jul/Aug, dec.", "m", "07/08,12"),
        ("spring and fall", "s", "21,23"),
        ("Sat, Sundays, 1st, Dec 25, 0704", "d", "sa,su,01,1225,0704"),
        ("2nd Wed of April, last week of Dec, Monday, 02we", "w", "0402we,1299,00mo,02we"),
        ("1, 7/8", "e2", "1,7/8"),
        ("Easter", "d", "Easter"),
    ],
)
def test_codes_from_words(words, definition, codes):
    assert codes_from_words(words, definition) == codes
