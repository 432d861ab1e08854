"""The rows for the window. `first_paint` and `in_window` do the measuring, each in a process of its own."""

import json
import statistics
from pathlib import Path

from tests.benchmark.measuring import BARE_READ, Table, bare_read, in_turns, python
from tests.benchmark.records import long_records, many
from tests.benchmark.texts import records_of_many_texts, records_with_a_text

_START = Table("File", "First preview", "Empty window", "Ratio", "Indexed by then", "All panes")
_TYPING = Table("Fields", "Key in an 863", "In the 853", "Commit", "Undo", "Record switch", "Until the last line")
_TYPING_TEXT = Table("Fields", "Ranges in the 866", "Key in the 866", "Commit")
_JOBS = Table("Job in the window", "Size", "Time", "Longest stall", "Memory: window", "With workers")


def _measured(name, path):
    return json.loads(python("-m", "tests.benchmark.in_window", name, path)[1])


def _keys(times):
    return f"{statistics.quantiles(times, n=20)[-1]:.0f} ms"


def _steps(times):
    return f"{statistics.median(times):.0f} ms"


def _jobs(name, path, size, reading=None):
    """`reading` is the seconds of the peer, for a job that does not bring its own."""
    for job, one in _measured(name, path).items():
        peer, its_seconds = ("a copy with `fsync`", one["peer"]) if "peer" in one else (BARE_READ, reading)
        against = f" ({one['seconds'] / its_seconds:.1f} x {peer})" if its_seconds else ""
        memory = (f"{one[whose]:.0f} MB" for whose in ("own", "all"))
        _JOBS.row(job, size, f"{one['seconds']:.2f} s{against}", f"{one['stall']:.0f} ms", *memory)


def _on_serials(setting, name, count, against_reading=False):
    count = setting.sized(count)
    path = many(setting.folder, count)
    reading = in_turns(setting._replace(runs=1), bare_read(path))[0].seconds if against_reading else None
    _jobs(name, path, f"{count:,} records", reading)


def _start(setting, count, suffix, laps):
    count, probe = setting.sized(count), Path(__file__).with_name("first_paint.py")
    path = many(setting.folder, count, suffix, distinct=max(1, count // 100))  # only the first are read
    runs = [(python(probe, path), python(probe), python(probe, path, "--wholly")) for _ in range(laps)]
    own, peer, whole = (statistics.median(run[side][0] for run in runs) for side in range(3))
    indexed = max(float(run[0][1]) for run in runs)
    times = f"{own:.2f} s", f"{peer:.2f} s", f"{own / peer:.1f}"
    _START.row(f"{count:,} records, {suffix}", *times, f"{indexed:.2%}", f"{whole:.2f} s")


def start(setting):
    _start(setting, 200_000, ".mrc", 3 * setting.runs)


def start_others(setting):
    for count, suffix in ((1_000_000, ".mrc"), (200_000, ".xml"), (200_000, ".mrk"), (200_000, ".json")):
        _start(setting, count, suffix, setting.runs)


def typing(setting):
    for size in (200, 500, 5000):
        times = _measured("typing", long_records(setting.folder, size))
        steps = (_steps(times[name]) for name in ("commit", "undo", "switch", "whole"))
        _TYPING.row(f"{size:,}", _keys(times["keystroke"]), _keys(times["captions"]), *steps)


def typing_text(setting):
    for size, ranges in ((20, 3), (20, 20), (200, 20)):
        times = _measured("typing_text", records_with_a_text(setting.folder, size, ranges))
        _TYPING_TEXT.row(size, ranges, _keys(times["keystroke"]), _steps(times["commit"]))


def bulk(setting):
    _on_serials(setting, "bulk", 100_000)


def long_record(setting):
    _jobs("long_record", long_records(setting.folder, 5000), "5,000 fields, coded")
    _jobs("long_record", records_of_many_texts(setting.folder, 5000), "5,000 fields, text")


def table(setting):
    _on_serials(setting, "table", 100_000, against_reading=True)


def jobs(setting):
    _on_serials(setting, "jobs", 100_000)


def jobs_large(setting):
    _on_serials(setting, "jobs", 1_000_000)
