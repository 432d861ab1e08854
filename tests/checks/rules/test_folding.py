import pytest

from holdings_editor.checks.engine.fixing import fix_like, fixes_for
from holdings_editor.checks.engine.record_check import check
from tests.support import lines, record


@pytest.mark.parametrize(
    ("faulty", "mended"),
    [
        ("500 ##$81\\p$aOne$82\\p$5DLC", "500 ##$aOne$5DLC"),
        ("500 ##$82\\p$aOne$81\\p$5DLC", "500 ##$aOne$5DLC"),
        ("866 41$80$81\\p$zBound$81\\p$av.1", "866 41$80$zBound$av.1"),
    ],
)
def test_one_fix_for_several_subfields_takes_those_and_no_others(faulty, mended):
    before = record("001 h1", "004 b1", "852 ##$bMain", faulty)
    [finding] = [one for one in check(before) if one.rule == "provenance-no-883"]
    [fix] = fixes_for(before, finding)
    assert fix.apply(before).fields[-1].without("8").subfields == before.fields[-1].without("8").subfields
    assert lines(fix_like(before, finding.rule, fix.kind)[0])[-1] == mended
