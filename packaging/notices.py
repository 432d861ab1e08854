"""Put the licence of everything in a frozen folder into it, with the exact versions, so that sources can be found."""

import platform
import re
import shutil
import ssl
import subprocess
import sys
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from scripts import PACKAGING, ROOT, SetupError

_QT = ("PySide6_Essentials", "shiboken6")
"""Their wheels need not have a licence: those are in packaging/licences."""
_NOT_OURS = "LicenseRef-Qt-Commercial.txt"
"""Qt is used under the LGPL, so this would mislead."""
_LICENCE = re.compile(r"licen[cs]e|copying|notice|authors|\.spdx$", re.IGNORECASE)


def add_notices(folder: Path, modules: Iterable[str]) -> None:
    """Add NOTICES.txt and the licences. `modules` are the names at the top of all that was frozen."""
    licences = folder / "licences"
    shutil.copytree(PACKAGING / "licences", licences)
    shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
    shutil.copy(_python_licence(), licences / "Python-LICENSE.txt")
    versions = [f"Python {platform.python_version()}", ssl.OPENSSL_VERSION]
    for name in bundled_packages(modules):
        copy_licences(name, licences)
        versions.append(f"{name} {metadata.version(name)}")
    notices = (PACKAGING / "NOTICES.txt").read_text(encoding="utf-8")
    (folder / "NOTICES.txt").write_text(notices + "".join(f"  {line}\n" for line in versions), encoding="utf-8")
    _add_system_licences(folder / "_internal", licences)


def bundled_packages(modules: Iterable[str]) -> list[str]:
    """The packages that these modules come from, and PyInstaller for its loader."""
    packages = metadata.packages_distributions()
    found = {name for module in modules if module != "holdings_editor" for name in packages.get(module, ())}
    return sorted(found | {"pyinstaller"}, key=str.lower)


def copy_licences(package: str, licences: Path) -> None:
    """Copy the licence files of an installed package. Raises SetupError if it has none."""
    own = (file for file in metadata.files(package) or () if file.parts[0].endswith(".dist-info"))
    files = [file for file in own if _LICENCE.search("/".join(file.parts[1:])) and file.name != _NOT_OURS]
    if not files and package not in _QT:
        raise SetupError(f"{package} has no licence file to put in the bundle.")
    for file in files:
        name = "-".join([package, *(part for part in file.parts[1:] if part != "licenses")])
        shutil.copy(str(file.locate()), licences / name)


def _python_licence() -> Path:
    folders = (Path(platform.__file__).parent, Path(sys.base_prefix))
    found = next((folder / "LICENSE.txt" for folder in folders if (folder / "LICENSE.txt").exists()), None)
    if found is None:
        raise SetupError("This Python has no LICENSE.txt to put in the bundle.")
    return found


def _add_system_licences(libraries: Path, licences: Path) -> None:
    """Add the licences of bundled system libraries, on Debian and Ubuntu, which keep them in one known place."""
    patterns = [f"*/{path.name}" for path in libraries.glob("lib*.so*") if not path.is_symlink()]
    if not patterns or not shutil.which("dpkg"):
        return
    for line in subprocess.run(["dpkg", "--search", *patterns], capture_output=True, text=True).stdout.splitlines():
        package = line.partition(":")[0]
        if (source := Path("/usr/share/doc", package, "copyright")).exists():
            shutil.copy(source, licences / f"{package}-copyright.txt")
