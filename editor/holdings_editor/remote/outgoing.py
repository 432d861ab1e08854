"""Which records of a working file differ from what was fetched, and which of those can be sent. It needs no network."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple
from unicodedata import normalize

from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.findings import ERROR
from holdings_editor.editing.differences import Difference
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.encodings.charsets import KEPT
from holdings_editor.linkage.subfield8 import is_holdings_id
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import LEADER_LENGTH, Record
from holdings_editor.marc.working import holdings_id_of
from holdings_editor.remote.likeness import are_alike, changes, differ_only_in_accents
from holdings_editor.remote.tie import Tie, tie_of
from holdings_editor.remote.working_file import written
from holdings_editor.remote.working_record import has_edited_additions, own_part, title_of

_GUESSWORK = ("cut-off", "encoding-guessed", "indicators", "leader-recovered", "mnemonic", "syntax", "undecodable")
"""The kinds of damage after which a record may not be what was written."""
_STATUS, _TYPE = slice(5, 6), slice(6, 7)


class Outgoing(NamedTuple):
    """A record that is not as it was fetched. `number` counts from 1. With a `refusal` it cannot be sent."""

    key: int
    number: int
    working: Record
    tie: Tie | None = None
    changes: tuple[Difference, ...] = ()
    errors: tuple[str, ...] = ()
    """Those that the edits have brought."""
    old_errors: tuple[str, ...] = ()
    """Those that the record had when it was fetched, and still has."""
    is_only_recoded: bool = False
    remarks: tuple[str, ...] = ()
    refusal: str = ""

    @property
    def can_be_sent(self) -> bool:
        return bool(self.changes) and not self.refusal

    @property
    def holdings_id(self) -> str:
        return holdings_id_of(self.working)

    @property
    def title(self) -> str:
        return title_of(self.working)


class Survey(NamedTuple):
    """The records that are not as they were fetched, and the numbers of all fetched ones by holdings id."""

    outgoing: list[Outgoing]
    fetched: dict[str, list[int]]


def survey(records: Iterable[tuple[int, Record]], counted: Callable[[int], None] = lambda number: None) -> Survey:
    """Go through the records of a file, each with its key. `counted` is told how many are done."""
    outgoing, fetched = [], defaultdict(list)
    for number, (key, record) in enumerate(records, 1):
        if holdings_id := holdings_id_of(record):
            fetched[holdings_id].append(number)
        if found := _examined(Outgoing(key, number, record)):
            outgoing.append(found)
        counted(number)
    return Survey([_unless_twice(one, fetched.get(one.holdings_id, [])) for one in outgoing], dict(fetched))


def _examined(found: Outgoing) -> Outgoing | None:
    """What there is to say of a record, or None if it is as it was fetched."""
    working = found.working
    if working.raw is not None:
        return found._replace(refusal="It cannot be read.")
    try:
        tie = tie_of(working)
    except Refused as refusal:
        return found._replace(refusal=str(refusal))
    if tie is None:
        return found._replace(refusal="It was not fetched, or has lost its WRK fields. No new record is ever created.")
    base, own = tie.base.record, own_part(working, tie)
    remarks = ["Edits to the title and the items stay in this file."] if has_edited_additions(working, tie) else []
    if are_alike(base, own):
        return found._replace(tie=tie, remarks=tuple(remarks)) if remarks else None
    if is_only_recoded := differ_only_in_accents(base, own):
        remarks.append("Only the way in which accents are encoded has changed.")
    elif own.first("852") and _place_of(base) != _place_of(own):
        remarks.append("Its library or location changes, and its items may move with it.")
    errors, earlier = ([one.message for one in check(record) if one.severity == ERROR] for record in (own, base))
    return found._replace(
        tie=tie,
        changes=tuple(changes(base, own)),
        errors=tuple(error for error in errors if error not in earlier),
        old_errors=tuple(error for error in errors if error in earlier),
        is_only_recoded=is_only_recoded,
        remarks=tuple(remarks),
        refusal=_why_unsafe(base, own, tie.address.holdings_id),
    )


def _place_of(record: Record) -> list[list[str]]:
    return [[normalize("NFC", field.get(code) or "") for code in "bc"] for field in record.tagged("852")[:1]]


def _why_unsafe(base: Record, own: Record, holdings_id: str) -> str:
    if damage := next((damage for damage in own.damage if damage.kind in _GUESSWORK), None):
        return f"It is damaged in the file. {damage.message}"
    if any(KEPT.search(field.text) for field in own.fields):
        return "It has a byte that stands for no character."
    if len(own.leader) != LEADER_LENGTH and own.leader != base.leader:
        return f"Its leader does not have {LEADER_LENGTH} characters."
    if base.is_holdings and not own.is_holdings and own.leader[_TYPE] != base.leader[_TYPE]:
        return "Its leader does not say that it is a holdings record. Put Leader/06 back."
    if own.leader[_STATUS] == "d" != base.leader[_STATUS]:
        return "Its Leader/05 says that it is deleted, and no record is ever deleted from here. Put Leader/05 back."
    is_stamped = base.id == holdings_id and not is_holdings_id(own.id)  # a save may put the system's id over an old one
    if base.id and own.id and own.id != base.id and not is_stamped:
        return f"Its 001 was {base.id} and is {own.id}, so it may be another record. Put the 001 back."
    if base.first("852") and not own.first("852"):
        return "It has lost its 852."
    if _marks_of_export(own) - _marks_of_export(base):
        return "It has an AVA field, or a holdings id in ‡8, as only an export of titles has. Take that out."
    try:
        written(own)
    except Unwritable as error:
        return error.reason
    return ""


def _marks_of_export(record: Record) -> set[str]:
    ids = {value for field in record.fields for value in field.values("8") if is_holdings_id(value)}
    return ids | {field.tag for field in record.tagged("AVA")}


def _unless_twice(found: Outgoing, numbers: list[int]) -> Outgoing:
    if len(numbers) < 2 or not found.can_be_sent:
        return found
    other = next(number for number in numbers if number != found.number)
    return found._replace(refusal=f"Record {other} is a copy of the same holdings record. Delete one of the two.")
