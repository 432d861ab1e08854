"""Rules, each with its explanation and its fixes."""

from holdings_editor.checks.engine import check

__all__ = ["check"]
