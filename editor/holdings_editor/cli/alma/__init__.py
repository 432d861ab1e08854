"""`holdings-editor alma`: fetch holdings from Alma into a working file, and send the edits back."""

import argparse
from pathlib import Path

from holdings_editor.cli.alma.connecting import chosen_connection, connected
from holdings_editor.cli.alma.get import KINDS, run_get
from holdings_editor.cli.alma.put import run_put
from holdings_editor.cli.output import add_output
from holdings_editor.marc.printable import printable
from holdings_editor.remote.alma.access import CAUTION, RACE, described

_EPILOG = f"{CAUTION} ALMA_API_KEY and ALMA_API_URL (ending in /almaws/v1) come before any saved connection."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EPILOG
    jobs = parser.add_subparsers(title="jobs", metavar="JOB", required=True)
    get = jobs.add_parser("get", help="fetch holdings into a working file", epilog=_EPILOG)
    ids = get.add_mutually_exclusive_group(required=True)
    for name, (_, meaning) in KINDS.items():
        ids.add_argument(f"--{name}", metavar="ID", nargs="+", action="extend", help=f"{meaning}; - reads a list")
    get.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help="the working file, as .xml")
    get.add_argument("--items", action="store_true", help="fetch the items too, as 876 fields that are never sent")
    get.add_argument("--add", action="store_true", help="keep the records of FILE, and fetch only those that it lacks")
    put = jobs.add_parser("put", help="list what was edited, and send it", epilog=f"{_EPILOG} {RACE}")
    put.add_argument("file", metavar="FILE", type=Path, help="a working file")
    put.add_argument("--yes", action="store_true", help="send; without it nothing is sent and no connection is made")
    put.add_argument("--only", metavar="ID", nargs="+", action="extend", help="only these holdings ids")
    put.add_argument("--skip-errors", action="store_true", help="hold back the records that an edit gave an error")
    put.add_argument(
        "--conflicts",
        choices=("theirs", "ours"),
        help="for a record that has changed in Alma: take Alma's into FILE, or keep ours for the next put to send",
    )
    test = jobs.add_parser("test", help="say whose the key is and what it may do", epilog=_EPILOG)
    add_output(put, is_log=True)
    add_output(test)
    for job, function in ((get, run_get), (put, run_put), (test, _test)):
        job.add_argument("--connection", metavar="NAME", help="a connection that was saved in the window")
        job.set_defaults(job=function)


def run(options: argparse.Namespace) -> int:
    status: int = options.job(options)
    return status


def _test(options: argparse.Namespace) -> int:
    with connected(chosen_connection(options.connection)) as catalog:
        print(printable(described(catalog.rights())))
    return 0
