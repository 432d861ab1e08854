"""`holdings-editor predict`: append the issues that come next."""

import argparse
from functools import partial

from holdings_editor.checks.engine.guarded_edits import predict
from holdings_editor.cli import rewrite
from holdings_editor.holdings.patterns.numerals import whole_number


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)
    parser.add_argument("--count", metavar="N", type=_count, default=1, help="how many issues; default: 1")


def run(options: argparse.Namespace) -> int:
    return rewrite.rewrite(options, partial(predict, count=options.count))


def _count(text: str) -> int:
    count = whole_number(text)
    if not count:
        raise argparse.ArgumentTypeError(f"“{text}” is not a whole number from 1 up")
    return count
