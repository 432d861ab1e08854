"""Running a process to time it, and printing what was found."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

from tests.benchmark.memory import resident_mb

_SECONDS_BETWEEN_LOOKS = 0.1


class Setting(NamedTuple):
    """Where the generated files are kept, and how often a command is run."""

    folder: Path
    runs: int


class Cost(NamedTuple):
    """The seconds, processor seconds and peak memory of a process with its workers."""

    seconds: float
    cpu: float
    mb: float


def python(*arguments):
    """Seconds and output of a fresh process, which starts with no settings."""
    with tempfile.TemporaryDirectory() as home:
        start = time.perf_counter()
        command, environment = [sys.executable, *map(str, arguments)], os.environ | {"HOLDINGS_EDITOR_HOME": home}
        done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True, check=True)
        return time.perf_counter() - start, done.stdout


def cost(command, output):
    """Run a command once, with what it prints going to a file."""
    peaks, ended = [0.0], threading.Event()

    def look():
        while not ended.wait(_SECONDS_BETWEEN_LOOKS):
            peaks.append(sum(resident_mb(process.pid)))

    with output.open("wb") as file:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=file, stderr=subprocess.DEVNULL)
    threading.Thread(target=look).start()
    try:
        _, status, usage = os.wait4(process.pid, 0)
    finally:
        ended.set()
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode in (0, 1), command
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, max(peaks))


def in_turns(setting, *commands):
    """The median run of each command. They take turns, so that a slow minute of the machine falls on all."""
    laps = [[cost(command, setting.folder / "printed") for command in commands] for _ in range(setting.runs)]
    return [sorted(costs)[len(costs) // 2] for costs in zip(*laps, strict=True)]


class Table:
    """A Markdown table, whose head is printed before the first of its rows that follow each other."""

    _current = None

    def __init__(self, *heads):
        self._heads = heads

    def row(self, *cells):
        if Table._current is not self:
            Table._current = self
            print(f"\n{_line(self._heads)}\n{_line(['---'] * len(self._heads))}")
        print(_line(cells), flush=True)


def _line(cells):
    return "| " + " | ".join(map(str, cells)) + " |"
