# PyInstaller's recipe. Run it through `python packaging/freeze.py`, which also draws the icon and adds the notices.
import re
import sys
from pathlib import Path

from holdings_editor import __version__

ROOT = Path(SPECPATH).parent
ICON = {"win32": ROOT / "build" / "icon.ico", "darwin": ROOT / "build" / "icon.icns"}.get(sys.platform)

# Commands and formats are imported by name, so every module is listed.
MODULES = [
    ".".join(path.relative_to(ROOT / "editor").with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "editor").rglob("*.py"))
    if path.stem != "__main__"
]
QT_LIBRARIES = {"Core", "Gui", "Widgets", "Svg", "PrintSupport", "DBus", "XcbQpa", "WaylandClient"}
QT_PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|wayland|windows|cocoa|offscreen)|(imageformats|iconengines)/(lib)?qsvg|styles/|printsupport/"
    r"|platformthemes/libqxdg|platforminputcontexts/lib(compose|ibus)"
    r"|wayland-shell-integration/libxdg|wayland-decoration-client/"
)
# Every Linux desktop has the other system libraries, and its own copies suit its fonts and drivers.
SYSTEM_LIBRARIES = [f"libxcb-{name}.*" for name in ("cursor", "icccm", "image", "keysyms", "render-util", "util")]
SYSTEM_LIBRARIES += ["libffi.*", "libbz2.*", "liblzma.*", "libcrypto.*", "libssl.*", "libexpat.*", "libsqlite3.*"]


def is_used(entry):
    name = Path(entry[0]).as_posix()
    if not name.startswith(("PySide6/", "libQt6", "Qt")):
        return True
    if "/plugins/" in name:
        return bool(QT_PLUGINS.match(name.partition("/plugins/")[2]))
    if library := re.search(r"(?:^|/)(?:libQt6|Qt6|Qt)([A-Z][A-Za-z0-9]+)(?:[./]|$)", name):
        return library[1] in QT_LIBRARIES
    return "/translations/" not in name and "opengl32sw" not in name


analysis = Analysis(
    [str(ROOT / "editor" / "holdings_editor" / "__main__.py")],
    pathex=[str(ROOT / "editor")],
    hiddenimports=MODULES,
    datas=[(str(ROOT / "resources"), "holdings_editor/resources")],
    excludes=["tkinter", "readline", "setuptools", "PySide6.QtNetwork"],
)
if sys.platform == "linux":
    analysis.exclude_system_libraries(list_of_exceptions=SYSTEM_LIBRARIES)
binaries, datas = list(filter(is_used, analysis.binaries)), list(filter(is_used, analysis.datas))
archive = PYZ(analysis.pure)


def program(name, console):
    icon = ICON and str(ICON)
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)


# One folder, not one file: it starts sooner, and the user can replace the Qt libraries, as the LGPL requires.
programs = [program("holdings-editor", console=True)]
if sys.platform != "linux":
    programs.insert(0, program("holdings-editor-gui", console=False))
folder = COLLECT(*programs, binaries, datas, name="holdings-editor", upx=False)

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Holdings Editor.app",
        icon=str(ICON),
        version=__version__,
        info_plist={"CFBundleExecutable": "holdings-editor-gui", "LSBackgroundOnly": False},
    )
