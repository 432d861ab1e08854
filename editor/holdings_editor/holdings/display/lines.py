"""What a display is asked for, and what it is made of."""

from typing import Literal, NamedTuple

from holdings_editor.holdings.parts.statement import DisplayStyle


class DisplayOptions(NamedTuple):
    """How to display a record. `staff` adds what the public does not see; `coded` shows every 863-865 and no text.

    `title` heads a holdings record.
    """

    style: DisplayStyle = "separate"
    staff: bool = False
    coded: bool = False
    script: Literal["latin", "original", "both"] = "latin"
    title: str = ""


class WebLink(NamedTuple):
    """A web address, and the text that stands for it."""

    text: str
    address: str


class Line(NamedTuple):
    """One line of a display, with the identities of the fields it comes from, the chief one first.

    `label` is a short lead-in. A `hidden` line is one the public does not see; `remark` gives the reason in a few
    words. `why` says in a sentence why the line is shown or hidden.
    """

    text: str
    kind: Literal["location", "heading", "statement", "note", "description", "summary"]
    uids: tuple[int, ...] = ()
    label: str = ""
    hidden: bool = False
    remark: str = ""
    why: str = ""
    links: tuple[WebLink, ...] = ()
    scope: str = ""

    def for_staff(self, remark: str, why: str) -> "Line":
        """The line, hidden from the public for this reason."""
        return self._replace(hidden=True, remark=remark, why=why)


class Annotation(NamedTuple):
    """What a field shows as, for display beside it."""

    text: str
    hidden: bool = False
    why: str = ""
