"""Index the rest of an open file in the window's idle moments."""

import time
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QStatusBar, QToolButton

from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.background.gauge import Gauge
from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import plain_label, tr

_FIRST_PAINT_MS = 100
_FIRST_REPORT_SECONDS = 0.005
_REPORT_SECONDS = 0.15


class Loading(QObject):
    """Indexes each document that is opened to its end, and says a few times a second that there are more rows."""

    finished = Signal()

    def __init__(self, session: Session, status_bar: QStatusBar, cancel: Callable[[], object]) -> None:
        """`cancel` is what the gauge's button does."""
        super().__init__(session)
        self._session, self._status_bar, self._cancel = session, status_bar, cancel
        self._task = Task(self, session.refuse)
        self._gauge: Gauge | None = None
        session.document_changed.connect(self.start)

    def start(self) -> None:
        """Begin on the open document, once its first record has been painted."""
        self._task.cancel()
        if (document := self._session.document) is not None and not document.complete:
            self._task.start(self._index(document), _FIRST_PAINT_MS)

    def _index(self, document: Document) -> Steps:
        next_report = time.monotonic() + _FIRST_REPORT_SECONDS
        reported = 0.0  # the bar repaints whenever it moves, so it moves only with a report
        while not document.complete:
            if time.monotonic() > next_report:
                next_report = time.monotonic() + _REPORT_SECONDS
                reported = document.scanned
                self._show_gauge()
                self._session.rows_added.emit()
            yield reported
            document.scan()
        self._session.rows_added.emit()
        self.finished.emit()

    def _show_gauge(self) -> None:
        """Show the gauge until the task ends. It is made at first use, as most files never need it."""
        if self._gauge is None:
            button = QToolButton(autoRaise=True)
            button.setObjectName("cancelLoading")
            button.setText(tr("Cancel"))
            button.setToolTip(tr("Stop reading and close the file"))
            button.clicked.connect(lambda: self._cancel())
            self._gauge = Gauge(tr("Reading the file"), plain_label(tr("Reading…"), wrap=False), button)
            self._gauge.setObjectName("loading")
            self._gauge.follow(self._task)
            self._task.ended.connect(self._gauge.hide)
            self._status_bar.insertPermanentWidget(0, self._gauge)
        self._gauge.show()
