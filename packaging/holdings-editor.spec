# PyInstaller's recipe. Run it through `python packaging/freeze.py`, which also draws the icon and adds the notices.
import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules, copy_metadata

from holdings_editor import __version__

sys.path.insert(0, SPECPATH)
from desktop import BUNDLE_IDENTIFIER, NAME, info_plist
from trial import SHIPPED

ROOT = Path(SPECPATH).parent
ICON = {"win32": ROOT / "build" / "icon.ico", "darwin": ROOT / "build" / "icon.icns"}.get(sys.platform)

# Commands and formats are imported by name, so every module is listed.
MODULES = [
    ".".join(path.relative_to(ROOT / "editor").with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "editor").rglob("*.py"))
    if path.stem != "__main__"
]
# keyring finds its backends through its metadata, and each goes without a word if what it needs is not there.
KEY_STORE = {"linux": ["secretstorage", "jeepney"], "win32": ["win32ctypes.pywin32", "win32ctypes.core.ctypes"]}
for package in ["keyring.backends", *KEY_STORE.get(sys.platform, [])]:
    if not (found := collect_submodules(package, lambda name: ".tests" not in name)):
        raise SystemExit(f"{package} is not installed, so the program could keep no key.")
    MODULES += found
# What the libraries would use if it were there, for work that the program never gives them.
UNUSED = ["tkinter", "readline", "setuptools", "PySide6.QtNetwork", "httpx._main", "anyio", "trio", "sniffio"]
UNUSED += ["numpy", "pandas", "PIL", "lxml", "pytest", "keyring.testing"]
if sys.platform != "linux":  # win32ctypes would prefer cffi
    UNUSED += ["secretstorage", "jeepney", "cryptography", "cffi"]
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
    datas=[*((str(ROOT / name), f"holdings_editor/{name}") for name in SHIPPED), *copy_metadata("keyring")],
    excludes=UNUSED,
)
if sys.platform == "linux":
    analysis.exclude_system_libraries(list_of_exceptions=SYSTEM_LIBRARIES)
binaries, datas = list(filter(is_used, analysis.binaries)), list(filter(is_used, analysis.datas))
archive = PYZ(analysis.pure)
# For the notices.
tops = {re.split(r"[./\\]", name)[0] for name, _, _ in [*analysis.pure, *binaries]}
(ROOT / "build" / "modules.txt").write_text("\n".join(sorted(tops)), encoding="utf-8")


def windows_version(name):
    """What Explorer, Open with and the Task Manager call a program."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, re.findall(r"\d+", __version__)[:3]), 0)
    words = {"FileDescription": NAME, "ProductName": NAME, "OriginalFilename": f"{name}.exe"}
    words |= {"FileVersion": __version__, "ProductVersion": __version__}
    english = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in words.items()])
    parts = [info.StringFileInfo([english]), info.VarFileInfo([info.VarStruct("Translation", [0x409, 1200])])]
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), parts)


def program(name, console):
    looks = {"icon": ICON and str(ICON), "version": windows_version(name) if sys.platform == "win32" else None}
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, upx=False, **looks)


# One folder, not one file: it starts sooner, and the user can replace the Qt libraries, as the LGPL requires.
programs = [program("holdings-editor", console=True)]
if sys.platform != "linux":
    programs.insert(0, program("holdings-editor-gui", console=False))
folder = COLLECT(*programs, binaries, datas, name="holdings-editor", upx=False)

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name=f"{NAME}.app",
        icon=str(ICON),
        version=__version__,
        bundle_identifier=BUNDLE_IDENTIFIER,
        info_plist=info_plist(),
    )
