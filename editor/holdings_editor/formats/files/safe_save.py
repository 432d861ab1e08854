"""Replace a file so that at every moment it is either wholly the old one or wholly the new."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from holdings_editor.formats.files.causes import HELD, cause_of
from holdings_editor.formats.files.permissions import copy_permissions, is_read_only
from holdings_editor.marc.errors import EditorError

_SLOW_TO_FREE_BYTES = 32 * 1024 * 1024
_NAME_CHARACTERS = 50
"""So much of a file's name goes into that of its temporary file, which must not get too long."""
_RETRY_SECONDS = (0.05, 0.1, 0.2, 0.4)


class Fingerprint(NamedTuple):
    """Enough to notice that another program has written a file."""

    size: int
    modified: int

    @classmethod
    def of(cls, status: os.stat_result) -> "Fingerprint":
        return cls(status.st_size, status.st_mtime_ns)


def fingerprint(path: Path) -> Fingerprint | None:
    """The fingerprint of a file, or None if it cannot be had."""
    try:
        return Fingerprint.of(path.stat())
    except OSError:
        return None


class ChangedOnDisk(EditorError):
    """Another program has written the file since it was opened or saved."""


class HeldElsewhere(EditorError):
    """Another program has the file open, so that it can be written once that has closed it."""


def check_unchanged(path: Path, expected: Fingerprint | None) -> None:
    """Raise ChangedOnDisk if the file has another fingerprint. One that is gone may be written again."""
    if expected and fingerprint(path) not in (expected, None):
        raise ChangedOnDisk(f"{path.name} has been changed by another program.")


@contextmanager
def replacing(path: Path, expected: Fingerprint | None = None) -> Iterator[BinaryIO]:
    """A file beside `path` that takes its place if the block ends well. The caller must not hold `path` open by then.

    Raises EditorError, or ChangedOnDisk if `path` no longer has the expected fingerprint.
    """
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            with path.open("wb") as file:
                yield file
        else:
            yield from _replace(Path(os.path.realpath(path)), expected)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = cause_of(error, path)
        raise (HeldElsewhere if cause == HELD else EditorError)(
            f"Cannot write {path}: {cause}. Nothing was changed."
        ) from error


def _replace(path: Path, expected: Fingerprint | None) -> Iterator[BinaryIO]:
    check_unchanged(path, expected)
    old = path.stat() if path.exists() else None
    if is_read_only(path):
        raise PermissionError("the file is read-only")
    temporary = path.with_name(f".{path.name[:_NAME_CHARACTERS]}.{os.urandom(4).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if old:
                copy_permissions(path, old, temporary)
            yield file
            file.flush()
            os.fsync(file.fileno())
        check_unchanged(path, expected)
        with _freed_later(path if old and old.st_size > _SLOW_TO_FREE_BYTES else None):
            _rename(temporary, path)
    finally:
        with suppress(OSError):
            temporary.unlink()
    _sync_folder(path.parent)


@contextmanager
def _freed_later(path: Path | None) -> Iterator[None]:
    """Hold a file open during the block, so that its space is freed on another thread afterwards.

    Freeing a large file's space takes a third as long as writing it.
    """
    held = None
    if path and sys.platform != "win32":  # where an open file cannot be replaced
        with suppress(OSError):
            held = os.open(path, os.O_RDONLY)
    try:
        yield
    finally:
        if held is not None:
            threading.Thread(target=os.close, args=(held,), name="free old file").start()


def _rename(temporary: Path, path: Path) -> None:
    """Put the new file in place, with retries: on Windows a virus scanner often holds a new file for a moment."""
    for pause in _RETRY_SECONDS:
        try:
            os.replace(temporary, path)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    os.replace(temporary, path)


def _sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows and some network file systems cannot
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
