"""No link command breaks a sound link, or touches one that it was not asked to."""

from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.checks.engine.record_check import check
from holdings_editor.editing.edits.adding import CursorContext, add_field, duplicate_field
from holdings_editor.editing.edits.groups import move_to_group
from holdings_editor.editing.edits.pasting import paste_fields
from holdings_editor.linkage.numbering import renumber_links
from holdings_editor.linkage.pairing import add_alternate, link_pair, renumber_pairs, swap_scripts, unlink
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Role
from holdings_editor.marc.errors import Refused
from tests.linked_records import bonds, sound_records


def broken(record):
    return [one for one in check(record) if one.rule.startswith(("link-", "pair-")) and one.severity == "error"]


def order(record):
    return [[field.uid for field in group.fields] for group in analyse(record).groups]


def any_field(data, record):
    return data.draw(st.sampled_from(record.fields[1:]))


@given(sound_records())
def test_renumbering_changes_numbers_and_nothing_else(record):
    after = renumber_links(renumber_pairs(record))
    assert (broken(record), broken(after)) == ([], [])
    assert (bonds(after), order(after)) == (bonds(record), order(record))
    for old, new in zip(record.fields, after.fields, strict=True):
        assert old.without("6").without("8") == new.without("6").without("8")
        if old.tag == "852" or old.get("8") == "0":
            assert old.get("8") == new.get("8")
        if "-00" in (old.get("6") or ""):
            assert old == new


@given(sound_records(), st.data())
def test_pair_commands_touch_only_the_fields_named(record, data):
    one, other = any_field(data, record), any_field(data, record)
    commands = [add_alternate, unlink, swap_scripts, lambda record, uid: link_pair(record, uid, other.uid)]
    command = data.draw(st.sampled_from(commands))
    if command is commands[3] and "880" not in (one.tag, other.tag):
        return
    with suppress(Refused):
        after = command(record, one.uid)
        lost = bonds(record) - bonds(after)
        assert not [finding for finding in broken(after) if finding.rule.startswith("pair-")]
        assert all(kind == "880" and {one.uid, other.uid} & {*uids} for kind, *uids in lost)


@given(sound_records(), st.data())
def test_a_moved_field_takes_its_items_and_880s_along(record, data):
    structure = analyse(record)
    source, target = (data.draw(st.sampled_from(structure.groups)) for _ in range(2))
    field, before = data.draw(st.sampled_from(source.fields)), data.draw(st.sampled_from(target.fields))
    with suppress(Refused):
        after = move_to_group(record, field.uid, source.key, target.key, before.uid)
        lost = bonds(record) - bonds(after)
        carried = {field.uid, *(item.uid for item in source.followers().get(field.uid, ()))}
        assert all(uid in carried or (kind, to) == ("with", field.uid) for kind, uid, to in lost)
        assert not any(kind == "880" or (kind, to) == ("piece", field.uid) for kind, _, to in lost)
        assert sorted(one.get("a") or "" for one in after.fields) == sorted(one.get("a") or "" for one in record.fields)
        if target.captions or HOLDINGS_TAGS.get(field.tag, ("", None))[1] is not Role.ENUMERATION:
            assert broken(after) == []


@given(sound_records(), st.data())
def test_adding_and_duplicating_leave_every_link(record, data):
    field, tag = any_field(data, record), data.draw(st.sampled_from([*HOLDINGS_TAGS, "583", "500", "852", "880"]))
    duplicate = duplicate_field(record, field.uid)
    assert bonds(record) <= bonds(add_field(CursorContext(record, field.uid), tag))
    assert bonds(record) <= bonds(duplicate)
    assert broken(duplicate) == []


@given(sound_records(), sound_records(), st.booleans(), st.data())
def test_pasted_fields_stay_linked_among_themselves_and_to_nothing_else(record, source, located, data):
    structure = analyse(source)
    fields = [
        field
        for field in source.fields[1:]
        if located or (structure.lead(field).tag != "852" and structure.location_of[structure.lead(field).uid] == 0)
    ]
    after = paste_fields(CursorContext(record, any_field(data, record).uid), fields)
    old = {field.uid for field in record.fields}
    new = [bond for bond in bonds(after) - bonds(record) if bond[0] != "location"]
    assert bonds(record) <= bonds(after)
    assert not any(old & {*uids} for _, *uids in new)
    assert len(new) == sum(bond[0] != "location" for bond in bonds(source.with_fields(fields)))
    assert broken(after) == []
