import pytest

from holdings_editor.holdings.parts.span_reading import span_of
from holdings_editor.holdings.parts.succession import Relation, relation
from holdings_editor.holdings.patterns.pattern import pattern_of
from tests.holdings.groups import MONTHLY
from tests.support import field

WEEKLY = "$av.$bno.$u52$vr$i(year)$j(month)$k(day)$ww$x01$ypdmo"
DATES_ONLY = "$a(year)$b(month)$wm"


@pytest.mark.parametrize(
    ("captions", "earlier", "later", "expected"),
    [
        (MONTHLY, "$a1$b12", "$a2$b1", Relation.NEXT),
        (MONTHLY, "$a1$b11", "$a2$b1", Relation.GAP),
        (MONTHLY, "$a1", "$a1$b5", Relation.OVERLAP),
        (MONTHLY, "$a1", "$a2$b1", Relation.NEXT),
        (MONTHLY, "$a1", "$a2$b2", Relation.GAP),
        (MONTHLY, "$a1$b12", "$a2", Relation.NEXT),
        (MONTHLY, "$a1", "$i1991", Relation.UNKNOWN),
        (WEEKLY, "$a1$b52$i2018$j12$k24", "$a2$b1$i2019$j01$k07", Relation.GAP),
        (WEEKLY, "$a1$b53$i2018$j12$k31", "$a2$b1$i2019$j01$k07", Relation.NEXT),
        ("$av.$bno.", "$a1$b4", "$a2$b1", Relation.UNKNOWN),
        ("$av.$bno.", "$a1$b4", "$a2$b5", Relation.NEXT),
        ("$av.$bno.", "$a1$b4", "$a2$b2", Relation.GAP),
        ("$av.", "$aH", "$aI", Relation.UNKNOWN),
        ("$a(year)", "$a1990/1991", "$a1991/1992", Relation.NEXT),
        (DATES_ONLY, "$a1990", "$a1991$b01", Relation.NEXT),
        (DATES_ONLY, "$a1990", "$a1991$b02", Relation.GAP),
        ("$a(year)$b(month)", "$a1990$b03", "$a1991$b02", Relation.UNKNOWN),
    ],
)
def test_how_one_part_stands_to_the_one_before(captions, earlier, later, expected):
    pattern = pattern_of(field(f"853 20{captions}"))
    before, after = (span_of(pattern, field(f"863 41{values}")) for values in (earlier, later))
    assert relation(pattern, before.last, after.first) is expected
