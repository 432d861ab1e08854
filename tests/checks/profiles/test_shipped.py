"""Each rule of the shipped profiles, on a sound record with one thing changed."""

from collections import Counter

import pytest

from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.engine.fixing import fix_certain, fixes_for, offer_for
from holdings_editor.checks.profiles.files import load_profile, profile_files
from holdings_editor.checks.profiles.oclc import count_number_tags, usual_tag
from holdings_editor.checks.profiles.siblings import left_out
from holdings_editor.editing.documents.document import Document
from holdings_editor.linkage.titles import TitleIndex
from tests.checks.examples.writing import BOOK, FIXED
from tests.support import lines, record

KEPT = "583 ##$acommitted to retain$c20200101$d20351231$fWEST"
REVIEW = "583 ##$acompleteness reviewed$c20200101$fWEST"
SOUND = [
    *("001 h1", "004 123", "007 zu", f"008 {FIXED}", "022 ##$a0028-0836", "561 ##$aXYZ", KEPT),
    *("852 ##$aXYZ$bMAIN$cstacks", "853 20$81$av.", "863 42$81.1$a3-9", "866 41$81$av.3-9"),
]


def changed(changes):
    """The sound record. `-852` drops a tag, `+…` adds a field, `LDR/06=x` sets a code, and a field replaces its tag."""
    fields, leader = list(SOUND), "00000ny  a22000004n 4500"
    for change in filter(None, changes.split(" | ")):
        if change.startswith("LDR"):
            at = int(change[4:6])
            leader = leader[:at] + change[7] + leader[at + 1 :]
        elif change[0] == "+":
            fields.append(change[1:])
        else:
            fields = [one for one in fields if one[:3] != change.lstrip("-")[:3]] + [change] * (change[0] != "-")
    return record(*sorted(fields, key=lambda one: one[:3]), leader=leader)


def found(name, changes):
    return load_profile(name).checklist().check(changed(changes))


FIRING = {
    "oclc": {
        "oclc-number": ["-004", "004  ", "-004 | +035 ##$a(DLC)12", "-004 | +014 1#$a12$bDLC"],
        "oclc-number-form": ["004 b123", "004 991037682719703841", "+035 ##$a(OCoLC)12x"],
        "oclc-separate": ["LDR/06=a"],
        "oclc-location": ["-852", "+852 ##$bLAW"],
        "oclc-location-code": ["852 ##$hQA1"],
        "oclc-location-repeated": ["852 ##$bA$bB"],
        "oclc-control-fields": ["-001", "-007", "-008"],
        "oclc-type": ["LDR/06=u"],
        "oclc-field-lost": ["+590 ##$ax", "+949 ##$ax", "+880 ##$6852-00$zx"],
        "oclc-first-level": ["853 20$81$i(year)"],
        "oclc-subfield": ["+876 ##$81.1$t1"],
        "oclc-link": ["866 41$81.1$av.3-9", "+876 ##$81$a1"],
        "oclc-index-indicator": ["+865 30$81.1$a1"],
        "oclc-item-repeated": ["+876 ##$81.1$p1$p2"],
        "oclc-text-only": ["-853 | -863"],
    },
    "folio": {
        "folio-004": ["-004", "004  ", "+004 5"],
        "folio-exported": ["+999 ff$s1$i2", "+999 ff$i2"],
        "folio-852": ["-852", "+852 ##$bLAW"],
        "folio-location": ["852 ##$cMAIN", "852 ##$b"],
        "folio-008": ["-008", f"+008 {FIXED}"],
        "folio-001": ["+001 h2"],
        "folio-leader": ["LDR/05=p", "LDR/06= ", "LDR/09=b", "LDR/17=|", "LDR/17= ", "LDR/18=|"],
        "folio-tag": ["+LKR ##$aHOL$b1"],
        "folio-holdings-only": ["LDR/06=a"],
        "folio-no-text": ["-866", "+854 20$81$av. | +864 41$81.1$a1"],
        "folio-final-mark": ["866 41$81$av.3-9,", "866 41$81$av.3-9$zask; "],
        "folio-altered": ["561 ##$a x", "561 ##$Ax", "561 ##$a", "561 ##$a5 {dollar}"],
        "folio-not-mapped": ["852 ##$bMAIN$zAsk"],
    },
    "alma": {
        "alma-location": ["-852", "852 ##$bMAIN", "852 ##$cstacks"],
        "alma-second-852": ["+852 ##$bLAW$cref"],
        "alma-no-text": ["-866"],
        "alma-no-statement": ["-863 | -866"],
        "alma-next-issue": ["+853 X#$82$a10$320240101", "+853 X#$81$a10", "+853 X#$81$a10$32024-01-01"],
        "alma-import": ["LDR/06=a | 852 ##$bMAIN"],
    },
    "shared-print": {
        "retention-commitment": ["-583", KEPT.replace("comm", "Comm"), REVIEW],
        "retention-end": [KEPT.replace("$d20351231", "")],
        "retention-action": [KEPT.replace("$fWEST", ""), "+583 ##$acondition reviewed$fWEST"],
        "retention-statement": ["-863 | -866", "LDR/06=x | -863 | -866"],
        "retention-date": [KEPT.replace("20351231", "20351331"), KEPT.replace("20200101", "2020")],
        "retention-term": [f"+{REVIEW}$iissue level", "+583 ##$abound$c20200101$fX"],
        "retention-detail": [f"+{REVIEW}$lreprints"],
        "retention-missing-held": [f"+{REVIEW}$lmissing volumes$zmissing v.4", f"+{REVIEW}$lmissing volumes$zv.4-5"],
        "retention-missing-outside": [f"+{REVIEW}$lmissing volumes$zv.1-2 missing"],
        "retention-finding-term": [f"+{REVIEW}$lmising volumes$zv.1"],
        "retention-not-by-csv": [KEPT.replace("20351231", "permanent")],
        "retention-not-holdings": ["LDR/06=a"],
        "papr-583": [KEPT + "$c20210101", KEPT + "$gx", KEPT.replace("##", "2#")],
        "papr-institution": ["852 ##$bMAIN"],
        "papr-issn": ["022 ##$a0028-0837", "022 ##$a00280836"],
        "papr-remarks": ["866 41$81$av.3-9 (Bound)"],
        "west-fields": ["-561"],
        "west-number": ["-004"],
        "west-issn": ["-022"],
    },
}
ACROSS_RECORDS = {"oclc-number-tag", "west-number-tag", "alma-same-852", "papr-number-twice"}


