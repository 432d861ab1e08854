"""A lesson's words as rich text. Only `code` and {action-id} mean anything: whatever else it says stays text."""

import html
import re
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from holdings_editor.ui.shell.actions import ActionTable
from holdings_editor.ui.widgets.text import displayable
from holdings_editor.ui.widgets.theme import colours

if TYPE_CHECKING:
    from holdings_editor.lessons.lesson import Lesson

_TOKEN = re.compile(r"`(?P<code>[^`]+)`|\{(?P<action>[a-z0-9-]+)\}|[^`{]+|.", re.DOTALL)
_LONGEST_UNBROKEN_CODE = 11


def escaped(text: str) -> str:
    """Text as HTML that shows exactly it."""
    return html.escape(displayable(text))


def paragraphs(text: str, commands: ActionTable) -> list[str]:
    """The HTML inside each paragraph of a lesson's text."""
    sources = filter(None, re.split(r"\n\s*\n", text))
    return [_TOKEN.sub(lambda token: _rich(token, commands), source) for source in sources]


def unknown_actions(lesson: "Lesson", commands: ActionTable) -> list[str]:
    """The ids that a lesson names in braces and the window does not have."""
    texts = [lesson.text, *(text for step in lesson.steps for text in (step.task, step.hint, step.result))]
    names = [token["action"] for text in texts for token in _TOKEN.finditer(text)]
    return [name for name in names if name and name not in commands]


def _rich(token: re.Match[str], commands: ActionTable) -> str:
    if code := token["code"]:
        blank = "&nbsp;" if len(code) <= _LONGEST_UNBROKEN_CODE else " "
        unbroken = escaped(code).replace(" ", blank).replace("‡", "‡&#x2060;")
        return f"<span style='color:{colours().code}; font-weight:600'>{unbroken}</span>"
    return _command(token["action"], commands) if token["action"] in commands else escaped(token[0])


def _command(name: str, commands: ActionTable) -> str:
    """Name a command by its menu and its title, with the key that this user has given it."""
    key = commands[name].shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    return f"<i>{escaped(' > '.join(commands.path(name)))}</i>" + (f" ({escaped(key)})" if key else "")
