import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.linkage.structure import Structure, analyse
from tests.edit_sequences import edit_sequence
from tests.linked_records import sound_records
from tests.support import record


def groups(*fields):
    return {group.key: [field.uid for field in group.fields] for group in analyse(record(*fields)).groups}


def pairs(*fields):
    return {uid: [one.uid for one in others] for uid, others in analyse(record(*fields)).alternates.items()}


def test_a_group_runs_captions_then_enumerations_with_their_items_then_text():
    found = groups(
        "866 41$81$atext", "876 ##$81.9$ax", "863 41$81.10$a10", "863 41$81.9$a9", "583 ##$81.9$ay", "853 20$81$av."
    )
    assert found == {(0, "basic", 1): [5, 3, 1, 4, 2, 0]}


def test_one_number_in_other_scopes_is_other_groups():
    found = groups("853 20$81$av.", "854 20$81$as.", "650 #0$81\\c$82\\c$aX", "583 ##$82$aY", "852 ##$81$bMain")
    assert found == {
        (0, "basic", 1): [0],
        (0, "supplements", 1): [1],
        (0, "c", 1): [2],
        (0, "c", 2): [2],
        (0, "untyped", 2): [3],
    }


def test_link_numbers_are_local_to_a_location():
    found = groups("852 ##$bA", "853 20$81$av.", "852 ##$bB", "852 ##$bC", "863 41$81.1$a1")
    assert found == {(0, "basic", 1): [1], (1, "basic", 1): [4]}


def test_a_lone_852_stored_last_is_the_location_of_what_precedes_it():
    (location,) = analyse(record("853 20$81$av.", "863 41$81.1$a1", "852 ##$bA")).locations
    assert [field.uid for field in location.fields] == [2]


def test_a_holdings_id_ties_fields_to_their_852():
    one, two = "22251011560006421", "22251011560006422"
    structure = analyse(record(f"852 ##$bA$8{one}", f"852 ##$bB$8{two}", f"866 #0$aX$8{one}", f"876 ##$0{two}$a1"))
    assert structure.groups == []
    assert [[field.uid for field in location.unlinked] for location in structure.locations] == [[2], [3]]


def test_an_883_finds_the_field_it_describes_in_an_earlier_location():
    found = groups("082 04$81\\p$a004", "852 ##$bA", "866 41$80$aX", "852 ##$bB", "883 0#$81\\p$arule")
    assert found[0, "p", 1] == [0, 4]


def test_provenance_of_a_holdings_field_is_not_its_holdings_link():
    assert groups("863 41$81.1$82\\p$a1", "883 0#$82\\p$arule") == {(0, "basic", 1): [0], (0, "p", 2): [0, 1]}


def test_an_880_is_grouped_only_when_it_has_no_partner():
    fields = ("866 41$6880-01$81$aX", "880 41$6866-01$81$aЖ", "880 41$6866-00$82$aЖ")
    assert groups(*fields) == {(0, "basic", 1): [0], (0, "basic", 2): [2]}


def test_pairs_need_tag_and_number():
    assert pairs("852 ##$6880-01$zA", "880 ##$6866-01$aЖ", "880 ##$6852-01$zЖ", "880 ##$6852-1$z寄") == {0: [2, 3]}
    assert pairs("852 ##$6880-00$zA", "880 ##$6852-00$zЖ") == {}


def whole(structure):
    def contents(group):
        return group.key, group.captions, group.enumerations, group.others, group.texts, group.followers()

    return (
        structure.record,
        [contents(group) for group in structure.groups],
        {key: contents(group) for key, group in structure.by_key.items()},
        [(one.fields, one.unlinked, [contents(group) for group in one.groups]) for one in structure.locations],
        [[contents(group) for group in structure.groups_of(field)] for field in structure.record.fields],
        (structure.alternates, structure.partners, structure.location_of, structure.positions),
    )


@pytest.mark.parametrize("seed", range(25))
def test_analyse_gives_what_a_fresh_analysis_gives_whatever_came_before(seed):
    records = list(edit_sequence(seed))
    structures = []
    for edited in records:
        structures.append(analyse(edited))
        assert whole(structures[-1]) == whole(Structure(edited))
    assert [whole(structure) for structure in structures] == [whole(Structure(edited)) for edited in records]


@given(sound_records(), st.data())
def test_a_keystroke_carries_the_structure_over_unless_it_changes_a_link(before, data):
    structure = analyse(before)
    whole(structure)
    field = data.draw(st.sampled_from(before.fields[1:]))
    after = before.updated(field.with_value_at(field.find("a"), "typed"))
    assert whole(analyse(after)) == whole(Structure(after))
    assert analyse(after).location_of is structure.location_of
    relinked = before.updated(field.with_subfields([("8", "77"), *field.subfields]))
    assert analyse(relinked).location_of is not structure.location_of
