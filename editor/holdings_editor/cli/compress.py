"""`holdings-editor compress`: join enumeration fields into ranges."""

import argparse
from functools import partial

from holdings_editor.checks.engine.guarded_edits import compress
from holdings_editor.cli import rewrite
from holdings_editor.cli.messages import say


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)
    parser.add_argument(
        "--level",
        type=int,
        choices=(3, 4),
        default=4,
        help="4, the default, keeps every gap; 3 keeps only the top levels, so gaps within a volume vanish",
    )


def run(options: argparse.Namespace) -> int:
    if options.level == 3:
        say("warning: at level 3, gaps within a volume vanish.")
    return rewrite.rewrite(options, partial(compress, level=options.level))
