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
from holdings_editor.cli.messages import say
from holdings_editor.holdings.words.files import own_languages
from holdings_editor.marc.errors import EditorError

_INTERRUPTED = 130
"""The status that a shell gives to a program stopped with Ctrl+C."""


def run(arguments: list[str]) -> int:
    """Run the command that the arguments name, and return its exit status.

    0: done. 1: errors were found, or a record was refused. 2: the call or the file cannot be used.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options = _parser(arguments[0]).parse_args(arguments)
    for problem in own_languages().problems:
        say(problem)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (EditorError, OSError) as error:
        say(str(error))
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    """The parser of all commands, with the arguments of the chosen one. Only that one is imported."""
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
