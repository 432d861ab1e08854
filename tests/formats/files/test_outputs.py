import os
from pathlib import Path

import pytest

from holdings_editor.formats.files.outputs import check_writable, is_same_file, require_other_file
from holdings_editor.marc.errors import EditorError


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "held.mrc"
    path.write_bytes(b"old")
    return path


def test_a_file_is_known_by_any_spelling(path, monkeypatch):
    monkeypatch.chdir(path.parent)
    absent = path.with_name("absent.mrc")
    assert [is_same_file(path, other) for other in (Path(path.name), absent, None)] == [True, False, False]
    assert not is_same_file(absent, absent)
    with pytest.raises(EditorError, match=r"held\.mrc is being read"):
        require_other_file(path, None, absent, Path(path.name))


def test_files_are_told_apart_on_a_drive_that_numbers_none(path, monkeypatch):
    other = path.with_name("other.mrc")
    other.touch()
    unnumbered = os.stat_result((path.stat().st_mode, *[0] * 9))
    monkeypatch.setattr(Path, "stat", lambda self, **_: unnumbered)
    assert (is_same_file(path, other), is_same_file(path, path)) == (False, True)


def test_a_file_that_would_not_be_replaced_is_refused_before_the_work_for_an_administrator_too(path):
    check_writable(path)
    path.chmod(0o444)
    with pytest.raises(EditorError, match="read-only"):
        check_writable(path)
