import ctypes
import errno
import os
import subprocess
import sys

import pytest

from holdings_editor.formats.files.safe_save import ChangedOnDisk, fingerprint, replacing
from holdings_editor.marc.errors import EditorError

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions, links or limits")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "a.mrc").write_bytes(b"old")
    return tmp_path / "a.mrc"


def save(path, expected=None):
    with replacing(path, expected) as file:
        file.write(b"new")


def folder(path):
    return {other.name: other.read_bytes() for other in path.parent.iterdir()}


@posix
def test_permissions_are_kept_and_a_link_is_followed(path):
    path.chmod(0o640)
    link = path.with_name("link.mrc")
    link.symlink_to(path.name)
    save(link)
    assert (link.is_symlink(), path.stat().st_mode & 0o777) == (True, 0o640)
    assert folder(path) == {"a.mrc": b"new", "link.mrc": b"new"}


@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failure_leaves_only_the_old_file(path, monkeypatch, step):
    def fail(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(EditorError, match="No space left on device"):
        save(path)
    assert folder(path) == {"a.mrc": b"old"}


def test_a_read_only_file_is_not_replaced(path):
    path.chmod(0o444)
    with pytest.raises(EditorError, match="read-only"):
        save(path)
    assert folder(path) == {"a.mrc": b"old"}


def test_a_missing_folder_is_named(path):
    with pytest.raises(EditorError, match=r"Cannot write .*nowhere"):
        save(path.parent / "nowhere" / "b.mrc")


def test_a_change_made_while_writing_is_not_overwritten(path):
    with pytest.raises(ChangedOnDisk), replacing(path, fingerprint(path)):
        path.write_bytes(b"theirs")
    assert folder(path) == {"a.mrc": b"theirs"}


def test_a_file_held_for_a_moment_is_tried_again(path, monkeypatch):
    replace, refusals = os.replace, [PermissionError()]

    def reluctant(*names):
        if refusals:
            raise refusals.pop()
        replace(*names)

    monkeypatch.setattr(os, "replace", reluctant)
    save(path)
    assert folder(path) == {"a.mrc": b"new"}


def test_a_kill_in_mid_save_leaves_the_old_file_whole(path):
    script = """import pathlib, sys
from holdings_editor.formats.files.safe_save import replacing
with replacing(pathlib.Path(sys.argv[1])) as file:
    file.write(b"half"); file.flush(); print(flush=True); input()"""
    with subprocess.Popen([sys.executable, "-c", script, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdout.readline()
        child.kill()
    assert sorted(folder(path).values()) == [b"half", b"old"]
    assert path.read_bytes() == b"old"


@pytest.mark.skipif(sys.platform != "win32", reason="needs Windows' access lists")
def test_an_access_list_is_kept(path):
    security, access_list = ctypes.WinDLL("advapi32"), 4

    def listed():
        descriptor, text = ctypes.create_string_buffer(4096), ctypes.c_wchar_p()
        assert security.GetFileSecurityW(str(path), access_list, descriptor, 4096, ctypes.byref(ctypes.c_ulong()))
        security.ConvertSecurityDescriptorToStringSecurityDescriptorW(
            descriptor, 1, access_list, ctypes.byref(text), None
        )
        return text.value

    usual, for_everybody = listed(), ctypes.c_void_p()
    security.ConvertStringSecurityDescriptorToSecurityDescriptorW(
        "D:P(A;;FA;;;WD)", 1, ctypes.byref(for_everybody), None
    )
    assert security.SetFileSecurityW(str(path), access_list, for_everybody)
    chosen = listed()
    save(path)
    assert listed() == chosen != usual
