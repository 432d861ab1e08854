"""An editor for MARC 21 holdings records that understands how their fields are linked.

The names in `__all__` are the stable interface. They are imported on first use, to keep the start short.
"""

TYPE_CHECKING = False  # spares the import of `typing`
if TYPE_CHECKING:
    from holdings_editor.api import check, compress, coverage, encode, expand, predict, statements
    from holdings_editor.marc.errors import Refused

__version__ = "1.0.0"
__all__ = ["Refused", "check", "compress", "coverage", "encode", "expand", "predict", "statements"]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module("holdings_editor.marc.errors" if name == "Refused" else "holdings_editor.api"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
