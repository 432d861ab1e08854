"""Use an installed or frozen program as a user would, away from the checkout. It reaches nothing but loopback."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from scripts import ROOT, SetupError
from trial_catalog import INSTITUTION, serving_catalog

SHIPPED = ("resources", "docs")
"""The folders of the checkout that go into the package."""
_MANY = 5_000
"""Enough records for `check` to start its worker processes."""
_PATIENCE = 120
_KEY_STORE = {"win32": "WinVaultKeyring", "darwin": "macOS"}.get(sys.platform, "")
"""Part of the name of the store that every such system has. Linux has one only on a desktop."""


def try_program(programs: Path, installation: Path) -> None:
    """Run commands and open the window, or raise SetupError.

    `programs` is the folder of the commands; the resources are somewhere under `installation`.
    """
    command = shutil.which("holdings-editor", path=programs)
    resources = next(installation.rglob("holdings_editor/resources"), None)
    if command is None or resources is None:
        raise SetupError(f"{installation} lacks the holdings-editor command or its resources.")
    require_shipped_files(resources.parent)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        program = _Program(command, Path(name))
        _try_records(program, resources / "samples")
        _try_workbooks(program)
        _try_system(program)
        _try_connections(program)
        with running_window(shutil.which("holdings-editor-gui", path=programs) or command, program.folder):
            pass


def require_shipped_files(package: Path) -> None:
    """Raise SetupError unless the installed package has every resource and every file of the manual."""
    wanted = (path.relative_to(ROOT) for name in SHIPPED for path in (ROOT / name).rglob("[!.]*") if path.is_file())
    if absent := [name.as_posix() for name in wanted if not (package / name).exists()]:
        raise SetupError(f"These files were not installed: {', '.join(absent)}.")


class _Program(NamedTuple):
    """The command, and a folder to work in."""

    command: str
    folder: Path

    def says(self, *words: str | Path, status: int = 0, expected: str = "", **variables: str) -> str:
        """What a command prints. Raises SetupError unless it ends with the status, and says what is expected."""
        environment = _environment(self.folder) | variables
        done = subprocess.run(
            [self.command, *words], cwd=self.folder, env=environment, capture_output=True, encoding="utf-8", timeout=600
        )
        said = done.stdout + done.stderr
        if done.returncode != status or "Traceback" in done.stderr:
            raise SetupError(f"`holdings-editor {words[0]}` ended with status {done.returncode}:\n{done.stderr}")
        if expected not in said:
            raise SetupError(f"`holdings-editor {words[0]}` did not say “{expected}”, but:\n{said}")
        return done.stdout


def _environment(folder: Path) -> dict[str, str]:
    """The program's environment: without a screen, unless QT_QPA_PLATFORM says otherwise, and without a proxy."""
    inherited = {
        name: value for name, value in os.environ.items() if name != "PYTHONPATH" and "_PROXY" not in name.upper()
    }
    return {"QT_QPA_PLATFORM": "offscreen"} | inherited | {"HOLDINGS_EDITOR_HOME": str(folder), "NO_PROXY": "*"}


def _try_records(program: _Program, samples: Path) -> None:
    program.says("show", samples / "1-serial-with-gaps.mrk", expected="v.1-8(2005-2012),")
    for suffix in ("xml", "json", "flat", "mrc"):
        program.says("convert", samples / "8-broken-links.mrk", "-o", f"one.{suffix}")
    program.says("check", "one.xml", "--profile", "oclc", status=1, expected="[oclc")
    (program.folder / "many.mrc").write_bytes((program.folder / "one.mrc").read_bytes() * _MANY)
    findings = program.says("check", "many.mrc", "--format", "json", status=1).splitlines()
    if len({json.loads(line)["record"] for line in findings}) != _MANY:
        raise SetupError("`holdings-editor check` did not report on every record of a large file.")


def _try_workbooks(program: _Program) -> None:
    """Write a workbook and read it back. The German words are among the resources."""
    (program.folder / "items.csv").write_text("Holdings ID,Description\nh1,Bd.1\nh1,Bd.2\n", encoding="utf-8")
    program.says("summarize", "items.csv", "-o", "held.xlsx")
    program.says("compare", "held.xlsx", "held.xlsx", "--match", "001", expected="In both: Bd.1-2")


def _try_system(program: _Program) -> None:
    about = program.says("about", expected="Worker processes: working")
    if _KEY_STORE not in about.partition("Key store:")[2]:
        raise SetupError(f"The program has not found the system's key store:\n{about}")


def _try_connections(program: _Program) -> None:
    """Test a key over http. The server speaks no https, so there the program must begin it, and then refuse."""
    with serving_catalog() as address:
        for scheme, status, words in (("http", 0, INSTITUTION), ("https", 2, "No trusted connection")):
            url = f"{scheme}://{address}/almaws/v1"
            program.says("alma", "test", status=status, expected=words, ALMA_API_URL=url, ALMA_API_KEY="madeUp")


@contextmanager
def running_window(command: str, folder: Path) -> Iterator[None]:
    """Within this the window has a sample open, as is known once that is among the recent files."""
    sample = Path(shutil.copy(ROOT / "resources" / "samples" / "4-hebrew.mrk", folder))
    settings, log = folder / "settings.ini", folder / "window.log"
    with log.open("wb") as errors:
        window = subprocess.Popen([command, sample], cwd=folder, env=_environment(folder), stderr=errors)
    try:
        deadline, opened = time.monotonic() + _PATIENCE, False
        while not opened and window.poll() is None and time.monotonic() < deadline:
            opened = settings.exists() and sample.name.encode() in settings.read_bytes()
            time.sleep(2 if opened else 0.1)
        said = log.read_text(errors="replace")
        if not opened or window.poll() is not None or "Traceback" in said:
            raise SetupError(f"The window did not open {sample.name}:\n{said}")
        yield
    finally:
        window.kill()
        window.wait()
