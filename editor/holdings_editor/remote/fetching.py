"""Fetch holdings records into a working file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from holdings_editor.formats.files.outputs import check_writable
from holdings_editor.formats.files.reading import read_records
from holdings_editor.marc.errors import Cancelled, EditorError, Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.working import WORKING_TAG, holdings_id_of
from holdings_editor.remote.catalog import Address, Catalog, Kind, Origin, Stopped, Wanted
from holdings_editor.remote.outgoing import survey
from holdings_editor.remote.tie import Tie, tie_of
from holdings_editor.remote.working_file import GrowingFile, written
from holdings_editor.remote.working_record import fetched_record

_BETWEEN_IDS = re.compile(r"[\s,;]+")
_BETWEEN_NAMES = re.compile(r"[\r\n\t]+")
_BETWEEN_BARCODES = re.compile(r"[\r\n\t,;]+")
_LONG_NUMBERS = re.compile(r"\d{8,}(?:[\s,;]+\d{8,})+")
_HEADING = re.compile(r"\A\W*(?:(?:mms|holdings?|set)[ _]?ids?|(?:item )?barcodes?)\W*?[\r\n]", re.IGNORECASE)
_AROUND = " \u00a0\ufeff\u200b\u200e\u200f\"'="


@dataclass
class Fetched:
    """What a fetch has brought. `stopped` says why it ended early, if it did."""

    origin: Origin
    path: Path
    records: list[Record] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    skipped: int = 0
    """How many records the file had already."""
    stopped: str = ""


def wanted_in(text: str, kind: Kind) -> list[Wanted]:
    """The ids in a typed or pasted list, each once and without a column's heading.

    Barcodes and the names of sets may have blanks in them, but long numbers in a row are always several ids.
    """
    between = {Kind.SET: _BETWEEN_NAMES, Kind.BARCODE: _BETWEEN_BARCODES}.get(kind, _BETWEEN_IDS)
    parts = (part.strip(_AROUND) for part in between.split(_HEADING.sub("", text)))
    ids = (one for part in parts for one in (_BETWEEN_IDS.split(part) if _LONG_NUMBERS.fullmatch(part) else [part]))
    return [Wanted(kind, one) for one in dict.fromkeys(ids) if one]


def check_destination(path: Path, adds: bool) -> None:
    """Raise EditorError unless a fetch can write this file without losing anything that is only there."""
    if path.suffix.lower() != ".xml":
        raise EditorError(f"A working file is MARCXML, so its name ends in .xml, and {path.name} does not.")
    check_writable(path)
    if not path.exists() or not path.stat().st_size:
        return
    try:
        found = survey(enumerate(read_records(path)))
    except EditorError:
        found = None
    if found is None or not found.fetched:
        raise EditorError(f"{path.name} exists and is no working file. Choose another name.")
    if found.outgoing and not adds:
        raise EditorError(f"{path.name} has edits that were not sent. Add to it, or choose another name.")


def fetch(
    catalog: Catalog, wanted: Sequence[Wanted], path: Path, *, items: bool, adds: bool, connection: str = ""
) -> Fetched:
    """Fetch into a file, or with `adds` fetch only what that lacks. What has come is kept, however the fetch ends.

    No file is written if nothing has come. Raises EditorError if the catalog or the file cannot be used at all.
    """
    check_destination(path, adds)
    adds = adds and path.exists() and path.stat().st_size > 0
    origin = catalog.origin()
    result, file = Fetched(origin, path), GrowingFile(path, adds)
    try:
        _Fetch(catalog, result, file, connection, items, _ids_in(path, origin) if adds else set()).run(wanted)
    except Stopped as error:
        result.stopped = str(error)
    except (Cancelled, KeyboardInterrupt):
        result.stopped = "The fetch was cancelled."
    file.keep(result.records)
    if file.path != path:
        result.path = file.path
        result.problems.append(f"{path.name} was written meanwhile, so the records are in {file.path.name}.")
    return result


def _ids_in(path: Path, origin: Origin) -> set[str]:
    """The holdings ids in a working file, which must be of this catalog."""
    ids = set()
    for record in read_records(path):
        ids.add(holdings_id_of(record))
        try:
            tie = tie_of(record)
        except Refused:
            continue
        if tie and not tie.origin.is_same(origin):
            raise EditorError(f"{path.name} has records of another catalog, {tie.origin.name}. Choose another name.")
    return ids


class _Fetch:
    def __init__(
        self, catalog: Catalog, result: Fetched, file: GrowingFile, connection: str, items: bool, present: set[str]
    ) -> None:
        self._catalog, self._result, self._connection, self._with_items = catalog, result, connection, items
        self._file, self._present = file, present
        self._seen: set[str] = set()

    def run(self, wanted: Iterable[Wanted]) -> None:
        singles = list(dict.fromkeys(single for one in wanted for single in self._singles(one)))
        for done, one in enumerate(singles):
            self._catalog.watch.at(done, len(singles))
            for address in self._addresses(one):
                try:
                    self._take(address)
                except EditorError as error:
                    self._note(address.holdings_id, error)

    def _singles(self, wanted: Wanted) -> list[Wanted]:
        try:
            return self._catalog.members(wanted.id) if wanted.kind is Kind.SET else [wanted]
        except EditorError as error:
            self._note(wanted.id, error)
            return []

    def _addresses(self, wanted: Wanted) -> list[Address]:
        if wanted.kind is Kind.HOLDINGS and wanted.id in self._present:
            return [Address(wanted.title_id, wanted.id)]
        try:
            return self._catalog.locate(wanted)
        except EditorError as error:
            self._note(wanted.id, error)
            return []

    def _take(self, address: Address) -> None:
        if address.holdings_id in self._seen:
            return
        self._seen.add(address.holdings_id)
        if address.holdings_id in self._present:
            self._result.skipped += 1
            return
        stored = self._catalog.read(address)
        if stored.record.first(WORKING_TAG):
            cause = f"The record has a {WORKING_TAG} field, and a working file needs that tag."
            raise Refused(f"{cause} Take the field out.")
        title = self._catalog.title(address)
        items = self._catalog.items(address) if self._with_items else []
        tie = Tie(self._result.origin, address, stored, date.today().isoformat(), self._connection)
        record = fetched_record(tie, title, items)
        written(record)  # one record that cannot be written must not cost the whole file
        self._result.records.append(record)
        self._file.keep_now_and_then(self._result.records)

    def _note(self, name: str, error: EditorError) -> None:
        """Keep a problem with one id. What ends the whole fetch is raised again."""
        if isinstance(error, Stopped | Cancelled):
            raise error
        self._result.problems.append(f"{name}: {error}")
