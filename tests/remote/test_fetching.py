import io

import pymarc
import pytest

from holdings_editor.linkage.titles import identifiers_of
from holdings_editor.marc.working import holdings_id_of
from holdings_editor.remote.catalog import Kind
from holdings_editor.remote.fetching import wanted_in
from holdings_editor.remote.tie import tie_of
from tests.remote.fixtures import WorkingFile
from tests.remote.stand_in import ANNEX, BARE, FIXED, MAIN, NEW, OTHER_KEY, OWLS, TIDES, Holding, Reply, error, item


@pytest.fixture
def out(tmp_path):
    return WorkingFile(tmp_path / "out.xml")


def ids(file):
    return [holdings_id_of(record) for record in file.records]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["--mms", OWLS, TIDES, OWLS], [MAIN, ANNEX, NEW]),
        (["--holdings", f"{NEW},{MAIN}"], [NEW, MAIN]),
        (["--barcode", "390000001", "390000002"], [MAIN]),
    ],
)
def test_fetches_each_record_once_with_its_title(alma, cli, out, arguments, expected):
    assert cli("alma", "get", *arguments, "-o", out)[0] == 0
    assert ids(out) == expected
    assert ("Owls & <b>larks</b>", ("0000-0019",), ("12345",)) in [identifiers_of(one)[:3] for one in out.records]
    assert not [line for line in out.lines if line.startswith("876")]
    assert {call.method for call in alma.calls} == {"GET"}


def test_the_file_is_plain_marcxml_that_keeps_what_was_fetched(alma, work):
    assert [record["852"]["b"] for record in pymarc.parse_xml_to_array(str(work), strict=True)] == [
        "MAIN",
        "ANNEX",
        "MAIN",
    ]
    record = work.records[1]
    tie = tie_of(record)
    assert (record.id, record.control("004"), tie.address) == ("old-18", "old-bib-4", (OWLS, ANNEX))
    assert (tie.origin.name, tie.origin.url, tie.origin.key_mark) == ("01NORTH_INST (production)", alma.url, "")
    assert "<suppress_from_publishing>true<" in tie.base.envelope
    assert tie.base.record.tagged("853")[1].indicators == "X "


@pytest.mark.parametrize(
    ("content", "members", "expected"),
    [
        ("HOLDING", [(NEW, "", f"/almaws/v1/bibs/{TIDES}/holdings/{NEW}"), (MAIN, "", "")], [NEW, MAIN]),
        ("ITEM", [("231", "", f"/bibs/{TIDES}/holdings/{NEW}/items/231"), ("232", "390000002", "")], [NEW, MAIN]),
        ("IEP", [("211", "", f"/almaws/v1/bibs/{OWLS}")], [MAIN, ANNEX]),
        ("BIB_MMS", [(TIDES, "", "")], [NEW]),
        ("", [(ANNEX, "", ""), (TIDES, "", "")], [ANNEX, NEW]),
    ],
)
@pytest.mark.parametrize("name", ["77", "serials, to do"])
def test_fetches_a_set(alma, cli, out, content, members, expected, name):
    alma.sets["77"] = ("Serials, to do", content, members)
    assert cli("alma", "get", "--set", name, "-o", out)[0] == 0
    assert ids(out) == expected
    assert all(record.first("245") for record in out.records)


def test_pages_through_a_set(alma, cli, out):
    links = [f"/bibs/{OWLS}/holdings/{MAIN}/items/{n}" for n in range(200)] + [f"/bibs/{TIDES}/holdings/{NEW}/items/1"]
    alma.sets["77"] = ("Big", "ITEM", [(str(n), "", link) for n, link in enumerate(links)])
    assert cli("alma", "get", "--set", "77", "-o", out)[0] == 0
    assert ids(out) == [MAIN, NEW]


def test_pages_through_items_whose_order_is_not_stable(alma, cli, out):
    alma.holdings[NEW].items = [item(n, "", enumeration_a=f"{n}", chronology_i=f"{1800 + n}") for n in range(1, 206)]
    assert cli("alma", "get", "--holdings", NEW, "--items", "-o", out)[0] == 0
    assert [field.get("3") for field in out.records[0].tagged("876")] == [f"{n}({1800 + n})" for n in range(1, 206)]


def test_gives_no_list_of_items_that_is_not_whole(alma, cli, out):
    alma.holdings[NEW].items = [item(n, "") for n in range(150)]
    status, printed = cli("alma", "get", "--holdings", NEW, "--items", "-o", out)
    assert (status, out.path.exists()) == (1, False)
    assert "only 100 of its 150 items" in printed


