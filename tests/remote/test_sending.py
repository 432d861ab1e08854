import os
import shutil
import subprocess
import sys
import threading
from xml.etree.ElementTree import canonicalize

import pytest

from holdings_editor.remote import transport
from holdings_editor.remote.before_file import BeforeFile
from tests.remote.fixtures import WorkingFile
from tests.remote.stand_in import (
    ANNEX,
    BIBS_KEY,
    HANG_UP,
    KEY,
    MAIN,
    NEW,
    OTHER_KEY,
    OWLS,
    PAGE,
    READING_KEY,
    SANDBOX_KEY,
    Key,
    Reply,
    StandIn,
    error,
    threshold,
)
from tests.support import ROOT

NOTHING = (0, "Records to send: 0.\n")


@pytest.fixture
def edited(work):
    """Each of the three records has an edit."""
    work.edit("v.1-10", "v.1-11")
    work.edit(">ANNEX<", ">DEPOT<")
    work.edit("v.1-4", "v.1-5")
    return work


def with_note(lines):
    return [*(line for line in lines if not line.startswith("999")), "999 ##$aby a rule"]


def test_lists_changes_and_errors_without_a_connection(alma, cli, edited, monkeypatch):
    monkeypatch.delenv("ALMA_API_KEY")
    edited.edit(">1.3<", ">7.3<")
    status, printed = cli("alma", "put", edited)
    assert (status, alma.calls) == (0, [])
    assert "  - 866 41 ‡av.1-10(1950-1959)\n  + 866 41 ‡av.1-11(1950-1959)\n" in printed
    assert "  error: " in printed and "Records to send: 3." in printed and "sandbox" in printed


def test_sends_only_the_edit_in_the_envelope_just_read(alma, cli, work):
    work.edit(">ANNEX<", ">DEPOT<")
    work.edit("v.1-10", "v.1-11")
    alma.holdings[MAIN].suppressed, alma.holdings[MAIN].source = True, "MERGED"
    envelope = alma._read(None, OWLS, MAIN).body
    assert cli("alma", "put", work, "--yes")[0] == 0
    assert canonicalize(alma.puts[0].body) == canonicalize(envelope.replace("v.1-10", "v.1-11"))
    assert [(call.method, call.path[-16:]) for call in alma.calls[1:]] == [
        ("GET", MAIN),
        ("PUT", MAIN),
        ("GET", ANNEX),
        ("PUT", ANNEX),
    ]
    assert alma.holdings[MAIN].suppressed and alma.holdings[ANNEX].suppressed
    assert cli("alma", "put", work, "--yes") == NOTHING


def test_sends_only_those_that_are_named(alma, cli, edited):
    assert cli("alma", "put", edited, "--yes", "--only", "1")[0] == 2
    assert (cli("alma", "put", edited, "--yes", "--only", NEW)[0], alma.saves) == (0, [NEW])


def test_shows_how_the_answer_differs_and_makes_it_the_base(alma, cli, work):
    alma.on_save = with_note
    work.edit("v.1-10", "v.1-11")
    status, printed = cli("alma", "put", work, "--yes")
    assert status == 0
    assert "Alma stored it differently.\n  Alma: 999 __ ‡aby a rule\n" in printed
    assert "999 ##$aby a rule" in work.lines and len(work.records[0].tagged("245", "876")) == 3
    work.edit("v.1-11", "v.1-12")
    assert (cli("alma", "put", work, "--yes")[0], alma.saves) == (0, [MAIN, MAIN])


def test_a_changed_record_is_not_sent_and_the_others_are(alma, cli, edited):
    alma.edit(MAIN, "v.1-10", "v.1-9")
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, [call.path[-16:] for call in alma.puts]) == (1, [ANNEX, NEW])
    assert "  ours: 866 41 ‡av.1-11(1950-1959)\n  Alma: 866 41 ‡av.1-9(1950-1959)\n" in printed
    assert "866 41$av.1-11(1950-1959)" in edited.lines
    assert cli("alma", "put", edited, "--yes")[0] == 1


@pytest.mark.parametrize(("choice", "statement"), [("theirs", "v.1-9"), ("ours", "v.1-11")])
def test_a_conflict_is_settled_in_the_file_and_sent_only_later(alma, cli, work, choice, statement):
    work.edit("v.1-10", "v.1-11")
    alma.edit(MAIN, "v.1-10", "v.1-9")
    assert (cli("alma", "put", work, "--yes", "--conflicts", choice)[0], alma.puts) == (1, [])
    assert cli("alma", "put", work, "--yes")[0] == 0
    assert alma.text(MAIN)[-1] == f"866 41$a{statement}(1950-1959)"
    assert alma.text(MAIN)[-1] in work.lines


