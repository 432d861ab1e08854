import pytest

from holdings_editor.marc.errors import Cancelled
from holdings_editor.remote import transport
from holdings_editor.remote.alma.access import connect
from holdings_editor.remote.catalog import Watch
from holdings_editor.remote.connections import Connection
from holdings_editor.remote.outcomes import State
from holdings_editor.remote.outgoing import survey
from holdings_editor.remote.sending import send
from tests.remote.stand_in import HANG_UP, KEY, MAIN


@pytest.fixture
def send_until(alma, work):
    """Sends two records, cancels once a condition holds, and gives their states."""

    def states(is_due, error=Cancelled, may_send=True, on_cancel=lambda: None):
        def report(done, total):
            if is_due():
                on_cancel()
                raise error("Cancelled.")

        with connect(Connection("North", alma.url, may_send), Watch(report), KEY) as catalog:
            result = send(catalog, survey(enumerate(work.records)).outgoing, work.path)
        assert result.stopped
        return [outcome.state for outcome in result.outcomes]

    work.edit("v.1-10", "v.1-11")
    work.edit("v.1-4", "v.1-5")
    return states


def test_cancel_before_a_record_goes_out_leaves_no_doubt(alma, work, send_until):
    assert send_until(lambda: work.dated_files) == [State.NOT_SENT, State.NOT_SENT]
    assert (alma.puts, work.dated_files) == ([], [])


@pytest.mark.parametrize("error", [Cancelled, KeyboardInterrupt])
def test_cancel_waits_a_moment_for_the_answer(alma, send_until, monkeypatch, error):
    monkeypatch.setattr(transport, "_GRACE_SECONDS", 60)
    alma.once("PUT", MAIN, lambda call, answer: alma.released.wait() and answer())
    assert send_until(lambda: alma.puts, error, on_cancel=alma.released.set) == [State.SENT, State.NOT_SENT]


def test_cancel_does_not_wait_for_an_answer_that_does_not_come(alma, work, send_until, monkeypatch):
    monkeypatch.setattr(transport, "_GRACE_SECONDS", 0)
    alma.once("PUT", MAIN, lambda *_: alma.released.wait() and HANG_UP)
    assert send_until(lambda: alma.puts) == [State.UNSURE, State.NOT_SENT]
    assert len(work.dated_files) == 1


def test_a_read_only_connection_sends_nothing_whoever_asks(alma, send_until):
    assert (send_until(lambda: False, may_send=False), alma.puts) == ([State.NOT_SENT, State.NOT_SENT], [])
