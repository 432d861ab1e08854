"""The connections that the user has set up. Their keys are elsewhere: see `keys`."""

import ipaddress
import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.locations import user_folder
from holdings_editor.marc.errors import EditorError

FORMAT_VERSION = 1


class Connection(NamedTuple):
    """A way to a catalog. It only reads until the user says that it `may_send`."""

    name: str
    url: str
    may_send: bool = False
    system: str = "alma"


def checked_url(typed: str) -> str:
    """The usual spelling of a URL that a key may go to. Raises EditorError, which never repeats what was typed."""
    try:
        parts = urlsplit(typed.strip())
        host, port = parts.hostname, parts.port
    except ValueError:
        raise EditorError("The address is no URL. Write it as https://host/path.") from None
    if not host or parts.scheme not in ("http", "https") or " " in typed.strip() or not typed.strip().isprintable():
        raise EditorError("The address is no URL. Write it as https://host/path.")
    if parts.query or parts.fragment or "@" in parts.netloc:
        raise EditorError("The address must have no key, password or question mark in it.")
    if parts.scheme == "http" and not _is_loopback(host):
        raise EditorError("The address must start with https://, so that nobody can read the key on its way.")
    name = f"[{host}]" if ":" in host else host
    is_usual_port = port in (None, 443 if parts.scheme == "https" else 80)
    return f"{parts.scheme}://{name}{'' if is_usual_port else f':{port}'}{parts.path.rstrip('/')}"


def saved_connections() -> list[Connection]:
    """Raises EditorError if the file is there and cannot be used."""
    path = _path()
    try:
        stored = json.loads(path.read_bytes())
        if stored["version"] > FORMAT_VERSION:
            raise EditorError(f"{path} was written by a newer Holdings Editor. Use that one, or move the file away.")
        return [
            Connection(str(one["name"]), str(one["url"]), one["may_send"] is True, str(one["system"]))
            for one in stored["connections"]
        ]
    except FileNotFoundError:
        return []
    except (OSError, ValueError, TypeError, KeyError):
        raise EditorError(f"{path} cannot be read. Move it away, and set the connections up again.") from None


def save_connections(connections: Sequence[Connection]) -> None:
    """Raises EditorError."""
    stored = {"version": FORMAT_VERSION, "connections": [one._asdict() for one in connections]}
    try:
        user_folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise EditorError(f"Cannot write {_path()}: {error.strerror}.") from error
    with replacing(_path()) as file:
        file.write(json.dumps(stored, indent=2).encode() + b"\n")


def _path() -> Path:
    return user_folder() / "connections.json"


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
