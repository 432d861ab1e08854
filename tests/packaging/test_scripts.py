import runpy
import sys

import pytest

from tests.support import ROOT


@pytest.mark.parametrize("name", ["bootstrap", "check_install", "freeze", "installer"])
@pytest.mark.parametrize(("word", "status"), [("start", 2), ("--help", 0)])
def test_a_script_prints_its_usage_when_asked_and_for_an_unknown_word(script, monkeypatch, capsys, name, word, status):
    monkeypatch.setattr(sys, "argv", [name, word])
    with pytest.raises(SystemExit) as ending:
        runpy.run_path(str(ROOT / "packaging" / f"{name}.py"), run_name="__main__")
    assert ending.value.code == status
    assert f"python packaging/{name}.py" in capsys.readouterr().err


def test_a_failure_is_told_without_a_traceback(script, capsys):
    scripts = script("scripts")

    def fail(arguments):
        raise scripts.SetupError(f"{arguments[0]} is missing.")

    assert scripts.run_script(fail, "usage", ["NSIS"]) == 2
    assert capsys.readouterr().err == "NSIS is missing.\n"
