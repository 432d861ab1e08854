"""Where the shipped resources and the user's own files are."""

import os
import sys
from pathlib import Path

_PACKAGE = Path(__file__).parent


def resource(*parts: str) -> Path:
    """A shipped file: inside the package when installed, at the top of a checkout otherwise."""
    installed = _PACKAGE / "resources"
    return (installed if installed.is_dir() else _PACKAGE.parents[1] / "resources").joinpath(*parts)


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
