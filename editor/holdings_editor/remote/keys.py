"""The keys of connections: in the system's key store or, failing that, in memory until the program ends.

A key is filed under its connection's name and URL, so a connection that is pointed elsewhere has none.
"""

import hashlib
from contextlib import suppress
from typing import TYPE_CHECKING

from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.connections import Connection

if TYPE_CHECKING:
    from keyring.backend import KeyringBackend

_SERVICE = "Holdings Editor"
_RECOMMENDED = 1
"""keyring gives a lower priority to the backends that keep secrets in a file of their own, or nowhere."""
_in_memory: dict[str, str] = {}


def checked_key(typed: str) -> str:
    """A key without blanks around it. Raises EditorError, which never repeats what was typed."""
    key = typed.strip()
    if not key:
        raise EditorError("The key is missing.")
    if not (key.isascii() and key.isprintable()) or " " in key:
        raise EditorError("The key has a blank or another character that no key has. Copy it again.")
    return key


def mark_of(key: str) -> str:
    """Something that tells keys apart, and from which no key can be had."""
    return hashlib.pbkdf2_hmac("sha256", key.encode(), _SERVICE.encode(), 10_000).hex()[:16]


def key_of(connection: Connection) -> str:
    """The key, or nothing."""
    if key := _in_memory.get(_account(connection)):
        return key
    with suppress(Exception):  # each backend has errors of its own
        if store := _store():
            return store.get_password(_SERVICE, _account(connection)) or ""
    return ""


def keep_key(connection: Connection, key: str) -> bool:
    """Keep a key, and say whether that is in the key store."""
    account = _account(connection)
    _in_memory[account] = key
    with suppress(Exception):
        if store := _store():
            store.set_password(_SERVICE, account, key)
            return store.get_password(_SERVICE, account) == key
    return False


def forget_key(connection: Connection) -> None:
    _in_memory.pop(_account(connection), None)
    with suppress(Exception):
        if store := _store():
            store.delete_password(_SERVICE, _account(connection))


def _account(connection: Connection) -> str:
    return f"{connection.name} at {connection.url}"


def _store() -> "KeyringBackend | None":
    import keyring

    chosen = keyring.get_keyring()
    backends: list[KeyringBackend] = getattr(chosen, "backends", [chosen])
    return next((backend for backend in backends if backend.priority >= _RECOMMENDED), None)
