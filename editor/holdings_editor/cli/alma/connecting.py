"""The connection that an `alma` job uses: from the environment, or saved in the window."""

import os
from contextlib import closing

from holdings_editor.cli.progress import TerminalProgress
from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.alma.access import connect
from holdings_editor.remote.catalog import Catalog, Watch
from holdings_editor.remote.connections import Connection, saved_connections
from holdings_editor.remote.keys import NoKey


def chosen_connection(name: str | None, usual: str = "") -> Connection:
    """The connection that the environment gives, or else the named one, the usual one or the only one."""
    url, has_key = os.environ.get("ALMA_API_URL", "").strip(), bool(os.environ.get("ALMA_API_KEY", "").strip())
    if url and has_key:
        if name:
            raise EditorError("ALMA_API_URL comes before any saved connection. Unset it, or leave --connection out.")
        return Connection("", url, may_send=True)
    if url or (has_key and not name):
        raise EditorError("Set both ALMA_API_KEY and ALMA_API_URL, or neither: a key goes only to its own host.")
    saved = {connection.name: connection for connection in saved_connections()}
    if not saved:
        raise EditorError("Set ALMA_API_KEY and ALMA_API_URL, or set up a connection in File > Fetch from Alma.")
    if chosen := saved.get(name or (next(iter(saved)) if len(saved) == 1 else usual)):
        return chosen
    raise EditorError(f"Use --connection with one of: {', '.join(saved)}.")


def connected(connection: Connection, progress: TerminalProgress | None = None) -> closing[Catalog]:
    """The catalog behind a connection, with the environment's key if there is one. Raises EditorError."""
    watch = Watch(lambda done, total: progress.show(done)) if progress else Watch()
    try:
        return connect(connection, watch, os.environ.get("ALMA_API_KEY", "").strip())
    except NoKey as cause:
        way = "Unlock the store, or set" if cause.is_locked else "Set"
        raise EditorError(f"{cause} {way} ALMA_API_KEY and name the connection with --connection.") from None