def test_a_copy_of_the_file_does_not_wipe_out_what_the_other_sent(alma, cli, work):
    copy = WorkingFile(shutil.copy(work.path, work.path.with_name("copy.xml")))
    work.edit("v.1-10", "v.1-11")
    copy.edit(">stacks<", ">vault<")
    assert [cli("alma", "put", one, "--yes")[0] for one in (work, copy)] == [0, 1]
    assert alma.saves == [MAIN]


def test_the_dated_file_takes_the_send_back(alma, cli, edited):
    before = {name: alma.text(name) for name in alma.holdings}
    printed = cli("alma", "put", edited, "--yes")[1]
    (dated,) = edited.dated_files
    assert str(dated) in printed and "866 41$av.1-10(1950-1959)" in WorkingFile(dated).lines
    alma.edit(NEW, "v.1-5", "v.1-6")
    assert cli("alma", "put", dated, "--yes")[0] == 1
    assert (alma.text(MAIN), alma.text(ANNEX), alma.text(NEW)[-1]) == (before[MAIN], before[ANNEX], "866 41$80$av.1-6")
    assert alma.holdings[ANNEX].suppressed and alma.holdings[MAIN].leader[18] == "n"


def test_nothing_is_sent_unless_the_earlier_record_is_kept(alma, cli, edited, monkeypatch):
    def full(self):
        raise OSError("The disk is full")

    monkeypatch.setattr(BeforeFile, "_create", full)
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, alma.puts) == (1, [])
    assert "cannot be kept" in printed


def test_a_refused_or_deleted_record_does_not_stop_the_others(alma, cli, edited):
    edited.edit(">DEPOT<", ">NOWHERE<")
    del alma.holdings[MAIN]
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, alma.saves, len(WorkingFile(edited.dated_files[0]).records)) == (1, [NEW], 1)
    assert "may have been deleted" in printed and "The library is not known.” (401664, E01-MADE-UP)" in printed


def test_a_key_that_only_reads_stops_at_the_first_record(alma, cli, edited, monkeypatch):
    monkeypatch.setenv("ALMA_API_KEY", READING_KEY)
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, len(alma.puts), edited.dated_files) == (1, 1, [])
    assert "write Bibs" in printed


@pytest.mark.parametrize("key", [OTHER_KEY, SANDBOX_KEY, BIBS_KEY])
def test_never_sends_to_another_institution_or_environment(alma, cli, edited, monkeypatch, key):
    monkeypatch.setenv("ALMA_API_KEY", key)
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, alma.puts) == (1, [])
    assert "It came from 01NORTH_INST (production)" in printed


def test_never_sends_to_another_host(alma, cli, edited, monkeypatch):
    twin = StandIn()
    monkeypatch.setenv("ALMA_API_URL", twin.url)
    status, _ = cli("alma", "put", edited, "--yes")
    twin.close()
    assert (status, twin.puts, alma.calls) == (1, [], [])


def test_where_the_environment_is_not_told_only_the_same_key_sends(alma, cli, tmp_path, monkeypatch):
    work = WorkingFile(tmp_path / "work.xml")
    alma.keys[SANDBOX_KEY] = Key(environment="sandbox", reads_configuration=False)
    monkeypatch.setenv("ALMA_API_KEY", BIBS_KEY)
    cli("alma", "get", "--holdings", MAIN, "-o", work)
    work.edit("v.1-10", "v.1-11")
    for key, status in ((SANDBOX_KEY, 1), (KEY, 1), (BIBS_KEY, 0)):
        monkeypatch.setenv("ALMA_API_KEY", key)
        assert (cli("alma", "put", work, "--yes")[0], len(alma.puts)) == (status, 1 - status)


def test_looks_again_after_waiting_on_the_limit(alma, cli, work):
    work.edit("v.1-10", "v.1-11")
    work.edit("v.1-4", "v.1-5")
    alma.once("PUT", MAIN, lambda *_: alma.edit(MAIN, "stacks", "vault") or threshold("PER_SECOND_THRESHOLD"))
    alma.once("PUT", NEW, threshold("PER_SECOND_THRESHOLD"))
    assert cli("alma", "put", work, "--yes")[0] == 1
    assert (alma.text(MAIN)[-1], alma.text(NEW)[-1]) == ("866 41$av.1-10(1950-1959)", "866 41$80$av.1-5")
    assert len(WorkingFile(work.dated_files[0]).records) == 1


