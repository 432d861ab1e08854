"""Who may write a file, and how its replacement gets the same permissions."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

_ANY_WRITE_BIT = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def is_read_only(path: Path) -> bool:
    """Whether a file is there and is not to be written. That holds for an administrator too, who could."""
    return path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & _ANY_WRITE_BIT)


def copy_permissions(path: Path, old: os.stat_result, temporary: Path) -> None:
    """Give the new file the old one's owner and permissions, as far as the user and the file system allow.

    On Linux the extended attributes hold any access list. On macOS neither they nor that list is copied.
    """
    if sys.platform == "win32":
        from holdings_editor.formats.files import windows

        windows.copy_permissions(path, temporary)
        return
    for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
        with suppress(OSError):
            os.chown(temporary, owner, group)
    with suppress(OSError):
        temporary.chmod(stat.S_IMODE(old.st_mode))
    if sys.platform == "linux":
        with suppress(OSError):
            for name in os.listxattr(path):
                os.setxattr(temporary, name, os.getxattr(path, name))
