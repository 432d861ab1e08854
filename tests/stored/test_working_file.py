from holdings_editor.formats.files.reading import read_records
from holdings_editor.remote.alma.access import connect
from holdings_editor.remote.catalog import Watch
from holdings_editor.remote.connections import Connection, saved_connections
from holdings_editor.remote.likeness import digest, substance
from holdings_editor.remote.outgoing import survey
from holdings_editor.remote.send_log import SendLog
from holdings_editor.remote.sending import send
from holdings_editor.remote.tie import tie_of
from tests.remote.fixtures import *  # noqa: F403
from tests.remote.stand_in import ANNEX, KEY, MAIN, NEW, OWLS

URL = "http://127.0.0.1:58317/almaws/v1"


def outgoing(path):
    return survey(enumerate(read_records(path))).outgoing


def test_a_working_file_keeps_its_ties(version_1):
    ties = [tie_of(record) for record in read_records(version_1 / "alma.xml")]
    assert [(tie.address.holdings_id, tie.base.is_suppressed) for tie in ties] == [
        (MAIN, False),
        (ANNEX, True),
        (NEW, False),
    ]
    assert (ties[0].origin.name, ties[0].origin.url, ties[0].address.title_id) == (
        "01NORTH_INST (production)",
        URL,
        OWLS,
    )


def test_its_edit_is_sent_without_the_bookkeeping(version_1, alma):
    (edited,) = outgoing(version_1 / "alma.xml")
    expected = [line.replace("v.1-10", "v.1-11") for line in alma.text(MAIN)]
    moved = edited._replace(tie=edited.tie._replace(origin=edited.tie.origin._replace(url=alma.url)))
    with connect(Connection("North", alma.url, may_send=True), Watch(), KEY) as catalog:
        send(catalog, [moved], None)
    assert (edited.remarks, alma.text(MAIN), alma.holdings[MAIN].leader[18]) == ((), expected, "n")


def test_a_dated_file_would_take_its_send_back(version_1):
    (earlier,) = outgoing(next(version_1.glob("alma.before-*.xml")))
    assert [(row.before.get("a"), row.after.get("a")) for row in earlier.changes] == [("v.1-5", "v.1-4")]
    last, answer = SendLog(earlier.tie.origin, earlier.tie.address).last(), earlier.tie.base.record
    assert (last.sent, last.answer) == (digest(substance(answer)), digest(answer.content))


def test_connections():
    assert saved_connections() == [Connection("North", URL, may_send=True), Connection("Sandbox", URL)]
