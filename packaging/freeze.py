"""Build the program as a folder that needs no Python, try it, and pack it into an archive in dist/.

python packaging/freeze.py

On Windows it also makes the installer, if NSIS is there.
"""

import platform
import shutil
import subprocess
import sys
from pathlib import Path

from environments import VENV, Environment, prepare
from notices import add_notices
from scripts import PACKAGING, ROOT, SetupError, WrongCall, run_script, say
from system_packages import prepare_system
from trial import try_program

BUILD, DIST = ROOT / "build", ROOT / "dist"
ICON = ROOT / "resources" / "icons" / "holdings-editor.svg"


def build() -> Path:
    """Freeze the program, try it, and return the archive that it is packed into."""
    from desktop import NAME

    from holdings_editor import __version__  # which only the environment has

    BUILD.mkdir(exist_ok=True)
    _draw_icon()
    options = ["--noconfirm", "--clean", "--log-level", "WARN", "--workpath", str(BUILD), "--distpath", str(DIST)]
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, PACKAGING / "holdings-editor.spec"], check=True)
    folder = programs = DIST / "holdings-editor"
    if sys.platform == "darwin":
        shutil.rmtree(folder)
        folder.mkdir()
        programs = (DIST / f"{NAME}.app").rename(folder / f"{NAME}.app") / "Contents" / "MacOS"
    add_notices(folder, (BUILD / "modules.txt").read_text(encoding="utf-8").split())
    if sys.platform == "linux":
        shutil.copytree(PACKAGING / "linux", folder, dirs_exist_ok=True)
        shutil.copy(ICON, folder)
    try_program(programs, folder)
    name = f"holdings-editor-{__version__}-{platform.system()}-{platform.machine()}".lower()
    kind = "zip" if sys.platform == "win32" else "gztar"
    return Path(shutil.make_archive(str(DIST / name), kind, DIST, folder.name))


def _draw_icon() -> None:
    from PySide6.QtGui import QImageReader

    if suffix := {"win32": "ico", "darwin": "icns"}.get(sys.platform):
        image = QImageReader(str(ICON)).read()
        if not image.save(str(BUILD / f"icon.{suffix}")):
            raise SetupError(f"The icon could not be written as .{suffix}.")


def _add_installer() -> None:
    from installer import build_installer, find_makensis

    if find_makensis():
        say(f"Built {build_installer(DIST / 'holdings-editor', BUILD / 'icon.ico')}")
    else:
        say("NSIS is not installed, so no installer was made.")


def main(arguments: list[str]) -> int:
    if arguments:
        raise WrongCall
    if Path(sys.prefix) != VENV:
        environment = Environment(VENV)
        prepare(environment, "freeze")
        prepare_system(environment, ["offscreen", "xcb"])
        return environment.call(__file__)
    say(f"Built {build()}")
    if sys.platform == "win32":
        _add_installer()
    return 0


if __name__ == "__main__":
    sys.exit(run_script(main, __doc__, sys.argv[1:]))
