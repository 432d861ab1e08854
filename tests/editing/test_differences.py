from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.editing.differences import changed_stretches, compare, revert
from tests.support import field, record

ORIGINAL = record(*(f"852 ##$b{name}" for name in "ABCDE"))


def test_each_kind_of_change_is_told_apart():
    a, _, c, d, e = ORIGINAL.fields
    now = ORIGINAL.with_fields([e, a, c.with_value_at(0, "X"), d, field("866 41$ax", 9)])
    changes = [
        (row.before and row.before.uid, row.after and row.after.uid, row.moved)
        for row in compare(ORIGINAL, now)
        if row.is_change
    ]
    assert changes == [(4, 4, True), (1, None, False), (2, 2, False), (None, 9, False)]


@given(st.lists(st.tuples(st.integers(0, 7), st.sampled_from("ABX")), unique_by=lambda entry: entry[0]), st.randoms())
def test_reverting_every_change_in_any_order_gives_the_original(entries, random):
    now = ORIGINAL._replace(leader="other").with_fields(field(f"852 ##$b{text}", uid) for uid, text in entries)
    for _ in range(20):
        if changes := [row for row in compare(ORIGINAL, now) if row.is_change]:
            now = revert(now, ORIGINAL, random.choice(changes))
    assert now == ORIGINAL


def test_the_words_that_differ():
    assert changed_stretches("v.11-v.5 lost", "v.1-v.5 found") == [(2, 4), (9, 13)]
    assert changed_stretches("v.1", "v.1-5") == [(3, 3)]
    assert changed_stretches("v.1", "v.1") == []
