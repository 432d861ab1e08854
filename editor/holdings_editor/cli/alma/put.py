"""`holdings-editor alma put`: send the edits of a working file, and keep Alma's answers in it."""

import argparse
import sys
from contextlib import closing

from holdings_editor.cli.alma.connecting import chosen_connection, connected
from holdings_editor.cli.alma.listing import print_outgoing, print_sent
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.formats.files.outputs import check_writable
from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.alma.access import CAUTION
from holdings_editor.remote.catalog import Kind
from holdings_editor.remote.fetching import wanted_in
from holdings_editor.remote.outcomes import Sent, State
from holdings_editor.remote.outgoing import Outgoing, survey
from holdings_editor.remote.sending import send
from holdings_editor.remote.working_file import open_whole


def run_put(options: argparse.Namespace) -> int:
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
            print_outgoing(one)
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
    connection = chosen_connection(options.connection, ready[0].tie.connection if ready[0].tie else "")
    if not connection.may_send:
        raise EditorError(f"The connection “{connection.name}” is read-only. Allow sending in File > Send to Alma.")
    check_writable(options.file)
    sys.stdout.flush()
    with TerminalProgress("done") as progress, connected(connection, progress) as catalog:
        result = send(catalog, ready, document.path)
    try:
        _keep_answers(document, result, options.conflicts)
    except EditorError as error:
        raise EditorError(
            f"{error} It lacks Alma's answers. The next put adds them, and sends nothing twice."
        ) from None
    finally:
        print_sent(result, options.conflicts)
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
