"""Naming the script that no installed font can draw, rather than leaving empty boxes unexplained."""

from functools import cache

from PySide6.QtGui import QGuiApplication

from holdings_editor.linkage.scripts import script_of_letter
from holdings_editor.marc.record import Record
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.message_bar import Bar
from holdings_editor.ui.widgets.rich_line import lay_out
from holdings_editor.ui.widgets.text import tr


class FontNotice(Bar):
    """A bar above the tree, shown while the current record has a script without a font."""

    def __init__(self, session: Session) -> None:
        super().__init__("fontNotice")
        self._session = session
        self._missing: list[str] = []
        session.record_switched.connect(self.refresh)
        session.record_edited.connect(self.refresh)

    def refresh(self) -> None:
        missing = scripts_without_font(self._session.record)
        if missing != self._missing:
            self._missing = missing
            words = tr(
                "No installed font has the {scripts} characters of this record, so they show as boxes. "
                "The text itself is intact. Install a font such as Noto Sans {first}, and start the editor again."
            )
            self.label.setText(words.format(scripts=", ".join(missing), first=missing[0]) if missing else "")
            self.setVisible(bool(missing))


def scripts_without_font(record: Record) -> list[str]:
    """The names of a record's scripts that no font can draw. Trying is slow, so one letter stands for each script."""
    letters = {
        letter for field in record.fields for _, value in field.subfields if not value.isascii() for letter in value
    }
    samples = {script.name: letter for letter in sorted(letters, reverse=True) if (script := script_of_letter(letter))}
    return sorted(name for name, letter in samples.items() if not has_glyph(letter))


@cache
def has_glyph(character: str) -> bool:
    """Whether any installed font can draw a character."""
    runs = lay_out(character, (), QGuiApplication.font(), 100).layout.glyphRuns()
    return any(glyph for run in runs for glyph in run.glyphIndexes())
