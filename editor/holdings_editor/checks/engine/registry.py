"""Every rule and every check, found by importing each module of `checks.rules`."""

import importlib
import pkgutil
from collections.abc import Iterable, Mapping

from holdings_editor.checks import rules
from holdings_editor.checks.declaring import DECLARED_CHECKS
from holdings_editor.checks.findings import DECLARED_RULES, SEVERITIES, Rule
from holdings_editor.marc.errors import EditorError


def worst_first(some: Iterable[Rule]) -> dict[str, Rule]:
    """The rules by id, in the order in which they are listed."""
    return {rule.id: rule for rule in sorted(some, key=lambda rule: (SEVERITIES.index(rule.severity), rule.id))}


def _declare_all() -> Iterable[Rule]:
    for module in pkgutil.walk_packages(rules.__path__, f"{rules.__name__}."):
        importlib.import_module(module.name)
    return DECLARED_RULES.values()


RULES: Mapping[str, Rule] = worst_first(_declare_all())
"""By id, the worst first."""
CHECKS = DECLARED_CHECKS


def rules_named(names: Iterable[str], known: Iterable[str] = RULES) -> frozenset[str]:
    """The ids that some names stand for. Each is an id, or the start of several: `pair` is all of `pair-*`."""
    found: set[str] = set()
    for name in names:
        matching = {rule for rule in known if rule == name or rule.startswith(name.rstrip("-*") + "-")}
        if not matching:
            raise EditorError(f"There is no rule “{name}”. `holdings-editor check --list-rules` names them all.")
        found |= matching
    return frozenset(found)
