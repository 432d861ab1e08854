"""Records to start from: those shipped, and the user's own, which are plain .mrk files in the user's folder."""

import re
from datetime import date
from pathlib import Path
from typing import NamedTuple

from holdings_editor.editing.new_records import copy_of, with_004_to_fill_in
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.formats.mrk.codec import format_record
from holdings_editor.holdings.edits.holding.items import with_item_code
from holdings_editor.linkage.holdings_ids import holdings_ids, without_holdings_id
from holdings_editor.locations import resource, user_folder
from holdings_editor.marc.errors import EditorError, Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ITEM_TAGS

PARTICULAR_TAGS = ("001", "004", "005", "035")
"""These name one record, and are left out of a template."""

_LONGEST_NAME = 80
_DATE_ENTERED = slice(0, 6)
_DATE_OF_REPORT = slice(26, 32)
_UNSAFE_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f]|^\.|[. ]$|^(?:con|prn|aux|nul|com\d|lpt\d)$', re.IGNORECASE)


class Template(NamedTuple):
    """A template's file. `own` says that it is the user's."""

    name: str
    path: Path
    own: bool


def templates() -> list[Template]:
    """The shipped templates, and then the user's own."""
    shipped = [Template(_shipped_name(path), path, own=False) for path in sorted(resource("templates").glob("*.mrk"))]
    return shipped + [Template(path.stem, path, own=True) for path in sorted(template_folder().glob("*.mrk"))]


def _shipped_name(path: Path) -> str:
    """`Single part` for `1-single-part.mrk`."""
    _, _, words = path.stem.partition("-")
    return words.replace("-", " ").capitalize()


def template_folder() -> Path:
    return user_folder() / "templates"


def template_path(name: str) -> Path:
    """The file for a user's template of this name. Raises Refused if some system could not have such a file."""
    if not name or len(name) > _LONGEST_NAME or _UNSAFE_NAME.search(name):
        advice = f'Use up to {_LONGEST_NAME} characters, without < > : " / \\ | ? or *.'
        raise Refused(f"“{name}” cannot name a file. {advice}")
    return template_folder() / f"{name}.mrk"


def from_template(template: Template) -> Record:
    """A new record from a template. A holdings 008 gets today as the date entered and the date of report."""
    record = next(iter(read_records(template.path)), None)
    if record is None or record.raw is not None:
        raise EditorError(f"The template {template.path.name} holds no record that can be read.")
    fixed, today = record.first("008"), f"{date.today():%y%m%d}"
    if fixed and record.is_holdings and len(fixed.data) >= _DATE_OF_REPORT.stop:
        characters = list(fixed.data)
        characters[_DATE_ENTERED] = characters[_DATE_OF_REPORT] = today
        record = record.updated(fixed._replace(data="".join(characters)))
    return with_004_to_fill_in(copy_of(record))


def save_template(record: Record, name: str) -> Path:
    """Keep a record as the user's template, in place of any of that name, and return its file."""
    path = template_path(name)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise EditorError(f"The template could not be saved: {error.strerror}.") from error
    with replacing(path) as file:
        file.write(format_record(_general(record)).encode(errors="surrogateescape"))
    return path


def _general(record: Record) -> Record:
    """The record without what names it: in its own fields, and in the holdings ids that tie others to its 852."""
    fields = (field for field in copy_of(record).fields if field.tag not in PARTICULAR_TAGS)
    general = record.with_fields(without_holdings_id(field) if holdings_ids(field) else field for field in fields)
    return with_item_code(general) if record.tagged(*ITEM_TAGS) else general
