"""Why Qt could not open a window on Linux, found out before Qt aborts and blames libxcb-cursor0 whatever the cause.

Standard library only: packaging/system_packages.py loads this file before anything is installed.
"""

import ctypes
import importlib.util
import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path

_INSTALL = {
    "apt": ("apt-get", "install"),
    "dnf": ("dnf", "install"),
    "zypper": ("zypper", "install"),
    "pacman": ("pacman", "-S", "--needed"),
}
_MANAGER_OF_FAMILY = {
    "debian": "apt",
    "ubuntu": "apt",
    "fedora": "dnf",
    "rhel": "dnf",
    "suse": "zypper",
    "opensuse": "zypper",
    "arch": "pacman",
}
_DEBIAN_EXCEPTIONS = {"libglib-2.0": "libglib2.0-0", "libgthread-2.0": "libglib2.0-0", "libz": "zlib1g"}
_ARCH_PACKAGES = {  # by the longest matching start of the library's name
    "libxcb": "libxcb",
    "libxcb-cursor": "xcb-util-cursor",
    "libxcb-icccm": "xcb-util-wm",
    "libxcb-image": "xcb-util-image",
    "libxcb-keysyms": "xcb-util-keysyms",
    "libxcb-render-util": "xcb-util-renderutil",
    "libxcb-util": "xcb-util",
    "libX11": "libx11",
    "libGL": "libglvnd",
    "libEGL": "libglvnd",
    "libglib": "glib2",
    "libgthread": "glib2",
    "libdbus": "dbus",
    "libfontconfig": "fontconfig",
    "libfreetype": "freetype2",
    "libwayland": "wayland",
    "libz": "zlib",
    "libzstd": "zstd",
}
_WITHOUT_WINDOW = "The commands that need no window still work: see `holdings-editor --help`."


def display_problem() -> str | None:
    """A message for the user if no window can open, else None."""
    platforms = wanted_platforms()
    if platforms is None:
        return None
    if not platforms:
        return (
            "There is no display to open a window on: neither DISPLAY nor WAYLAND_DISPLAY is set.\n"
            f"Start Holdings Editor from a desktop, or connect with `ssh -X`.\n{_WITHOUT_WINDOW}"
        )
    problems = []
    for platform in platforms:
        problem = library_problem(qt_plugin(platform)) or _connection_problem(platform)
        if problem is None:
            return None
        problems.append(problem)
    return "\n\n".join(dict.fromkeys(problems))


def wanted_platforms() -> list[str] | None:
    """The platform plugins that Qt will try in turn; None if it needs no X or Wayland display."""
    if sys.platform != "linux":
        return None
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        names = [name.partition(":")[0].partition("-")[0].lower() for name in chosen.split(";") if name]
        return names if set(names) <= {"xcb", "wayland"} else None
    session = os.environ.get("WAYLAND_DISPLAY") or os.environ.get("XDG_SESSION_TYPE") == "wayland"
    platforms = ["wayland"] if session else []
    if os.environ.get("DISPLAY"):
        platforms.append("xcb")
    return platforms


def qt_plugin(platform: str, pyside: Path | None = None) -> Path | None:
    """A platform plugin of PySide6's own Qt; None if PySide6 uses the system's Qt, whose packages are complete."""
    if pyside is None:
        spec = importlib.util.find_spec("PySide6")
        if spec is None or not spec.submodule_search_locations:
            return None
        pyside = Path(spec.submodule_search_locations[0])
    folder = pyside / "Qt" / "plugins" / "platforms"
    names = (f"libq{platform}.so", f"libq{platform}-generic.so")
    return next((folder / name for name in names if (folder / name).exists()), None)


def library_problem(plugin: Path | None) -> str | None:
    """Why a plugin cannot be loaded, or None. Trying costs next to nothing, as Qt is about to load the same."""
    if plugin is None:
        return None
    try:
        ctypes.CDLL(str(plugin))
    except OSError as error:
        missing = missing_libraries(plugin) or re.findall(r"^([^/\s]+): cannot open shared object", str(error))
        return _advice(missing) if missing else f"Qt cannot be loaded on this system: {error}"
    return None


def missing_libraries(plugin: Path) -> list[str]:
    """All that the plugin lacks, where the loader would name only the first."""
    import subprocess

    try:
        listing = subprocess.run(["ldd", plugin], capture_output=True, text=True, env=os.environ | {"LC_ALL": "C"})
    except OSError:
        return []
    return sorted(set(re.findall(r"(\S+) => not found", listing.stdout)))


def package_manager() -> str | None:
    """The name of this Linux system's package manager, if it is a known one."""
    import platform

    try:
        release = platform.freedesktop_os_release()
    except OSError:
        return None
    families = f"{release.get('ID', '')} {release.get('ID_LIKE', '')}".split()
    return next((_MANAGER_OF_FAMILY[family] for family in families if family in _MANAGER_OF_FAMILY), None)


def package_of(library: str, manager: str) -> str:
    """What to ask the package manager for, to get a library such as `libxcb-icccm.so.4`."""
    name, _, version = library.partition(".so.")
    if manager == "apt":
        separator = "-" if name[-1].isdigit() else ""
        regular = name.lower().replace("_", "-") + separator + version
        return _DEBIAN_EXCEPTIONS.get(name, regular)
    if manager == "pacman":
        starts = [start for start in _ARCH_PACKAGES if name.startswith(start)]
        return _ARCH_PACKAGES[max(starts, key=len)] if starts else name
    return f"{library}()(64bit)"  # RPM packages can be asked for by the library they provide


def install_command(manager: str, packages: Iterable[str]) -> list[str]:
    return [*_INSTALL[manager], *dict.fromkeys(packages)]


def as_typed(command: list[str]) -> str:
    """The command as this user would type it."""
    import shlex

    return shlex.join(command if os.geteuid() == 0 else ["sudo", *command])


def _advice(missing: list[str]) -> str:
    lack = f"Qt needs system libraries that are not installed: {', '.join(missing)}."
    manager = package_manager()
    if manager is None:
        return f"{lack}\nInstall the packages that provide them, then start again."
    command = install_command(manager, (package_of(library, manager) for library in missing))
    return f"{lack}\nInstall them with:\n\n    {as_typed(command)}"


def _connection_problem(platform: str) -> str | None:
    if platform == "wayland":
        name = os.environ.get("WAYLAND_DISPLAY") or "wayland-0"
        if "WAYLAND_SOCKET" in os.environ or Path(os.environ.get("XDG_RUNTIME_DIR", "/"), name).exists():
            return None
        return f"The Wayland display {name} does not exist.\n{_WITHOUT_WINDOW}"
    display = os.environ.get("DISPLAY")
    if not display:
        return f"There is no display to open a window on: DISPLAY is not set.\n{_WITHOUT_WINDOW}"
    if _x_server_answers():
        return None
    return f"The display {display} cannot be opened: it is not running, or not open to this user.\n{_WITHOUT_WINDOW}"


def _x_server_answers() -> bool:
    """Whether a connection to the display can be made.

    It is left open: a bare X server resets when its last client leaves, and would turn Qt away.
    """
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True
    xcb.xcb_connect.restype = ctypes.c_void_p
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))
