"""The rows for the window. `first_paint` and `in_window` do the measuring, each in a process of its own."""

import json
import statistics
from pathlib import Path

from tests.benchmark.measuring import Table, python
from tests.benchmark.records import long_records, many
from tests.benchmark.texts import records_with_a_text

_START = Table("File", "First preview", "Empty window", "Ratio", "Indexed by then", "All panes")
_TYPING = Table("Fields", "Key in an 863", "In the 853", "Commit", "Undo", "Record switch", "Until the last line")
_TYPING_TEXT = Table("Fields", "Key in an 866 of 20 ranges", "Commit")
_JOBS = Table("Job in the window", "Size", "Time", "Longest stall", "Memory: window", "With workers")


def _measured(name, path):
    return json.loads(python("-m", "tests.benchmark.in_window", name, path)[1])


def _keys(times):
    return f"{statistics.quantiles(times, n=20)[-1]:.0f} ms"


def _steps(times):
    return f"{statistics.median(times):.0f} ms"


def _jobs(name, path, size):
    for job, one in _measured(name, path).items():
        peer = f" ({one['seconds'] / one['peer']:.1f} x copy and sync)" if "peer" in one else ""
        memory = (f"{one[whose]:.0f} MB" for whose in ("own", "all"))
        _JOBS.row(job, size, f"{one['seconds']:.2f} s{peer}", f"{one['stall']:.0f} ms", *memory)


def _start(setting, count, suffix):
    path, probe = many(setting.folder, count, suffix), Path(__file__).with_name("first_paint.py")
    runs = [(python(probe, path), python(probe), python(probe, path, "--wholly")) for _ in range(3 * setting.runs)]
    own, peer, whole = (statistics.median(run[side][0] for run in runs) for side in range(3))
    indexed = max(float(run[0][1]) for run in runs)
    times = f"{own:.2f} s", f"{peer:.2f} s", f"{own / peer:.1f}"
    _START.row(f"{count:,} records, {suffix}", *times, f"{indexed:.2%}", f"{whole:.2f} s")


def start(setting):
    _start(setting, 200_000, ".mrc")


def start_others(setting):
    for count, suffix in ((2_000_000, ".mrc"), (200_000, ".xml"), (200_000, ".mrk"), (200_000, ".json")):
        _start(setting, count, suffix)


def typing(setting):
    for size in (200, 500, 5000):
        times = _measured("typing", long_records(setting.folder, size))
        steps = (_steps(times[name]) for name in ("commit", "undo", "switch", "whole"))
        _TYPING.row(f"{size:,}", _keys(times["keystroke"]), _keys(times["captions"]), *steps)


def typing_text(setting):
    for size in (20, 200):
        times = _measured("typing_text", records_with_a_text(setting.folder, size, 20))
        _TYPING_TEXT.row(size, _keys(times["keystroke"]), _steps(times["commit"]))


def bulk(setting):
    _jobs("bulk", many(setting.folder, 100_000), "100,000 records")


def long_record(setting):
    _jobs("long_record", long_records(setting.folder, 5000), "5,000 fields")


def table(setting):
    _jobs("table", many(setting.folder, 100_000), "100,000 records")


def jobs(setting):
    _jobs("jobs", many(setting.folder, 100_000), "100,000 records")


def jobs_large(setting):
    _jobs("jobs", many(setting.folder, 1_000_000), "1,000,000 records")
