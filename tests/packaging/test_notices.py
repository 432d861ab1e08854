import re
import tomllib
from importlib import metadata

import pytest

from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NEEDED = [re.match(r"[\w.]+", requirement)[0] for requirement in PROJECT["dependencies"]]


@pytest.mark.parametrize("package", NEEDED)
def test_the_notices_name_every_dependency(package):
    assert package in (ROOT / "packaging" / "NOTICES.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("package", [name for name in NEEDED if name != "PySide6"])
def test_the_licence_of_every_dependency_is_found(script, package, tmp_path):
    script("notices").copy_licences(package, tmp_path)
    assert any(re.search(rb"(?i)copyright", path.read_bytes()) for path in tmp_path.iterdir())


def test_packages_are_told_from_their_modules(script):
    found = script("notices").bundled_packages(["json", "holdings_editor", "et_xmlfile", "h11"])
    assert found == ["et_xmlfile", "h11", "pyinstaller"]


def test_a_package_without_a_licence_stops_the_build(script, tmp_path, monkeypatch):
    monkeypatch.setattr(metadata, "files", lambda name: [metadata.PackagePath("bare-1.dist-info/METADATA")])
    with pytest.raises(script("scripts").SetupError, match="bare has no licence"):
        script("notices").copy_licences("bare", tmp_path)
