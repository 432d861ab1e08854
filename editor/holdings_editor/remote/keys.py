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


class NoKey(EditorError):
    """A connection's key is not at hand. The message gives the cause, and leaves the way out to the caller."""

    def __init__(self, message: str, is_locked: bool = False) -> None:
        super().__init__(message)
        self.is_locked = is_locked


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
    try:
        return needed_key(connection)
    except NoKey:
        return ""


def needed_key(connection: Connection) -> str:
    """The key. Raises NoKey."""
    if key := _in_memory.get(_account(connection)):
        return key
    name = f"the connection “{connection.name}”"
    if (store := _store()) is None:
        raise NoKey(f"No key is stored for {name}, as this system has no key store.")
    try:
        key = store.get_password(_SERVICE, _account(connection))
    except Exception:  # each backend has errors of its own
        raise NoKey(f"The key store is locked or has failed, so the key of {name} cannot be read.", True) from None
    if not key:
        raise NoKey(f"No key is stored for {name}.")
    return key


def store_name() -> str:
    """The name of the system's key store, even a locked one, or nothing if there is none."""
    return store.name if (store := _store()) else ""


def keep_key(connection: Connection, key: str) -> bool:
    """Keep a key, and say whether that is in the key store."""
    account = _account(connection)
    _in_memory[account] = key
    with suppress(Exception):
        if store := _store():
            store.set_password(_SERVICE, account, key)
            return store.get_password(_SERVICE, account) == key
    return False


def forget_key(connection: Connection) -> bool:
    """Drop a key, and say whether it is surely gone."""
    account = _account(connection)
    _in_memory.pop(account, None)
    with suppress(Exception):
        if (store := _store()) and store.get_password(_SERVICE, account) is not None:
            store.delete_password(_SERVICE, account)
        return True
    return False


def _account(connection: Connection) -> str:
    return f"{connection.name} at {connection.url}"


def _store() -> "KeyringBackend | None":
    with suppress(Exception):  # a backend that cannot run raises when asked for its priority
        import keyring

        chosen = keyring.get_keyring()
        backends: list[KeyringBackend] = getattr(chosen, "backends", [chosen])
        return next((backend for backend in backends if backend.priority >= _RECOMMENDED), None)
    return None