def test_an_item_that_is_not_there_is_no_proof_of_holding(alma, cli, out):
    alma.holdings[NEW].items = [
        item(5, "v.5", process_type="ACQ"),
        item(6, "v.6", expected_arrival_date="2030-01-01Z", base_status="0"),
        item(7, "v.7", process_type="MISSING"),
        item(8, "v.8", process_type="LOAN", base_status="0"),
    ]
    cli("alma", "get", "--holdings", NEW, "--items", "-o", out)
    assert [field.get("j") for field in out.records[0].tagged("876")] == ["on order", "on order", "missing", None]
    assert cli("check", out, "--format", "json")[1].count("item-not-in-statement") == 1


@pytest.mark.parametrize(
    ("flag", "wrong", "right", "sentence"),
    [
        ("--mms", "991", TIDES, "no title with this MMS id"),
        ("--mms", BARE, TIDES, "no holdings record for this"),
        ("--mms", "9.91E+15", TIDES, "spreadsheet has rounded"),
        ("--mms", "MMS", TIDES, "This is no id"),
        ("--mms", MAIN, TIDES, "It looks like a holdings id."),
        ("--mms", OWLS[:15] + "0", TIDES, "turned its last digits to 0"),
        ("--holdings", OWLS, NEW, "It looks like an MMS id."),
        ("--barcode", MAIN, "390000001", "It looks like a holdings id."),
        ("--holdings", "221", NEW, "no holdings record for this"),
        ("--barcode", "A 1&x", "390000001", "no item with this barcode"),
        ("--set", "5", "77", "no set with this id"),
        ("--set", "Nameless", "77", "no sets of this name"),
        ("--set", "78", "77", "The set holds USER"),
    ],
)
def test_names_what_is_not_found_and_fetches_the_rest(alma, cli, out, flag, wrong, right, sentence):
    alma.sets = {"77": ("A", "BIB_MMS", [(TIDES, "", "")]), "78": ("B", "USER", [("991", "", "/users/991")])}
    status, printed = cli("alma", "get", flag, wrong, right, "-o", out)
    assert (status, len(out.records)) == (1, 1)
    assert f"{wrong}: " in printed and sentence in printed


def test_reads_a_pasted_list():
    assert [one.id for one in wanted_in('\ufeff\'991\r\n"992", 993;991\t\u00a0994 \n', Kind.TITLE)] == [
        "991",
        "992",
        "993",
        "994",
    ]
    assert [one.id for one in wanted_in(" B 1 \nB 2,B 3", Kind.BARCODE)] == ["B 1", "B 2", "B 3"]


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        (f"MMS ID\r\n{OWLS}", Kind.TITLE, [OWLS]),
        (f'\ufeff"Holding Id"\n"{MAIN}"', Kind.HOLDINGS, [MAIN]),
        ("Barcode\n390000001 390000002\n3 9000 0003", Kind.BARCODE, ["390000001", "390000002", "3 9000 0003"]),
        ("1230001234, 4560001234\n2024, 2025", Kind.SET, ["1230001234", "4560001234", "2024, 2025"]),
        ("Barcodes", Kind.SET, ["Barcodes"]),
    ],
)
def test_passes_over_a_heading_and_parts_long_numbers(text, kind, expected):
    assert [one.id for one in wanted_in(text, kind)] == expected


def test_finds_a_set_that_is_named_for_a_year(alma, cli, out):
    alma.sets["77"] = ("2026", "BIB_MMS", [(TIDES, "", "")])
    assert (cli("alma", "get", "--set", "2026", "-o", out)[0], ids(out)) == (0, [NEW])


def test_fetches_where_nothing_tells_whose_the_key_is(alma, cli, out):
    absent = ("/conf/general", "/bibs/test")
    alma.intercept = lambda call, answer: Reply(404, "Not Found") if call.path in absent else answer()
    assert cli("alma", "get", "--mms", TIDES, "-o", out)[0] == 0
    out.edit("v.1-4", "v.1-5")
    assert (cli("alma", "put", out, "--yes")[0], alma.saves) == (0, [NEW])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_reads_a_list_from_standard_input(alma, cli, out, monkeypatch, encoding):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(f"{NEW}\r\n{MAIN}\r\n".encode(encoding))))
    assert cli("alma", "get", "--holdings", "-", "-o", out)[0] == 0
    assert ids(out) == [NEW, MAIN]


def test_stops_near_the_end_of_the_quota_and_goes_on_the_next_day(alma, cli, out):
    alma.remaining = 502
    status, printed = cli("alma", "get", "--mms", OWLS, TIDES, "-o", out)
    assert (status, ids(out), alma.remaining) == (1, [MAIN], 499)
    assert "Only 499" in printed and "--add" in printed
    alma.remaining = 50_000
    out.edit("v.1-10", "v.1-11")
    assert cli("alma", "get", "--mms", OWLS, TIDES, "--add", "-o", out)[0] == 0
    assert ids(out) == [MAIN, ANNEX, NEW]
    assert "866 41$av.1-11(1950-1959)" in out.lines


