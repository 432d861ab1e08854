"""What is in a set of holdings records, items or titles."""

import re
from contextlib import suppress
from xml.etree.ElementTree import Element

from holdings_editor.marc.errors import Refused
from holdings_editor.remote.alma.answers import value
from holdings_editor.remote.alma.calls import Calls, Declined, NotAlma, path_of
from holdings_editor.remote.alma.ids import usual_kind
from holdings_editor.remote.catalog import Kind, Wanted

_LINK = re.compile(r"/bibs/(?P<title>\d+)(?:/holdings/(?P<holdings>\d+))?")
_KINDS = {"HOLDING": Kind.HOLDINGS, "ITEM": Kind.BARCODE, "IEP": Kind.TITLE, "BIB_MMS": Kind.TITLE}
_PASSES = 2
_DIGITS_OF_A_NAME = 8
"""A set may be named for a year or a day. Ids are longer."""


def members_of(calls: Calls, id_or_name: str) -> list[Wanted]:
    """Every member once. A member's link is read for its ids, and never followed."""
    if not id_or_name.isdecimal():
        return _members(calls, _id_of(calls, id_or_name))
    try:
        return _members(calls, id_or_name)
    except Declined:
        if len(id_or_name) <= _DIGITS_OF_A_NAME:
            with suppress(Refused):
                return _members(calls, _id_of(calls, id_or_name))
        raise


def _members(calls: Calls, set_id: str) -> list[Wanted]:
    content = ""
    with suppress(Declined, NotAlma):  # asking for the members then says what is wrong
        content = value(calls.get(path_of("conf", "sets", set_id)).root, "content")
    found: dict[str, Wanted] = {}
    expected = 0
    for _ in range(_PASSES):
        for entries, total in calls.pages(path_of("conf", "sets", set_id, "members"), "member", {}):
            found |= {value(entry, "id"): _wanted(entry, content) for entry in entries}
            expected = total
        if len(found) >= expected:
            if not found:
                raise Refused("The set is empty.")
            return list(found.values())
    raise Refused(f"Alma gave only {len(found):,} of the set's {expected:,} members. Itemize the set, and try again.")


def _id_of(calls: Calls, name: str) -> str:
    sets = (entry for entries, _ in calls.pages(path_of("conf", "sets"), "set", {}) for entry in entries)
    ids = {value(entry, "id") for entry in sets if value(entry, "name").casefold() == name.casefold()}
    if len(ids) != 1:
        raise Refused(f"Alma has {len(ids) or 'no'} sets of this name. Use the id that Manage Sets shows.")
    return ids.pop()


def _wanted(member: Element, content: str) -> Wanted:
    link = _LINK.search(value(member, "link"))
    title_id, holdings_id = (link["title"], link["holdings"]) if link else ("", None)
    if holdings_id:
        return Wanted(Kind.HOLDINGS, holdings_id, title_id)
    member_id = value(member, "id")
    kind = _KINDS.get(content) if content else usual_kind(member_id)
    if kind is Kind.BARCODE:
        return Wanted(kind, value(member, "description") or member_id)
    if kind is Kind.HOLDINGS:
        return Wanted(kind, member_id)
    if kind or title_id:
        return Wanted(Kind.TITLE, title_id or member_id)
    raise Refused(f"The set holds {content or 'something unknown'}. Choose one of holdings, items or titles.")
