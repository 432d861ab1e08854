import json

import pytest

from holdings_editor.formats.files import reading
from tests.formats.samples import all_lines, kinds, read
from tests.support import lines

LEADER = "00000cy  a22000003n 4500"
CHECKIN = {
    "id": 1000001,
    "bibIds": [2000002],
    "fixedFields": {"40": {"label": "LOCATION", "value": "per  "}},
    "varFields": [
        {"fieldTag": "h", "content": "v.1-3 {bound}"},
        {"fieldTag": "h", "marcTag": "866", "ind1": "4", "ind2": "1", "subfields": [{"tag": "a", "content": "v.5"}]},
        {"fieldTag": "n", "marcTag": None, "ind1": None, "content": "Café", "subfields": None},
        {"fieldTag": "y", "marcTag": "008", "ind1": " ", "ind2": " ", "content": "0601014p"},
        {"fieldTag": "z", "marcTag": "867", "content": "|aSuppl.|zLost"},
        {"fieldTag": "_", "content": LEADER},
    ],
}
LINES = ["001 1000001", "004 2000002", "852 ##$bper", "866 #0$av.1-3 {bound}", "866 41$av.5", "999 ##$9n$aCafé"]
LINES += ["008 0601014p", "867 ##$aSuppl.$zLost"]
WRAPPED = {
    "entries": lambda entries: json.dumps({"total": 9, "entries": [{"id": 1, "deleted": True}, *entries]}, indent=2),
    "data": lambda entries: json.dumps({"data": entries, "count": 9}, ensure_ascii=False),
    "array": json.dumps,
    "lines": lambda entries: "\r\n".join(map(json.dumps, entries)),
}


@pytest.mark.parametrize("wrapper", WRAPPED)
@pytest.mark.parametrize("block", [500, 777, 1 << 17])
def test_records_in_any_wrapper(tmp_path, monkeypatch, wrapper, block):
    monkeypatch.setattr(reading, "BLOCK_SIZE", block)
    found = read(tmp_path, WRAPPED[wrapper]([CHECKIN] * 9))
    assert all_lines(found) == [LINES] * 9
    assert {(one.leader, one.damage) for one in found} == {(LEADER, ())}


def test_marc_fields_outweigh_what_stands_beside_them(tmp_path):
    fields = [{"marcTag": "001", "content": "h1"}, {"marcTag": "852", "subfields": [{"tag": "b", "content": "A"}]}]
    (found,) = read(tmp_path, json.dumps(CHECKIN | {"varFields": fields}))
    assert (lines(found), found.is_holdings, kinds(found)) == (["004 2000002", "001 h1", "852 ##$bA"], True, ["leader"])


def test_text_of_another_kind_of_record_is_no_holding(tmp_path):
    item = {"id": "7", "bibIds": ["2"], "varFields": [{"fieldTag": "h", "content": "v.1"}]}
    assert lines(read(tmp_path, json.dumps(item))[0]) == ["001 7", "999 ##$9h$av.1"]


def test_a_broken_record_is_unparsable_and_the_others_are_read(tmp_path):
    text = json.dumps([{"varFields": ["x"]}, CHECKIN, {"varFields": [{"content": []}]}, CHECKIN])[:-30]
    assert [kinds(one) for one in read(tmp_path, text)] == [["unparsable"], [], ["unparsable"], ["unparsable"]]


def test_an_empty_answer(tmp_path):
    assert read(tmp_path, '{"total": 0, "entries": []}') == []
