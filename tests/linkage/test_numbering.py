from holdings_editor.linkage.numbering import place, renumber_links
from tests.support import field, lines, record


def test_renumbering_closes_up_links_and_sequences():
    before = record(
        "583 ##$81$aUntyped", "583 ##$87.30$aExhibit", "852 ##$85$bMain", "853 20$87$av.", "863 41$6880-01$87.30$a2",
        "863 41$87.4$a1", "866 41$89$aText", "867 41$80$aAll", "876 ##$87.30$a77", "876 ##$87.9$astray",
        "880 41$6863-01$87.30$a2", "866 #0$aAlma$822251011560006421", "863 41$81,1$a3",
    )  # fmt: skip
    assert [one.get("8") for one in renumber_links(before).fields] == [
        "3", "1.3", "5", "1", "1.3", "1.1", "2", "0", "1.3", "1.2", "1.3", "22251011560006421", "1,1",
    ]  # fmt: skip


def test_a_field_is_placed_within_its_own_location():
    before = record("852 ##$bA", "853 20$81$av.", "866 41$82$aX", "852 ##$bB", "853 20$81$at.", "999 ##$ax")
    new = field("863 41$81.1$a1", 99)
    assert lines(place(before, new, 0)).index("863 41$81.1$a1") == 2
    assert lines(place(before, new, 1)).index("863 41$81.1$a1") == 5
