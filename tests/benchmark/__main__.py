"""Measure the editor, with each peer in the same run, and print Markdown tables. For Linux, with a display.

    python -m tests.benchmark [ROW or GROUP ...] [--folder FOLDER] [--runs N] [--scale FACTOR]

Each group is one table. The generated files take about 3 GB, and are used again if FOLDER has them.
"""

import argparse
import compileall
import tempfile
from pathlib import Path

import holdings_editor
from tests.benchmark import commands, window
from tests.benchmark.measuring import Setting

GROUPS = {
    "peers": [
        *(commands.check, commands.check_text, commands.check_xml, commands.to_xml, commands.from_xml),
        *(commands.show, commands.show_json, commands.compress),
    ],
    "growth": [commands.streaming, commands.summarize, commands.compare],
    "starts": [window.start, window.start_others],
    "keys": [window.typing],
    "text-keys": [window.typing_text],
    "stalls": [window.jobs, window.table, window.bulk, window.long_record, window.jobs_large],
}


def _name(row):
    return row.__name__.replace("_", "-")


def main():
    choices = GROUPS | {_name(row): [row] for rows in GROUPS.values() for row in rows}
    listing = "\n".join(f"{group}: {' '.join(map(_name, rows))}" for group, rows in GROUPS.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=listing, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("rows", nargs="*", help="default: all")
    parser.add_argument("--folder", type=Path, help="default: a temporary one")
    parser.add_argument("--runs", type=int, default=3, help="of each command; default: 3")
    parser.add_argument("--scale", type=float, default=1, help="of the numbers of records, for a trial; default: 1")
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in choices]:
        parser.error(f"{unknown[0]} is none of these:\n{listing}")
    compileall.compile_dir(Path(holdings_editor.__file__).parent, quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(options.folder or Path(scratch), options.runs, options.scale)
        setting.folder.mkdir(parents=True, exist_ok=True)
        for name in options.rows or GROUPS:
            for row in choices[name]:
                row(setting)


if __name__ == "__main__":
    main()
