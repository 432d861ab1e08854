import pickle

import pytest

from holdings_editor.collection.items.checking import ItemCheck
from holdings_editor.collection.items.columns import Chosen
from holdings_editor.collection.items.item_list import read_items
from holdings_editor.collection.items.summary import summary_of
from holdings_editor.collection.opening import TableFile
from tests.support import record

RECOGNISED = Chosen()


@pytest.fixture
def file(tmp_path):
    def written(*rows, encoding="utf-8"):
        (tmp_path / "items.csv").write_text("\n".join(rows), encoding=encoding)
        return TableFile(tmp_path / "items.csv")

    return written


def statements(source, chosen=RECOGNISED):
    return {one.id: summary_of(one).statement for one in read_items(source, chosen).by_key.values()}


@pytest.mark.parametrize(
    "rows",
    [
        ("MMS ID,Holdings_ID,Description,Enum A", "99,7,v.1:no.2(1990:Mar.),1"),
        ("Holdings Record Id,Volume,Enumeration,Chronology,Year Caption", "7,v.1,no.2,Mar.,1990"),
        ("Holdings Record Id,Volume,Enumeration,Chronology,Year Caption", "7,v.1,v.1:no.2,1990:Mar.,1990"),
        (
            "Z30_DOC_NUMBER,Z30_DESCRIPTION,Z30_ENUMERATION_A,Z30_ENUMERATION_B,Z30_CHRONOLOGICAL_I,Z30_CHRONOLOGICAL_J",
            "7,,v.1,no.2,1990,03",
        ),
        ("item_id,mfhd_id,item_enum,chron,year,item_status_desc", "1,7.0,v.1:no.2,(Mar. 1990),1990,Not Charged"),
    ],
)
def test_the_columns_of_each_system(file, rows):
    assert statements(file(*rows)) == {"7": "v.1:no.2(1990:Mar.)"}


def test_chosen_columns(file):
    source = file("Our list", "Key,Band,Jahr,Wo", "7,v.1,1990,", "7,v.2,1991,lost")
    assert statements(source, Chosen("key", ("Band", "3"), ("Wo",))) == {"7": "v.1(1990)"}


def test_a_code_page_is_told_by_the_captions(file):
    assert statements(file("mfhd_id;description", "7;roč. 5", encoding="cp1250")) == {"7": "roč.5"}


@pytest.mark.parametrize(
    ("status", "is_held"),
    [
        *(
            (one, False)
            for one in ("Missing", "Declared lost", "On order", "Acquisition", "MI", "Lost--System Applied")
        ),
        *((one, False) for one in ("Order closed", "Withdrawn", "Item not in place", "Item not in place,Missing")),
        *((one, True) for one in ("", "Available", "Checked out", "Not Charged", "Item not in place,Loan")),
        *((one, True) for one in ("In process (non-requestable)", "At Bindery", "Item in place", "In transit")),
    ],
)
def test_only_what_is_there_is_held(file, status, is_held):
    assert statements(file("Holdings ID,Description,Status,Process type", f"7,v.1,{status}")) == {"7": "v.1" * is_held}


def test_rows_that_belong_to_no_id_are_reported(file):
    found = read_items(file("Holdings ID,Description", "2.28E+16,v.1", ",v.2", "7,v.3, no.4", "007,v.5"), RECOGNISED)
    assert list(found.by_key) == ["7"]
    assert [(row.row, row.reason.split()[-1]) for row in found.left_out] == [(2, "text"), (3, "id"), (4, "separator")]


@pytest.mark.parametrize(
    ("statement", "items", "expected"),
    [
        ("v.1-3", "v.1|v.2|v.3", []),
        ("v.1-3", "v.1|v.3", ["The statement has v.2, but no item does."]),
        ("v.1-2", "v.1|v.2,Missing", ["The statement has v.2, but no item does."]),
        ("v.1-2", "v.1-2|v.4", ["Item “v.4” (row 3 of the list): the statement does not have v.4."]),
        ("v.1-", "v.1|v.3", ["The statement has v.2, but no item does."]),
        ("v.1-2", "v.1 no.1-6|v.1 no.9-12|v.2 pt.1", []),
        ("v.1:no.1-6", "v.1 no.1-4", ["The statement has v.1:no.5-6, but no item does."]),
        ("1990-1991", "v.1 (1990)|v.2 (1991)", []),
        ("ask staff for 3 boxes", "v.1", []),
    ],
)
def test_a_statement_against_its_items(file, statement, items, expected):
    check = ItemCheck(file("Holdings ID,Description,Status", *(f"7,{one}" for one in items.split("|"))), RECOGNISED)
    found = pickle.loads(pickle.dumps(check))(record("001 0007", f"866 41$a{statement}"))
    assert [finding.message for finding in found] == expected
    assert check(record("001 8", f"866 41$a{statement}")) == []


def test_beside_an_unread_item_nothing_is_known_to_have_none(file):
    check = ItemCheck(file("Holdings ID,Description", "7,v.1", "7,green box"), RECOGNISED)
    assert [finding.rule for finding in check(record("001 7", "866 41$av.1-3"))] == ["text-unread"]


def test_a_location_is_found_by_the_id_in_its_852(file):
    one, other = "22100000000006421", "22200000000006421"
    check = ItemCheck(file("Holdings ID,Description", f"{other},v.5"), RECOGNISED)
    export = record(f"852 ##$bA$8{one}", f"852 ##$bB$8{other}", f"866 41$av.1$8{one}", f"866 41$av.5-6$8{other}")
    assert [(finding.rule, finding.uid) for finding in check(export)] == [("statement-no-item", 3)]
