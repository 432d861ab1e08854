from pathlib import Path
from types import SimpleNamespace

import pytest

from holdings_editor import locations
from tests.support import ROOT


@pytest.mark.parametrize(
    ("platform", "environment", "expected"),
    [
        ("win32", {"APPDATA": "roaming", "XDG_DATA_HOME": "data"}, "roaming/holdings-editor"),
        ("win32", {}, "home/holdings-editor"),
        ("win32", {"APPDATA": ""}, "home/holdings-editor"),
        ("darwin", {"APPDATA": "x", "XDG_DATA_HOME": "data"}, "home/Library/Application Support/holdings-editor"),
        ("linux", {"APPDATA": "roaming", "XDG_DATA_HOME": "data"}, "data/holdings-editor"),
        ("linux", {}, "home/.local/share/holdings-editor"),
        ("linux", {"XDG_DATA_HOME": "", "HOLDINGS_EDITOR_HOME": ""}, "home/.local/share/holdings-editor"),
        ("freebsd14", {}, "home/.local/share/holdings-editor"),
        ("win32", {"HOLDINGS_EDITOR_HOME": "chosen", "APPDATA": "roaming"}, "chosen"),
        ("darwin", {"HOLDINGS_EDITOR_HOME": "chosen"}, "chosen"),
        ("linux", {"HOLDINGS_EDITOR_HOME": "chosen", "XDG_DATA_HOME": "data"}, "chosen"),
    ],
)
def test_the_user_folder_is_where_each_system_keeps_such_files(monkeypatch, platform, environment, expected):
    monkeypatch.setattr(locations, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(locations, "os", SimpleNamespace(environ=environment))
    monkeypatch.setattr(Path, "home", lambda: Path("home"))
    assert locations.user_folder() == Path(expected)


def test_resources_are_in_the_package_when_installed_and_beside_it_in_a_checkout(monkeypatch, tmp_path):
    monkeypatch.setattr(locations, "_PACKAGE", ROOT / "editor" / "holdings_editor")
    assert locations.resource("lessons") == ROOT / "resources" / "lessons"
    assert locations.manual_folder() == ROOT / "docs"
    (tmp_path / "docs").mkdir()
    (tmp_path / "resources").mkdir()
    monkeypatch.setattr(locations, "_PACKAGE", tmp_path)
    assert locations.resource("icons", "save.svg") == tmp_path / "resources" / "icons" / "save.svg"
    assert locations.manual_folder() == tmp_path / "docs"
