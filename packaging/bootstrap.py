"""Set up Holdings Editor in `.venv` with nothing but Python, then run it or test it.

python packaging/bootstrap.py run [FILE...]     open the window, or run a command such as `check FILE`
python packaging/bootstrap.py test [OPTION...]  run the tests; the options go to pytest
"""

from __future__ import annotations

import sys

from environments import VENV, Environment, prepare
from scripts import ROOT, SetupError, WrongCall, run_script
from system_packages import prepare_system, prepare_test_tools

OLDEST_PYTHON = (3, 11)


def main(arguments: list[str]) -> int:
    if arguments[:1] not in (["run"], ["test"]):
        raise WrongCall
    if sys.version_info < OLDEST_PYTHON:
        versions = *OLDEST_PYTHON, *sys.version_info
        raise SetupError("Holdings Editor needs Python {}.{} or newer; this is {}.{}.".format(*versions))
    environment = Environment(VENV)
    if arguments[0] == "run":
        prepare(environment)
        prepare_system(environment)
        return environment.call("-P", "-m", "holdings_editor", *arguments[1:])
    prepare(environment, "test")
    prepare_system(environment, ["offscreen", "xcb"])
    prepare_test_tools()
    return environment.call("-m", "pytest", *arguments[1:], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(run_script(main, __doc__, sys.argv[1:]))
