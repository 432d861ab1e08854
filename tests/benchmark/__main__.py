"""Measure the editor against its speed targets, with each peer in the same run. For Linux, with a display.

    python -m tests.benchmark [start] [typing] [commands] [jobs] [--folder FOLDER]

Prints Markdown tables. The generated files take about 6 GB, and are used again if FOLDER has them.
"""

import argparse
import compileall
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import holdings_editor
from tests.benchmark.memory import resident_mb
from tests.benchmark.records import long_records, many

_PYMARC = "import pymarc, sys\nfor record in pymarc.MARCReader(open(sys.argv[1], 'rb')): pass"


def python(*arguments):
    """Seconds and output of a fresh process, which starts with no settings."""
    with tempfile.TemporaryDirectory() as home:
        start = time.perf_counter()
        command, environment = [sys.executable, *map(str, arguments)], os.environ | {"HOLDINGS_EDITOR_HOME": home}
        done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True, check=True)
        return time.perf_counter() - start, done.stdout


def streamed(*arguments):
    """Seconds, and the peak memory of the process with its workers."""
    start, peak = time.perf_counter(), 0.0
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while process.poll() is None:
        peak = max(peak, sum(resident_mb(process.pid)))
        time.sleep(0.02)
    assert process.returncode in (0, 1), arguments
    return time.perf_counter() - start, peak


def table(*heads):
    print()
    row(*heads)
    row(*["---"] * len(heads))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def verdict(value, limit):
    return "met" if value <= limit else "**missed**"


def start(folder):
    table("File", "First preview", "Empty window", "Ratio", "At most 3", "Indexed by then", "All panes")
    probe = Path(__file__).with_name("first_paint.py")
    for count, suffix in ((200_000, ".mrc"), (2_000_000, ".mrc"), *((200_000, s) for s in (".xml", ".mrk", ".json"))):
        path = many(folder, count, suffix)
        runs = [(python(probe, path), python(probe), python(probe, path, "--wholly")) for _ in range(9)]
        own, peer, whole = (statistics.median(run[side][0] for run in runs) for side in range(3))
        indexed = max(float(run[0][1]) for run in runs)
        row(
            f"{count:,} records, {suffix}",
            f"{own:.2f} s",
            f"{peer:.2f} s",
            f"{own / peer:.1f}",
            verdict(own / peer, 3),
            f"{indexed:.2%}",
            f"{whole:.2f} s",
        )


def typing(folder):
    table("Fields", "Keystroke in an 863", "In the 853", "Commit", "Undo", "Record switch", "Until the last line")
    for size, key_limit in ((200, 16), (500, 50), (5000, 50)):
        times = json.loads(python("-m", "tests.benchmark.in_window", "typing", long_records(folder, size))[1])
        keys = [(statistics.quantiles(times[name], n=20)[-1], key_limit) for name in ("keystroke", "captions")]
        steps = [(statistics.median(times[name]), 200) for name in ("commit", "undo", "switch")]
        cells = [f"{value:.0f} ms, {verdict(value, limit)}" for value, limit in keys + steps]
        row(f"{size:,}", *cells, f"{statistics.median(times['whole']):.0f} ms")


def commands(folder):
    table("Command", "Records", "Time", "pymarc, reading only", "Ratio", "Peak memory")
    for count in (100_000, 1_000_000):
        path, out, runs = many(folder, count), folder / "out", 3 if count == 100_000 else 1
        peer = statistics.median(streamed("-c", _PYMARC, path)[0] for _ in range(runs))
        for words in (
            ["check"],
            ["show", "--json"],
            ["convert", "-o", out.with_suffix(".mrk")],
            ["fix", "-o", out.with_suffix(".mrc")],
        ):
            seconds, peak = sorted(streamed("-m", "holdings_editor", words[0], path, *words[1:]) for _ in range(runs))[
                runs // 2
            ]
            row(
                f"`{words[0]}`",
                f"{count:,}",
                f"{seconds:.1f} s",
                f"{peer:.1f} s",
                f"{seconds / peer:.2f}",
                f"{peak:.0f} MB",
            )


def jobs(folder):
    table("Job in the window", "Records", "Time", "Longest stall", "Memory: window", "With workers")
    for count in (100_000, 1_000_000):
        found = json.loads(python("-m", "tests.benchmark.in_window", "jobs", many(folder, count))[1])
        copy = found.pop("copy")
        for name, one in found.items():
            peer = ""
            if name == "save":
                peer = f" ({one['seconds'] / copy:.1f} x copy and sync, {verdict(one['seconds'], 2 * copy)})"
            stall = f"{one['stall']:.0f} ms, {verdict(one['stall'], 100)}"
            row(
                name,
                f"{count:,}",
                f"{one['seconds']:.2f} s{peer}",
                stall,
                f"{one['own']:.0f} MB",
                f"{one['all']:.0f} MB",
            )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (start, typing, commands, jobs)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", help="default: all")
    parser.add_argument("--folder", type=Path, help="default: a temporary one")
    options = parser.parse_args()
    compileall.compile_dir(Path(holdings_editor.__file__).parent, quiet=1)  # as installing does
    with tempfile.TemporaryDirectory() as scratch:
        (options.folder or Path(scratch)).mkdir(exist_ok=True)
        for name in options.parts or parts:
            parts[name](options.folder or Path(scratch))