def test_never_writes_over_edits_or_another_file(alma, cli, work, out, monkeypatch):
    work.edit("v.1-10", "v.1-11")
    out.path.write_text("<notes/>")
    for path, sentence in ((work.path, "edits that were not sent"), (out.path, "is no working file")):
        before = path.read_bytes()
        status, printed = cli("alma", "get", "--mms", OWLS, "-o", path)
        assert (status, path.read_bytes(), alma.calls) == (2, before, [])
        assert sentence in printed
    assert "ends in .xml" in cli("alma", "get", "--mms", OWLS, "-o", out.path.with_suffix(".mrc"))[1]
    assert "there is no folder" in cli("alma", "get", "--mms", OWLS, "-o", out.path.parent / "no" / "a.xml")[1]
    monkeypatch.setenv("ALMA_API_KEY", OTHER_KEY)
    assert "another catalog" in cli("alma", "get", "--mms", OWLS, "--add", "-o", work)[1]


def test_a_file_that_is_written_during_the_fetch_is_left_alone(alma, cli, work):
    alma.once("GET", NEW, lambda call, answer: work.edit("v.1-10", "v.1-110") or answer())
    assert cli("alma", "get", "--mms", TIDES, "-o", work)[0] == 1
    assert "866 41$av.1-110(1950-1959)" in work.lines
    assert ids(WorkingFile(work.path.with_name("work-2.xml"))) == [NEW]


def test_a_record_with_its_own_title_and_items_keeps_them(alma, cli, out):
    own = [FIXED, "245 00$aOwn title", "852 ##$bMAIN", "876 ##$a1$p390000009", "866 41$av.1"]
    alma.holdings[NEW] = Holding(TIDES, own, "00301cy  a22001213i 4500", items=[item(9, "v.1")])
    cli("alma", "get", "--holdings", NEW, "--items", "-o", out)
    assert "barcode-duplicate" not in cli("check", out, "--format", "json")[1]
    out.edit(">MAIN<", ">ANNEX<")
    assert cli("alma", "put", out, "--yes")[0] == 0
    assert alma.text(NEW) == [line.replace("MAIN", "ANNEX") for line in own]


@pytest.mark.parametrize("fault", [error("401652", "General Error", 500), Reply(200, "<holding>\x1f</holding>")])
def test_a_record_that_alma_cannot_give_does_not_hold_up_the_others(alma, cli, out, fault):
    alma.intercept = lambda call, answer: fault if call.path.endswith(MAIN) else answer()
    assert (cli("alma", "get", "--mms", OWLS, TIDES, "-o", out)[0], ids(out)) == (1, [ANNEX, NEW])


def test_stops_when_alma_keeps_failing(alma, cli, out):
    alma.intercept = lambda call, answer: error("401652", "Oh", 500) if call.path.endswith("holdings") else answer()
    assert cli("alma", "get", "--mms", *range(990, 999), "-o", out)[0] == 2
    assert len({call.path for call in alma.calls if call.path.endswith("holdings")}) == 3


@pytest.fixture
def many(alma):
    """The ids of 45 more holdings records."""
    more = {f"229{number:09}1234": Holding(OWLS, [FIXED, "852 0#$bMAIN"]) for number in range(45)}
    alma.holdings |= more
    return list(more)


def test_a_kill_would_lose_only_the_last_few_records(alma, cli, out, many):
    on_disk = []
    for holdings_id in (many[19], many[20], many[44]):
        alma.once("GET", holdings_id, lambda call, answer: on_disk.append(out.path.exists() and ids(out)) or answer())
    assert cli("alma", "get", "--holdings", *many, "-o", out)[0] == 0
    assert (on_disk, ids(out)) == ([False, many[:20], many[:40]], many)


@pytest.mark.parametrize("is_deleted", [False, True])
def test_a_file_that_is_changed_or_deleted_halfway_costs_no_record(alma, cli, out, many, is_deleted):
    def meddle(call, answer):
        out.path.unlink() if is_deleted else out.edit("MAIN", "ANNEX")
        return answer()

    alma.once("GET", many[30], meddle)
    assert cli("alma", "get", "--holdings", *many, "-o", out)[0] == (0 if is_deleted else 1)
    assert ids(out) == (many if is_deleted else many[:20])
    assert is_deleted or ids(WorkingFile(out.path.with_stem("out-2"))) == many
