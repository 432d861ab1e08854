"""Write the manual's page of rules: `python -m tools.rules_page docs/rules.md`."""

import sys
from pathlib import Path

from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import ERROR, NOTE, WARNING, Rule

_HEAD = """# Rules

The problems that the editor looks for. [Finding and fixing problems](checking.md) says how to work through them, and
[Profiles](profiles.md) has the rules that a destination adds. An automatic fix is one that
**Review > Fix What Needs No Judgement** makes. Every other fix is offered beside its problem.

An 880 is checked as the field it stands for. Local fields (9XX, X9X) and bibliographic fields are not judged by the
holdings format. `‡` is the subfield delimiter.

<!-- This page is made from the code by `python -m tools.rules_page docs/rules.md`. -->
"""
_SECTIONS = {
    ERROR: ("Errors", "A link or a display is broken. `check` ends with status 1."),
    WARNING: ("Warnings", "The record departs from the format, or contradicts itself."),
    NOTE: ("Notes", "Habits of library systems that do no harm here."),
}


def rules_page() -> str:
    parts = [_HEAD]
    for severity, (title, meaning) in _SECTIONS.items():
        parts.append(f"## {title}\n\n{meaning}\n")
        parts += [_entry(rule) for rule in RULES.values() if rule.severity == severity]
    return "\n".join(parts)


def _entry(rule: Rule) -> str:
    escapes = str.maketrans({mark: f"\\{mark}" for mark in "\\_*$<"})
    title, explanation, fix = (text.translate(escapes) for text in (rule.title, rule.explanation, rule.automatic))
    return f"### {title}\n\n`{rule.id}`: {explanation}\n" + (f"\n*Automatic fix:* {fix}\n" if fix else "")


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(rules_page(), encoding="utf-8", newline="\n")
