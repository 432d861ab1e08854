"""`holdings-editor fix`: apply the fixes that need no judgement."""

import argparse
from functools import partial

from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist
from holdings_editor.checks.engine.fixing import certainly_fixed
from holdings_editor.checks.engine.registry import rules_named
from holdings_editor.cli import rewrite
from holdings_editor.cli.messages import say
from holdings_editor.cli.outcomes import PartlyRefused
from holdings_editor.cli.profile_options import add_profile, chosen_profile, chosen_rules
from holdings_editor.marc.record import Record


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)
    parser.add_argument("--rule", metavar="R", action="append", help="only this rule, or family such as pair")
    add_profile(parser)


def run(options: argparse.Namespace) -> int:
    profile = chosen_profile(options)
    checklist = profile.checklist() if profile else BUILT_IN
    rules = chosen_rules(options, checklist.rules, profile)
    for name in options.rule or ():
        if not any(checklist.rules[rule].automatic for rule in rules_named([name], checklist.rules)):
            say(f"the fixes for {name} need judgement; make them in the window.")
    return rewrite.rewrite(options, partial(_fixed, rules, checklist), count_changed=True)


def _fixed(rules: frozenset[str], checklist: Checklist, record: Record) -> Record:
    fixed, _, withheld = certainly_fixed(record, rules, checklist)
    if withheld:
        raise PartlyRefused(fixed, withheld)
    return fixed
