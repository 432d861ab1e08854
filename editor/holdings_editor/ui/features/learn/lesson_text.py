"""A lesson's words as rich text. Only `code` and {action-id} mean anything: whatever else it says stays text."""

import html
import re
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from holdings_editor.ui.shell.actions import ActionTable, plain_title
from holdings_editor.ui.widgets.text import printable
from holdings_editor.ui.widgets.theme import colours

if TYPE_CHECKING:
    from holdings_editor.lessons.lesson import Lesson

_MARKED = re.compile(r"`([^`]+)`|\{([a-z0-9-]+)\}|([^`{]+|.)", re.DOTALL)


def escaped(text: str) -> str:
    return html.escape(printable(text))


def paragraphs(text: str, commands: ActionTable) -> list[str]:
    return [_MARKED.sub(lambda match: _rich(match, commands), part) for part in re.split(r"\n\s*\n", text) if part]


def unknown_actions(lesson: "Lesson", commands: ActionTable) -> list[str]:
    texts = [lesson.text, *(text for step in lesson.steps for text in (step.task, step.hint, step.result))]
    return [name for text in texts for _, name, _ in _MARKED.findall(text) if name and name not in commands]


def _rich(match: re.Match[str], commands: ActionTable) -> str:
    code, name, plain = match.groups()
    if code:
        unbroken = escaped(code).replace(" ", "&nbsp;" if len(code) < 12 else " ").replace("‡", "‡&#x2060;")
        return f"<span style='color:{colours().code}; font-weight:600'>{unbroken}</span>"
    return _command(name, commands) if name in commands else escaped(plain or match[0])


def _command(name: str, commands: ActionTable) -> str:
    """As the menus have it now, with the key that this user has given it."""
    action, menu = commands[name], commands.rows[name].menu
    path = [plain_title(commands.menu(menu).menuAction())] if menu else []
    key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    return f"<i>{escaped(' > '.join([*path, plain_title(action)]))}</i>" + (f" ({escaped(key)})" if key else "")
