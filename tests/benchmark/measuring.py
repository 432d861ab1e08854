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

BARE_READ = "pymarc's bare read"
_READING = "import pymarc, sys\nfor record in pymarc.MARCReader(open(sys.argv[1], 'rb')): pass"
_SECONDS_BETWEEN_LOOKS = 0.1


class Setting(NamedTuple):
    """Where the generated files are kept, how often a command is run, and how large the files are."""

    folder: Path
    runs: int
    scale: float

    def sized(self, count):
        return max(1, round(count * self.scale))


class Cost(NamedTuple):
    """The seconds, processor seconds and peak memory of a process with its workers."""

    seconds: float
    cpu: float
    mb: float


def editor(*words):
    return [sys.executable, "-m", "holdings_editor", *words]


def bare_read(path):
    """The command in which pymarc reads each record of a file, and does nothing with it."""
    return [sys.executable, "-c", _READING, path]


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

    with output.open("wb") as file, output.with_suffix(".errors").open("wb") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=file, stderr=errors)
    threading.Thread(target=look).start()
    try:
        _, status, usage = os.wait4(process.pid, 0)
    finally:
        ended.set()
    process.returncode = os.waitstatus_to_exitcode(status)
    said = output.with_suffix(".errors").read_text()
    assert process.returncode in (0, 1) and "Traceback" not in said, (command, said[-2000:])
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
