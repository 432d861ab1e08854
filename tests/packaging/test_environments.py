import re
import tomllib

import pytest

from tests.support import ROOT


@pytest.fixture
def environments(script):
    return script("environments")


@pytest.fixture
def environment(environments, tmp_path):
    """An environment whose pip only notes its `installs`, and gives the prepared `answers`."""

    class Recorded(environments.Environment):
        def create(self):
            self.scripts.mkdir(exist_ok=True)
            self.python.touch()

        def pip_install(self, *arguments):
            self.installs.append(("--constraint" in arguments, arguments[-1].removeprefix(str(ROOT))))
            return self.answers.pop(0) if self.answers else True

    recorded = Recorded(tmp_path)
    recorded.answers, recorded.installs = [], []
    return recorded


def test_installs_once_and_again_only_for_more(environments, environment):
    for extra in ("", "", "test", "test", "", "freeze", "test"):
        environments.prepare(environment, extra)
    assert environment.installs == [(True, ""), (True, "[test]"), (True, "[freeze]")]


def test_new_pins_install_again(environments, environment, tmp_path, monkeypatch):
    environments.prepare(environment)
    (tmp_path / "pins.txt").write_text("pymarc==5.3.0\n")
    monkeypatch.setattr(environments, "CONSTRAINTS", tmp_path / "pins.txt")
    environments.prepare(environment)
    assert len(environment.installs) == 2


def test_a_failed_install_is_tried_unpinned_and_never_counts_as_done(environments, environment):
    environment.answers = [False, False]
    with pytest.raises(environments.SetupError, match="pip could not install"):
        environments.prepare(environment)
    environments.prepare(environment)
    assert environment.installs == [(True, ""), (False, ""), (True, "")]


def test_every_requirement_is_pinned(environments):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + [name for extra in project["optional-dependencies"].values() for name in extra]
    pins = environments.CONSTRAINTS.read_text().lower().replace("_", "-")
    assert [name for name in wanted if f"\n{re.match('[a-z0-9-]+', name.lower())[0]}==" not in pins] == []