@pytest.mark.parametrize("name", FIRING)
def test_every_rule_is_tried_and_the_sound_record_passes(name):
    assert set(profile_files()) == set(FIRING)
    assert {one.id for one in load_profile(name).requirements} - ACROSS_RECORDS == set(FIRING[name])
    assert found(name, "852 ##$bMAIN" if name == "folio" else "") == []


@pytest.mark.parametrize(
    ("name", "rule", "changes"),
    [(name, rule, changes) for name, rules in FIRING.items() for rule in rules for changes in rules[rule]],
)
def test_fires_and_each_offered_fix_takes_a_finding_away(name, rule, changes):
    checklist, faulty = load_profile(name).checklist(), changed(changes)
    findings = [one for one in checklist.check(faulty) if one.rule == rule]
    assert findings
    for fix in fixes_for(faulty, findings[0], checklist):
        assert sum(one.rule == rule for one in checklist.check(fix.apply(faulty))) < len(findings)


@pytest.mark.parametrize(
    ("name", "rule", "changes"),
    [
        ("oclc", "oclc-number", "-004 | +035 ##$aocm00012"),
        ("oclc", "oclc-number", "-004 | +014 1#$a12$bOCoLC"),
        ("oclc", "oclc-number", "004 b123"),
        ("oclc", "oclc-number-form", "004 b123 | +035 ##$a(OCoLC)12"),
        ("oclc", "oclc-first-level", "+853 X#$81$i2024$320240101"),
        ("folio", "folio-exported", "+999 ##$i2"),
        ("folio", "folio-exported", "+999 ff$t0"),
        ("alma", "alma-next-issue", "+853 X#$81$a10$320240101"),
        ("alma", "alma-no-statement", "LDR/06=x | -863 | -866"),
        ("shared-print", "retention-statement", "LDR/06=x | -022 | -863 | -866"),
        ("shared-print", "retention-end", f"+{REVIEW}"),
        ("shared-print", "retention-date", KEPT.replace("20351231", "permanent")),
        ("shared-print", "retention-missing-held", f"+{REVIEW}$lmissing issues$zv.4"),
        ("shared-print", "retention-missing-held", f"+{REVIEW}$lmissing volumes$zv.4:no.2"),
        (
            "shared-print",
            "retention-missing-outside",
            f"863 42$81.1$a3 | +863 42$81.2$a9 | 866 41$81$av.3,v.9 | +{REVIEW}$lmissing volumes$zv.4-8",
        ),
        ("shared-print", "papr-remarks", "866 41$81$av.3-9 (Boundary)"),
    ],
)
def test_stays_silent(name, rule, changes):
    assert rule not in {one.rule for one in found(name, changes)}


