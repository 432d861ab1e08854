import shutil
import subprocess
import sys

import pytest

from holdings_editor.ui import system_libraries
from holdings_editor.ui.system_libraries import display_problem, library_problem, package_manager, package_of

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux leaves Qt's libraries to the system")


@pytest.fixture
def desktop(monkeypatch):
    """Sets the only display variables that there are."""

    def set_only(**variables):
        for name in ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "XDG_SESSION_TYPE"):
            monkeypatch.delenv(name, raising=False)
        for name, value in variables.items():
            monkeypatch.setenv(name, str(value))

    return set_only


@pytest.fixture
def complete_qt(monkeypatch):
    monkeypatch.setattr(system_libraries, "qt_plugin", lambda platform: None)


@pytest.fixture
def lacking_plugin(tmp_path):
    """A real shared library that needs two libraries which no system has."""
    if not shutil.which("cc"):
        pytest.skip("no C compiler")
    names = ["libxcb-absent.so.4", "libgone-x11.so.0"]
    build = ["cc", "-shared", "-Wl,--no-as-needed", "-xc", "/dev/null", "-xnone", "-o"]
    for name in names:
        subprocess.run([*build, name, f"-Wl,-soname,{name}"], cwd=tmp_path, check=True)
    subprocess.run([*build, "libqxcb.so", *names], cwd=tmp_path, check=True)
    for name in names:
        (tmp_path / name).unlink()
    return tmp_path / "libqxcb.so"


def on_distribution(monkeypatch, **release):
    monkeypatch.setattr("platform.freedesktop_os_release", lambda: release)
    monkeypatch.setattr("os.geteuid", lambda: 1000)


@pytest.mark.parametrize("platform", ["offscreen", "minimal", "offscreen:configfile=x", "xcb;offscreen"])
def test_a_platform_that_needs_no_display_is_left_alone(desktop, platform):
    desktop(QT_QPA_PLATFORM=platform)
    assert display_problem() is None


def test_no_display_gets_a_plain_message(desktop, complete_qt):
    desktop()
    assert "neither DISPLAY nor WAYLAND_DISPLAY is set" in display_problem()
    desktop(QT_QPA_PLATFORM="xcb")
    assert "DISPLAY is not set" in display_problem()


def test_a_display_that_cannot_be_opened_is_named(desktop, complete_qt):
    desktop(DISPLAY="nonsense")  # has no display number, so nothing is contacted
    assert "The display nonsense cannot be opened" in display_problem()


def test_one_working_platform_is_enough(desktop, complete_qt, tmp_path):
    desktop(WAYLAND_DISPLAY="wayland-7", XDG_RUNTIME_DIR=tmp_path, DISPLAY="nonsense")
    assert "wayland-7 does not exist" in display_problem()
    (tmp_path / "wayland-7").touch()
    assert display_problem() is None


def test_qts_own_plugin_is_found_and_loads():
    plugin = system_libraries.qt_plugin("offscreen")
    assert plugin.name == "libqoffscreen.so"
    assert library_problem(plugin) is None


@pytest.mark.parametrize(
    ("release", "ending"),
    [
        ({"ID": "linuxmint", "ID_LIKE": "ubuntu debian"}, "sudo apt-get install libgone-x11-0 libxcb-absent4"),
        ({"ID": "fedora"}, "sudo dnf install 'libgone-x11.so.0()(64bit)' 'libxcb-absent.so.4()(64bit)'"),
        ({"ID": "gentoo"}, "Install the packages that provide them, then start again."),
    ],
)
def test_every_missing_library_is_named_with_the_command(desktop, monkeypatch, lacking_plugin, release, ending):
    desktop(QT_QPA_PLATFORM="xcb")
    on_distribution(monkeypatch, **release)
    monkeypatch.setattr(system_libraries, "qt_plugin", lambda platform: lacking_plugin)
    message = display_problem()
    assert "not installed: libgone-x11.so.0, libxcb-absent.so.4." in message
    assert message.endswith(ending)


def test_without_ldd_the_first_missing_library_is_still_named(monkeypatch, lacking_plugin, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "not installed: libxcb-absent.so.4." in library_problem(lacking_plugin)


def test_a_damaged_plugin_is_not_blamed_on_a_library(tmp_path):
    (tmp_path / "libqxcb.so").write_text("damaged")
    assert library_problem(tmp_path / "libqxcb.so").startswith("Qt cannot be loaded on this system: ")


@pytest.mark.parametrize(
    ("library", "debian", "arch"),
    [
        ("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
        ("libxcb-render.so.0", "libxcb-render0", "libxcb"),
        ("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
        ("libEGL.so.1", "libegl1", "libglvnd"),
        ("libX11.so.6", "libx11-6", "libx11"),
        ("libdbus-1.so.3", "libdbus-1-3", "dbus"),
        ("libgthread-2.0.so.0", "libglib2.0-0", "glib2"),
    ],
)
def test_package_names(library, debian, arch):
    assert (package_of(library, "apt"), package_of(library, "pacman")) == (debian, arch)


def test_a_derived_distribution_uses_its_parents_manager(monkeypatch):
    on_distribution(monkeypatch, ID="opensuse-leap", ID_LIKE="suse opensuse")
    assert package_manager() == "zypper"
