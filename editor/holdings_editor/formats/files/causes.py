"""Why a file could not be read or written, in words that say what to do."""

import errno
import os
import sys
from pathlib import Path

HELD = "another program has it open. Close it there, and try again"
_BUSY = (errno.EBUSY, errno.ETXTBSY)
"""What Linux and macOS say of a file on a Windows share that is open elsewhere."""
_NOT_IN_NAMES = '<>:"|?*'


def cause_of(error: OSError, path: Path) -> str:
    """The cause of an error with a file, to follow a colon. It has no full stop at its end."""
    if error.errno in _BUSY:
        return HELD
    if sys.platform == "win32" and error.errno == errno.EINVAL and set(path.name) & set(_NOT_IN_NAMES):
        return f"on Windows a name cannot have any of {' '.join(_NOT_IN_NAMES)} in it"
    if sys.platform == "win32" and error.errno == errno.EACCES:  # which stands for several causes there
        from holdings_editor.formats.files import windows

        if os.path.isdir(path):
            return "Is a directory"
        if windows.is_held(path):
            return HELD
    return (error.strerror or str(error)).rstrip(".")
