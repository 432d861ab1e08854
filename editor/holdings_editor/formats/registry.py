"""The list of file formats. A format's code is imported only when it is used, to keep the start short."""

import importlib
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from holdings_editor.formats.base.codec import Format, Layout


class FormatInfo(NamedTuple):
    """What is known of a format without importing it. `implementation` names its class, below `formats`."""

    title: str
    suffixes: tuple[str, ...]
    implementation: str
    holds_marc8: bool = False


FORMATS = {
    "iso2709": FormatInfo(
        "ISO 2709", (".mrc", ".marc", ".dat", ".usmarc", ".mrc8"), "iso2709.codec.Iso2709", holds_marc8=True
    ),
    "marcxml": FormatInfo("MARCXML", (".xml", ".mrx", ".marcxml"), "marcxml.codec.MarcXml"),
    "json": FormatInfo("MARC-in-JSON", (".json", ".jsonl", ".ndjson"), "marcjson.codec.MarcJson"),
    "mrk": FormatInfo("MARCMaker text", (".mrk", ".mrk8"), "mrk.codec.Mrk", holds_marc8=True),
    "aleph": FormatInfo("Aleph sequential", (".seq",), "aleph.codec.Aleph"),
    "symphony": FormatInfo("Symphony flat", (".flat",), "symphony.codec.Symphony", holds_marc8=True),
}
"""The formats that are read and written."""
READ_ONLY = {
    "oai_marc": FormatInfo("Aleph's oai_marc XML", (), "oai_marc.codec.OaiMarc"),
    "sierra": FormatInfo("Sierra's JSON", (), "sierra.codec.Sierra"),
}
"""The formats that are only read. They have no suffix of their own."""


def format_info(name: str) -> FormatInfo:
    """What is known of any format that is read."""
    return FORMATS.get(name) or READ_ONLY[name]


def format_of_suffix(path: Path) -> str | None:
    """The key in `FORMATS` that a file's suffix names, if any."""
    return next((name for name, info in FORMATS.items() if path.suffix.lower() in info.suffixes), None)


@lru_cache
def format_for(layout: Layout) -> Format:
    """The reader and writer of files with this layout."""
    info = format_info(layout.format)
    module, name = info.implementation.rsplit(".", 1)
    implementation: type[Format] = getattr(importlib.import_module(f"holdings_editor.formats.{module}"), name)
    return implementation(layout, info.title)
