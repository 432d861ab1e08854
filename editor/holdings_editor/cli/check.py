"""`holdings-editor check`: report what is wrong in a file."""

import argparse
import io
import itertools
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.batch.report_files import REPORTS, report_form, writing_report
from holdings_editor.checks.batch.reports import BriefReport, Report
from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist
from holdings_editor.checks.engine.registry import rules_named
from holdings_editor.checks.findings import ERROR, SEVERITIES
from holdings_editor.cli.arguments import add_input_encoding, add_titles
from holdings_editor.cli.item_options import add_item_options, item_check
from holdings_editor.cli.output import add_output
from holdings_editor.cli.profile_options import add_profile, chosen_profile, chosen_rules
from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.collection.titles import read_titles
from holdings_editor.formats.files.reading import Batch, read_batches
from holdings_editor.linkage.titles import TitleIndex

if TYPE_CHECKING:
    from holdings_editor.checks.profiles.profile import Profile


def configure(parser: argparse.ArgumentParser) -> None:
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument("file", metavar="FILE", type=Path, nargs="?", help="a MARC file in any format")
    subject.add_argument("--list-rules", action="store_true", help="print the rules instead")
    subject.add_argument("--print-profile", metavar="NAME", help="print a profile's file instead, to copy and change")
    add_output(parser, "write the report to .html, .xlsx, .csv, .tsv, .jsonl or .txt", lambda options: not options.file)
    parser.add_argument("--format", choices=REPORTS, help="default: text, or what the suffix of OUT says")
    add_profile(parser)
    add_item_options(parser)
    parser.add_argument("--rule", metavar="R", action="append", help="only this rule, or family such as pair")
    parser.add_argument("--ignore", metavar="R", action="append", default=[], help="not this rule or family")
    parser.add_argument("--severity", choices=SEVERITIES, default="note", help="the least to report; default: note")
    add_titles(parser)
    add_input_encoding(parser)


def run(options: argparse.Namespace) -> int:
    if options.print_profile is not None:
        from holdings_editor.checks.profiles.files import profile_text

        sys.stdout.write(profile_text(options.print_profile))
        return 0
    profile = chosen_profile(options)
    if options.list_rules:
        for rule in (profile.checklist() if profile else BUILT_IN).rules.values():
            print(f"{rule.id:27} {rule.severity:9}{rule.title}{' (off)' if profile and rule.id in profile.off else ''}")
        return 0
    report, done = _check(options, profile)
    if options.output or options.format in (None, "text") or sys.stderr.isatty():
        sys.stdout.flush()
        print(report.outcome(done), file=sys.stderr)
    return 1 if report.count(ERROR) else 0


def _check(options: argparse.Namespace, profile: "Profile | None") -> tuple[Report, int]:
    """Write the report, and give it with the number of records. What is unusable is refused before any is written."""
    sources = options.file, options.titles, options.items
    form = report_form(options.output, sources, options.format) if options.output else options.format
    disabled = _disabled(options, profile)
    checklist, batches = _prepared(options, profile)
    checklist = checklist.with_extras(item_check(options))
    is_brief = form in (None, "text") and not options.output and not options.titles
    titles, done = None if is_brief else _titles(options), 0
    name = f"{options.file.name} ({profile.title})" if profile else options.file.name
    with (
        _opened(options.output, None if is_brief else form or "text", name, checklist) as report,
        TerminalProgress("checked") as progress,
        closing(check_file(batches, disabled, checklist=checklist, titles=titles)) as results,
    ):
        for done, rows in filter(None, results):
            if rows and not options.output:
                progress.make_way()
            report.add(rows)
            progress.show(done)
        progress.make_way()
        report.finish(done)
    return report, done


def _prepared(options: argparse.Namespace, profile: "Profile | None") -> tuple[Checklist, Iterable[Batch]]:
    """What to check for, and the records, the first of which have been read."""
    read: Callable[[], Iterable[Batch]] = partial(read_batches, options.file, options.input_encoding)
    checklist = profile.checklist() if profile else BUILT_IN
    if profile and profile.needs_number_tags:
        from holdings_editor.checks.profiles.oclc import count_number_tags, usual_tag

        if not options.file.is_file():  # a pipe can be read only once
            read = list(read()).copy
        counts: Counter[str] = Counter()
        with TerminalProgress("read") as progress:
            for seen in filter(None, count_number_tags(counts, read())):
                progress.show(seen)
        checklist = profile.checklist(usual_tag(counts))
    batches = iter(read())
    return checklist, itertools.chain(list(itertools.islice(batches, 1)), batches)


def _titles(options: argparse.Namespace) -> TitleIndex:
    """The titles in FILE, unless that is a pipe, and in the file of --titles."""
    own = options.file if options.file.is_file() else None
    return read_titles(own, options.titles, encoding=options.input_encoding)


def _opened(output: Path | None, form: str | None, name: str, checklist: Checklist) -> AbstractContextManager[Report]:
    """A report to a file or to standard output. Without a form it is the brief one."""
    if output and form:
        return writing_report(output, form, name, checklist.rules)
    if form == "csv" and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="")
    return closing((REPORTS[form] if form else BriefReport)(sys.stdout, name, checklist.rules))


def _disabled(options: argparse.Namespace, profile: "Profile | None") -> frozenset[str]:
    """The ids of the rules that the options and the profile leave out."""
    rules = (profile.checklist() if profile else BUILT_IN).rules
    severities = SEVERITIES[: SEVERITIES.index(options.severity) + 1]
    wanted = chosen_rules(options, rules, profile) - rules_named(options.ignore, rules)
    return frozenset(rule.id for rule in rules.values() if rule.id not in wanted or rule.severity not in severities)
