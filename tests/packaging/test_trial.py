import shutil

import pytest

from tests.support import ROOT


def test_an_installation_that_lacks_a_page_of_the_manual_fails_the_trial(script, tmp_path):
    trial = script("trial")
    for name in trial.SHIPPED:
        shutil.copytree(ROOT / name, tmp_path / name)
    trial.require_shipped_files(tmp_path)
    (tmp_path / "docs" / "installing.md").unlink()
    with pytest.raises(trial.SetupError, match=r"not installed: docs/installing\.md\.$"):
        trial.require_shipped_files(tmp_path)
