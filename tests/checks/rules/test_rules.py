from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holdings_editor.checks.engine import by_link, stretches
from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.manual import rules_page
from holdings_editor.checks.rules.holdings.values import piece_of, reckoned_piece
from holdings_editor.formats.files.reading import read_records
from holdings_editor.holdings.patterns.pattern import pattern_of
from tests.checks.examples import DAILY, EXAMPLES, FIXED, GIFT, MONTHLY, V, written
from tests.checks.strategies import records
from tests.support import ROOT, corpus_files, field, needs_corpus, record


def cases(side):
    return [
        pytest.param(rule, text, id=f"{rule}-{n}") for rule in EXAMPLES for n, text in enumerate(EXAMPLES[rule][side])
    ]


def test_every_rule_has_examples_of_both_kinds():
    assert {rule for rule, (found, passed) in EXAMPLES.items() if found and passed} == set(RULES)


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
    assert finding[:4] == ("holdings-no-caption", "error", 3, 2)
    assert finding.message.startswith("863 ‡b “7” has no caption")


@settings(max_examples=300)
@given(records())
def test_what_is_remembered_of_other_records_changes_nothing(some):
    warm = check(some)
    by_link._sound.clear()
    assert check(some) == warm
    for finding in warm:
        assert finding.uid is None or (finding.subfield or 0) <= max(0, len(some.field(finding.uid).subfields) - 1)


def test_a_long_record_follows_each_edit(monkeypatch):
    issues = [f"863 41$81.{n + 1}$a{n // 12 + 1}$b{n % 12 + 1}" for n in range(300)]
    long = record("004 1", "852 ##$bA", MONTHLY, *issues)
    assert check(long) == []
    edited = long.updated(field("863 41$81.198$a17$b13$qx$qy", 200)).removed(70)
    found = check(edited)
    assert Counter(one.rule for one in found) == {
        "gap-unmarked": 1,
        "subfield-repeated": 1,
        "enumeration-off-pattern": 1,
    }
    monkeypatch.setattr(stretches, "LENGTH", 1000)
    assert check(edited) == found


_RANGES = st.lists(
    st.sampled_from(["0", "1", "2", "4", "7", "12", "13", "21", "24", "29", "31", "1/2", "7/8", "12/1", "23/24"]),
    min_size=1,
    max_size=2,
)
_PATTERNS = [MONTHLY, DAILY, f"{MONTHLY}$yom07", f"{MONTHLY}$yps24,21,22", MONTHLY.replace("$wm", "$wq"), V]


@settings(max_examples=500)
@given(
    st.sampled_from(_PATTERNS),
    _RANGES,
    _RANGES,
    st.sampled_from(["1990", "1990-1991", "1991-1990"]),
    _RANGES,
    _RANGES,
    st.sampled_from(["a", "ab", "ai", "abij", "abijk", "aij"]),
)
def test_the_short_cut_agrees_with_the_pattern_engine(captions, volume, number, year, month, day, codes):
    values = {code: "-".join(ends) for code, ends in zip("abjk", (volume, number, month, day), strict=True)}
    subfields = tuple((code, values.get(code, year)) for code in codes)
    pattern = pattern_of(field(captions))
    assert piece_of(pattern, subfields) == reckoned_piece(pattern, subfields)


def test_the_page_of_rules_is_current():
    assert (ROOT / "docs" / "rules.md").read_text(encoding="utf-8") == rules_page()


@needs_corpus
def test_few_real_records_have_an_error():
    verdicts = [check(one) for path in corpus_files() for one in read_records(path)]
    with_errors = sum(any(finding.severity == "error" for finding in findings) for findings in verdicts)
    assert 0 < with_errors < len(verdicts) / 50


def test_one_range_over_very_many_fields_is_not_reported_for_each():
    covered = [f"863 41$81.{number}$a{number}" for number in range(2, 200)]
    found = check(record("853 20$81$av.", "863 40$81.1$a1-500", *covered))
    assert sum(finding.rule == "holdings-overlap" for finding in found) == 10
