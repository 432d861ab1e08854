"""The lines for locations, items and the notes of a holdings record."""

import string
from collections.abc import Iterator
from operator import itemgetter

from holdings_editor.holdings.display.field_text import (
    identities,
    in_script,
    institution,
    online_text,
    text_of,
    web_links,
    with_public_notes,
)
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.parts.statement import quoted_title
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.record import Field

NOTE_LABELS = {
    "506": "Access",
    "538": "System details",
    "541": "Source",
    "561": "Ownership",
    "562": "Copy",
    "563": "Binding",
    "583": "Action",
    "842": "Form",
    "843": "Reproduction",
    "844": "Unit",
    "845": "Terms of use",
    "856": "Online",
}

_WORDS_OF_A_NOTE = frozenset("3" + string.ascii_lowercase) - {"u", "x"}
_PRIVATE_BY_INDICATOR = ("361", "541", "542", "561", "583")
_CALL_NUMBER_RANKS = {"k": 0, **dict.fromkeys("hijl", 1), "m": 2}
# What goes before an item's copy number, status, temporary location and restriction.
_ITEM_DETAILS = {"t": "c.", "j": "", "l": "at ", "h": ""}


def call_number_of(field: Field) -> str:
    """The call number in an 852: prefix, number and suffix, wherever each is stored."""
    parts = [(_CALL_NUMBER_RANKS[code], value.strip()) for code, value in field.subfields if code in _CALL_NUMBER_RANKS]
    parts.sort(key=itemgetter(0))
    return " ".join([value for _, value in parts if value])


def is_private(field: Field) -> bool:
    """Whether the first indicator keeps a note from the public."""
    return effective_tag(field) in _PRIVATE_BY_INDICATOR and field.indicators[:1] == "0"


def hidden_if_private(line: Line, field: Field) -> Line:
    """The line of a note, for staff alone if the note is private."""
    if not is_private(field):
        return line
    return line.for_staff("private", "Shown only to staff, because its first indicator is 0.")


def staff_notes(field: Field, scope: str = "") -> list[Line]:
    """A hidden line for each $x."""
    why = "Shown only to staff, because ‡x is a nonpublic note."
    return [Line(note, "note", (field.uid,), scope=scope).for_staff("staff note", why) for note in field.values("x")]


def lines_of_852s(structure: Structure, location: Location, options: DisplayOptions) -> list[Line]:
    """The lines of a location's 852s. Those that make one address between them share a line."""
    split = location.split_852
    lines = [line for field in split for line in location_lines(structure, field, options)]
    places = [line for line in lines if line.kind == "location"]
    if len(places) > 1:
        holder, *shelves = places
        joined = holder._replace(
            text=f"{holder.text}, {'; '.join(line.text for line in shelves)}",
            uids=tuple(uid for line in places for uid in line.uids),
            links=tuple(link for line in places for link in line.links),
            why="Shown as one location, because one 852 names the institution and the others its shelves.",
        )
        lines = [joined, *(line for line in lines if line.kind != "location")]
    for field in location.fields:
        if field not in split:
            lines += location_lines(structure, field, options)
    return lines


def location_lines(structure: Structure, field: Field, options: DisplayOptions) -> Iterator[Line]:
    """The lines of an 852: place, call number, copy and materials on one, and then its notes."""
    for shown in in_script(structure, field, options):
        uids = identities(structure, shown, options)
        place = text_of(shown, "abcg", ", ")
        call_number = call_number_of(shown)
        copy = text_of(shown, "t")
        if copy[:1].isdigit():
            copy = f"c.{copy}"
        if text := "  ".join(filter(None, (place, call_number, copy, text_of(shown, "3")))):
            why = "Shown as the location and call number of the holdings that follow."
            yield Line(text, "location", uids, why=why, links=web_links(shown))
        yield from (Line(note, "note", uids, why="Shown as a public note.") for note in shown.values("z") if note)
        if options.staff:
            yield from staff_notes(shown)


def item_lines(structure: Structure, field: Field, options: DisplayOptions, scope: str) -> Iterator[Line]:
    """The lines of an 876-878. The public sees an item only if something is said about it beyond its numbers."""
    for shown in in_script(structure, field, options):
        is_public = bool(text_of(shown, "3hjlz"))
        if not is_public and not options.staff:
            continue
        details = [prefix + value for code, prefix in _ITEM_DETAILS.items() if (value := text_of(shown, code, ", "))]
        number = (text_of(shown, "p") or text_of(shown, "a")) if options.staff else ""
        text = with_public_notes(", ".join(filter(None, [text_of(shown, "3"), *details, number])), shown)
        line = Line(text, "note", identities(structure, shown, options), label="Item", scope=scope)
        if is_public:
            yield line._replace(why="Shown as an item of the holdings above it.")
        elif options.staff and text:
            why = "Shown only to staff, because it names no part, status, place, restriction or public note."
            yield line.for_staff("staff only", why)
        if options.staff:
            yield from staff_notes(shown, scope)


def note_lines(structure: Structure, field: Field, options: DisplayOptions, scope: str = "") -> Iterator[Line]:
    """The lines of a field that has one of the `NOTE_LABELS`; none for any other."""
    tag = effective_tag(field)
    if tag not in NOTE_LABELS or (is_private(field) and not options.staff):
        return
    for shown in in_script(structure, field, options):
        text, links = _note_text(shown, tag) + institution(shown), web_links(shown)
        if text or links:
            uids = identities(structure, shown, options)
            line = Line(text, "note", uids, NOTE_LABELS[tag], why="Shown as a note.", links=links, scope=scope)
            yield hidden_if_private(line, field)
        if options.staff:
            yield from staff_notes(shown, scope)


def _note_text(field: Field, tag: str) -> str:
    if tag == "856":
        return online_text(field)
    text = text_of(field, _WORDS_OF_A_NOTE)
    return quoted_title(text) if tag == "844" and text else text
