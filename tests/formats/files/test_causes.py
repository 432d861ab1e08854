import errno
import sys

import pytest

from holdings_editor.formats.files.causes import cause_of
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.marc.errors import EditorError

HELD = "another program has it open. Close it there, and try again"
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows keeps an open file from others")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "Gdańsk.csv").write_bytes(b"old")
    return tmp_path / "Gdańsk.csv"


def test_a_busy_file_on_a_share_is_held(path):
    assert cause_of(OSError(errno.EBUSY, "Device or resource busy"), path) == HELD


def test_a_file_that_nobody_holds_keeps_the_words_of_the_system(path):
    assert cause_of(PermissionError(errno.EACCES, "Access is denied."), path) == "Access is denied"


def test_a_name_that_windows_forbids_is_explained(path, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    invalid = OSError(errno.EINVAL, "Invalid argument")
    assert cause_of(invalid, path.with_name("*.mrc")) == 'on Windows a name cannot have any of < > : " | ? * in it'
    assert cause_of(invalid, path) == "Invalid argument"


def test_a_folder_is_called_one(tmp_path):
    with pytest.raises(EditorError, match="Is a directory"), replacing(tmp_path):
        pass


@on_windows
def test_saving_over_a_held_file_says_what_to_do(path):
    with path.open("rb"), pytest.raises(EditorError) as refusal, replacing(path) as file:
        file.write(b"new")
    assert str(refusal.value) == f"Cannot write {path}: {HELD}. Nothing was changed."
    assert [one.read_bytes() for one in path.parent.iterdir()] == [b"old"]
