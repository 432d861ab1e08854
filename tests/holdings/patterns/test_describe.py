import pytest

from holdings_editor.holdings.patterns.describe import describe_pattern
from holdings_editor.holdings.patterns.pattern import pattern_of
from tests.support import field


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("$av.$i(year)", ""),
        (
            "$av.$bHeft$uvar$vc$w5$x21,23",
            "5 issues a year; a varying count of Heft a volume, numbered continuously; new volume in Spring and Autumn",
        ),
        ("$wd$yodsu,1225", "Daily, not on Sundays and Dec. 25"),
        (
            "$ypw02we,0599tu$ycw1203/1204",
            "On the 2nd Wednesday and the last Tuesday of May, the 3rd week of Dec./the 4th week of Dec. combined",
        ),
        ("$av.$bno.$yce21/2$ypyyyy1/yyy2", "No. 1/2 combined, each issue spans 2 years"),
    ],
)
def test_a_pattern_in_words(text, expected):
    assert describe_pattern(pattern_of(field(f"853 20{text}"))) == expected
