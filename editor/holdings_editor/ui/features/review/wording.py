"""Counts and severities in words and icons."""

from PySide6.QtGui import QIcon

from holdings_editor.checks.findings import ERROR, NOTE, WARNING
from holdings_editor.ui.widgets.text import displayable, tr
from holdings_editor.ui.widgets.theme import icon


def severity_icon(severity: str) -> QIcon:
    return icon("info" if severity == NOTE else severity)


def counted(count: int, noun: str) -> str:
    """A number with its noun, as in "1,200 errors". `noun` is a severity, `record` or `change`."""
    one, many = {
        ERROR: (tr("1 error"), tr("{count} errors")),
        WARNING: (tr("1 warning"), tr("{count} warnings")),
        NOTE: (tr("1 note"), tr("{count} notes")),
        "record": (tr("1 record"), tr("{count} records")),
        "change": (tr("1 change"), tr("{count} changes")),
    }[noun]
    return one if count == 1 else many.format(count=f"{count:,}")


def button_text(text: str) -> str:
    """Record text for a button or menu, where Qt would take & for the mark of a key."""
    return displayable(text).replace("\n", " ").replace("&", "&&")
