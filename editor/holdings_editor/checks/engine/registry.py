"""Every rule, by id."""

from collections.abc import Iterable, Mapping

from holdings_editor.checks.engine import record_check  # noqa: F401 (the rules that it imports register themselves)
from holdings_editor.checks.findings import REGISTERED, SEVERITIES, Rule
from holdings_editor.marc.errors import EditorError

RULES: Mapping[str, Rule] = dict(
    sorted(REGISTERED.items(), key=lambda entry: (SEVERITIES.index(entry[1].severity), entry[0]))
)
"""The worst first."""


def rules_named(names: Iterable[str]) -> frozenset[str]:
    """Each name is a rule's id, or the start of several up to a hyphen: `pair` stands for all of `pair-*`."""
    found: set[str] = set()
    for name in names:
        matching = {rule for rule in RULES if rule == name or rule.startswith(name.rstrip("-*") + "-")}
        if not matching:
            raise EditorError(f"There is no rule “{name}”. `holdings-editor check --list-rules` names them all.")
        found |= matching
    return frozenset(found)
