"""The controls above the record list, which narrow it by kind, by problem, by change and by text."""

from collections.abc import Iterator, Sequence
from contextlib import closing

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QVBoxLayout, QWidget

from holdings_editor.checks.findings import ERROR, SEVERITIES, WARNING
from holdings_editor.editing.bulk.searching import Query, Search
from holdings_editor.editing.documents.document import Change, Document
from holdings_editor.formats.files.reading import Batch
from holdings_editor.parallel import parallel_map
from holdings_editor.ui.background.task import Steps, StepsTo, Task, sift, whole
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.features.review.wording import counted, severity_icon
from holdings_editor.ui.panes.records.pane import RecordPane
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.text import plain_label, tooltip, tr

ALL, CHANGED, HOLDINGS, BIBLIOGRAPHIC = "all", "changed", "holdings", "bibliographic"
_TYPING_MS = 250
_MOST_SHOWN_EARLY = 10_000
_SHOW_EVERY = 20
"""A search shows what it has found every so many steps, as long as that is little."""


class FilterBar(QWidget):
    """A search box and a choice of problems, which together decide what the record list shows.

    A record that an edit makes stop matching stays in the list, so that the reviewer keeps their place.
    """

    def __init__(self, session: Session, checker: FileChecker, records: RecordPane) -> None:
        super().__init__()
        self._session, self._checker, self._records = session, checker, records
        self.task = Task(self, session.refuse)
        self.text = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.choice = QComboBox(maxVisibleItems=24, minimumContentsLength=8)
        self.status = plain_label(wrap=False)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._leads = self._edited_since = False
        self._mended: set[int] = set()
        """The records that have been edited since the user last chose what to list."""
        self._build()
        self._typing.timeout.connect(lambda: self.refilter())
        self.text.textChanged.connect(lambda: self._typing.start())
        self.choice.currentIndexChanged.connect(lambda: self.refilter())
        self.task.ended.connect(self._describe)
        records.filter_changed.connect(self._describe)
        session.document_changed.connect(self.clear)
        session.applied.connect(self._applied)
        checker.rules_replaced.connect(self._drop_rules)
        checker.changed.connect(self._list_rules)
        checker.settled.connect(self._checker_settled)

    @property
    def rules(self) -> frozenset[str] | None:
        """The rules that the list is narrowed to, if any."""
        chosen = self.choice.currentData()
        if chosen in SEVERITIES:
            return self._checker.enabled(SEVERITIES[: SEVERITIES.index(chosen) + 1])
        return frozenset([chosen]) if chosen in self._checker.rules else None

    def choose(self, what: str) -> None:
        """Narrow the list to ALL, HOLDINGS, BIBLIOGRAPHIC, CHANGED, a severity with those above it, or a rule."""
        self._list_rules()
        self.choice.setCurrentIndex(max(0, self.choice.findData(what)))

    def clear(self) -> None:
        with QSignalBlocker(self.text), QSignalBlocker(self.choice):
            self.text.clear()
            self.choice.setCurrentIndex(0)
        self.refilter()

    def refilter(self, leads: bool = True, keeps_mended: bool = False) -> None:
        """Work the list out anew. If it `leads`, its first record becomes current, unless the current one is in it."""
        self._typing.stop()
        self._leads = leads
        if not keeps_mended:
            self._mended = set()
        document, text = self._session.document, self.text.text().strip()
        if document is None or (self.choice.currentData() == ALL and not text):
            self.task.cancel()
            self._records.set_filter(None)
        else:
            self.task.start(self._filter(document, text))
            self._describe()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
        elif event.key() not in (*ENTER, Qt.Key.Key_Down):
            return super().keyPressEvent(event)
        elif self._typing.isActive():
            self.refilter()
        return self._records.setFocus()

    def _build(self) -> None:
        self.text.setObjectName("recordSearch")
        self.text.setAccessibleName(tr("Search the records"))
        self.text.setToolTip(tooltip(tr("main – anywhere\n852: main – in that field\n86X$z lost – in that subfield")))
        self.choice.setObjectName("recordFilter")
        self.choice.setAccessibleName(tr("Which records to list"))
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choice.view().setMinimumWidth(self.fontMetrics().averageCharWidth() * 62)
        titles = {
            ALL: tr("All records"),
            CHANGED: tr("Changed records"),
            ERROR: tr("With errors"),
            WARNING: tr("With errors or warnings"),
            SEVERITIES[-1]: tr("With any problem"),
            HOLDINGS: tr("Holdings records"),
            BIBLIOGRAPHIC: tr("Bibliographic records"),
        }
        for what, title in titles.items():
            self.choice.addItem(title, what)
        self.status.setIndent(2)
        self.status.setMinimumWidth(1)
        self.status.hide()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 0)
        layout.setSpacing(3)
        for widget in (self.text, self.choice, self.status):
            layout.addWidget(widget)

    def _drop_rules(self) -> None:
        """Take all rules out of the choices, as another profile has others."""
        first = self.choice.findData(BIBLIOGRAPHIC) + 1
        if self.choice.currentIndex() >= first:
            self.choice.setCurrentIndex(0)
        with QSignalBlocker(self.choice):
            while self.choice.count() > first:
                self.choice.removeItem(first)

    def _list_rules(self) -> None:
        """Offer as choices the rules that have findings, and the chosen one in any case."""
        wanted = (self._checker.tallies.summary().keys() - self._checker.disabled) | {self.choice.currentData()}
        at = self.choice.findData(BIBLIOGRAPHIC) + 1
        with QSignalBlocker(self.choice):
            for rule in self._checker.rules.values():
                listed = self.choice.itemData(at) == rule.id
                if rule.id in wanted and not listed:
                    self.choice.insertItem(at, severity_icon(rule.severity), rule.title, rule.id)
                elif listed and rule.id not in wanted:
                    self.choice.removeItem(at)
                if rule.id in wanted:
                    at += 1

    def _filter(self, document: Document, text: str) -> Steps:
        yield from whole(document)
        snapshot, self._edited_since = document.snapshot(), False
        keys: Sequence[int] = snapshot.keys
        chosen = self.choice.currentData()
        if chosen == CHANGED:
            keys = yield from sift(document.changed_keys(), document.__contains__)
        elif (rules := self.rules) is not None:
            keys = yield from sift(keys, self._checker.having(rules))
        if text or chosen in (HOLDINGS, BIBLIOGRAPHIC):
            titles = self._records.titles
            yield from titles.gathered()
            holdings = {HOLDINGS: True, BIBLIOGRAPHIC: False}.get(chosen)
            search = Search(Query.parse(text), holdings, by_title=bool(titles.index))
            keys = yield from self._search(document, snapshot.batches(keys=keys), search)
        if self._mended:
            keys = yield from self._with_mended(snapshot.keys, keys)
        yield from self._show(document, keys)

    def _with_mended(self, every: Sequence[int], keys: Sequence[int]) -> StepsTo[list[int]]:
        wanted = self._mended.intersection(self._records.model.filter or ())
        yield 0
        wanted.update(keys)
        return (yield from sift(every, wanted.__contains__))

    def _search(self, document: Document, batches: Iterator[Batch], search: Search) -> StepsTo[list[int]]:
        matching: list[int] = []
        with closing(parallel_map(search.candidates_in, batches, background=True)) as results:
            for step, found in enumerate(results, 1):
                matching += search.keys_among(found or [], self._records.titles.index)
                if step % _SHOW_EVERY == 0 and len(matching) < _MOST_SHOWN_EARLY and not self._mended:
                    yield from self._show(document, matching)
                yield None if found is None else 0
        return matching

    def _show(self, document: Document, keys: Sequence[int]) -> Steps:
        session = self._session
        if self._edited_since:
            keys = [key for key in keys if key in document]
        self._records.set_filter(keys)
        if len(document) > _MOST_SHOWN_EARLY:
            yield None  # a long list and another record are too much for one step
        if self._leads and keys and self._records.model.row_of(session.key) is None and session.shown is session.record:
            session.go_to(keys[0])

    def _describe(self) -> None:
        keys, document = self._records.model.filter, self._session.document
        busy = self.task.running or (self.rules is not None and self._checker.task.running)
        self.status.setVisible(busy or keys is not None)
        if keys is not None and document is not None and not busy:
            self.status.setText(
                tr("{shown} of {all}").format(shown=f"{len(keys):,}", all=counted(len(document), "record"))
            )
        else:
            self.status.setText(tr("Searching…"))

    def _applied(self, change: Change) -> None:
        self._edited_since = True
        if self.window().focusWidget() is self.text:  # or Undo would be for what was typed there
            self._records.view.setFocus()
        if self.rules is not None:
            self._mended.update(change.keys)
        if self.choice.currentData() == CHANGED:
            QTimer.singleShot(0, self, lambda: self.refilter(leads=False))

    def _checker_settled(self) -> None:
        if self.rules is not None:
            self.refilter(leads=not self._records.model.filter, keeps_mended=True)
