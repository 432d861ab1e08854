"""Whether a file may take a result. This is asked before the work is done."""

import os
from pathlib import Path

from holdings_editor.formats.files.permissions import is_read_only
from holdings_editor.marc.errors import EditorError


def is_same_file(path: Path, other: Path | None) -> bool:
    """Whether both name one file that is there, by whatever link or spelling."""
    if other is None or not (path.exists() and other.exists()):
        return False
    if not path.stat().st_ino:  # some cloud and network drives number no file, so that all would seem the same
        return path.resolve() == other.resolve()
    return path.samefile(other)


def require_other_file(output: Path, *inputs: Path | None) -> None:
    """Raise EditorError if a result would be written over what it is made from."""
    if any(is_same_file(output, one) for one in inputs):
        raise EditorError(f"{output.name} is being read. Write the result to another file.")


def check_writable(path: Path) -> None:
    """Raise EditorError if a file could not be written there, before work is done that cannot be done again."""
    folder = path.absolute().parent
    if not folder.is_dir():
        raise EditorError(f"Cannot write {path}: there is no folder {folder}.")
    if path.is_dir() or not os.access(folder, os.W_OK) or is_read_only(path):
        raise EditorError(f"Cannot write {path}: it is a folder, or read-only.")
