from holdings_editor.remote.likeness import are_alike, changes, has_edits, with_stamps_of
from tests.support import lines, record

BASE = record("001 h1", "005 20200101000000.0", "852 ##$bMain", "866 41$av.1", "866 41$av.2")


def test_stamps_and_the_place_of_control_fields_are_no_edit():
    other = record("852 ##$bMain", "001 h1", "866 41$av.1", "866 41$av.2", leader="12345ny   22999994n 4500")
    assert are_alike(BASE, other) and changes(BASE, other) == []
    assert not are_alike(BASE, BASE._replace(leader=BASE.leader.replace("4n", "3n")))


def test_changes_pair_moved_and_edited_fields():
    after = record("001 h1", "866 41$av.2", "852 ##$bAnnex", "866 41$av.1", "867 41$aSuppl.")
    rows = [(row.before and row.before.text[2:], row.after.text[2:], row.moved) for row in changes(BASE, after)]
    assert rows == [("v.2", "v.2", True), ("Main", "Annex", False), (None, "Suppl.", False)]


def test_what_is_sent_has_the_stamps_of_the_stored_record():
    ours = record("001 h1", "005 20990101000000.0", "852 ##$bAnnex", leader="99999cy   22999993n 4500")
    sent = with_stamps_of(BASE, ours)
    assert (sent.leader, lines(sent)) == ("00000cy  a22000003n 4500", [*lines(BASE)[:2], "852 ##$bAnnex"])


def test_a_record_has_our_edits_only_if_it_has_them_all():
    ours = record("001 h1", "852 ##$bMain", "866 41$av.1-2")
    assert has_edits(record("001 h1", "852 ##$bMain$cnew", "866 41$av.1-2"), BASE, ours)
    assert not has_edits(record("001 h1", "852 ##$bMain", "866 41$av.1-2", "866 41$av.2"), BASE, ours)
    assert not has_edits(BASE, BASE, BASE.with_fields(BASE.fields[::-1]))
