"""Fetch holdings from Alma into a working file, and send the edits back."""

import argparse
import os
import sys
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from holdings_editor.cli.messages import say
from holdings_editor.cli.output import add_output
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.editing.differences import Difference
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.formats.encodings import charsets
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import DELIMITER
from holdings_editor.remote.alma.access import CAUTION, RACE, connect, described
from holdings_editor.remote.catalog import Catalog, Kind, Watch
from holdings_editor.remote.connections import Connection, saved_connections
from holdings_editor.remote.fetching import fetch, wanted_in
from holdings_editor.remote.keys import NoKey
from holdings_editor.remote.outcomes import Sent, State
from holdings_editor.remote.outgoing import Outgoing, survey
from holdings_editor.remote.sending import send
from holdings_editor.remote.working_file import check_writable, open_whole

_KINDS = {
    "mms": (Kind.TITLE, "all holdings of these titles"),
    "holdings": (Kind.HOLDINGS, "these holdings records"),
    "barcode": (Kind.BARCODE, "the holdings of these items"),
    "set": (Kind.SET, "sets of holdings, items or titles, by id or name"),
}
_EPILOG = f"{CAUTION} ALMA_API_KEY and ALMA_API_URL (ending in /almaws/v1) come before any saved connection."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EPILOG
    jobs = parser.add_subparsers(title="jobs", metavar="JOB", required=True)
    get = jobs.add_parser("get", help="fetch holdings into a working file", epilog=_EPILOG)
    ids = get.add_mutually_exclusive_group(required=True)
    for name, (_, meaning) in _KINDS.items():
        ids.add_argument(f"--{name}", metavar="ID", nargs="+", action="extend", help=f"{meaning}; - reads a list")
    get.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help="the working file, as .xml")
    get.add_argument("--items", action="store_true", help="fetch the items too, as 876 fields that are never sent")
    get.add_argument("--add", action="store_true", help="keep the records of FILE, and fetch only those that it lacks")
    put = jobs.add_parser("put", help="list what was edited, and send it", epilog=f"{_EPILOG} {RACE}")
    put.add_argument("file", metavar="FILE", type=Path, help="a working file")
    put.add_argument("--yes", action="store_true", help="send; without it nothing is sent and no connection is made")
    put.add_argument("--only", metavar="ID", nargs="+", action="extend", help="only these holdings ids")
    put.add_argument("--skip-errors", action="store_true", help="hold back the records that an edit gave an error")
    put.add_argument(
        "--conflicts",
        choices=("theirs", "ours"),
        help="for a record that has changed in Alma: take Alma's into FILE, or keep ours for the next put to send",
    )
    test = jobs.add_parser("test", help="say whose the key is and what it may do", epilog=_EPILOG)
    add_output(put, is_log=True)
    add_output(test)
    for job, function in ((get, _get), (put, _put), (test, _test)):
        job.add_argument("--connection", metavar="NAME", help="a connection that was saved in the window")
        job.set_defaults(job=function)


def run(options: argparse.Namespace) -> int:
    status: int = options.job(options)
    return status


def _test(options: argparse.Namespace) -> int:
    with _connect(_chosen(options.connection), Watch()) as catalog:
        print(printable(described(catalog.rights())))
    return 0


def _get(options: argparse.Namespace) -> int:
    flag = next(name for name in _KINDS if getattr(options, name))
    wanted = wanted_in("\n".join(_piped() if one == "-" else one for one in getattr(options, flag)), _KINDS[flag][0])
    if not wanted:
        raise EditorError("The list has no id in it.")
    connection, path = _chosen(options.connection), options.output
    with TerminalProgress("done") as progress, _connect(connection, _watch(progress)) as catalog:
        result = fetch(catalog, wanted, path, items=options.items, adds=options.add, connection=connection.name)
    for problem in result.problems:
        say(problem)
    if result.stopped:
        say(result.stopped + (" The same command with --add fetches the rest." if result.records else ""))
    if result.records:
        print(printable(f"Records fetched from {result.origin.name} into {result.path}: {len(result.records):,}."))
    else:
        say(f"Nothing was fetched, and {path.name} was not written.")
    if result.skipped:
        print(f"Records that the file had already: {result.skipped:,}.")
    if result.stopped and not (result.records or result.skipped):
        return 2
    return 1 if result.stopped or result.problems else 0


def _put(options: argparse.Namespace) -> int:
    with closing(open_whole(options.file)) as document:
        outgoing, fetched = survey(document.snapshot().records())
        if not fetched:
            raise EditorError(f"No record of {document.name} came from Alma. Fetch them with “alma get” first.")
        if options.only:
            only = [one.id for one in wanted_in("\n".join(options.only), Kind.HOLDINGS)]
            if unknown := [one for one in only if one not in fetched]:
                raise EditorError(f"{document.name} has no record with the holdings id {unknown[0]}.")
            outgoing = [one for one in outgoing if one.holdings_id in only]
        for one in outgoing:
            _list(one)
        ready = [one for one in outgoing if one.can_be_sent and not (options.skip_errors and one.errors)]
        refused = sum(bool(one.refusal) for one in outgoing)
        faulty = [str(one.number) for one in outgoing if one.can_be_sent and one.errors]
        print(f"Records to send: {len(ready):,}." + (f" Records that cannot be sent: {refused:,}." if refused else ""))
        if faulty:
            fate = "They are held back." if options.skip_errors else "Only --skip-errors keeps --yes from sending them."
            print(f"The edits have brought errors into these records: {', '.join(faulty)}. {fate}")
        if ready and not options.yes:
            print(f"Nothing was sent. Add --yes to send. {CAUTION}")
        is_whole = _send(document, ready, options) if ready and options.yes else True
    return 0 if is_whole and not refused and not (faulty and options.skip_errors) else 1


