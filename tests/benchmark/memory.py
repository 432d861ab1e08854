"""Resident memory of a process and its workers, from Linux's /proc."""

import os
from contextlib import suppress
from pathlib import Path


def resident_mb(pid):
    """Its own, and that of all its descendants. Shared pages count once for each process."""
    own = workers = 0.0
    with suppress(OSError):
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            workers += sum(sum(resident_mb(child)) for child in children.read_text().split())
    return own, workers
