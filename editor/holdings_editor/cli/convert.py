"""`holdings-editor convert`: write the records in another format or encoding."""

import argparse
from functools import partial

from holdings_editor.cli import rewrite
from holdings_editor.editing.edits.normalization import normalized
from holdings_editor.formats.encodings.charsets import MARC8, UTF8


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)
    parser.add_argument(
        "--encoding",
        type=str.lower,
        choices=(UTF8, MARC8),
        help="of OUT; if left out, that of IN for the same format and utf-8 for another",
    )
    parser.add_argument(
        "--normalize", type=str.lower, choices=("nfc", "nfd"), help="compose or decompose accented letters"
    )


def run(options: argparse.Namespace) -> int:
    edit = partial(normalized, form=options.normalize.upper()) if options.normalize else None
    return rewrite.rewrite(options, edit, options.encoding)
