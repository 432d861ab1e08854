"""Whatever is done to a working file, it is either sent right or refused."""

import json
import random

import pytest

from holdings_editor.editing.bulk.replacing import Replacement
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.editing.documents.journal import Journal, Recovery
from holdings_editor.formats.files.reading import read_records
from holdings_editor.marc.record import data_field
from holdings_editor.marc.working import WORKING_MARK, WORKING_TAG
from holdings_editor.remote.tie import tie_of
from holdings_editor.remote.working_file import write_file
from tests.remote.fixtures import WorkingFile
from tests.remote.stand_in import ANNEX, MAIN, NEW, OWLS, item
from tests.support import field, lines, record


@pytest.mark.parametrize("suffix", [".mrc", ".mrk", ".json", ".seq", ".xml"])
def test_another_format_keeps_the_tie(alma, cli, work, suffix):
    other, back = work.path.with_name(f"other{suffix}"), work.path.with_name("back.xml")
    assert cli("convert", work, "-o", other)[0] == cli("convert", other, "-o", back)[0] == 0
    assert cli("alma", "put", other) == cli("alma", "put", back) == (0, "Records to send: 0.\n")
    work.edit("v.1-10", "v.1-11")
    expected = [line.replace("v.1-10", "v.1-11") for line in alma.text(MAIN)]
    cli("convert", work, "-o", other)
    assert cli("alma", "put", other, "--yes")[0] == 0
    assert (alma.saves, alma.text(MAIN), alma.holdings[MAIN].leader[5:12]) == ([MAIN], expected, "cy  a22")
    assert cli("alma", "put", other) == (0, "Records to send: 0.\n")


def test_says_when_only_the_encoding_of_accents_differs(cli, work):
    cli("convert", work, "-o", other := work.path.with_suffix(".mrc"), "--encoding", "marc-8")
    assert "Only the way in which accents are encoded" in cli("alma", "put", other)[1]


def test_a_large_record_is_tied_in_several_fields(alma, cli, tmp_path):
    chance = random.Random(1)
    alma.holdings[NEW].lines += [f"952 ##$a{chance.getrandbits(256):x}" for _ in range(400)]
    cli("alma", "get", "--holdings", NEW, "-o", tmp_path / "big.xml")
    assert cli("convert", tmp_path / "big.xml", "-o", tmp_path / "big.mrc")[0] == 0
    assert cli("alma", "put", tmp_path / "big.mrc") == (0, "Records to send: 0.\n")


def test_the_bookkeeping_raises_no_finding(cli, work):
    def findings(path):
        rows = [line for line in cli("check", path, "--format", "json")[1].splitlines() if line.startswith("{")]
        return [(one["record"], one["rule"]) for one in map(json.loads, rows)]

    write_file(plain := work.path.with_name("plain.xml"), [tie_of(one).base.record for one in work.records])
    assert findings(work) == findings(plain)


@pytest.mark.parametrize("profile", ["alma", "folio", "oclc", "shared-print"])
def test_no_profile_finds_fault_with_the_bookkeeping(cli, work, profile):
    printed = cli("check", work, "--profile", profile, "--format", "json")[1]
    messages = [json.loads(line)["message"] for line in printed.splitlines() if line.startswith("{")]
    assert messages and not [one for one in messages if any(name in one for name in (WORKING_TAG, "245", "‡9"))]


@pytest.mark.parametrize("command", ["fix", "compress", "expand", "predict", "encode", "decode"])
def test_a_command_does_the_same_as_to_the_bare_records(alma, cli, work, command):
    plain, out = work.path.with_name("plain.xml"), work.path.with_name("out.xml")
    write_file(plain, [tie_of(one).base.record for one in work.records])
    assert cli(command, work, "-o", out)[0] == cli(command, plain, "-o", plain)[0]
    assert cli("alma", "put", out, "--yes")[0] == 0
    expected = [[line for line in lines(one) if not line.startswith("005")] for one in read_records(plain)]
    assert [alma.text(name) for name in (MAIN, ANNEX, NEW)] == expected
    assert [alma.holdings[name].leader[17:19] for name in (MAIN, ANNEX, NEW)] == [
        one.leader[17:19] for one in read_records(plain)
    ]


def test_reordering_and_deleting_records_sends_each_to_its_own_place(alma, cli, work):
    work.edit("v.1-10", "v.1-11")
    first, _, last = work.records
    write_file(work.path, [last, first])
    assert cli("alma", "put", work, "--yes")[0] == 0
    assert (alma.saves, len(alma.holdings)) == ([MAIN], 3)


def copy_of(one):
    return one.with_fields(field.copy_with_new_uid() for field in one.fields)


def without(one, *tags):
    return one.with_fields(field for field in one.fields if field.tag not in tags)


def with_tie_edited(one, at, change):
    old = one.tagged(WORKING_TAG)[at]
    return one.updated(old.with_text(change(old.text)))


