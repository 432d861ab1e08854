"""Use an installed or frozen program as a user would, away from the checkout."""

import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from bootstrap import ROOT, SetupError

_MANY = 5_000
"""Enough records for `check` to start its worker processes."""
_PATIENCE = 120


def try_program(programs: Path, installation: Path) -> None:
    """Run commands and open the window, or raise SetupError.

    `programs` is the folder of the commands; the resources are somewhere under `installation`.
    """
    command = shutil.which("holdings-editor", path=programs)
    resources = next(installation.rglob("holdings_editor/resources"), None)
    if command is None or resources is None:
        raise SetupError(f"{installation} lacks the holdings-editor command or its resources.")
    if absent := [part.name for part in (ROOT / "resources").iterdir() if not (resources / part.name).exists()]:
        raise SetupError(f"These resources were not installed: {', '.join(absent)}.")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        _try_commands(command, resources / "samples", folder)
        window = shutil.which("holdings-editor-gui", path=programs) or command
        _try_window(window, resources / "samples" / "4-hebrew.mrk", folder)


def _environment(folder: Path) -> dict[str, str]:
    """The program's environment: without a screen, unless QT_QPA_PLATFORM says otherwise."""
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return {"QT_QPA_PLATFORM": "offscreen"} | inherited | {"HOLDINGS_EDITOR_HOME": str(folder)}


def _try_commands(command: str, samples: Path, folder: Path) -> None:
    def output(*words: str | Path, status: int = 0) -> str:
        done = subprocess.run(
            [command, *words], cwd=folder, env=_environment(folder), capture_output=True, encoding="utf-8", timeout=600
        )
        if done.returncode != status or "Traceback" in done.stderr:
            raise SetupError(f"`holdings-editor {words[0]}` ended with status {done.returncode}:\n{done.stderr}")
        return done.stdout

    if "v.1-8(2005-2012)," not in output("show", samples / "1-serial-with-gaps.mrk"):
        raise SetupError("`holdings-editor show` did not print the sample's holdings.")
    for suffix in ("xml", "json", "mrc"):
        output("convert", samples / "8-broken-links.mrk", "-o", f"one.{suffix}")
    (folder / "many.mrc").write_bytes((folder / "one.mrc").read_bytes() * _MANY)
    findings = output("check", "many.mrc", "--format", "json", status=1).splitlines()
    if len({json.loads(line)["record"] for line in findings}) != _MANY:
        raise SetupError("`holdings-editor check` did not report on every record of a large file.")


def _try_window(command: str, sample: Path, folder: Path) -> None:
    """Open a sample, which has worked once it is among the recent files and the window is still running."""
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
    finally:
        window.kill()
        window.wait()
