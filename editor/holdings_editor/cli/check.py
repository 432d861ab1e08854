"""`holdings-editor check`: report what is wrong in a file."""

import argparse
import io
import itertools
import sys
from contextlib import closing
from pathlib import Path

from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.batch.reports import REPORTS
from holdings_editor.checks.engine.registry import RULES, rules_named
from holdings_editor.checks.findings import ERROR, SEVERITIES
from holdings_editor.cli.arguments import add_input_encoding
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.formats.files.reading import read_batches


def configure(parser: argparse.ArgumentParser) -> None:
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument("file", metavar="FILE", type=Path, nargs="?", help="a MARC file in any format")
    subject.add_argument("--list-rules", action="store_true", help="print the rules instead")
    parser.add_argument("--format", choices=REPORTS, default="text", help="default: text")
    parser.add_argument("--rule", metavar="R", action="append", help="only this rule, or family such as pair")
    parser.add_argument("--ignore", metavar="R", action="append", default=[], help="not this rule or family")
    parser.add_argument("--severity", choices=SEVERITIES, default="note", help="the least to report; default: note")
    add_input_encoding(parser)


def run(options: argparse.Namespace) -> int:
    if options.list_rules:
        for rule in RULES.values():
            print(f"{rule.id:28}{rule.severity:9}{rule.title}")
        return 0
    if options.format == "csv" and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="")
    batches = read_batches(options.file, options.input_encoding)
    first = list(itertools.islice(batches, 1))  # an unusable file is refused before any of the report is written
    disabled = _disabled(options)
    report, done = REPORTS[options.format](sys.stdout, options.file.name), 0
    with (
        TerminalProgress("checked") as progress,
        closing(check_file(itertools.chain(first, batches), disabled)) as results,
    ):
        for done, rows in filter(None, results):
            if rows:
                progress.make_way()
            report.add(rows)
            progress.show(done)
    report.finish(done)
    if options.format == "text" or sys.stderr.isatty():
        sys.stdout.flush()
        print(report.outcome(done), file=sys.stderr)
    return 1 if report.count(ERROR) else 0


def _disabled(options: argparse.Namespace) -> frozenset[str]:
    """The ids of the rules that the options leave out."""
    severities = SEVERITIES[: SEVERITIES.index(options.severity) + 1]
    wanted = rules_named(options.rule or RULES) - rules_named(options.ignore)
    return frozenset(rule.id for rule in RULES.values() if rule.id not in wanted or rule.severity not in severities)
