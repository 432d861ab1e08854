"""--profile, which `check` and `fix` take. The code for profiles is imported only if one is named."""

import argparse
from collections.abc import Collection
from typing import TYPE_CHECKING

from holdings_editor.checks.engine.registry import rules_named

if TYPE_CHECKING:
    from holdings_editor.checks.profiles.profile import Profile


def add_profile(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--profile",
        metavar="NAME|FILE",
        help="add the rules of oclc, folio, alma, shared-print or a profile of your own",
    )


def chosen_profile(options: argparse.Namespace) -> "Profile | None":
    """The profile that the options name, if any. Raises EditorError."""
    if options.profile is None:
        return None
    from holdings_editor.checks.profiles.files import load_profile

    return load_profile(options.profile)


def chosen_rules(options: argparse.Namespace, known: Collection[str], profile: "Profile | None") -> frozenset[str]:
    """The rules of --rule, or else all. One that the profile switches off must be asked for by its whole id."""
    rules = rules_named(options.rule, known) if options.rule else frozenset(known)
    return rules - profile.off.difference(options.rule or ()) if profile else rules
