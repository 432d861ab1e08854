"""The macOS bundle's description and the Windows installer, as far as they can be checked on any system."""

import plistlib
import re

import pytest
from PySide6.QtGui import QImageReader

from tests.support import ROOT


@pytest.fixture
def frozen(tmp_path):
    folder = tmp_path / "holdings-editor"
    (folder / "_internal" / "deep").mkdir(parents=True)
    for name in ("holdings-editor-gui.exe", "_internal/a $b.dll", "_internal/deep/Gdańsk.toml"):
        (folder / name).write_text(name, encoding="utf-8")
    return folder


def test_the_bundle_offers_itself_for_every_format_and_takes_none_over(script):
    plist = plistlib.loads(plistlib.dumps(script("desktop").info_plist()))
    kinds = plist["CFBundleDocumentTypes"]
    assert {"mrc", "mrk", "xml", "flat"} <= {suffix for kind in kinds for suffix in kind["CFBundleTypeExtensions"]}
    assert {(kind["CFBundleTypeRole"], kind["LSHandlerRank"]) for kind in kinds} == {("Editor", "Alternate")}
    assert re.fullmatch(r"[A-Za-z0-9-]+(\.[A-Za-z0-9-]+){2,}", plist["CFBundleIdentifier"])
    assert (plist["NSHighResolutionCapable"], plist["LSMinimumSystemVersion"]) == (True, "14.0")


def test_the_uninstaller_names_each_file_and_empties_a_folder_before_its_parent(script, frozen):
    macros = script("installer").list_macros(frozen)
    assert re.findall(r'"\$INSTDIR\\(.*)"', macros) == [
        "holdings-editor-gui.exe",
        r"_internal\deep\Gdańsk.toml",
        r"_internal\a $$b.dll",
        r"_internal\deep",
        "_internal",
    ]
    assert " .mrc 1\n" in macros and " .json 0\n" in macros


def test_the_installer_compiles_without_a_warning_and_asks_for_no_rights(script, frozen, qapp):
    installer = script("installer")
    if not installer.find_makensis():
        pytest.skip("NSIS is not installed")
    icon = frozen.with_name("icon.ico")
    assert QImageReader(str(ROOT / "resources" / "icons" / "holdings-editor.svg")).read().save(str(icon))
    setup = installer.build_installer(frozen, icon).read_bytes()
    assert setup.startswith(b"MZ") and b'requestedExecutionLevel level="asInvoker"' in setup


def test_a_folder_that_is_no_windows_build_is_refused(script, tmp_path, monkeypatch):
    installer = script("installer")
    monkeypatch.setattr(installer, "find_makensis", lambda: "makensis")
    with pytest.raises(installer.SetupError, match="no frozen build for Windows"):
        installer.build_installer(tmp_path, tmp_path / "icon.ico")
