"""`holdings-editor expand`: split ranges into issues or volumes."""

import argparse
from functools import partial

from holdings_editor.checks.engine.guarded_edits import expand
from holdings_editor.cli import rewrite


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)
    parser.add_argument("--by", choices=("issue", "volume"), default="issue", help="default: issue")


def run(options: argparse.Namespace) -> int:
    return rewrite.rewrite(options, partial(expand, by=options.by))
