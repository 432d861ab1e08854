"""Install the wheel, the sdist and the last commit, each into a clean environment outside the checkout, and try them.

python packaging/check_install.py [wheel] [sdist] [git]

Needs `build`, which `bootstrap.py test` puts into .venv. The wheel and the sdist are left in dist/.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from environments import CONSTRAINTS, Environment
from scripts import ROOT, SetupError, WrongCall, run_script, say
from trial import try_program

KINDS = ("wheel", "sdist", "git")


def sources(kinds: list[str]) -> dict[str, str]:
    """What to give pip. The wheel is built from the sdist, so a file missing there is missed in both."""
    found = {"git": f"git+{ROOT.as_uri()}"}
    if kinds != ["git"]:
        done = subprocess.run([sys.executable, "-m", "build", ROOT], capture_output=True, text=True, cwd=ROOT.parent)
        if done.returncode:
            raise SetupError(f"The packages could not be built:\n{done.stdout}{done.stderr}")
        for kind, suffix in (("wheel", "whl"), ("sdist", "tar.gz")):
            found[kind] = str(max((ROOT / "dist").glob(f"holdings_editor-*.{suffix}"), key=lambda p: p.stat().st_mtime))
    return {kind: found[kind] for kind in kinds}


def check(source: str) -> None:
    """Install from a source into a new environment, and try the program there."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        environment = Environment(Path(folder))
        environment.create()
        if not environment.pip_install("--constraint", CONSTRAINTS, source):
            raise SetupError(f"pip could not install {source}.")
        if not environment.script("holdings-editor-gui").exists():
            raise SetupError("The launcher without a console was not installed.")
        try_program(environment.scripts, environment.folder)


def main(kinds: list[str]) -> int:
    if not set(kinds) <= set(KINDS):
        raise WrongCall
    for kind, source in sources(kinds or list(KINDS)).items():
        check(source)
        say(f"{kind}: installs, runs its commands and opens a sample")
    return 0


if __name__ == "__main__":
    sys.exit(run_script(main, __doc__, sys.argv[1:]))