def test_stops_on_the_daily_limit_with_the_work_kept(alma, cli, edited):
    alma.once("PUT", ANNEX, threshold("DAILY_THRESHOLD"))
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, alma.saves) == (1, [MAIN])
    assert "used up its daily calls" in printed
    assert "Records to send: 2." in cli("alma", "put", edited, "--yes")[1]
    assert alma.saves == [MAIN, ANNEX, NEW]


SILENCES = [HANG_UP, Reply(504, PAGE), Reply(200, PAGE), Reply(200, "<holding/>"), error("401652", "Oh", 500)]


@pytest.mark.parametrize("silence", SILENCES)
def test_finds_that_a_record_without_an_answer_has_arrived(alma, cli, edited, silence):
    alma.on_save = with_note
    alma.once("PUT", MAIN, lambda call, answer: answer() and silence)
    assert (cli("alma", "put", edited, "--yes")[0], len(alma.puts)) == (0, 3)
    assert cli("alma", "put", edited, "--yes") == NOTHING


@pytest.mark.parametrize("silence", [*SILENCES, Reply(307, "", (("Location", "/almaws/v1/elsewhere"),))])
def test_a_record_without_an_answer_is_not_tried_again_unasked(alma, cli, edited, silence):
    alma.once("PUT", MAIN, silence)
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, len(alma.puts), alma.saves) == (1, 3, [ANNEX, NEW])
    assert "had not arrived" in printed
    assert (cli("alma", "put", edited, "--yes")[0], alma.saves) == (0, [ANNEX, NEW, MAIN])


def test_a_record_that_arrives_after_the_time_out_is_not_sent_twice(alma, cli, work, monkeypatch):
    monkeypatch.setattr(transport, "ANSWER_SECONDS", 1)
    work.edit("v.1-10", "v.1-11")
    alma.once("PUT", MAIN, lambda *_: alma.released.wait() and HANG_UP)
    assert cli("alma", "put", work, "--yes")[0] == 1
    alma.once("GET", MAIN, lambda call, answer: alma.answer(alma.puts[0]), after=1)
    status, printed = cli("alma", "put", work, "--yes")
    assert (status, len(alma.puts)) == (0, 1)
    assert "had arrived already" in printed and "dated file of the earlier send" in printed


def test_an_unanswered_send_that_alma_rewrote_is_shown_and_not_repeated(alma, cli, work):
    alma.on_save = lambda lines: [line.replace("v.1-11", "v. 1-11") for line in lines]
    work.edit("v.1-10", "v.1-11")
    alma.once("PUT", MAIN, lambda call, answer: answer() and HANG_UP)
    for _ in range(2):
        status, printed = cli("alma", "put", work, "--yes")
        assert (status, len(alma.puts)) == (1, 1)
        assert "got no answer" in printed and "Alma: 866 41 ‡av. 1-11" in printed


def killed_while_sending(alma, work, arrives):
    """Run `put` in a process of its own, and kill that while the second record is on its way."""
    reached = threading.Event()

    def hold(call, answer):
        if arrives:
            answer()
        reached.set()
        alma.released.wait()
        return HANG_UP

    alma.once("PUT", ANNEX, hold)
    command = [sys.executable, "-m", "holdings_editor", "alma", "put", str(work), "--yes"]
    with subprocess.Popen(
        command, env=os.environ | {"PYTHONPATH": str(ROOT / "editor")}, stdout=subprocess.DEVNULL
    ) as process:
        while not reached.wait(0.1) and process.poll() is None:
            pass
        process.kill()
    assert reached.is_set()


@pytest.mark.parametrize("arrives", [True, False])
def test_after_a_kill_every_record_arrives_once(alma, cli, edited, arrives):
    alma.on_save = with_note
    killed_while_sending(alma, edited, arrives)
    assert "852 0#$bANNEX" in WorkingFile(edited.dated_files[0]).lines
    assert (cli("alma", "put", edited, "--yes")[0], alma.saves) == (0, [MAIN, ANNEX, NEW])
    assert cli("alma", "put", edited, "--yes") == NOTHING


@pytest.mark.parametrize("arrives", [True, False])
def test_a_send_that_was_killed_can_be_taken_back(alma, cli, edited, arrives):
    before = {name: alma.text(name) for name in alma.holdings}
    killed_while_sending(alma, edited, arrives)
    assert cli("alma", "put", edited.dated_files[0], "--yes")[0] == 0
    assert {name: alma.text(name) for name in alma.holdings} == before


