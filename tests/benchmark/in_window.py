"""Measurements inside a real window. Each runs in a process of its own and prints one JSON object."""

import itertools
import json
import multiprocessing
import os
import shutil
import sys
import time
from pathlib import Path

from tests.benchmark.memory import resident_mb


class Bench:
    def __init__(self, path):
        from PySide6.QtWidgets import QApplication

        from holdings_editor.ui.background import collector
        from holdings_editor.ui.features.files import FilesFeature
        from holdings_editor.ui.features.review import ReviewFeature
        from holdings_editor.ui.launch import new_window

        self.application = QApplication([])
        self.window = new_window()
        collector.resume_after_start()
        self.window.resize(1280, 720)
        self.window.show()
        self.window.activateWindow()
        self.session, self.tree, self.review = self.window.session, self.window.tree, self.window.feature(ReviewFeature)
        self.window.feature(FilesFeature).open_path(path)
        self.settle()

    def settle(self):
        """Layouts and repaints are posted events, and a layout posts a repaint."""
        for _ in range(3):
            self.application.processEvents()

    def milliseconds(self, step):
        start = time.perf_counter()
        step()
        self.settle()
        return (time.perf_counter() - start) * 1000

    def press(self, key):
        from PySide6.QtGui import QKeySequence
        from PySide6.QtTest import QTest

        combination = QKeySequence(key)[0]
        focus = self.window.focusWidget()
        return self.milliseconds(lambda: QTest.keyClick(focus, combination.key(), combination.keyboardModifiers()))

    def type_text(self, dialog, text):
        from PySide6.QtTest import QTest

        QTest.keyClicks(dialog.focusWidget(), text)

    def watch(self, is_done, start=lambda: None):
        """Seconds until a job is done, the longest that the event loop went unserved in ms, and peak memory."""
        from PySide6.QtCore import QEventLoop, QTimer

        loop, timer, ticks, memory = QEventLoop(), QTimer(interval=2), [time.perf_counter()], [0.0, 0.0]
        started = []

        def tick():
            ticks.append(time.perf_counter())
            if len(ticks) % 50 == 2:
                own, workers = resident_mb(os.getpid())
                memory[:] = max(memory[0], own), max(memory[1], own + workers)
            if started and is_done():
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        QTimer.singleShot(0, lambda: (start(), started.append(True)))
        loop.exec()
        timer.stop()
        stall = max(later - earlier for earlier, later in itertools.pairwise(ticks))
        own, workers = resident_mb(os.getpid())
        memory[:] = max(memory[0], own), max(memory[1], own + workers)
        return {"seconds": ticks[-1] - ticks[0], "stall": stall * 1000, "own": memory[0], "all": memory[1]}

    def type_into(self, field, subfield, keys):
        self.session.select(field.uid, subfield=subfield)
        self.press("F2")
        times = []
        for key in keys:
            shown = self.session.shown
            times.append(self.press(key))
            assert self.session.shown is not shown
        return times

    def previewed(self):
        return self.watch(lambda: self.window.preview.view.is_whole)

    def rest(self):
        """The pause before someone starts to type, in which the coverage grid is drawn."""
        self.previewed()
        until = time.perf_counter() + 0.3
        self.watch(lambda: time.perf_counter() > until)

    def checked(self):
        return self.watch(lambda: self.session.document.complete and not self.review.checker.task.running)


