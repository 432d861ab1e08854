"""`holdings-editor alma get`: fetch holdings into a working file."""

import argparse
import sys

from holdings_editor.cli.alma.connecting import chosen_connection, connected
from holdings_editor.cli.messages import say
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.formats.encodings import charsets
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.printable import printable
from holdings_editor.remote.catalog import Kind
from holdings_editor.remote.fetching import fetch, wanted_in

KINDS = {
    "mms": (Kind.TITLE, "all holdings of these titles"),
    "holdings": (Kind.HOLDINGS, "these holdings records"),
    "barcode": (Kind.BARCODE, "the holdings of these items"),
    "set": (Kind.SET, "sets of holdings, items or titles, by id or name"),
}
"""Each option that names what to fetch, with its kind of id and its help."""


def run_get(options: argparse.Namespace) -> int:
    flag = next(name for name in KINDS if getattr(options, name))
    wanted = wanted_in("\n".join(_piped() if one == "-" else one for one in getattr(options, flag)), KINDS[flag][0])
    if not wanted:
        raise EditorError("The list has no id in it.")
    connection, path = chosen_connection(options.connection), options.output
    with TerminalProgress("done") as progress, connected(connection, progress) as catalog:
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


def _piped() -> str:
    """The list on standard input, also as PowerShell and Notepad write it."""
    data = sys.stdin.buffer.read()
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else charsets.UTF8, "replace")