def test_nothing_is_sent_twice_from_another_computer(alma, cli, edited, user_folder):
    stale = edited.path.read_bytes()
    cli("alma", "put", edited, "--yes")
    edited.path.write_bytes(stale)
    shutil.rmtree(user_folder / "sends")
    assert (cli("alma", "put", edited, "--yes")[0], len(alma.puts)) == (0, 3)


def test_a_file_that_is_written_during_the_send_is_left_alone(alma, cli, work):
    work.edit("v.1-10", "v.1-11")
    alma.once("PUT", MAIN, lambda call, answer: work.edit("v.1-4", "v.1-40") or answer())
    status, printed = cli("alma", "put", work, "--yes")
    assert status == 2 and "changed by another program" in printed
    assert (cli("alma", "put", work, "--yes")[0], alma.saves) == (0, [MAIN, NEW])


def test_names_the_records_that_an_edit_gave_an_error_and_holds_them_back_if_asked(alma, cli, edited):
    edited.edit(">1.3<", ">7.3<")
    assert "errors into these records: 2. Only --skip-errors" in cli("alma", "put", edited)[1]
    status, printed = cli("alma", "put", edited, "--yes", "--skip-errors")
    assert (status, alma.saves) == (1, [MAIN, NEW])
    assert "Records to send: 2." in printed and "held back" in printed
    assert (cli("alma", "put", edited, "--yes")[0], alma.saves) == (0, [MAIN, NEW, ANNEX])
    edited.edit(">DEPOT<", ">VAULT<")
    status, printed = cli("alma", "put", edited, "--yes", "--skip-errors")
    assert (status, alma.saves[3:]) == (0, [ANNEX])
    assert "It was there when fetched." in printed


def test_says_that_another_location_may_move_the_items(cli, edited):
    assert cli("alma", "put", edited)[1].count("its items may move") == 1


def test_takes_a_pasted_list_of_ids_and_writes_a_log(alma, cli, edited, tmp_path):
    assert cli("alma", "put", edited, "--yes", "--only", f"{NEW},{MAIN}", "-o", tmp_path / "log.txt") == (0, "")
    assert alma.saves == [MAIN, NEW]
    assert "Sent to 01NORTH_INST (production): 2." in (tmp_path / "log.txt").read_text(encoding="utf-8")


def test_a_conflict_names_the_fields_that_were_changed_there(alma, cli, edited):
    alma.edit(MAIN, "stacks", "vault")
    assert "What was changed there: 852.\n" in cli("alma", "put", edited, "--yes")[1]


@pytest.mark.parametrize("status", [200, 403])
def test_a_proxy_page_is_not_taken_for_another_institution(alma, cli, edited, status):
    alma.intercept = lambda *_: Reply(status, PAGE)
    outcome, printed = cli("alma", "put", edited, "--yes")
    assert (outcome, alma.puts) == (2, [])
    assert "A proxy may be in the way" in printed and "It came from" not in printed


def test_a_record_that_is_stored_despite_an_error_can_be_taken_back(alma, cli, edited):
    before = alma.text(MAIN)
    alma.once("PUT", MAIN, lambda call, answer: answer() and error("401652", "General Error"))
    status, printed = cli("alma", "put", edited, "--yes")
    assert (status, len(alma.puts)) == (0, 3)
    assert "Yet the answer was an error" in printed
    assert (cli("alma", "put", edited.dated_files[0], "--yes")[0], alma.text(MAIN)) == (0, before)


def test_the_earlier_record_stays_kept_if_no_look_follows_an_error(alma, cli, work):
    work.edit("v.1-10", "v.1-11")
    alma.once("PUT", MAIN, error("401652", "General Error"))
    alma.once("GET", MAIN, error("401652", "General Error"), after=1)
    status, printed = cli("alma", "put", work, "--yes")
    assert (status, len(work.dated_files)) == (1, 1)
    assert "may or may not have arrived" in printed


def test_a_send_is_taken_back_although_alma_put_its_own_id_into_001(alma, cli, work):
    alma.on_save = lambda lines: [f"001 {MAIN}" if line.startswith("001") else line for line in lines]
    work.edit("v.1-10", "v.1-11")
    cli("alma", "put", work, "--yes")
    assert cli("alma", "put", work.dated_files[0], "--yes")[0] == 0
    assert alma.text(MAIN)[-1] == "866 41$av.1-10(1950-1959)"
    work.edit(f'"001">{MAIN}', f'"001">{ANNEX}')
    assert "may be another record" in cli("alma", "put", work)[1]
