"""The window that lists the titles of two libraries, with what only one of them has."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QComboBox

from holdings_editor.collection.compare import report
from holdings_editor.collection.compare.comparison import Comparison, compare_title
from holdings_editor.collection.compare.copies import Side
from holdings_editor.collection.compare.matching import MATCHES, best_match, pairs, unless_matched
from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.formats.files.outputs import require_other_file
from holdings_editor.marc.errors import Cancelled
from holdings_editor.tables.writing import write_table
from holdings_editor.ui.features.compare.asking import side_from
from holdings_editor.ui.features.compare.bars import BarsDelegate
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.result_list import Column, ResultDialog, counted_off
from holdings_editor.ui.widgets.text import displayable, tr

_BARS_COLUMN = 3
_MOST_FAULTS_NAMED = 2


def show_comparison(window: MainWindow, a: Path | None, b: Path) -> None:
    """Read both sides, compare them and show the result. Raises EditorError."""
    with suppress(Cancelled):
        sides = side_from(window, a), side_from(window, b)
        match = best_match(*sides)
        CompareDialog(window, (a, b), sides, match, _compared(window, sides, match)).show()


def _compared(window: MainWindow, sides: tuple[Side, Side], match: str) -> list[Comparison]:
    def work(progress: ProgressCallback) -> list[Comparison]:
        return [compare_title(pair) for pair in counted_off(list(pairs(*sides, match)), progress)]

    return window.jobs.run_in_thread(tr("Comparing…"), work)


class CompareDialog(ResultDialog[Comparison]):
    """It shows the sides as they were when they were read, and says so once the open file has been edited."""

    def __init__(
        self,
        window: MainWindow,
        paths: tuple[Path | None, Path],
        sides: tuple[Side, Side],
        match: str,
        rows: list[Comparison],
    ) -> None:
        super().__init__(window, "compare", _columns(), _filters(), _details)
        add_help(self, Topic.COMPARE)
        self._window, self._paths, self._sides, self._match = window, paths, sides, match
        self._is_stale = False
        self.setWindowTitle(tr("Compare with Another Library"))
        self.table.setItemDelegateForColumn(_BARS_COLUMN, BarsDelegate(self, self.model))
        self.match = QComboBox()
        self.match.setObjectName("compareMatch")
        self.match.addItems([tr(name) for name in MATCHES.values()])
        self.add_control(tr("&Match by"), self.match)
        self.setTabOrder(self.search, self.match)
        self.add_button("compareSwap", tr("S&wap A and B"), self._swap)
        self.add_button("compareExport", tr("&Export…"), self._ask_to_export)
        self.match.activated.connect(lambda at: self._compare_again(self._sides, list(MATCHES)[at]))
        if paths[0] is None:
            window.session.applied.connect(self._note_edit)
            window.session.document_changed.connect(self.reject)
        self.set_rows(rows)
        self._describe_sides()

    def export(self, path: Path) -> None:
        """Write the listed rows as a table. Raises EditorError."""
        require_other_file(path, *filter(None, self._paths))
        rows, label = self.listed(), tr("Writing {name}…").format(name=path.name)
        self._window.jobs.run_in_thread(
            label, lambda progress: write_table(path, report.HEADER, map(report.cells, counted_off(rows, progress)))
        )
        self.status.setText(displayable(tr("Exported {name}.").format(name=path.name)))

    def _describe_sides(self) -> None:
        a, b = self._sides
        faults = a.faults + b.faults
        words = [tr("A is {a}. B is {b}.").format(a=a.name, b=b.name), *a.remarks, *b.remarks]
        words += filter(None, [unless_matched(a, b, self._match)])
        words += faults[:_MOST_FAULTS_NAMED]
        if len(faults) > _MOST_FAULTS_NAMED:
            words.append(tr("There are {count:,} such faults in all.").format(count=len(faults)))
        words += [tr("The open file has been edited since; compare again to include that.")] * self._is_stale
        self.heading.setText(displayable(" ".join(words)))
        self.match.setCurrentIndex(list(MATCHES).index(self._match))

    def _note_edit(self) -> None:
        self._is_stale = True
        self._describe_sides()

    def _swap(self) -> None:
        self._compare_again((self._sides[1], self._sides[0]), self._match)

    def _compare_again(self, sides: tuple[Side, Side], match: str) -> None:
        with self.telling_errors():
            self.set_rows(_compared(self._window, sides, match))
            self._sides, self._match = sides, match
        self._describe_sides()

    def _ask_to_export(self) -> None:
        if path := self.ask_where(self._paths[1].with_name("comparison")):
            with self.telling_errors():
                self.export(path)


def _columns() -> list[Column[Comparison]]:
    return [
        Column(tr("Key"), 11, lambda one: one.key),
        Column(tr("Title"), 22, lambda one: one.title),
        Column(tr("Verdict"), 17, lambda one: tr(report.verdict(one))),
        Column(tr("A above, B below"), 28, lambda one: ""),
        Column(tr("Only in A"), 17, lambda one: one.only_a.statement),
        Column(tr("Only in B"), 17, lambda one: one.only_b.statement),
        Column(tr("In both"), 17, lambda one: one.both.statement),
        Column(tr("Notes"), 12, report.remarks),
    ]


def _filters() -> dict[str, Callable[[Comparison], bool]]:
    return {
        tr("All titles"): lambda one: True,
        tr("B can fill my gaps"): report.FILTERS["fills-gaps"],
        tr("B has all that I have"): report.FILTERS["has-all"],
        tr("B has each of my volumes, perhaps not whole"): report.FILTERS["has-volumes"],
        tr("I have parts that B has not"): report.FILTERS["only-a"],
        tr("Undecided"): report.FILTERS["undecided"],
    }


def _details(one: Comparison) -> str:
    rows = [
        (tr("A holds"), one.a.statement),
        (tr("B holds"), one.b.statement),
        (tr("Only in A"), one.only_a.statement),
        (tr("Only in B"), one.only_b.statement),
        (tr("In both"), one.both.statement),
        (tr("B can fill"), one.b_fills),
    ]
    lines = [
        f"{one.key}  {one.title}".strip(),
        report.remarks(one),
        *(f"{label}: {text}" for label, text in rows if text),
    ]
    return "\n".join(filter(None, lines))
