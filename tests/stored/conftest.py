import shutil
from pathlib import Path

import pytest

from tests.ui.conftest import *  # noqa: F403  (the fixtures that make a window)


@pytest.fixture(autouse=True)
def version_1(user_folder, monkeypatch):
    """The user's folder, which is also the current one, with the files of version 1 in it before a window opens."""
    shutil.copytree(Path(__file__).parent / "version-1", user_folder, dirs_exist_ok=True)
    monkeypatch.chdir(user_folder)
    return user_folder
