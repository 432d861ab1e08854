import re
from collections import Counter

import pytest
from hypothesis import example, given, settings

from holdings_editor.checks.engine.fixing import fix_certain, fix_like, fixes_for
from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.rules.subfield6.partner_fixes import partner_fixes
from holdings_editor.formats.files.reading import read_records
from holdings_editor.marc.record import HOLDINGS_LEADER, Record, data_field
from tests.checks.examples import EXAMPLES
from tests.checks.examples.writing import GIFT, MONTHLY, V, written
from tests.checks.strategies import records
from tests.support import corpus_files, lines, needs_corpus, record

WITHOUT_FIXES = {
    *(
        "damage-unreadable",
        "damage-reading",
        "damage-cut-off",
        "damage-encoding",
        "leader-length",
        "leader-code",
        "007-code",
    ),
    *(
        "record-no-004",
        "record-no-852",
        "004-empty",
        "id-duplicate",
        "barcode-duplicate",
        "field-unknown",
        "pattern-unreadable",
    ),
    *(
        "pattern-contradiction",
        "enumeration-off-pattern",
        "chronology-off-pattern",
        "chronology-invalid",
        "text-unread",
        "statement-no-item",
    ),
}


def offered(some, rule):
    return [fix for finding in check(some) if finding.rule == rule for fix in fixes_for(some, finding)]


def tally(some, severities=("error", "warning", "note")):
    return Counter(finding.rule for finding in check(some) if finding.severity in severities)


def data_of(some):
    """The letters and digits outside the linking subfields."""
    values = [
        value for field in some.fields for code, value in [("", field.data), *field.subfields] if code not in ("6", "8")
    ]
    return re.findall(r"\w", "".join(values).lower())


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_offers_fixes_and_says_which_are_automatic(rule):
    fixes = [fix for text in EXAMPLES[rule][0] for fix in offered(written(text), rule)]
    assert bool(fixes) == (rule not in WITHOUT_FIXES)
    assert any(fix.certain for fix in fixes) == bool(RULES[rule].automatic)


@settings(max_examples=300)
@given(records())
@example(Record(HOLDINGS_LEADER, (data_field("883", "0 ", [("8", "1\\p"), ("8", "2\\p"), ("a", "x")]),)))
def test_each_fix_removes_its_finding_and_adds_no_error(some):
    for finding in check(some):
        for fix in fixes_for(some, finding):
            after = fix.apply(some)
            assert tally(after)[finding.rule] < tally(some)[finding.rule], fix.label
            assert not tally(after, ["error"]) - tally(some, ["error"]), fix.label
            assert len({field.uid for field in after.fields}) == len(after.fields)


@settings(max_examples=300)
@given(records())
def test_certain_fixes_keep_the_data_and_change_nothing_the_second_time(some):
    once, count = fix_certain(some)
    assert data_of(once) == data_of(some)
    assert [sorted(code for code, _ in f.subfields) for f in once.fields] == [
        sorted(code for code, _ in f.subfields) for f in some.fields
    ]
    assert bool(count) == (once != some)
    assert fix_certain(once) == (once, 0)