def typing(path):
    """In each record: type into the 853 and give it up; type into an 863 in the middle, store, undo; next record."""
    bench = Bench(path)
    bench.checked()
    times = {"keystroke": [], "captions": [], "commit": [], "undo": [], "switch": [], "whole": []}
    for lap in range(len(bench.session.document) - 1):
        enumerations = bench.session.record.tagged("863")
        bench.rest()
        times["captions"] += bench.type_into(bench.session.record.first("853"), 1, "ABCDEF"[: lap + 1])
        bench.press("Esc")
        bench.rest()
        keys = [*"12-4", *["Backspace"] * 4, *"/5-67", *["Backspace"] * 5, "9"]
        times["keystroke"] += bench.type_into(enumerations[len(enumerations) // 2], 1 + lap % 3, keys)
        for name, key in (("commit", "Return"), ("undo", "Ctrl+Z"), ("switch", "Ctrl+PgDown")):
            record = bench.session.record
            times[name].append(bench.press(key))
            assert bench.session.record != record
        times["whole"].append(times["switch"][-1] + bench.previewed()["seconds"] * 1000)
    return times


def jobs(path):
    """Open, check, search, filter and save a copy of a large file. The peer of saving is a copy with fsync."""
    copy = path.with_name("edited.mrc")
    shutil.copyfile(path, copy)
    os.sync()
    bench = Bench(copy)
    search, document = bench.review.filter, bench.session.document
    found = {"index": bench.watch(lambda: document.complete), "check": bench.checked()}
    found["filter"] = bench.watch(lambda: not search.task.running, lambda: search.choose("error"))
    search.clear()
    found["search"] = bench.watch(
        lambda: not search.task.running, lambda: (search.text.setText("852$b law"), search.refilter())
    )
    search.clear()
    saves, copies = [], []
    for lap in range(5):
        bench.session.go_to(document.key_at(len(document) // 2 + lap))
        bench.session.edit("Edit", lambda record: record.updated(record.first("852").with_value_at(1, "Elsewhere")))
        saves.append(bench.watch(lambda: not document.modified, bench.window.commands["save"].trigger))
        bench.rest()
        copies.append(_copy_and_sync(path, path.with_name("copied.mrc")))
    found["save"] = sorted(saves, key=lambda one: one["seconds"])[2] | {"stall": max(one["stall"] for one in saves)}
    copy.unlink()
    found["save"]["peer"] = sorted(copies)[2]
    return found


def typing_text(path):
    """In each record: add a range to the 866, with a slip on the way, and store it."""
    bench = Bench(path)
    bench.checked()
    times = {"keystroke": [], "commit": []}
    for _ in range(len(bench.session.document)):
        bench.rest()
        keys = [",", *"v.98(x", "Backspace", *"2018)-v.99(2019)"]
        times["keystroke"] += bench.type_into(bench.session.record.first("866"), 1, keys)
        times["commit"].append(bench.press("Return"))
        bench.press("Ctrl+PgDown")
    return times


def bulk(path):
    """Delete the 004 of every record, and undo that."""
    bench = Bench(path)
    bench.checked()
    commands, document = bench.window.commands, bench.session.document
    commands["delete-fields-many"].trigger()
    bench.settle()
    dialog = bench.application.activeModalWidget()
    found = {"plan a bulk edit": bench.watch(dialog.apply_button.isEnabled, lambda: bench.type_text(dialog, "004"))}
    found["apply it"] = bench.watch(lambda: document.modified, dialog.apply_button.click)
    found["undo it"] = bench.watch(lambda: not document.modified, commands["undo"].trigger)
    return found


def long_record(path):
    """Go to a long record and wait for its coverage grid; then print it to PDF."""
    from holdings_editor.ui.features.export.printing import pdf
    from holdings_editor.ui.features.holdings.coverage_pane import CoveragePane

    bench = Bench(path)
    bench.checked()
    session, pane = bench.session, bench.window.findChild(CoveragePane)
    session.go_to(session.document.key_at(1))
    bench.settle()
    found = {"draw the grid": bench.watch(lambda: pane.coverages)}
    found["print"] = bench.watch(lambda: True, lambda: bench.window.jobs.run("", pdf(session.record, session.options)))
    return found


def table(path):
    """Show the table of holdings, once the file is checked."""
    from holdings_editor.ui.features.table import TableFeature

    bench = Bench(path)
    bench.checked()
    feature = bench.window.feature(TableFeature)
    return {"fill the table": bench.watch(lambda: feature.pane.is_filled, feature.show)}


def _copy_and_sync(path, copy):
    start = time.perf_counter()
    shutil.copyfile(path, copy)
    with copy.open("rb+") as file:
        os.fsync(file.fileno())
    seconds = time.perf_counter() - start
    copy.unlink()
    return seconds


if __name__ == "__main__":
    measurements = {one.__name__: one for one in (typing, typing_text, jobs, bulk, long_record, table)}
    print(json.dumps(measurements[sys.argv[1]](Path(sys.argv[2]))), flush=True)
    for worker in multiprocessing.active_children():
        worker.kill()
    os._exit(0)
