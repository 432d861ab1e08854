import importlib.util
import re
import sys
import tomllib

import pytest

from tests.support import ROOT

spec = importlib.util.spec_from_file_location("bootstrap", ROOT / "packaging" / "bootstrap.py")
bootstrap = importlib.util.module_from_spec(spec)
spec.loader.exec_module(bootstrap)

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="system packages are installed on Linux only")


class Recorded(bootstrap.Environment):
    """An environment whose pip only notes what it is asked for, and gives the prepared answers."""

    def __init__(self, folder, *answers):
        super().__init__(folder)
        self.answers, self.installs = list(answers), []

    def create(self):
        self.scripts.mkdir(exist_ok=True)
        self.python.touch()

    def pip_install(self, *arguments):
        self.installs.append(("--constraint" in arguments, arguments[-1].removeprefix(str(ROOT))))
        return self.answers.pop(0) if self.answers else True


def test_installs_once_and_again_only_for_more(tmp_path):
    environment = Recorded(tmp_path)
    for extra in ("", "", "test", "test", "", "freeze", "test"):
        bootstrap.prepare(environment, extra)
    assert environment.installs == [(True, ""), (True, "[test]"), (True, "[freeze]")]


def test_new_pins_install_again(tmp_path, monkeypatch):
    environment = Recorded(tmp_path)
    bootstrap.prepare(environment)
    (tmp_path / "pins.txt").write_text("pymarc==5.3.0\n")
    monkeypatch.setattr(bootstrap, "CONSTRAINTS", tmp_path / "pins.txt")
    bootstrap.prepare(environment)
    assert len(environment.installs) == 2


def test_a_failed_install_is_tried_unpinned_and_never_counts_as_done(tmp_path):
    environment = Recorded(tmp_path, False, False)
    with pytest.raises(bootstrap.SetupError, match="pip could not install"):
        bootstrap.prepare(environment)
    bootstrap.prepare(environment)
    assert environment.installs == [(True, ""), (False, ""), (True, "")]


def test_every_requirement_is_pinned():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + [name for extra in project["optional-dependencies"].values() for name in extra]
    pins = bootstrap.CONSTRAINTS.read_text().lower().replace("_", "-")
    assert [name for name in wanted if f"\n{re.match('[a-z0-9-]+', name.lower())[0]}==" not in pins] == []


def test_an_unknown_word_prints_the_usage(capsys):
    assert bootstrap.main(["start"]) == 2
    assert "bootstrap.py run [FILE...]" in capsys.readouterr().err


@pytest.fixture
def debian_lacking_icccm(monkeypatch, tmp_path):
    """Returns the commands that were run."""
    system, commands = bootstrap._system_libraries(), []
    system.qt_plugin = lambda platform, pyside: tmp_path
    system.missing_libraries = lambda plugin: ["libxcb-icccm.so.4"]
    system.package_manager = lambda: "apt"
    monkeypatch.setattr(bootstrap, "_system_libraries", lambda: system)
    monkeypatch.setattr("subprocess.call", lambda command, **_: commands.append(" ".join(command)) or 0)
    monkeypatch.setattr("shutil.which", lambda name: None)
    return commands


@linux_only
def test_root_gets_libraries_fonts_and_yaz_for_the_tests(debian_lacking_icccm, monkeypatch, tmp_path):
    monkeypatch.setattr("os.geteuid", lambda: 0)
    bootstrap.prepare_system(bootstrap.Environment(tmp_path))
    bootstrap.prepare_test_tools()
    installs = [command.partition("apt-get install -y ")[2] for command in debian_lacking_icccm if "install" in command]
    assert installs == ["libxcb-icccm4", "fonts-noto-core fonts-noto-cjk yaz"]


@linux_only
def test_another_user_gets_the_command(debian_lacking_icccm, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    bootstrap.prepare_system(bootstrap.Environment(tmp_path))
    assert debian_lacking_icccm == []
    assert "    sudo apt-get install libxcb-icccm4\n" in capsys.readouterr().err
