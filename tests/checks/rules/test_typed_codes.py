import pytest

from holdings_editor.checks.engine.fixing import fix_certain, fixes_for
from holdings_editor.checks.engine.record_check import check
from tests.checks.examples.typed import with_dollars
from tests.support import lines


def typed_findings(record):
    return [finding for finding in check(record) if finding.rule == "subfield-typed"]


def test_the_finding_names_the_sign_and_its_code():
    [finding] = typed_findings(with_dollars("852 0#$aX$bmain ¤¤hQA1¤i.J6"))
    assert (finding.subfield, finding.characters) == (1, (5, 8))


@pytest.mark.parametrize(
    ("typed", "split"),
    [
        ("852 0#$bmain¤hQA1¤i.J6$zGift", "852 0#$bmain$hQA1$i.J6$zGift"),
        ("852 0#$bmain ǂh QA1 ǂi .J6", "852 0#$bmain$hQA1$i.J6"),
        ("866 41$a¤80¤av.1-5¤zbound", "866 41$80$av.1-5$zbound"),
        ("852 0#$bmain¤cstacks", "852 0#$bmain$cstacks"),
        ("852 0#$bmain$zAsk first¤xDamp", "852 0#$bmain$zAsk first$xDamp"),
    ],
)
def test_the_fix_splits_but_only_when_asked(typed, split):
    record = with_dollars(typed)
    [fix] = fixes_for(record, *typed_findings(record))
    assert lines(fix.apply(record)) == [split]
    assert fix_certain(record, ["subfield-typed"]) == (record, 0)


def test_a_price_after_a_typed_code_stays_whole():
    record = with_dollars("876 ##$a1¤c¤25.00")
    [fix] = fixes_for(record, *typed_findings(record))
    assert fix.apply(record).fields[0].subfields == (("a", "1"), ("c", "$25.00"))
