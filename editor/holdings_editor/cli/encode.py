"""`holdings-editor encode`: turn 866-868 text into coded fields where that is certain."""

import argparse

from holdings_editor.checks.engine.guarded_edits import encode
from holdings_editor.cli import rewrite
from holdings_editor.cli.outcomes import PartlyRefused
from holdings_editor.holdings.edits.texts.text_to_coded import reason
from holdings_editor.marc.record import Record


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)


def run(options: argparse.Namespace) -> int:
    return rewrite.rewrite(options, _encoded)


def _encoded(record: Record) -> Record:
    encoded, left, _ = encode(record)
    if left:
        raise PartlyRefused(encoded, [reason(text, refusal) for text, refusal in left])
    return encoded