@needs_corpus
def test_certain_fixes_keep_the_data_of_real_records():
    for path in corpus_files():
        for some in read_records(path):
            once, count = fix_certain(some)
            assert not count or (data_of(once) == data_of(some) and fix_certain(once) == (once, 0))


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        ("pair-script", "880 ##$6852-00/(S\u200f$zДар", "880 ##$6852-00/(N\u200f$zДар"),
        ("pair-script", "880 ##$6852-00/Grek$zДар", "880 ##$6852-00/Cyrl$zДар"),
        ("pair-orientation", "880 ##$6852-00/(2$zמתנה", "880 ##$6852-00/(2/r$zמתנה"),
        ("pair-malformed", f"{GIFT} | 880 ##$685201(N$zДар", f"{GIFT} | 880 ##$6852-01/(N$zДар"),
        ("pair-malformed", f"{GIFT} | 880 ##$zДар", f"{GIFT} | 880 ##$6852-01/(N$zДар"),
        ("pair-no-880", f"{GIFT} | 880 ##$6852-04/(N$zДар", f"{GIFT} | 880 ##$6852-01/(N$zДар"),
        ("pair-tag-mismatch", f"{GIFT} | 880 ##$6561-01/(N$zДар", f"{GIFT} | 880 ##$6852-01/(N$zДар"),
        (
            "pair-no-partner",
            "866 41$av.1-5 | 866 41$av.7-9 | 880 41$6866-03/(N$aт.7-9",
            "866 41$av.1-5 | 866 41$6880-01$av.7-9 | 880 41$6866-01/(N$aт.7-9",
        ),
        (
            "link-no-captions",
            f"{V} | 853 20$82$av.$bno. | 863 41$81.1$a1 | 863 41$85.1$a2$b1 | 876 ##$85.1$a7",
            f"{V} | 853 20$82$av.$bno. | 863 41$81.1$a1 | 863 41$82.1$a2$b1 | 876 ##$82.1$a7",
        ),
        ("link-no-captions", "864 41$83.1$a1$i1990", "854 33$83$a(*)$i(year) | 864 41$83.1$a1$i1990"),
        ("link-missing", f"{V} | 863 41$81.4$a1 | 863 41$a2", f"{V} | 863 41$81.4$a1 | 863 41$81.5$a2"),
        (
            "link-duplicate",
            f"{V} | 863 41$81.1$a1 | 863 41$81.1$a2 | 876 ##$81.1$a7",
            f"{V} | 863 41$81.1$a1 | 863 41$81.2$a2 | 876 ##$81.1$a7",
        ),
        (
            "link-item-no-piece",
            f"{V} | 863 45$81.1$a1$p39001 | 863 41$81.2$a2 | 876 ##$81.3$p39001",
            f"{V} | 863 45$81.1$a1$p39001 | 863 41$81.2$a2 | 876 ##$81.1$p39001",
        ),
        ("link-type", "650 #0$81$ax | 700 1#$81\\c$ay", "650 #0$81\\c$ax | 700 1#$81\\c$ay"),
        ("holdings-no-caption", f"{V}$i(year)$wa | 863 41$81.1$a1$b2", f"{V}$bno.$i(year)$wa | 863 41$81.1$a1$b2"),
        ("range-backward", f"{MONTHLY} | 863 40$81.1$a5-1$i1990-1994", f"{MONTHLY} | 863 40$81.1$a1-5$i1990-1994"),
        ("gap-unmarked", f"{V} | 863 41$81.1$a1$zx | 863 41$81.2$a3", f"{V} | 863 41$81.1$a1$wg$zx | 863 41$81.2$a3"),
    ],
)
def test_the_likeliest_fix_comes_first(rule, before, after):
    some = written(before)
    assert " | ".join(lines(offered(some, rule)[0].apply(some))) == after


@pytest.mark.parametrize(
    "text", [GIFT, "880 ##$6852-03/(N$zДар", f"{V} | 863 41$a1", "866 41$81-2$ax", "880 ##$6852-00/(N$zGift"]
)
def test_what_needs_judgement_is_left_alone(text):
    assert fix_certain(written(text)) == (written(text), 0)


def test_like_fixes_go_through_a_long_record():
    gappy = record(V, *(f"863 41$81.{n}$a{2 * n}" for n in range(1, 1001)))
    mended, count = fix_like(gappy, "gap-unmarked", "n")
    assert count == 999
    assert Counter(field.get("w") for field in mended.fields) == {"n": 999, None: 2}


def test_a_local_field_is_not_offered_as_the_partner_of_an_880_that_names_none():
    found = record("500 ##$aNote", "940 ##$aOrder", "880 ##$aЖ")
    assert [fix.label[:13] for fix in partner_fixes(found, found.fields[2])] == ["Pair with 500"]