def _send(document: Document, ready: list[Outgoing], options: argparse.Namespace) -> bool:
    """Send, put Alma's answers into the file, and say whether every record has arrived."""
    connection = _chosen(options.connection, ready[0].tie.connection if ready[0].tie else "")
    if not connection.may_send:
        raise EditorError(f"The connection “{connection.name}” is read-only. Allow sending in File > Send to Alma.")
    check_writable(options.file)
    sys.stdout.flush()
    with TerminalProgress("done") as progress, _connect(connection, _watch(progress)) as catalog:
        result = send(catalog, ready, document.path)
    try:
        _keep_answers(document, result, options.conflicts)
    except EditorError as error:
        raise EditorError(
            f"{error} It lacks Alma's answers. The next put adds them, and sends nothing twice."
        ) from None
    finally:
        _report(result, options.conflicts)
    return all(outcome.is_done for outcome in result.outcomes)


def _keep_answers(document: Document, result: Sent, conflicts: str | None) -> None:
    changes = []
    for outcome in result.outcomes:
        if outcome.is_done or (outcome.state is State.CONFLICT and conflicts):
            record = outcome.taking_theirs() if outcome.is_done or conflicts == "theirs" else outcome.keeping_ours()
            changes.append(RecordChange(outcome.outgoing.key, outcome.outgoing.working, record))
    if changes:
        document.apply(Change(changes))
        document.save()


def _list(one: Outgoing) -> None:
    print(_heading(one))
    _print_fields(one.changes, "-", "+")
    lines = [
        *(f"error: {error}" for error in one.errors),
        *(f"error: {error} It was there when fetched." for error in one.old_errors),
        *(f"note: {remark}" for remark in one.remarks),
    ]
    for line in [*lines, f"cannot be sent: {one.refusal}"] if one.refusal else lines:
        print(f"  {printable(line)}")


def _report(result: Sent, conflicts: str | None) -> None:
    for outcome in result.outcomes:
        lead = "Not sent. " if outcome.state in (State.NOT_SENT, State.CONFLICT) else ""
        print(f"{_heading(outcome.outgoing)}\n  {lead}{printable(outcome.message)}")
        _print_fields(outcome.differences, "ours:", "Alma:")
    counts = {
        f"Sent to {result.origin.name}": result.count(State.SENT),
        "There already": result.count(State.ARRIVED),
        "Changed in Alma": result.count(State.CONFLICT),
        "Not known to have arrived": result.count(State.UNSURE),
        "Not sent": result.count(State.NOT_SENT),
    }
    print(printable(" ".join(f"{name}: {n:,}." for at, (name, n) in enumerate(counts.items()) if n or not at)))
    if result.count(State.CONFLICT):
        ways = {
            None: "To go on with those that have changed, add --conflicts theirs or --conflicts ours.",
            "theirs": "The file has taken Alma's records in place of those edits.",
            "ours": "The file keeps your records. The next put lists what they would replace in Alma.",
        }
        print(ways[conflicts])
    if result.before:
        print(printable(f"What Alma held before is in {result.before}. Putting that file takes the send back."))
    if result.stopped:
        say(f"{result.stopped} The same command goes on with the rest.")


def _heading(one: Outgoing) -> str:
    name = f" (holdings {one.holdings_id})" if one.holdings_id else ""
    return printable(f"record {one.number}{name}: {one.title}".rstrip(": "))


def _print_fields(differences: Iterable[Difference], first: str, second: str) -> None:
    for difference in differences:
        for sign, field in ((first, difference.before), (second, difference.after)):
            if field:
                line = f"{field.tag} {field.indicators.replace(' ', '_')}{field.text.replace(DELIMITER, ' ‡')}"
                print(f"  {sign} {printable(line)}{' (moved)' if difference.moved else ''}")


def _chosen(name: str | None, usual: str = "") -> Connection:
    """The connection that the environment gives, or else the named one, the usual one or the only one."""
    url, has_key = os.environ.get("ALMA_API_URL", "").strip(), bool(os.environ.get("ALMA_API_KEY", "").strip())
    if url and has_key:
        if name:
            raise EditorError("ALMA_API_URL comes before any saved connection. Unset it, or leave --connection out.")
        return Connection("", url, may_send=True)
    if url or (has_key and not name):
        raise EditorError("Set both ALMA_API_KEY and ALMA_API_URL, or neither: a key goes only to its own host.")
    saved = {connection.name: connection for connection in saved_connections()}
    if not saved:
        raise EditorError("Set ALMA_API_KEY and ALMA_API_URL, or set up a connection in File > Fetch from Alma.")
    if chosen := saved.get(name or (next(iter(saved)) if len(saved) == 1 else usual)):
        return chosen
    raise EditorError(f"Use --connection with one of: {', '.join(saved)}.")


def _connect(connection: Connection, watch: Watch) -> closing[Catalog]:
    try:
        return connect(connection, watch, os.environ.get("ALMA_API_KEY", "").strip())
    except NoKey as cause:
        way = "Unlock the store, or set" if cause.is_locked else "Set"
        raise EditorError(f"{cause} {way} ALMA_API_KEY and name the connection with --connection.") from None


def _watch(progress: TerminalProgress) -> Watch:
    return Watch(lambda done, total: progress.show(done))


def _piped() -> str:
    """The list on standard input, also as PowerShell and Notepad write it."""
    data = sys.stdin.buffer.read()
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else charsets.UTF8, "replace")
