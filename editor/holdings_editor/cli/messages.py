"""What the commands say on standard error."""

import sys

from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import Record

_WORTH_A_WARNING = ("cut-off", "encoding-guessed", "leader-recovered", "mnemonic", "syntax", "undecodable")


def say(message: str) -> None:
    """Print a line under the program's name. It may quote a record, so what cannot be printed gets a stand-in."""
    print(f"holdings-editor: {printable(message)}", file=sys.stderr)


def about_record(record: Record, number: int, message: str) -> str:
    """The message, led by the record's number and id."""
    name = f" ({record.id.strip()})" if record.id.strip() else ""
    return f"record {number}{name}: {message}"


def reading_doubts(record: Record) -> list[str]:
    """A sentence for each place where the reader had to guess or to leave something out."""
    return [
        damage.message + (" Use --input-encoding." if damage.kind == "encoding-guessed" else "")
        for damage in record.damage
        if damage.kind in _WORTH_A_WARNING
    ]
