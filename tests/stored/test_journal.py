import os

from holdings_editor.editing.documents import journal
from holdings_editor.marc.record import Damage, Field, Record
from tests.support import lines

LEADER = "00000ny  a22000004n 4500"
WRITTEN_NS = 1_700_000_000 * 10**9


def restored(name):
    document, change = journal.Recovery(journal.folder() / name).restore()
    document.apply(change)
    records = [record for _, record in document.snapshot().records()]
    document.close()
    return document, records


def test_every_kind_of_edit_goes_back_into_its_file(version_1):
    os.utime("serials.mrk", ns=(WRITTEN_NS, WRITTEN_NS))
    document, records = restored("edited-file.journal")
    assert document.path.samefile(version_1 / "serials.mrk")
    assert (document.name, document.chosen_encoding, document.modified) == ("serials.mrk", "cp1251", True)
    assert [lines(record) for record in records] == [
        ["001 first of all"],
        ["001 h1", "852 0#$bמרכזית$zCaf\udce9", "866 41$80$av.1-9"],
        ["001 h3", "852 0#$bДепо 3"],
        ["001 first after h3"],
        ["001 second after h3"],
        ["001 h4", "852 0#$bДепо 4"],
        ["001 h5", "852 0#$bStill being typ"],
        ["001 last of all"],
    ]
    assert {record.leader for record in records} == {LEADER}
    assert records[1].damage == (
        Damage("undecodable", "A byte is kept.", 1),
        Damage("leader", "About the whole record.", None),
    )


def test_the_edited_records_come_back_alone_if_the_file_has_changed():
    os.utime("serials.mrk", ns=(WRITTEN_NS, WRITTEN_NS + 10**10))
    document, records = restored("edited-file.journal")
    assert (document.path, document.name) == (None, "Recovered from serials.mrk")
    ids = ["first of all", "h1", "first after h3", "second after h3", "h5", "last of all"]
    assert [record.id for record in records] == ids


def test_a_document_without_a_file_comes_back_whole():
    document, records = restored("untitled.journal")
    assert (document.path, document.name) == (None, "Untitled")
    why = "The record cannot be read: it has no directory. It is kept as it is."
    assert records == [
        Record(LEADER, (Field("001", "", (), "n1", 0), Field("852", "  ", (("b", "Annex"),), "stray", 1))),
        Record("", (), (Damage("unparsable", why),), b"\x00\xffnot MARC\x1d"),
    ]
