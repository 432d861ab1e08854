from collections import Counter

import pytest

from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import CHECKS, RULES
from holdings_editor.formats.files.reading import read_records
from tests.checks.examples import EXAMPLES
from tests.checks.examples.writing import FIXED, GIFT, MONTHLY, V, written
from tests.support import ROOT, corpus_files, needs_corpus, record
from tools.rules_page import rules_page


def cases(side):
    return [
        pytest.param(rule, text, id=f"{rule}-{n}") for rule in EXAMPLES for n, text in enumerate(EXAMPLES[rule][side])
    ]


def test_every_rule_has_examples_of_both_kinds():
    """A rule that only two records can break has those in the tests of `batch`."""
    of_files = {file_check.rule.id for file_check in CHECKS.of_files}
    of_files.add("statement-no-item")  # it takes an item list, as in the tests of `collection.items`
    assert {rule for rule, (found, passed) in EXAMPLES.items() if (found or rule in of_files) and passed} == set(RULES)


@pytest.mark.parametrize(("rule", "text"), cases(0))
def test_fires(rule, text):
    assert rule in {finding.rule for finding in check(written(text))}
    assert rule not in {finding.rule for finding in check(written(text), frozenset({rule}))}


@pytest.mark.parametrize(("rule", "text"), cases(1))
def test_stays_silent(rule, text):
    assert [finding for finding in check(written(text)) if finding.rule == rule] == []


def test_a_sound_record_has_no_findings():
    fields = f"001 h1 | 004 b1 | 008 {FIXED} | {GIFT} | {MONTHLY} | 863 40$81.1$a1-4$i1990-1993$wg"
    rest = "863 41$81.2$a6$b1$i1995$j01 | 583 ##$81.2$aBound | 867 41$80$asuppl.1 | 880 ##$6852-01/(2/r$zמתנה"
    assert check(written(f"{fields} | {rest}")) == []


def test_a_finding_names_field_subfield_and_value():
    [finding] = check(written(f"004 1 | 852 ##$bA | {V} | 863 41$81.1$a1$b7"))
    assert (finding.rule, finding.severity, finding.uid, finding.subfield) == ("holdings-no-caption", "error", 3, 2)
    assert finding.message.startswith("863 ‡b “7” has no caption")


def test_the_page_of_rules_is_current():
    assert (ROOT / "docs" / "rules.md").read_text(encoding="utf-8") == rules_page()


REAL_ERRORS = {
    "Metadata-Services-Toolkit--T0.mrc": {"link-duplicate": 7},
    "crl-serials-validator--TESTINST1.2021.10.02.mrk": {"pair-no-880": 32},
    "folio_migration_tools--diac-4-theo-MarcEdit-utf8-processed.mrc": {"pair-no-880": 1, "pair-number-reused": 1},
    "folio_migration_tools--diac-4-theo-directly-from-sierra.mrc": {
        "damage-encoding": 5,
        "pair-no-880": 1,
        "pair-number-reused": 1,
    },
    "folio_migration_tools--test-880.mrc": {"pair-malformed": 1},
    "marc-perl--hebrew1.marc": {"pair-tag-mismatch": 1},
    "marc-perl--hebrew2.marc": {"pair-tag-mismatch": 1},
    "marc2bibframe2--princeton.xml": {"pair-no-partner": 3},
    "marc4j--chinese_mangled_multibyte.mrc": {"damage-encoding": 19},
    "marc4j--greekmissingcharsetchange.mrc": {"damage-encoding": 7},
    "searchworks_traject_indexer--7770475.marc": {"link-no-captions": 43},
    "stanford-solr-marc--mhldDisplay.mrc": {"holdings-no-caption": 18},
}


@needs_corpus
def test_real_records_have_few_errors_and_those_that_are_known():
    checked = {path.name: [check(one) for one in read_records(path)] for path in corpus_files()}
    errors = {
        name: [[one.rule for one in found if one.severity == "error"] for found in checked[name]] for name in checked
    }
    for name in REAL_ERRORS.keys() & errors.keys():
        assert Counter(rule for rules in errors[name] for rule in rules) == REAL_ERRORS[name], name
    of_records = [rules for of_file in errors.values() for rules in of_file]
    assert 0 < len(list(filter(None, of_records))) < len(of_records) / 50


def test_the_fix_of_an_indicator_or_a_code_goes_by_the_finding_and_not_by_its_words():
    some = written(f"004 1 | 852 xy$bA | 008 {FIXED[:6]}Q{FIXED[7:16]}!{FIXED[17:]}")
    fixed = [fixes_for(some, one._replace(message=""))[-1].apply(some) for one in check(some)]
    assert [one.fields[1].indicators for one in fixed[:2]] == ["8y", "x2"]
    assert [one.fields[2].data[6] + one.fields[2].data[16] for one in fixed[2:]] == ["||"]


def test_one_range_over_very_many_fields_is_not_reported_for_each():
    covered = [f"863 41$81.{number}$a{number}" for number in range(2, 200)]
    found = check(record("853 20$81$av.", "863 40$81.1$a1-500", *covered))
    assert sum(finding.rule == "holdings-overlap" for finding in found) == 10
