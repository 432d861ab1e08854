import pytest

from holdings_editor.lessons.conditions import CONDITIONS
from tests.support import record

RECORD = record(
    "001 h1",
    "852 0#$6880-01$bMain$zRe\u0301serve",
    "853 20$81$av.$b[no.]",
    "863 41$81.1$a1$b1",
    "863 41$81.2$a2$b1",
    "876 ##$81.2$p39",
    "876 ##$81.7$p40",
    "880 0#$6852-01/(N$bГлавный",
)


@pytest.mark.parametrize(
    ("key", "value", "wanting"),
    [
        ("statements", ["v.1:[no.]1", "v.2:[no.]1"], None),
        ("statements", ["v.1:[no.]1", "v.3"], "The preview does not show “v.3”."),
        ("statements", ["v.1:[no.]1"], "The preview still shows “v.2:[no.]1”."),
        ("statements", ["v.2:[no.]1", "v.1:[no.]1"], "The statements are right, but not in the right order."),
        ("has", ["=001", "=001  h?", "=852  0\\", "=853  ??$b[no.]", "=863  4?$b1$a2", "=852  ??$zRéserve"], None),
        ("has", ["=863  ??$a1$81.2"], "There is no 863 with ‡a 1 ‡8 1.2."),
        ("has", ["=852  1\\$z*"], "There is no 852 with indicators 1_ ‡z."),
        ("has", ["=001  h2"], "There is no 001 with h2."),
        ("lacks", ["=866", "=863  ??$w*"], None),
        ("lacks", ["=876  ??$p4*"], "The 876 with ‡p 4… is still there."),
        ("count", {"=863": 2, "=866": 0}, None),
        ("count", {"=876": 1}, "Fields 876: there should be 1, not 2."),
        ("linked", [["=852", "=880"], ["=853", "=863  ??$a2"], ["=876  ??$p39", "=863  ??$a2"]], None),
        ("linked", [["=876", "=863  ??$a1"]], "The 876 is not linked to the 863 with ‡a 1."),
        ("linked", [["=852", "=852"]], "The 852 is not linked to the 852."),
        ("linked", [["=852", "=561"]], "There is no 561."),
        ("holds", "v.1:no.1,v.2:no.1", None),
        ("holds", "v.1:no.1,v.2:no.1,v.3", "The record does not hold v.3."),
        ("may_hold", "v.1-9", None),
        ("may_hold", "v.1", "The record holds v.2:[no.]1, and should not."),
        ("no_problems", ["pair", "link-duplicate"], None),
    ],
)
def test_a_condition_says_what_is_wanting(key, value, wanting):
    assert next(filter(None, (condition(RECORD) for condition in CONDITIONS[key](value))), None) == wanting


def test_no_problems_gives_the_problem_itself():
    (condition,) = CONDITIONS["no_problems"](["link"])
    assert "876 ‡8 1.7" in condition(RECORD)
