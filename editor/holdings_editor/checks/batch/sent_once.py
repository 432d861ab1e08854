"""Send a large value to each worker process once, instead of with every batch."""

import os
import threading
import weakref
from contextlib import suppress
from functools import lru_cache
from typing import Any, Generic, TypeVar

_Value = TypeVar("_Value")
_SMALL_BYTES = 50_000


class SentOnce(Generic[_Value]):
    """Holds a `value`. If that is large, it pickles as the name of a private file that lasts as long as this does."""

    def __init__(self, value: _Value) -> None:
        self.value = value
        self._lock = threading.Lock()
        self._sent: bytes | str | None = None

    def __reduce__(self) -> tuple[object, ...]:
        with self._lock:
            if self._sent is None:
                self._sent = self._packed()
        return _received, (self._sent,)

    def _packed(self) -> bytes | str:
        import pickle
        import tempfile

        data = pickle.dumps(self.value)
        if len(data) > _SMALL_BYTES:
            with suppress(OSError), tempfile.NamedTemporaryFile(prefix="holdings-editor-", delete=False) as file:
                weakref.finalize(self, _remove, file.name)
                file.write(data)
                file.flush()
                return file.name
        return data


@lru_cache(maxsize=1)
def _received(sent: bytes | str) -> SentOnce[Any]:
    import pickle

    if isinstance(sent, bytes):
        return SentOnce(pickle.loads(sent))
    with open(sent, "rb") as file:
        return SentOnce(pickle.load(file))


def _remove(path: str) -> None:
    with suppress(OSError):
        os.unlink(path)
