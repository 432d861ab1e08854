"""The Guide pane: what the field under the cursor is, and what its parts mean."""

import html

from PySide6.QtCore import QEvent, QSize
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTextBrowser

from holdings_editor.editing.cells.guidance import Entry, Guidance, guidance
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import displayable, tr
from holdings_editor.ui.widgets.theme import colours, is_dark

_LONGEST_CODE = 24


class Guide(QTextBrowser):
    """Explains the field under the cursor. It does no work while it is hidden or behind another tab."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("guide")
        self.setAccessibleName(tr("Guide"))
        self.setOpenLinks(False)
        self.document().setDocumentMargin(8)
        self._session = session
        self._shown: Guidance | None = None
        session.selection_changed.connect(self._refresh)
        session.shown_changed.connect(self._refresh)

    def sizeHint(self) -> QSize:
        return QSize(280, 180)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.EnabledChange):
            self._shown = None
            self._refresh()

    def _refresh(self) -> None:
        if not (self.isVisible() and self.isEnabled()):
            return
        session = self._session
        advice = Guidance("", tr("Choose a field to see what it is and what its parts mean."), ())
        if field := session.field:
            advice = guidance(session.shown, field, session.selection.subfield)
        if advice != self._shown:
            self._shown = advice
            self.setHtml(_page(advice))


def _page(advice: Guidance) -> str:
    """The guidance as HTML. The subfield being typed goes to the top, where it can be seen in a short pane."""
    title = f"<p style='margin:0 0 3px'><b>{_text(advice.title)}</b></p>" if advice.title else ""
    about = f"<p style='margin:6px 0; color:{colours().quiet}'>{_text(advice.about)}</p>" if advice.about else ""
    present = sorted((entry for entry in advice.entries if entry.present), key=lambda entry: not entry.current)
    return title + _table(present) + about + _table([entry for entry in advice.entries if not entry.present])


def _table(entries: list[Entry]) -> str:
    rows = "".join(map(_row, entries))
    return f"<table cellspacing='0' cellpadding='1' width='100%'>{rows}</table>" if rows else ""


def _row(entry: Entry) -> str:
    palette = colours()
    shade = f" bgcolor='{'#2b4160' if is_dark() else '#dfeaf8'}'" if entry.current else ""
    code = (
        f"<b style='color:{palette.code if entry.present else palette.quiet}'>{_text(entry.code[:_LONGEST_CODE])}</b>"
    )
    aside = f" <span style='color:{palette.quiet}'>({_text(entry.aside)})</span>" if entry.aside else ""
    left = f"<td style='white-space:pre; padding-right:8px'>{code}</td>"
    return f"<tr{shade}>{left}<td width='100%'>{_text(entry.words)}{aside}</td></tr>"


def _text(text: str) -> str:
    return html.escape(displayable(text))
