"""What Python does not offer for files on Windows. It can be imported only there."""

import ctypes
import sys
from ctypes import byref, c_void_p
from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, WORD
from pathlib import Path

assert sys.platform == "win32"

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateFileW.argtypes = LPCWSTR, DWORD, DWORD, c_void_p, DWORD, DWORD, HANDLE
_kernel.CreateFileW.restype = HANDLE
_security = ctypes.WinDLL("advapi32")

_GENERIC_READ, _SHARE_NOTHING, _OPEN_EXISTING = 0x80000000, 0, 3
_INVALID_HANDLE, _SHARING_VIOLATION = HANDLE(-1).value, 32
_OWNER, _GROUP, _ACCESS_LIST = 1, 2, 4
_FOLLOWS_FOLDER, _SHALL_FOLLOW_FOLDER = 0x400, 0x100  # SE_DACL_AUTO_INHERITED, SE_DACL_AUTO_INHERIT_REQ
_LARGEST_DESCRIPTOR = 1 << 17


def is_held(path: Path) -> bool:
    """Whether any program has a file open."""
    handle = _kernel.CreateFileW(str(path), _GENERIC_READ, _SHARE_NOTHING, None, _OPEN_EXISTING, 0, None)
    if handle == _INVALID_HANDLE:
        return ctypes.get_last_error() == _SHARING_VIOLATION
    _kernel.CloseHandle(HANDLE(handle))
    return False


def copy_permissions(source: Path, target: Path) -> None:
    """Give a file the access list, group and owner of another, each as far as Windows allows.

    SetFileSecurity takes the list as it is; its successors would add what the folder hands down.
    """
    descriptor = ctypes.create_string_buffer(_LARGEST_DESCRIPTOR)
    parts = _ACCESS_LIST | _GROUP | _OWNER
    if not _security.GetFileSecurityW(str(source), parts, descriptor, len(descriptor), byref(DWORD())):
        return
    control = WORD()
    _security.GetSecurityDescriptorControl(descriptor, byref(control), byref(DWORD()))
    if control.value & _FOLLOWS_FOLDER:  # which is dropped unless it is asked for
        _security.SetSecurityDescriptorControl(descriptor, _SHALL_FOLLOW_FOLDER, _SHALL_FOLLOW_FOLDER)
    for part in (_GROUP, _ACCESS_LIST, _OWNER):
        _security.SetFileSecurityW(str(target), part, descriptor)
