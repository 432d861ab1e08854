"""Take the manual's pictures from the real window, without a screen: `python -m tools.screenshots FOLDER [NAME...]`."""

import os
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QFont, QImage, QKeyEvent, QPainter
from PySide6.QtWidgets import QApplication, QWidget

from holdings_editor.locations import resource
from holdings_editor.ui.background.task import Task
from holdings_editor.ui.features.compare import CompareFeature
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.features.holdings.coverage_pane import CoveragePane
from holdings_editor.ui.features.items import ItemsFeature
from holdings_editor.ui.features.learn import LearnFeature
from holdings_editor.ui.features.table.pane import TablePane
from holdings_editor.ui.launch import new_window
from holdings_editor.ui.widgets.theme import apply_scheme
from tools.example_files import write_example_files

_QUIET_SECONDS = 0.5
"""Longer than any of the window's delays before a refresh."""
_COLOURS = 256


class Stage:
    """A fresh window, and the example files in `folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.window = folder, new_window()

    def start(self, width: int, height: int, path: Path | None = None) -> None:
        self.window.resize(width, height)
        self.window.show()
        self.window.activateWindow()
        if path:
            self.window.feature(FilesFeature).open_path(path)
        self.settle()

    def settle(self) -> None:
        """Wait until no work has been going on for a while."""
        quiet_since = time.monotonic()
        while time.monotonic() < quiet_since + _QUIET_SECONDS:
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            time.sleep(0.005)
            if any(task.running for task in self.window.findChildren(Task)):
                quiet_since = time.monotonic()

    def do(self, *actions: str) -> None:
        for action in actions:
            self.window.commands[action].trigger()
            self.settle()

    def enter(self, text: str) -> None:
        """Type where the cursor is, and press Enter."""
        for key, character in [*((0, one) for one in text), (Qt.Key.Key_Return.value, "\r")]:
            target = (QApplication.activeModalWidget() or self.window).focusWidget()
            QApplication.sendEvent(target, QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier(0), character))
        self.settle()

    def keep_panes(self, *names: str) -> None:
        for name, pane in self.window.panes.items():
            pane.setVisible(name in names)
        self.settle()

    def select(self, tag: str, at: int = 0) -> None:
        self.window.session.select(list(self.window.session.record.tagged(tag))[at].uid)
        self.settle()

    def picture(self, widget: QWidget | None = None, height: int | None = None) -> QImage:
        """The window without its status bar, or the top of a part of it."""
        self.window.statusBar().hide()
        self.settle()
        widget = widget or self.window
        area = QRect(widget.mapTo(self.window, QPoint()), widget.size())
        area.setHeight(height or area.height())
        return self.window.grab(area).toImage()

    def dialog(self, width: int, height: int, name: str) -> QImage:
        dialog = self.window.findChild(QWidget, name)
        assert dialog is not None, f"{name} did not open"
        dialog.resize(width, height)
        self.settle()
        return dialog.grab().toImage()


def _sample(number: int) -> Path:
    return next(resource("samples").glob(f"{number}-*"))


def _window(stage: Stage) -> QImage:
    stage.start(1280, 720)
    stage.do("samples")
    stage.select("863", 1)
    return stage.picture()


def _first_record(stage: Stage) -> QImage:
    stage.start(1000, 470)
    stage.do("new")
    stage.enter("Main Library$hQK1$i.B57")
    stage.do("go-statement")
    stage.enter("v.1(2015)-v.8(2022) lacks v.5")
    stage.keep_panes("preview")
    stage.window.tree.scrollToTop()
    return stage.picture()


def _grid(stage: Stage) -> QImage:
    stage.start(760, 760, _sample(1))
    stage.do("enlarge-coverage")
    stage.keep_panes()
    return stage.picture(stage.window.findChild(CoveragePane))


def _receive(stage: Stage) -> QImage:
    stage.start(1200, 660, _sample(1))
    stage.select("863", 1)
    stage.do("mark-received")
    return stage.dialog(1000, 310, "beforeAfter")


def _pattern(stage: Stage) -> QImage:
    stage.start(1200, 660, _sample(1))
    stage.select("853", 1)
    stage.do("edit-pattern")
    return stage.dialog(860, 480, "patternBuilder")


def _pair(stage: Stage) -> QImage:
    stage.start(1100, 500)
    stage.do("new")
    stage.enter("Judaica Collection")
    stage.do("add-880")
    stage.enter("אוסף היהדות")
    return stage.picture(stage.window.tree, 200)


def _problems(stage: Stage) -> QImage:
    stage.start(960, 640, _sample(8))
    stage.keep_panes("problems")
    stage.select("863", 3)
    return stage.picture(stage.window.workspace)


def _open_library(stage: Stage) -> None:
    both = stage.folder / "serials.mrk"
    both.write_bytes(b"".join((stage.folder / name).read_bytes() for name in ("holdings.mrk", "bibs.mrk")))
    stage.start(1060, 640, both)


def _table(stage: Stage) -> QImage:
    _open_library(stage)
    stage.do("show-table")
    return stage.picture(stage.window.findChild(TablePane), 195)


def _items(stage: Stage) -> QImage:
    _open_library(stage)
    stage.window.feature(ItemsFeature).open(stage.folder / "items.csv")
    return stage.dialog(1060, 400, "itemsDialog")


def _compare(stage: Stage) -> QImage:
    _open_library(stage)
    stage.window.feature(CompareFeature).open(None, stage.folder / "theirs.csv")
    return stage.dialog(1060, 420, "compareDialog")


def _lesson(stage: Stage) -> QImage:
    stage.start(1100, 560)
    stage.window.feature(LearnFeature).course.open(resource("lessons", "03-gaps.toml"))
    return stage.picture(stage.window.workspace)


def _link_map(stage: Stage) -> QImage:
    stage.start(900, 640, _sample(2))
    stage.keep_panes()
    stage.do("link-map")
    stage.select("866")
    return stage.picture(stage.window.workspace, 505)


PICTURES: dict[str, Callable[[Stage], QImage]] = {
    "window": _window,
    "first-record": _first_record,
    "grid": _grid,
    "receive": _receive,
    "pattern": _pattern,
    "880": _pair,
    "problems": _problems,
    "table": _table,
    "items": _items,
    "compare": _compare,
    "lesson": _lesson,
    "link-map": _link_map,
}


def take(name: str, folder: Path) -> QImage:
    """One picture. Its files go into an empty folder, and its window is closed afterwards."""
    write_example_files(folder)
    stage = Stage(folder)
    try:
        return PICTURES[name](stage)
    finally:
        stage.window.close_guards.clear()
        stage.window.close()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _framed_and_small(image: QImage) -> QImage:
    """With a line around it, and in its commonest colours, which makes the file a third of the size."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.setPen(QColor("#b4b9c0"))
        painter.drawRect(image.rect().adjusted(0, 0, -1, -1))
    alike: dict[int, int] = {}
    for colour, _ in Counter(memoryview(image.constBits()).cast("I")).most_common():
        alike.setdefault(colour & 0xF8F8F8, colour)
    return image.convertToFormat(QImage.Format.Format_Indexed8, list(alike.values())[:_COLOURS])


def main(target: Path, names: list[str]) -> None:
    if unknown := set(names) - set(PICTURES):
        raise SystemExit(f"There is no picture {', '.join(sorted(unknown))}. There are: {', '.join(PICTURES)}.")
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QApplication([])
    application.setStyle("Fusion")
    application.setFont(QFont("Noto Sans", 9))
    apply_scheme("light")
    for name in names or PICTURES:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["HOLDINGS_EDITOR_HOME"] = folder
            if not _framed_and_small(take(name, Path(folder))).save(str(target / f"{name}.png"), quality=0):
                raise SystemExit(f"Cannot write {name}.png in {target}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
