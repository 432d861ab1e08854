from unittest import mock

from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.marc import field_memo
from holdings_editor.marc.field_memo import FieldMemo
from tests.support import field


def work(one, context):
    return one.get("a"), context


@given(
    st.lists(st.tuples(st.integers(0, 4), st.sampled_from("xyz"), st.integers(0, 1)), max_size=30), st.integers(0, 6)
)
def test_it_gives_what_the_work_gives_through_edits_and_forgetting(edits, least):
    memo, fields = FieldMemo(work, least), [field("866 41$a", uid) for uid in range(5)]
    with mock.patch.object(field_memo, "_MOST_FIELDS", 2), mock.patch.object(field_memo, "MANY_FIELDS", 4):
        for at, text, context in edits:
            fields[at] = field(f"866 41$a{text}", at)
            for some in (fields, fields[1:], fields[:4], fields[:3]):
                results = memo(some, context)
                assert results == [work(one, context) for one in some]
                results.clear()


def test_only_a_changed_field_is_worked_out_again():
    counted = mock.Mock(side_effect=work)
    memo, fields = FieldMemo(counted), [field("866 41$a1", uid) for uid in range(5)]
    memo(fields, None)
    memo([*fields[:4], field("866 41$a2", 4)], None)
    assert counted.call_count == 6