def test_a_built_in_rule_is_raised():
    assert ("008-length", "error") in [(one.rule, one.severity) for one in found("folio", "008 0001")]


@pytest.mark.parametrize(
    ("name", "changes", "line"),
    [
        ("oclc", "-007", "007 zu"),
        ("folio", "-866 | 863 40$81.1$a3-9", "866 41$81$av.3-9"),
        ("folio", "561 ##$a XYZ ", "561 ##$aXYZ"),
        ("shared-print", KEPT.replace("committed", "Committed "), KEPT),
        ("shared-print", f"+{REVIEW}$iIssue level", f"{REVIEW}$iissue-level"),
        *(
            ("shared-print", KEPT.replace("20351231", day), KEPT)
            for day in ("December 31, 2035", "31st Dec. 2035", "2035-12-31", "12/31/2035", "31.12.2035")
        ),
    ],
)
def test_what_is_plain_is_fixed_once_and_for_all(name, changes, line):
    checklist = load_profile(name).checklist()
    fixed, _ = fix_certain(changed(changes), checklist=checklist)
    assert line in lines(fixed)
    assert fix_certain(fixed, checklist=checklist) == (fixed, 0)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("shared-print", KEPT.replace("20351231", "01/02/2035")),
        ("shared-print", KEPT.replace("20351231", "December 2035")),
        ("shared-print", KEPT.replace("20351231", "February 30, 2035")),
        ("folio", "+999 ff$s1$i2 | +LKR ##$b1 | 866 41$81$av.3-9; | -008"),
        ("oclc", "+590 ##$aGift"),
    ],
)
def test_nothing_is_guessed_or_deleted_without_being_asked(name, changes):
    assert fix_certain(changed(changes), checklist=load_profile(name).checklist())[1] == 0


def test_a_leader_position_that_is_not_coded_becomes_unknown_and_a_wrong_code_is_left():
    checklist = load_profile("folio").checklist()
    assert fix_certain(changed("LDR/17=  | LDR/18=|"), checklist=checklist)[0].leader[17:19] == "u "
    assert fix_certain(changed("LDR/17=7"), checklist=checklist)[1] == 0


def test_the_guard_withholds_a_fix_that_would_change_what_is_held():
    faulty = changed("-866 | 853 20$81$av.$bno.$cpt.$ds.$et. | 863 41$81.1$a3$b1$c1$d1$e2")
    checklist = load_profile("oclc").checklist()
    offer = offer_for(faulty, [one for one in checklist.check(faulty) if one.rule == "oclc-subfield"][-1], checklist)
    assert not offer.fixes and "is not made" in offer.withheld[0]


def batches(*changes):
    return Document.from_records(list(map(changed, changes)), "test").snapshot().batches(size=2)


def numbers_with(rule, name, *changes):
    counts = Counter()
    list(count_number_tags(counts, batches(*changes)))
    results = check_file(batches(*changes), checklist=load_profile(name).checklist(usual_tag(counts)))
    return [row.record for checked in results for row in checked.rows if row.rule == rule]


def test_the_number_belongs_in_the_tag_that_most_records_use():
    in_035, in_both = "-004 | +035 ##$a(OCoLC)5", "+035 ##$a(OCoLC)123"
    assert numbers_with("oclc-number-tag", "oclc", "", in_035, in_035) == [1]
    assert numbers_with("oclc-number-tag", "oclc", in_both, in_035, in_both) == []
    assert numbers_with("oclc-number-tag", "oclc", "", "", "+035 ##$a(OCoLC)5") == [3]


def test_values_that_two_records_may_not_share():
    copy = "852 ##$aXYZ$bMAIN$cstacks$t2"
    assert numbers_with("alma-same-852", "alma", "", "004 9", copy, "001 h4") == [4]
    assert numbers_with("papr-number-twice", "shared-print", "", "004 9", "004 ocm0123") == [3]


def test_a_title_goes_whole_by_its_number_or_its_bibliographic_record():
    some = ["004 b1 | +035 ##$a(OCoLC)5", "004 b2 | +035 ##$aocm05", "004 b2", "004 b3", "-004", "-004 | 001 h2"]
    records = [*map(changed, some), changed("004 b7"), record("001 b7", "035 ##$a(OCoLC)5", leader=BOOK)]
    snapshot = Document.from_records(records, "test").snapshot()
    steps = left_out(snapshot.batches(), len(snapshot), [snapshot.keys[0], snapshot.keys[4]], TitleIndex(records))
    with pytest.raises(StopIteration) as end:
        while True:
            next(steps)
    assert end.value.value == [snapshot.keys[at] for at in (1, 2, 6)]
