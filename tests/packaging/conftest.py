import importlib

import pytest

from tests.support import ROOT


@pytest.fixture
def script(monkeypatch):
    """Imports a script of packaging/ by its name, as the others there do."""
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return importlib.import_module
