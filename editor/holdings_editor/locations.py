"""Where the shipped resources and the user's own files are."""

import os
import sys
from pathlib import Path

_PACKAGE = Path(__file__).parent


def resource(*parts: str) -> Path:
    """A shipped file."""
    return _shipped("resources").joinpath(*parts)


def manual_folder() -> Path:
    """The folder of the manual's pages."""
    return _shipped("docs")


def _shipped(folder: str) -> Path:
    """It is inside the package when installed, and at the top of a checkout otherwise."""
    installed = _PACKAGE / folder
    return installed if installed.is_dir() else _PACKAGE.parents[1] / folder


def user_folder() -> Path:
    """The folder of settings, templates and recovery journals. It may not exist yet."""
    if chosen := os.environ.get("HOLDINGS_EDITOR_HOME"):
        return Path(chosen)
    if sys.platform == "win32":
        base = Path(os.environ.get("APPDATA") or Path.home())
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Application Support"
    else:
        base = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    return base / "holdings-editor"
