"""Choose and run a command.

Each command is a module of this package with `configure(parser)` and `run(options) -> int`.
"""

import argparse
import importlib
import io
import os
import sys

from holdings_editor import __version__
from holdings_editor.cli import COMMANDS
from holdings_editor.marc.errors import EditorError


def run(arguments: list[str]) -> int:
    """Exit status: 0 done; 1 errors were found or a record was refused; 2 unusable call or file."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options = _parser(arguments[0]).parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (EditorError, OSError) as error:
        print(f"holdings-editor: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    """Only the chosen command is imported, to keep the start short."""
    parser = argparse.ArgumentParser(
        prog="holdings-editor",
        description="Edit MARC 21 holdings records. `holdings-editor [FILE...]` opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary.capitalize() + ".")
        if name == chosen:
            module = importlib.import_module(f"holdings_editor.cli.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser
