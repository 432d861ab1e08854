"""`holdings-editor fix`: apply the fixes that need no judgement."""

import argparse
from functools import partial

from holdings_editor.checks.engine.fixing import certainly_fixed
from holdings_editor.checks.engine.registry import RULES, rules_named
from holdings_editor.cli import rewrite
from holdings_editor.cli.messages import say
from holdings_editor.cli.outcomes import PartlyRefused
from holdings_editor.marc.record import Record


def configure(parser: argparse.ArgumentParser) -> None:
    rewrite.configure(parser)
    parser.add_argument("--rule", metavar="R", action="append", help="only this rule, or family such as pair")


def run(options: argparse.Namespace) -> int:
    rules = rules_named(options.rule or RULES)
    for name in options.rule or ():
        if not any(RULES[rule].automatic for rule in rules_named([name])):
            say(f"the fixes for {name} need judgement; make them in the window.")
    return rewrite.rewrite(options, partial(_fixed, frozenset(rules)), count_changed=True)


def _fixed(rules: frozenset[str], record: Record) -> Record:
    fixed, _, withheld = certainly_fixed(record, rules)
    if withheld:
        raise PartlyRefused(fixed, withheld)
    return fixed
