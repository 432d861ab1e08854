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
_FILE_OBJECT = 1
_OWNER, _GROUP, _ACCESS_LIST = 1, 2, 4
_NOT_INHERITING, _INHERITING = 0x80000000, 0x20000000
_IS_NOT_INHERITING = 0x1000


def is_held(path: Path) -> bool:
    """Whether any program has a file open."""
    handle = _kernel.CreateFileW(str(path), _GENERIC_READ, _SHARE_NOTHING, None, _OPEN_EXISTING, 0, None)
    if handle == _INVALID_HANDLE:
        return ctypes.get_last_error() == _SHARING_VIOLATION
    _kernel.CloseHandle(HANDLE(handle))
    return False


def copy_permissions(source: Path, target: Path) -> None:
    """Give a file the access list, group and owner of another in its folder, each as far as Windows allows."""
    owner, group, access, descriptor = c_void_p(), c_void_p(), c_void_p(), c_void_p()
    parts = byref(owner), byref(group), byref(access), None, byref(descriptor)
    if _security.GetNamedSecurityInfoW(str(source), _FILE_OBJECT, _OWNER | _GROUP | _ACCESS_LIST, *parts):
        return
    try:
        control = WORD()
        _security.GetSecurityDescriptorControl(descriptor, byref(control), byref(DWORD()))
        inheritance = _NOT_INHERITING if control.value & _IS_NOT_INHERITING else _INHERITING
        for part, found in ((_ACCESS_LIST | inheritance, access), (_GROUP, group), (_OWNER, owner)):
            if found:  # setting no list at all would let everybody in
                _security.SetNamedSecurityInfoW(str(target), _FILE_OBJECT, DWORD(part), owner, group, access, None)
    finally:
        _kernel.LocalFree(descriptor)
