"""The lines for locations, items and the notes of a holdings record."""

from collections.abc import Iterator

from holdings_editor.holdings.display.lines import DisplayOptions, Line, identities, in_script, text_of, web_address
from holdings_editor.holdings.parts.statement import quoted_title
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
LETTERS = "abcdefghijklmnopqrstuvwxyz"

_PRIVATE_BY_INDICATOR = ("361", "541", "542", "561", "583")
_ITEM_DETAILS = {"t": "c.", "j": "", "l": "at ", "h": ""}


def is_private(field: Field) -> bool:
    return effective_tag(field) in _PRIVATE_BY_INDICATOR and field.indicators[:1] == "0"


def for_staff(line: Line) -> Line:
    return line._replace(hidden=True, remark="private", why="Shown only to staff, because its first indicator is 0.")


def with_public_notes(text: str, field: Field) -> str:
    return "--".join(filter(None, [text, *field.values("z")]))


def staff_notes(field: Field, scope: str = "") -> list[Line]:
    why = "Shown only to staff, because ‡x is a nonpublic note."
    return [Line(note, "note", (field.uid,), "", True, "staff note", why, (), scope) for note in field.values("x")]


def location_lines(structure: Structure, field: Field, options: DisplayOptions) -> Iterator[Line]:
    for shown in in_script(structure, field, options):
        uids = identities(structure, shown, options)
        number = " ".join(filter(None, (text_of(shown, codes) for codes in ("k", "hijl", "m"))))
        copy = text_of(shown, "t")
        parts = text_of(shown, "abcg", ", "), number, f"c.{copy}" if copy[:1].isdigit() else copy, text_of(shown, "3")
        if text := "  ".join(filter(None, parts)):
            why = "Shown as the location and call number of the holdings that follow."
            yield Line(text, "location", uids, why=why, links=addresses(shown))
        yield from (Line(note, "note", uids, why="Shown as a public note.") for note in shown.values("z") if note)
        yield from staff_notes(shown) if options.staff else ()


def item_lines(structure: Structure, field: Field, options: DisplayOptions, scope: str) -> Iterator[Line]:
    """An 876-878. The public sees an item only if something is said about it beyond its numbers."""
    for shown in in_script(structure, field, options):
        details = [lead + value for code, lead in _ITEM_DETAILS.items() if (value := text_of(shown, code, ", "))]
        number = (text_of(shown, "p") or text_of(shown, "a")) if options.staff else ""
        text = with_public_notes(", ".join(filter(None, [text_of(shown, "3"), *details, number])), shown)
        line = Line(text, "note", identities(structure, shown, options), "Item", scope=scope)
        if text_of(shown, "3hjlz"):
            yield line._replace(why="Shown as an item of the holdings above it.")
        elif options.staff and text:
            why = "Shown only to staff, because it names no part, status, place, restriction or public note."
            yield line._replace(hidden=True, remark="staff only", why=why)
        yield from staff_notes(shown, scope) if options.staff else ()


def note_lines(structure: Structure, field: Field, options: DisplayOptions, scope: str = "") -> Iterator[Line]:
    tag = effective_tag(field)
    if tag not in NOTE_LABELS or (is_private(field) and not options.staff):
        return
    for shown in in_script(structure, field, options):
        text = online_text(shown) if tag == "856" else text_of(shown, "3" + LETTERS.replace("x", "").replace("u", ""))
        text = (quoted_title(text) if tag == "844" and text else text) + institution(shown)
        uids, why = identities(structure, shown, options), "Shown as a note."
        line = Line(text, "note", uids, NOTE_LABELS[tag], why=why, links=addresses(shown), scope=scope)
        if text or line.links:
            yield for_staff(line) if is_private(field) else line
        yield from staff_notes(shown, scope) if options.staff else ()


def online_text(field: Field) -> str:
    """The words of an 856, and any address that cannot be a link."""
    unlinked = [value for value in field.values("u") if not web_address(value)]
    return " ".join(filter(None, [text_of(field, "3yz"), *unlinked]))


def institution(field: Field) -> str:
    name = text_of(field, "5", ", ")
    return f" (applies to {name})" if name else ""


def addresses(field: Field, codes: str = "u01") -> tuple[tuple[str, str], ...]:
    """Each link is named by its host, so that the reader sees where it leads."""
    found = [web_address(value) for code, value in field.subfields if code and code in codes]
    return tuple((address.split("/")[2].rpartition("@")[2] or address, address) for address in found if address)
