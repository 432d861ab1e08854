"""Print the records that `alma put` is about to send, and what became of them."""

from collections.abc import Iterable

from holdings_editor.cli.messages import say
from holdings_editor.editing.differences import Difference
from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import DELIMITER
from holdings_editor.remote.outcomes import Sent, State
from holdings_editor.remote.outgoing import Outgoing


def print_outgoing(one: Outgoing) -> None:
    print(_heading(one))
    _print_fields(one.changes, "-", "+")
    lines = [
        *(f"error: {error}" for error in one.errors),
        *(f"error: {error} It was there when fetched." for error in one.old_errors),
        *(f"note: {remark}" for remark in one.remarks),
    ]
    for line in [*lines, f"cannot be sent: {one.refusal}"] if one.refusal else lines:
        print(f"  {printable(line)}")


def print_sent(result: Sent, conflicts: str | None) -> None:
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
