"""Make the Windows installer from a frozen folder, with NSIS 3.08 or newer. `freeze.py` does so on Windows.

python packaging/installer.py FOLDER ICON [OPTION...]    the options go to makensis
"""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path, PureWindowsPath

from desktop import SHARED_SUFFIXES, SUFFIXES
from scripts import PACKAGING, SetupError, WrongCall, run_script, say

from holdings_editor import __version__

SCRIPT = PACKAGING / "windows" / "installer.nsi"


def find_makensis() -> str | None:
    """NSIS's compiler. Its own installer does not put it on the path."""
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "/"), "NSIS")
    return shutil.which("makensis") or shutil.which("makensis", path=usual)


def build_installer(folder: Path, icon: Path, options: Sequence[str] = ()) -> Path:
    """Write the installer beside the folder, and return it. Raises SetupError."""
    if not (makensis := find_makensis()):
        raise SetupError("The installer needs NSIS: `choco install nsis`, or `sudo apt-get install nsis`.")
    folder = folder.resolve()
    if not (folder / "holdings-editor-gui.exe").is_file():
        raise SetupError(f"{folder} is no frozen build for Windows.")
    output = folder.with_name(f"holdings-editor-{__version__}-setup.exe")
    with tempfile.TemporaryDirectory() as scratch:
        lists = Path(scratch, "lists.nsh")
        lists.write_text(list_macros(folder), encoding="utf-8-sig")
        values = {
            "VERSION": __version__,
            "FOLDER": folder,
            "KILOBYTES": sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) // 1024,
            "ICON": icon.resolve(),
            "OUTPUT": output,
            "LISTS": lists,
        }
        defines = [f"-D{name}={value}" for name, value in values.items()]
        if subprocess.call([makensis, "-V2", "-WX", *defines, *options, SCRIPT]):
            raise SetupError("NSIS could not make the installer; its message is above.")
    return output


def list_macros(folder: Path) -> str:
    """Macros that do something with each file, each folder from the deepest up, and each suffix."""
    paths = sorted(folder.rglob("*"), reverse=True)

    def installed(path: Path) -> str:
        name = str(PureWindowsPath(path.relative_to(folder))).replace("$", "$$")
        return f'${{action}} "$INSTDIR\\{name}"'

    suffixes = (f"!insertmacro ${{action}} {suffix} {int(suffix not in SHARED_SUFFIXES)}" for suffix in SUFFIXES)
    return (
        _macro("EachFile", map(installed, filter(Path.is_file, paths)))
        + _macro("EachFolder", map(installed, filter(Path.is_dir, paths)))
        + _macro("EachSuffix", suffixes)
    )


def _macro(name: str, lines: Iterable[str]) -> str:
    return "\n".join([f"!macro {name} action", *lines, "!macroend", ""])


def main(arguments: list[str]) -> int:
    if len(arguments) < 2:
        raise WrongCall
    say(f"Built {build_installer(Path(arguments[0]), Path(arguments[1]), arguments[2:])}")
    return 0


if __name__ == "__main__":
    sys.exit(run_script(main, __doc__, sys.argv[1:]))
