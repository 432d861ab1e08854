"""Make a virtual environment, and install the checkout in it."""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

from scripts import PACKAGING, ROOT, SetupError, say

CONSTRAINTS = PACKAGING / "constraints.txt"
VENV = ROOT / ".venv"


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
