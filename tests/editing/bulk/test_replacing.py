import pytest

from holdings_editor.editing.bulk.replacing import Replacement
from holdings_editor.marc.errors import Refused
from tests.support import lines, record


@pytest.mark.parametrize(
    ("replacement", "before", "after"),
    [
        (Replacement("main", "A\\1"), "852 ##$bMain$zmain.", "852 ##$bA\\1$zA\\1."),
        (Replacement("main", "A", match_case=True), "852 ##$bMain$zmain", "852 ##$bMain$zA"),
        (Replacement("x", "y", "85X 866", "b"), "880 ##$6852-00$bx$zx", "880 ##$6852-00$by$zx"),
        (Replacement("x", "y", "866"), "852 ##$bx", "852 ##$bx"),
        (Replacement(r"v\.(\d)", r"vol. \1", regex=True), "866 41$av.1-v.5", "866 41$avol. 1-vol. 5"),
        (Replacement("1", "2"), "863 41$6880-01$81.1$a1", "863 41$6880-01$81.1$a2"),
        (Replacement("1.", "2.", codes="8"), "863 41$81.1$a1.", "863 41$82.1$a1."),
        (Replacement("1", "2"), "001 h1", "001 h1"),
        (Replacement("no", "no."), "WRK ##$zAnoQ", "WRK ##$zAnoQ"),
        (Replacement("sent", "x"), "245 00$aPresent$9never sent", "245 00$aPrex$9never sent"),
        (Replacement("no", "x", "WRK"), "WRK ##$zAnoQ", "WRK ##$zAxQ"),
        (Replacement("1", "2", "001"), "001 h1", "001 h2"),
        (Replacement("café", "bar"), "852 ##$zcafe\u0301 café", "852 ##$zbar bar"),
        (Replacement("cafe", "bar"), "852 ##$zcafe\u0301", "852 ##$zcafe\u0301"),
    ],
)
def test_replaces(replacement, before, after):
    replacement.require_usable()
    edited, count = replacement(record(before))
    assert (lines(edited), bool(count)) == ([after], before != after)


@pytest.mark.parametrize(
    "replacement",
    [Replacement("", "x"), Replacement("x", "", "85"), Replacement("x", "\x1f")]
    + [
        Replacement(find, replace, regex=True)
        for find, replace in [("(", ""), ("x", r"\2"), ("x", r"\037"), ("x", r"\n")]
    ],
)
def test_refuses(replacement):
    with pytest.raises(Refused):
        replacement.require_usable()
