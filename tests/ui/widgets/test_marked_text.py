import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.ui.widgets.marked_text import Flag, MarkedText, Marking
from holdings_editor.ui.widgets.rich_line import units

AWKWARD = st.text(st.sampled_from("ab א😀\t\u200f\udce9"), max_size=8)


@given(AWKWARD)
def test_units_are_what_utf_16_needs(text):
    assert units(text) == len(text.encode("utf-16-le", "surrogatepass")) // 2


@given(st.lists(AWKWARD, max_size=3), st.booleans())
def test_each_stored_letter_is_drawn_at_its_place(qapp, values, invisibles):
    stored = "".join(f"\x1fz{value}" for value in values)
    marked = MarkedText(stored, Marking(invisibles=invisibles))
    drawn = marked.text.encode("utf-16-le")
    assert len(marked.places) == len(stored) + 1
    for at, character in enumerate(stored):
        if character in "abא😀":
            assert drawn[2 * marked.places[at] :].decode("utf-16-le").startswith(character)


@given(st.lists(AWKWARD, max_size=3), st.integers(0, 60))
def test_a_drawn_place_leads_to_the_nearest_stored_one(qapp, values, drawn):
    marked = MarkedText("".join(f"\x1fz{value}" for value in values), Marking())
    nearest = min(abs(place - drawn) for place in marked.places)
    assert abs(marked.places[marked.stored_position(drawn)] - drawn) == nearest


@pytest.mark.parametrize(("invisibles", "drawn"), [(False, "a b\xa0c⟨E9⟩"), (True, "a·\u200bb⟨NBSP⟩c⟨E9⟩")])
def test_spaces_show_on_request_and_bad_bytes_always(qapp, invisibles, drawn):
    assert MarkedText("a b\xa0c\udce9", Marking(invisibles=invisibles)).text == drawn


@pytest.mark.parametrize(
    ("characters", "marked"), [((1, 3), "⟨E9⟩c"), ((2, 2), "c"), ((3, 3), "c"), ((2, 9), "c"), ((7, 9), None)]
)
def test_a_flag_marks_its_characters_or_else_the_nearest_one(qapp, characters, marked):
    text = MarkedText("\x1fax\x1fzb\udce9c", Marking())
    runs = text.runs_for([Flag(1, "error", characters)])
    assert [text.text[start : start + length] for start, length, _ in runs] == ([marked] if marked else [])


def test_a_linkage_is_drawn_as_strongly_as_a_link(qapp):
    text = MarkedText("\x1f6880-01\x1f81.1", Marking())
    looks = {text.text[start : start + length]: style for start, length, style in text.runs}
    assert looks["880-01"] == looks["1.1"]
