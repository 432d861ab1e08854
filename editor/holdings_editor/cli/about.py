"""`holdings-editor about`: say what this installation is, and try what depends on the system. It uses no network."""

import argparse
import platform
from operator import attrgetter

from holdings_editor import __version__
from holdings_editor.cli.output import add_output
from holdings_editor.formats.files.reading import read_batches
from holdings_editor.locations import resource, user_folder
from holdings_editor.marc.printable import printable
from holdings_editor.parallel import WorkerLost, parallel_map
from holdings_editor.remote.keys import store_name


def configure(parser: argparse.ArgumentParser) -> None:
    add_output(parser)


def run(options: argparse.Namespace) -> int:
    facts = {
        "Version": __version__,
        "Python": platform.python_version(),
        "System": platform.platform(),
        "Your own files": str(user_folder()),
        "Worker processes": _workers(),
        "Key store": store_name() or "none, so a key is kept only until the program ends",
    }
    for name, words in facts.items():
        print(printable(f"{name}: {words}"))
    return 0


def _workers() -> str:
    """Whether a worker process answers. Other commands would do its work themselves, and say nothing."""
    sample = min(resource("samples").glob("*.mrk"))
    try:
        list(parallel_map(attrgetter("first_row"), read_batches(sample), isolated=True))
    except WorkerLost as error:
        return f"none. {error}"
    return "working"
