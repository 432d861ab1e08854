"""`holdings-editor decode`: write or refresh 866-868 text from coded fields."""

import argparse
from functools import partial

from holdings_editor.checks.engine.guarded_edits import decode
from holdings_editor.cli import rewrite
from holdings_editor.cli.outcomes import PartlyRefused
from holdings_editor.holdings.parts.statement import STYLES, DisplayStyle
from holdings_editor.marc.record import Record


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)
    parser.add_argument("--style", choices=STYLES, help="default: that of the text which is there, or else separate")


def run(options: argparse.Namespace) -> int:
    return rewrite.rewrite(options, partial(_decoded, options.style))


def _decoded(style: DisplayStyle | None, record: Record) -> Record:
    decoded, reasons = decode(record, style)
    if reasons:
        raise PartlyRefused(decoded, reasons)
    return decoded
