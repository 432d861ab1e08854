"""Alma's REST API as a `Catalog`."""

import re
from contextlib import suppress
from xml.etree.ElementTree import Element

from holdings_editor.linkage.titles import Title, issn, oclc_number
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.remote.alma import envelope
from holdings_editor.remote.alma.answers import value
from holdings_editor.remote.alma.calls import Calls, Declined, NoSuchCall, NotAllowed, path_of
from holdings_editor.remote.alma.ids import check_form, likely_slip
from holdings_editor.remote.alma.items import items_of
from holdings_editor.remote.alma.sets import members_of
from holdings_editor.remote.catalog import (
    Address,
    Item,
    Kind,
    NoAnswer,
    Origin,
    Rejected,
    Rights,
    Stopped,
    Stored,
    TryAgain,
    Wanted,
    Watch,
)
from holdings_editor.remote.connections import Connection
from holdings_editor.remote.keys import mark_of

_INSTITUTION = re.compile(r"institutionCode:\s*(\S+)")


class Alma:
    """See `Catalog` for what each method does."""

    name = "Alma"

    def __init__(self, connection: Connection, key: str, watch: Watch) -> None:
        self.watch = watch
        self._connection, self._key_mark = connection, mark_of(key)
        self._calls = Calls(connection.url, key, watch)
        self._titles: dict[str, Title] = {}

    def close(self) -> None:
        self._calls.close()

    def origin(self) -> Origin:
        """Only a key that may read Configuration is told its environment. Others are told the institution at most."""
        origin = Origin(self.name, self._calls.url, key_mark=self._key_mark)
        with suppress(Declined, NotAllowed, NoSuchCall):
            general = self._calls.get("/conf/general").root
            return origin._replace(
                institution=value(general, "institution"),
                environment=value(general, "environment_type").lower(),
                instance=value(general, "alma_url"),
            )
        with suppress(Declined, NoSuchCall):
            if found := _INSTITUTION.search("".join(self._calls.get("/bibs/test").root.itertext())):
                return origin._replace(institution=found[1])
        return origin

    def rights(self) -> Rights:
        self._calls.get("/bibs/test")
        origin = self.origin()
        while True:
            try:
                self._calls.once("POST", "/bibs/test", {}, b"")
            except TryAgain:
                continue
            except (NotAllowed, Declined):
                return Rights(origin, may_write=False)
            return Rights(origin, may_write=True)

    def members(self, set_id: str) -> list[Wanted]:
        return members_of(self._calls, set_id)

    def locate(self, wanted: Wanted) -> list[Address]:
        check_form(wanted)
        try:
            if found := [address for address in self._addresses(wanted) if all(address)]:
                return found
            cause = "Alma has no holdings record for this. Check the id, and which kind of id it is."
        except Declined as error:
            cause = str(error)
        raise Refused(f"{likely_slip(wanted)} {cause}".lstrip())

    def title(self, address: Address) -> Title:
        if address.title_id not in self._titles:
            self._holdings_of(address.title_id)
        return self._titles[address.title_id]

    def items(self, address: Address) -> list[Item]:
        return items_of(self._calls, address)

    def read(self, address: Address, is_urgent: bool = False) -> Stored:
        return envelope.opened(self._calls.get(_path(address), is_urgent=is_urgent), address)

    def replace(self, address: Address, current: Stored, record: Record) -> Stored:
        if not self._connection.may_send:
            raise Stopped(f"The connection “{self._connection.name}” is read-only. Allow sending with it first.")
        try:
            answer = self._calls.once("PUT", _path(address), {}, envelope.closed(current, record))
        except Declined as error:
            raise Rejected(str(error)) from None
        try:
            return envelope.opened(answer, address)
        except Refused:
            raise NoAnswer("Alma did not answer with the record.") from None

    def _addresses(self, wanted: Wanted) -> list[Address]:
        if wanted.kind is Kind.BARCODE:
            item = self._calls.get("/items", {"item_barcode": wanted.id}).root
            return [Address(self._note_title(item.find("bib_data")), value(item, "holding_data/holding_id"))]
        if wanted.kind is Kind.TITLE:
            return self._holdings_of(wanted.id)
        if wanted.title_id:
            return [Address(wanted.title_id, wanted.id)]
        bibs = self._calls.get("/bibs", {"holdings_id": wanted.id, "view": "brief"}).root
        return [Address(self._note_title(bibs.find("bib")), wanted.id)]

    def _holdings_of(self, title_id: str) -> list[Address]:
        listing = self._calls.get(path_of("bibs", title_id, "holdings")).root
        self._titles[title_id] = _title_in(listing.find("bib_data"))
        return [Address(title_id, value(entry, "holding_id")) for entry in listing.findall("holding")]

    def _note_title(self, bib: Element | None) -> str:
        """Remember the title in an answer, and return its MMS id."""
        title_id = "" if bib is None else value(bib, "mms_id")
        if (title := _title_in(bib)).title:
            self._titles[title_id] = title
        return title_id


def _title_in(bib: Element | None) -> Title:
    if bib is None:
        return Title()
    numbers = (oclc_number(number.text or "") for number in bib.iter("network_number"))
    return Title(
        " ".join(value(bib, "title").split()).rstrip(" /:;="),
        tuple(filter(None, [issn(value(bib, "issn"))])),
        tuple(dict.fromkeys(filter(None, numbers))),
    )


def _path(address: Address) -> str:
    return path_of("bibs", address.title_id, "holdings", address.holdings_id)
