"""Set up Holdings Editor in `.venv` with nothing but Python, then run it or test it.

python packaging/bootstrap.py run [FILE...]     open the window, or run a command such as `check FILE`
python packaging/bootstrap.py test [OPTION...]  run the tests; the options go to pytest
"""

from __future__ import annotations

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import ModuleType

ROOT = Path(__file__).resolve().parents[1]
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
OLDEST_PYTHON = (3, 11)

YAZ = {"apt": "yaz", "dnf": "yaz", "zypper": "yaz", "pacman": "yaz"}
"""Has yaz-marcdump, an independent reader that some tests compare with. They skip without it."""
FONTS = {
    "th": {"apt": "fonts-noto-core", "dnf": "google-noto-sans-thai-fonts", "pacman": "noto-fonts"},
    "ja": {"apt": "fonts-noto-cjk", "dnf": "google-noto-sans-cjk-fonts", "pacman": "noto-fonts-cjk"},
}
"""Noto for the tests that draw other scripts, by a language that a bare system has no font for."""


class SetupError(Exception):
    """The message says what went wrong and what to do about it."""


class Environment:
    """A virtual environment, which may not exist yet."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.scripts = folder / ("Scripts" if os.name == "nt" else "bin")
        self.python = self.script("python")

    def script(self, name: str) -> Path:
        return self.scripts / (name + ".exe" if os.name == "nt" else name)

    def create(self) -> None:
        if subprocess.call([sys.executable, "-m", "venv", str(self.folder)]):
            raise SetupError(
                f"Python could not make an environment in {self.folder}.\n"
                "On Debian and Ubuntu, first run: sudo apt-get install python3-venv"
            )

    def pip_install(self, *arguments: str | Path) -> bool:
        return not self.call("-m", "pip", "install", "--quiet", "--disable-pip-version-check", *arguments)

    def call(self, *arguments: str | Path, cwd: Path | None = None) -> int:
        """Run the environment's Python, with its commands first on the path."""
        path = str(self.scripts) + os.pathsep + os.environ.get("PATH", "")
        return subprocess.call([self.python, *arguments], cwd=cwd, env=dict(os.environ, PATH=path))


def prepare(environment: Environment, extra: str = "") -> None:
    """Install the checkout, unless that was done for this Python, this place and these requirements."""
    requirements = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes()
    state = hashlib.sha256(requirements + os.fsencode(ROOT) + sys.version.encode()).hexdigest()
    stamp = environment.folder / "installed.txt"
    done = stamp.read_text().split() if stamp.exists() and environment.python.exists() else []
    if state in done and (not extra or extra in done):
        return
    say(f"Installing Holdings Editor and what it needs into {environment.folder}")
    if state not in done:
        environment.create()
    project = f"{ROOT}[{extra}]" if extra else str(ROOT)
    if not environment.pip_install("--constraint", CONSTRAINTS, "--editable", project):
        say("The pinned versions could not be installed here; trying any that the project accepts.")
        if not environment.pip_install("--editable", project):
            raise SetupError("pip could not install the packages; its message is above. Is the network reachable?")
    stamp.write_text(" ".join([*(done if state in done else [state]), extra]))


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


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in ("run", "test"):
        say(__doc__)
        return 0 if arguments[:1] in (["-h"], ["--help"]) else 2
    if sys.version_info < OLDEST_PYTHON:
        say("Holdings Editor needs Python {}.{} or newer; this is {}.{}.".format(*OLDEST_PYTHON, *sys.version_info))
        return 2
    environment, testing = Environment(ROOT / ".venv"), arguments[0] == "test"
    try:
        prepare(environment, "test" if testing else "")
        prepare_system(environment, ["offscreen", "xcb"] if testing else None)
        if testing:
            prepare_test_tools()
            return environment.call("-m", "pytest", *arguments[1:], cwd=ROOT)
        return environment.call("-P", "-m", "holdings_editor", *arguments[1:])
    except (SetupError, OSError) as error:
        say(str(error))
        return 2
    except KeyboardInterrupt:
        return 130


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


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
