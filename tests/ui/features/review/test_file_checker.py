import pytest

from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.ui.features.review import ReviewFeature, file_checker
from tests.support import field, record


@pytest.fixture
def load(user):
    def loading(*barcodes):
        leader = "00000ny  a2200000mi 4500"
        user.load_records(*(record("004 b", "852 ##$bA", f"876 ##$p{one}", leader=leader) for one in barcodes))
        task = user.window.feature(ReviewFeature).checker.task
        user.qtbot.waitUntil(lambda: not task.running, timeout=30_000)

    return loading


def flagged_in_window(user):
    document, found = user.session.document, []
    for row in range(len(document)):
        user.session.go_to(document.key_at(row))
        assert bool(user.window.records.model.badge(document.key_at(row))) == bool(user.session.findings)
        found += [(row + 1, finding.message) for finding in user.session.findings]
    return found


def flagged_in_report(user):
    results = filter(None, check_file(user.session.document.snapshot().batches()))
    return [(row.record, row.message) for checked in results for row in checked.rows]


def test_deleting_the_first_holder_of_a_barcode_and_undoing_leaves_the_finding_where_it_was(user, load):
    load("39001", "39002", "39001")
    user.do("delete-record")
    assert flagged_in_window(user) == []
    user.do("undo")
    assert flagged_in_window(user) == flagged_in_report(user) == [(3, "876 ‡p “39001” is also in record 1.")]


def test_entering_the_barcode_of_a_later_record_is_pointed_out_at_once(user, load):
    load("39001", "39002", "39003")
    user.session.edit("test", lambda one: one.updated(field("876 ##$p39003", 2)))
    user.qtbot.waitUntil(lambda: user.window.statusBar().currentMessage() == "876 ‡p “39003” is also in record 3.")
    assert flagged_in_window(user) == flagged_in_report(user) == [(3, "876 ‡p “39003” is also in record 1.")]


def test_a_very_long_record_is_checked_when_typing_pauses_and_at_once_when_it_is_stored(user, monkeypatch):
    def faulty():
        return {finding.uid for finding in session.findings if finding.rule == "subfield-typed"}

    monkeypatch.setattr(file_checker, "_FIELDS_CHECKED_AT_EACH_KEY", 2)
    user.load("004 b", "852 ##$bA$zGift |hQA1", "866 41$80$av.1$zTorn |xAsk")
    session = user.session
    _, place, text = session.record.fields
    assert faulty() == {place.uid, text.uid}
    typed = session.record.updated(text.with_subfields([("z", "Lost |xAsk")]))
    session.show_typed(typed)
    assert faulty() == {place.uid}
    user.qtbot.waitUntil(lambda: faulty() == {place.uid, text.uid})
    session.edit("Edit", lambda record: record.updated(place.with_value_at(1, "Gift")))
    assert faulty() == {text.uid}


def test_a_long_text_is_checked_when_typing_pauses_and_a_short_one_at_each_key(user):
    def rules_after_typing(text):
        session.show_typed(session.record.updated(session.record.first("866").with_value_at(1, text)))
        return {finding.rule for finding in session.findings}

    user.load("004 b", "852 ##$bA", "866 41$80$av.1")
    session, long = user.session, ", ".join(f"v.{volume}({1900 + volume})" for volume in range(1, 40, 2))
    session.select(session.record.first("866").uid)
    assert "text-backward" in rules_after_typing("v.90-80")
    assert "text-backward" not in rules_after_typing(f"{long}, v.90-80")
    user.qtbot.waitUntil(lambda: "text-backward" in {finding.rule for finding in session.findings})
