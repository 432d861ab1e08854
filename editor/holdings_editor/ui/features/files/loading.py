"""Index the rest of an open file in the window's idle moments."""

import time
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QStatusBar, QToolButton, QWidget

from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import plain_label, tr

_FIRST_PAINT_MS = 100
_SLICE_SECONDS = 0.005
_REPORT_SECONDS = 0.15


class Loading(QObject):
    finished = Signal()

    def __init__(self, session: Session, status_bar: QStatusBar, cancel: Callable[[], object]) -> None:
        super().__init__(session)
        self._session, self._status_bar, self._cancel = session, status_bar, cancel
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._scan)
        self._reported = 0.0
        self._gauge: _Gauge | None = None
        session.document_changed.connect(self.start)

    def start(self) -> None:
        self._hide_gauge()
        if (document := self._session.document) is not None and not document.complete:
            self._timer.start(_FIRST_PAINT_MS)

    def _scan(self) -> None:
        if (document := self._session.document) is None:
            return
        start = time.monotonic()
        while not document.complete and time.monotonic() - start < _SLICE_SECONDS:
            document.scan()
        if document.complete:
            self._hide_gauge()
            self._session.rows_added.emit()
            self.finished.emit()
            return
        self._timer.start(0)
        if start - self._reported > _REPORT_SECONDS:
            self._reported = start
            self._show_gauge(document.scanned)
            self._session.rows_added.emit()

    def _show_gauge(self, fraction: float) -> None:
        if self._gauge is None:
            self._gauge = _Gauge(self._cancel)
            self._status_bar.insertPermanentWidget(0, self._gauge)
        self._gauge.bar.setValue(int(fraction * 100))
        self._gauge.show()

    def _hide_gauge(self) -> None:
        if self._gauge:
            self._gauge.hide()


class _Gauge(QWidget):
    def __init__(self, cancel: Callable[[], object]) -> None:
        super().__init__()
        self.setObjectName("loading")
        self.bar = QProgressBar(textVisible=False)
        self.bar.setAccessibleName(tr("Reading the file"))
        self.bar.setFixedSize(self.fontMetrics().averageCharWidth() * 20, self.fontMetrics().height() // 2)
        button = QToolButton(autoRaise=True)
        button.setObjectName("cancelLoading")
        button.setText(tr("Cancel"))
        button.setToolTip(tr("Stop reading and close the file"))
        button.clicked.connect(lambda: cancel())
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 8, 0)
        for widget in (plain_label(tr("Reading…"), wrap=False), self.bar, button):
            layout.addWidget(widget)
