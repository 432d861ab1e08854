from collections import Counter
from contextlib import suppress

import pytest

from holdings_editor.checks.engine import guarded_edits
from holdings_editor.checks.engine.fixing import fix_certain, offer_for
from holdings_editor.checks.engine.guard import guarded
from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.findings import Purpose
from holdings_editor.formats.files.reading import read_records
from holdings_editor.holdings.edits.holding.taking_out import take_out
from holdings_editor.holdings.edits.texts.in_step import stale_text_remarks
from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.marc.errors import Refused
from tests.checks.examples.writing import V, written
from tests.support import corpus_files, lines, needs_corpus

ANNUAL = "853 20$81$av.$i(year)$wa"
QUARTERLY = "853 20$81$av.$bno.$u4$vr$i(year)$j(month)$wq$x01"


def with_last(text):
    return lambda record: record.updated(record.fields[-1].with_text(text.replace("$", "\x1f")))


@pytest.mark.parametrize(
    ("fields", "edit", "purpose", "reason"),
    [
        ("866 40$80$aAsk at the desk", with_last("$80$zx"), Purpose.ADD, "lose the statement “Ask at the desk”"),
        ("866 40$8v.1-9(1990-1998)", with_last("$80$zx"), Purpose.ADD, "lose the statement “v.1-9"),
        (f"{V} | 863 40$81.1$a1-9", with_last("$81.1$a1-8"), Purpose.ADD, "take away v.9"),
        (f"{V} | 863 40$81.1$a1-9", with_last("$81.1$a1-10"), Purpose.KEEP, "claim v.10"),
        (f"{V}$bno.$u4$vr | 863 40$81.1$a1$b1-4", with_last("$81.1$a1$b1-3"), Purpose.KEEP, "take away v.1:no.4"),
        (f"{V} | 863 40$81.1$a1-9", with_last("$81.1$a1-9$wq"), Purpose.CHANGE, r"new warning \(break-invalid\)"),
        (f"{V} | 863 40$81.1$a1-9", with_last("$82.1$a1-9"), Purpose.CHANGE, r"new error \(link-no-captions\)"),
    ],
)
def test_an_edit_that_does_harm_is_refused_with_the_reason(fields, edit, purpose, reason):
    with pytest.raises(Refused, match=reason):
        guarded(written(fields), edit, purpose)


def test_a_fix_that_would_bring_a_warning_is_withheld_with_the_reason():
    record = written("866 40$80$av.1-20, v.25-10")
    [finding] = [one for one in check(record) if one.rule == "text-backward"]
    fixes, [reason] = offer_for(record, finding)
    assert fixes == [] and "Swap the ends" in reason and "text-overlap" in reason


def test_encode_leaves_just_the_text_that_would_bring_a_fault():
    after, [(text, reason)], _ = guarded_edits.encode(written("866 40$80$av.1-5,v.3 | 867 40$80$ano.1-4"))
    assert (text.tag, "holdings-overlap" in str(reason), len(after.tagged("863")), len(after.tagged("864"))) == (
        "866",
        True,
        0,
        1,
    )


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (f"{ANNUAL} | 863 42$81.1$a1-3$i1971-1973 | 866 41$81$av.1(1971)-v.3(1973)", "v.1(1971)-v.4(1974)"),
        (f"{ANNUAL} | 863 42$81.1$a1-3$i1971-1973 | 866 40$80$aHas: Bd. 1-3 1971-73", "Has: Bd. 1-4 1971-74"),
        (f"{ANNUAL} | 863 42$81.1$a1-3$i1971-1973 | 866 41$81$av.1(1971)-", "v.1(1971)-"),
        (f"{QUARTERLY} | 863 42$81.1$a1$b1-4$i1971$j01-10 | 866 31$81$av.1(1971)", "v.1(1971)-v.2(1972)"),
        (f"{QUARTERLY} | 863 42$81.1$a1$b1-2$i1971$j01-04 | 866 31$81$av.1(1971)", "v.1(1971)"),
        (f"{QUARTERLY} | 863 42$81.1$a1-2$i1971-1972 | 866 41$81$av.1-2(1971-1972)", "v.1-v.3:no.1(1971-1973)"),
        (
            f"{QUARTERLY} | 863 42$81.1$a1$b1-4$i1971$j01-10 | 866 41$81$av.1:no.1(1971:Jan.)-v.1:no.4(1971:Oct.)",
            "v.1:no.1(1971:Jan.)-v.2:no.1(1972:Jan.)",
        ),
    ],
)
def test_text_that_agreed_follows_a_new_issue_in_its_own_style(fields, expected):
    after = guarded_edits.predict(written(fields))
    assert after.tagged("866")[0].get("a") == expected
    assert not [finding for finding in check(after) if finding.rule.startswith("text-")]


def test_text_follows_a_part_that_is_marked_missing():
    record = guarded_edits.encode(written("866 41$av.1-5")).record
    after = guarded(record, lambda record: take_out(record, 0, "basic", held_by_item("v.3")), Purpose.CHANGE)
    assert lines(after)[-1] == "866 41$81$av.1-2,v.4-5"


@pytest.mark.parametrize(("text", "words"), [("v.1-9", "differs"), ("Ask at the desk", "cannot be compared")])
def test_text_that_differed_or_was_not_read_is_left_and_that_is_said(text, words):
    before = written(f"{ANNUAL} | 863 42$81.1$a1-3$i1971-1973 | 866 41$81$a{text}")
    after = guarded_edits.predict(before)
    [remark] = stale_text_remarks(before, after)
    assert (len(after.tagged("863")), after.tagged("866"), words in remark) == (2, before.tagged("866"), True)


@pytest.mark.parametrize(
    ("texts", "style", "expected", "reasons"),
    [
        ([], None, ["v.1-2(1971-1972),v.4(1974)"], 0),
        ([], "adjacent", ["v.1(1971)-v.2(1972),v.4(1974)"], 0),
        (["866 40$81$aVol. 1-4 (bound)"], None, ["Vol. 1-2, Vol. 4 (bound)"], 0),
        (["866 41$81$av.1-2(1971-1972),v.4(1974)"], "adjacent", ["v.1(1971)-v.2(1972),v.4(1974)"], 0),
        (["866 40$81$aAsk at the desk"], None, ["Ask at the desk"], 1),
        (["866 40$av.1-2, 4"], None, ["v.1-2, 4"], 0),
    ],
)
def test_decode_writes_or_refreshes_text_and_overwrites_none_that_was_not_read(texts, style, expected, reasons):
    before = written(" | ".join([ANNUAL, "863 40$81.1$a1-2$i1971-1972$wg", "863 41$81.2$a4$i1974", *texts]))
    after, left = guarded_edits.decode(before, style)
    assert ([text.get("a") for text in after.tagged("866")], len(left)) == (expected, reasons)
    assert guarded_edits.decode(after, style).record == after


@needs_corpus
def test_no_rewrite_brings_a_new_error_or_warning_to_a_real_record():
    def faults(record):
        return Counter(finding.rule for finding in check(record) if finding.severity != "note")

    edits = [
        guarded_edits.compress,
        guarded_edits.expand,
        guarded_edits.predict,
        lambda one: guarded_edits.compress(one, 3),
    ]
    edits += [
        lambda one: guarded_edits.encode(one)[0],
        lambda one: guarded_edits.decode(one)[0],
        lambda one: fix_certain(one)[0],
    ]
    changed = 0
    for record in (record for path in corpus_files() for record in read_records(path)):
        for edit in edits:
            with suppress(Refused):
                after = edit(record)
                changed += after != record
                assert after is record or not faults(after) - faults(record)
    assert changed > 2000
