import os
import sys

import pytest
from hypothesis import HealthCheck, Phase, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":  # where the offscreen platform does not know of the system's fonts
    os.environ.setdefault("QT_QPA_FONTDIR", os.path.join(os.environ["SYSTEMROOT"], "Fonts"))

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
    phases=[Phase.explicit, Phase.generate],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def qapp(qapp):
    """On Windows the offscreen platform would take whichever font comes first in the alphabet."""
    if sys.platform == "win32":
        font = qapp.font()
        font.setFamilies(["Segoe UI", "DejaVu Sans"])
        qapp.setFont(font)
    return qapp


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own settings, templates or journals."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("HOLDINGS_EDITOR_HOME", str(folder))
    return folder
