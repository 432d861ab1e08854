"""Build the program as a folder that needs no Python, try it, and pack it into an archive in dist/.

python packaging/freeze.py
"""

import platform
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

from bootstrap import ROOT, Environment, SetupError, prepare, prepare_system, say
from trial import try_program

PACKAGING = ROOT / "packaging"
BUILD, DIST = ROOT / "build", ROOT / "dist"
ICON = ROOT / "resources" / "icons" / "holdings-editor.svg"
BUNDLED = ("PySide6_Essentials", "shiboken6", "pymarc", "pyinstaller")


def build() -> Path:
    """Freeze the program, try it, and return the archive that it is packed into."""
    BUILD.mkdir(exist_ok=True)
    _draw_icon()
    options = ["--noconfirm", "--clean", "--log-level", "WARN", "--workpath", str(BUILD), "--distpath", str(DIST)]
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, PACKAGING / "holdings-editor.spec"], check=True)
    folder = programs = DIST / "holdings-editor"
    if sys.platform == "darwin":
        shutil.rmtree(folder)
        folder.mkdir()
        programs = (DIST / "Holdings Editor.app").rename(folder / "Holdings Editor.app") / "Contents" / "MacOS"
    _add_notices(folder)
    if sys.platform == "linux":
        shutil.copytree(PACKAGING / "linux", folder, dirs_exist_ok=True)
        shutil.copy(ICON, folder)
    try_program(programs, folder)
    name = f"holdings-editor-{metadata.version('holdings-editor')}-{platform.system()}-{platform.machine()}".lower()
    kind = "zip" if sys.platform == "win32" else "gztar"
    return Path(shutil.make_archive(str(DIST / name), kind, DIST, folder.name))


def _draw_icon() -> None:
    from PySide6.QtGui import QImageReader

    if suffix := {"win32": "ico", "darwin": "icns"}.get(sys.platform):
        image = QImageReader(str(ICON)).read()
        if not image.save(str(BUILD / f"icon.{suffix}")):
            raise SetupError(f"The icon could not be written as .{suffix}.")


def _add_notices(folder: Path) -> None:
    """Add the licence of everything in the folder, and the exact versions, so that the sources can be found."""
    licences = folder / "licences"
    shutil.copytree(PACKAGING / "licences", licences)
    shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
    versions = [f"Python {platform.python_version()}", *(f"{name} {metadata.version(name)}" for name in BUNDLED)]
    notices = (PACKAGING / "NOTICES.txt").read_text(encoding="utf-8")
    (folder / "NOTICES.txt").write_text(notices + "".join(f"  {line}\n" for line in versions), encoding="utf-8")
    for name in BUNDLED:
        for file in metadata.files(name) or ():
            if file.parts[0].endswith(".dist-info") and ("licenses" in file.parts or file.suffix == ".spdx"):
                shutil.copy(str(file.locate()), licences / f"{name}-{file.name}")
    shutil.copy(_python_licence(), licences / "Python-LICENSE.txt")
    _add_system_licences(folder / "_internal", licences)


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


def main() -> int:
    environment = Environment(ROOT / ".venv")
    try:
        if Path(sys.prefix) != environment.folder:
            prepare(environment, "freeze")
            prepare_system(environment, ["offscreen", "xcb"])
            return environment.call(__file__)
        say(f"Built {build()}")
    except (SetupError, subprocess.CalledProcessError) as error:
        say(str(error))
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
