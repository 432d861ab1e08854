"""Work with a catalog that the user waits for."""

from collections.abc import Callable
from typing import TypeVar

from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.remote.alma.access import connect
from holdings_editor.remote.catalog import Catalog, Watch
from holdings_editor.remote.connections import Connection
from holdings_editor.ui.background.jobs import Jobs

_Result = TypeVar("_Result")


def with_catalog(
    jobs: Jobs, label: str, connection: Connection, work: Callable[[Catalog], _Result], key: str = ""
) -> _Result:
    """Do work on a thread, with progress and Cancel."""

    def connected(progress: ProgressCallback) -> _Result:
        with connect(connection, Watch(progress), key) as catalog:
            return work(catalog)

    return jobs.run_in_thread(label, connected)
