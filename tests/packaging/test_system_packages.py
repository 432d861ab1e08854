import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="system packages are installed on Linux only")


@pytest.fixture
def packages(script):
    return script("system_packages")


@pytest.fixture
def debian_lacking_icccm(packages, monkeypatch, tmp_path):
    """Returns the commands that were run."""
    system, commands = packages._system_libraries(), []
    system.qt_plugin = lambda platform, pyside: tmp_path
    system.missing_libraries = lambda plugin: ["libxcb-icccm.so.4"]
    system.package_manager = lambda: "apt"
    monkeypatch.setattr(packages, "_system_libraries", lambda: system)
    monkeypatch.setattr("subprocess.call", lambda command, **_: commands.append(" ".join(command)) or 0)
    monkeypatch.setattr("shutil.which", lambda name: None)
    return commands


def test_root_gets_libraries_fonts_and_yaz_for_the_tests(packages, debian_lacking_icccm, monkeypatch, tmp_path):
    monkeypatch.setattr("os.geteuid", lambda: 0)
    packages.prepare_system(packages.Environment(tmp_path))
    packages.prepare_test_tools()
    installs = [command.partition("apt-get install -y ")[2] for command in debian_lacking_icccm if "install" in command]
    assert installs == ["libxcb-icccm4", "fonts-noto-core fonts-noto-cjk yaz"]


def test_another_user_gets_the_command(packages, debian_lacking_icccm, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    packages.prepare_system(packages.Environment(tmp_path))
    assert debian_lacking_icccm == []
    assert "    sudo apt-get install libxcb-icccm4\n" in capsys.readouterr().err
