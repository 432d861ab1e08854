"""Choose and run a command.

Each command is a module of this package with `configure(parser)` and `run(options) -> int`.
"""

import argparse
import importlib
import sys

from holdings_editor import __version__
from holdings_editor.cli import COMMANDS
from holdings_editor.cli.messages import say
from holdings_editor.cli.output import printing_as_asked
from holdings_editor.cli.streams import end_when_unread, usable_streams
from holdings_editor.holdings.words.files import own_languages
from holdings_editor.marc.errors import EditorError

_INTERRUPTED = 130
"""The status that a shell gives to a program stopped with Ctrl+C."""


def run(arguments: list[str]) -> int:
    """Run the command that the arguments name, and return its exit status.

    0: done. 1: errors were found, or a record was refused. 2: the call or the file cannot be used.
    """
    with usable_streams():
        options = _parser(arguments[0]).parse_args(arguments)
        for problem in own_languages().problems:
            say(problem)
        if _only_prints(options):
            end_when_unread()
        try:
            with printing_as_asked(options):
                status: int = options.run(options)
            sys.stdout.flush()
        except BrokenPipeError:  # the reader, such as `head`, has had enough
            return 0
        except (EditorError, OSError) as error:
            say(str(error))
            return 2
        except KeyboardInterrupt:
            return _INTERRUPTED
        return status


def _only_prints(options: argparse.Namespace) -> bool:
    """Whether the command neither writes a file nor sends anything, so that its work is of no use unless it is read."""
    return not (getattr(options, "output", None) or getattr(options, "yes", False))


def _parser(chosen: str) -> argparse.ArgumentParser:
    """The parser of all commands, with the arguments of the chosen one. Only that one is imported."""
    parser = argparse.ArgumentParser(
        prog="holdings-editor",
        description="Edit MARC 21 holdings records. `holdings-editor [FILE...]` opens the window.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if name == chosen:
            module = importlib.import_module(f"holdings_editor.cli.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser
