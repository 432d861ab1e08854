"""On Linux, install what Qt and the tests need of the system, or say how to."""

from __future__ import annotations

import importlib.util
import os
import shutil
import subprocess
import sys
from types import ModuleType

from environments import Environment
from scripts import ROOT, say

YAZ = {"apt": "yaz", "dnf": "yaz", "zypper": "yaz", "pacman": "yaz"}
"""Has yaz-marcdump, an independent reader that some tests compare with. They skip without it."""
FONTS = {
    "th": {"apt": "fonts-noto-core", "dnf": "google-noto-sans-thai-fonts", "pacman": "noto-fonts"},
    "ja": {"apt": "fonts-noto-cjk", "dnf": "google-noto-sans-cjk-fonts", "pacman": "noto-fonts-cjk"},
}
"""Noto for the tests that draw other scripts, by a language that a bare system has no font for."""


def prepare_system(environment: Environment, platforms: list[str] | None = None) -> None:
    """On Linux, install the libraries that these Qt platforms lack; by default, those of this desktop."""
    if sys.platform != "linux":
        return
    system = _system_libraries()
    platforms = platforms or system.wanted_platforms() or ["offscreen"]
    pyside = next(environment.folder.glob("lib*/python{}.{}*/site-packages/PySide6".format(*sys.version_info)), None)
    plugins = filter(None, (system.qt_plugin(platform, pyside) for platform in platforms))
    missing = sorted({library for plugin in plugins for library in system.missing_libraries(plugin)})
    if manager := system.package_manager():
        _install(system, manager, [system.package_of(library, manager) for library in missing], "Qt needs")
    elif missing:
        say(f"Qt needs these system libraries; install the packages that provide them: {', '.join(missing)}")


def prepare_test_tools() -> None:
    """On Linux, install the fonts and the independent reader that some tests need."""
    system = _system_libraries()
    if sys.platform == "linux" and (manager := system.package_manager()):
        wanted = [fonts for language, fonts in FONTS.items() if not _has_font(language)]
        wanted += [] if shutil.which("yaz-marcdump") else [YAZ]
        _install(system, manager, [names[manager] for names in wanted if manager in names], "some tests need")


def _system_libraries() -> ModuleType:
    """The program's own module, so that both name the same packages."""
    path = ROOT / "editor" / "holdings_editor" / "ui" / "system_libraries.py"
    spec = importlib.util.spec_from_file_location(path.stem, path)
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _has_font(language: str) -> bool:
    return bool(
        shutil.which("fc-list") and subprocess.run(["fc-list", f":lang={language}"], capture_output=True).stdout
    )


def _install(system: ModuleType, manager: str, packages: list[str], reason: str) -> None:
    """Install the packages if this user may, and otherwise print the command."""
    if not packages:
        return
    command = system.install_command(manager, packages)
    prefix = _as_administrator()
    if prefix is not None:
        say(f"Installing what {reason}: {system.as_typed(command)}")
        if manager == "apt":
            prefix = [*prefix, "env", "DEBIAN_FRONTEND=noninteractive"]
            subprocess.call([*prefix, "apt-get", "update", "-qq"], stdout=sys.stderr)
        unattended = "--noconfirm" if manager == "pacman" else "-y"
        if not subprocess.call([*prefix, *command[:2], unattended, *command[2:]], stdout=sys.stderr):
            return
    say(f"To install what {reason}, run:\n\n    {system.as_typed(command)}\n")


def _as_administrator() -> list[str] | None:
    """What to put before a command to run it as root; None if that would take a password."""
    if os.geteuid() == 0:
        return []
    if shutil.which("sudo") and not subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode:
        return ["sudo", "-n"]
    return None
