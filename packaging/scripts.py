"""How the scripts of this folder speak and end. Like all that `bootstrap` imports, it loads in an old Python."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGING = ROOT / "packaging"


class SetupError(Exception):
    """The message says what went wrong and what to do about it."""


class WrongCall(Exception):
    """The arguments are not those of the script's usage."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def run_script(main: Callable[[list[str]], int], usage: str, arguments: list[str]) -> int:
    """The exit status of a script: its own, or 2 after a wrong call or a failure, which is told."""
    if arguments[:1] in (["-h"], ["--help"]):
        say(usage)
        return 0
    try:
        return main(arguments)
    except WrongCall:
        say(usage)
    except (SetupError, OSError, subprocess.SubprocessError) as error:
        say(str(error))
    except KeyboardInterrupt:
        return 130
    return 2