@pytest.mark.parametrize(
    ("change", "sentence"),
    [
        (lambda one, other: [one, copy_of(one)], "is a copy of the same holdings record"),
        (lambda one, other: [without(one, WORKING_TAG), other], "No new record is ever created"),
        (lambda one, other: [record("852 ##$bMAIN"), other], "No new record is ever created"),
        (lambda one, other: [one.inserted(9, *copy_of(other).tagged(WORKING_TAG))], "more than one record"),
        (
            lambda one, other: [without(one, WORKING_TAG).inserted(9, *copy_of(other).tagged(WORKING_TAG))],
            "may be another record",
        ),
        (lambda one, other: [with_tie_edited(one, 0, lambda text: text.replace(MAIN, ANNEX))], "have been changed"),
        (lambda one, other: [with_tie_edited(one, 1, lambda text: text[:-8])], "have been changed"),
        (lambda one, other: [with_tie_edited(one, 1, lambda text: text[:40] + text[44:])], "have been changed"),
        (lambda one, other: [one.removed(one.tagged(WORKING_TAG)[1].uid)], "have been changed"),
        (lambda one, other: [with_tie_edited(one, 0, lambda text: text.replace("v1", "v2"))], "newer Holdings Editor"),
        (lambda one, other: [one._replace(leader=one.leader.replace("cy", "ca"))], "Put Leader/06 back"),
        (lambda one, other: [without(one, "852")], "lost its 852"),
        (lambda one, other: [one._replace(leader=one.leader.replace("cy", "dy"))], "no record is ever deleted"),
        (lambda one, other: [one.inserted(7, field(f"866 41$8{MAIN}$av.12", 99))], "holdings id in ‡8"),
        (lambda one, other: [one.inserted(7, data_field("866", "41", [("a", "v.\udce9")]))], "cannot be sent"),
    ],
)
def test_refuses_what_is_not_safely_tied_to_what_was_fetched(alma, cli, work, change, sentence):
    work.edit("v.1-10", "v.1-11")
    write_file(work.path, change(*work.records[:2]))
    status, printed = cli("alma", "put", work, "--yes")
    assert (status, alma.calls) == (1, [])
    assert sentence in printed


def test_refuses_a_record_that_is_cut_off(alma, cli, work):
    work.edit("v.1-4", "v.1-5")
    work.path.write_bytes(work.path.read_bytes().rpartition(b"</record>")[0])
    status, printed = cli("alma", "put", work, "--yes")
    assert (status, alma.calls) == (1, [])
    assert "cut off" in printed


def test_says_that_edits_to_the_title_and_items_are_not_sent(alma, cli, work):
    work.edit("v.2(1951)", "v.3(1952)")
    status, printed = cli("alma", "put", work, "--yes")
    assert (status, alma.calls) == (0, [])
    assert "Edits to the title and the items stay in this file" in printed


def test_a_file_that_did_not_come_from_alma_is_unusable(alma, cli, tmp_path):
    write_file(tmp_path / "plain.xml", [record(f"001 {MAIN}", "852 ##$bMAIN")])
    assert (cli("alma", "put", tmp_path / "plain.xml", "--yes")[0], alma.calls) == (2, [])


def test_recovered_edits_can_be_sent_even_without_their_file(alma, cli, work):
    document = Document.open(work.path)
    old = document.record(0)
    document.apply(Change([RecordChange(0, old, old.updated(old.first("866").with_value_at(0, "v.1-11")))]))
    journal = Journal(document)
    journal.append(journal.entries([0], {}))
    document.close()
    work.path.unlink()
    recovered, change = Recovery(journal.path).restore()
    recovered.apply(change)
    recovered.save(work.path)
    assert (cli("alma", "put", work, "--yes")[0], alma.text(MAIN)[-1]) == (0, "866 41$av.1-11")


def test_replacing_in_all_fields_neither_breaks_the_tie_nor_lets_the_bookkeeping_out(alma, cli, work):
    expected = [line if line < "010" else line.replace("s", "z") for line in alma.text(MAIN)]
    write_file(work.path, [Replacement("s", "z")(work.records[0])[0]])
    work.path.write_bytes(work.path.read_bytes().replace(b"never sent", b"never zent"))
    assert "876 ##$3v.1(1950)$a2300000000011234$p390000001$9never zent" in work.lines
    assert (cli("alma", "put", work, "--yes")[0], alma.text(MAIN)) == (0, expected)


def test_an_oclc_number_that_the_user_adds_is_sent(alma, cli, work):
    write_file(work.path, [work.records[0].inserted(5, data_field("035", "  ", [("a", "(OCoLC)12345")]))])
    assert cli("alma", "put", work, "--yes")[0] == 0
    assert [line for line in alma.text(MAIN) if "010" < line < "852"] == ["035 ##$a(OCoLC)12345"]
    assert cli("alma", "put", work) == (0, "Records to send: 0.\n")


def test_the_title_and_items_stay_here_without_their_marks(alma, cli, work):
    work.edit("v.1-10", "v.1-11")
    expected, one = [line.replace("v.1-10", "v.1-11") for line in alma.text(MAIN)], work.records[0]
    bare = (old._replace(subfields=tuple(part for part in old.subfields if part != WORKING_MARK)) for old in one.fields)
    write_file(work.path, [one.with_fields(bare)])
    status, printed = cli("alma", "put", work, "--yes")
    assert (status, alma.text(MAIN)) == (0, expected)
    assert "stay in this file" in printed


@pytest.mark.parametrize("profile", [(), *(("--profile", name) for name in ("alma", "folio", "oclc", "shared-print"))])
def test_nothing_is_found_in_a_title_or_item_that_cannot_be_mended_here(alma, cli, tmp_path, profile):
    alma.titles[OWLS] = "Owls $b and larks"
    alma.holdings[MAIN].items = [item(1, "v.1 |b"), item(2, "")]
    work = WorkingFile(tmp_path / "odd.xml")
    cli("alma", "get", "--holdings", MAIN, "--items", "-o", work)
    work.edit("0000-0019", "0000-0018")
    printed = cli("check", work, "--format", "json", *profile)[1]
    rows = [json.loads(line) for line in printed.splitlines() if line.startswith("{")]
    assert rows and not [row["message"] for row in rows if "never sent" in row["content"]]


def test_an_item_list_finds_a_fetched_record_by_its_holdings_id(cli, work, tmp_path):
    (tmp_path / "items.csv").write_text(f"Holdings ID,Description\n{MAIN},v.1-11\n")
    assert "the statement does not have v.11" in cli("check", work, "--items", tmp_path / "items.csv")[1]
