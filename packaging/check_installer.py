"""On Windows: install for this user, try the program, install over it, and remove it.

python packaging/check_installer.py SETUP.exe

It is meant for a build machine, and does nothing where Holdings Editor is installed.
"""

import os
import subprocess
import sys
import tempfile
import time
import winreg
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from desktop import NAME, SUFFIXES
from scripts import SetupError, WrongCall, run_script, say
from trial import running_window, try_program

assert sys.platform == "win32"

_CLASSES = r"Software\Classes"
_ENTRY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\HoldingsEditor"
_KIND = "HoldingsEditor.Records"
_KEYS = [_ENTRY, *(rf"{_CLASSES}\{name}" for name in (_KIND, r"Applications\holdings-editor-gui.exe", *SUFFIXES))]
_FOLDER = Path(os.environ["LOCALAPPDATA"], "Programs", NAME)
_SHORTCUT = Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", f"{NAME}.lnk")
_PATIENCE = 300

Registry = dict[str, dict[str, object]]
"""The values of each key, by their names."""


def check(setup: Path) -> None:
    """Raise SetupError at the first thing that is wrong."""
    _require(not (_FOLDER.exists() or _ENTRY in _registry()), f"{NAME} is installed here already.")
    with _a_rival_for(".mrk"):
        before = _registry()
        _require(_silently(setup) == 0, "The installer failed.")
        _check_installed(before)
        try_program(_FOLDER, _FOLDER)
        own = _FOLDER / "my records.mrk"
        own.write_text("=001  mine\n")
        _check_upgrade(setup)
        _check_installed(before)
        _uninstall()
        _require(list(_FOLDER.iterdir()) == [own], "Uninstalling did not leave just the user's own file.")
        _require(not _SHORTCUT.exists() and _registry() == before, "Uninstalling left the system changed.")
    own.unlink()
    _FOLDER.rmdir()


def _check_installed(before: Registry) -> None:
    found = _registry()
    _require(_SHORTCUT.exists(), "The Start menu has no entry.")
    _require(_KIND in found.get(rf"{_CLASSES}\.mrc\OpenWithProgids", {}), "Open with does not offer the program.")
    command = found[rf"{_CLASSES}\{_KIND}\shell\open\command"][""]
    _require(command == f'"{_FOLDER}\\holdings-editor-gui.exe" "%1"', f"Open with runs {command}.")
    for suffix in SUFFIXES:
        key = rf"{_CLASSES}\{suffix}"
        _require(found.get(key, {}) == before.get(key, {}), f"The default program for {suffix} was changed.")


def _check_upgrade(setup: Path) -> None:
    files = sorted(_FOLDER.rglob("*"))
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        running_window(str(_FOLDER / "holdings-editor-gui.exe"), Path(scratch)),
    ):
        _require(_silently(setup) != 0, "The installer did not stop for the running program.")
        _require(sorted(_FOLDER.rglob("*")) == files, "The installer took files from the running program.")
    _require(_silently(setup) == 0, "Installing over the installed version failed.")
    _require(sorted(_FOLDER.rglob("*")) == files, "Installing over the installed version left other files.")


def _uninstall() -> None:
    """The uninstaller goes on in a copy of itself, whose last deed is to delete the entry."""
    _silently(_FOLDER / "uninstall.exe")
    deadline = time.monotonic() + _PATIENCE
    while _ENTRY in _registry() and time.monotonic() < deadline:
        time.sleep(0.5)


@contextmanager
def _a_rival_for(suffix: str) -> Iterator[None]:
    """Within this, a suffix that the user has not registered has a default program."""
    name = rf"{_CLASSES}\{suffix}"
    is_free = name not in _registry()
    if is_free:
        winreg.SetValue(winreg.HKEY_CURRENT_USER, name, winreg.REG_SZ, "Another.Program")
    try:
        yield
    finally:
        if is_free:
            with suppress(OSError):
                winreg.DeleteKey(winreg.HKEY_CURRENT_USER, name)


def _registry() -> Registry:
    """Every key that the installer may write."""
    found, names = {}, _KEYS[:]
    for name in names:
        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, name) as key:
            subkeys, values, _ = winreg.QueryInfoKey(key)
            found[name] = dict(winreg.EnumValue(key, at)[:2] for at in range(values))
            names += [rf"{name}\{winreg.EnumKey(key, at)}" for at in range(subkeys)]
    return found


def _silently(program: Path) -> int:
    return subprocess.call([program, "/S"], timeout=_PATIENCE)


def _require(holds: bool, complaint: str) -> None:
    if not holds:
        raise SetupError(complaint)


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        raise WrongCall
    check(Path(arguments[0]).resolve())
    say("The installer installs, upgrades and removes the program.")
    return 0


if __name__ == "__main__":
    sys.exit(run_script(main, __doc__, sys.argv[1:]))
