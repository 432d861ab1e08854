"""Records to start from: those shipped, and the user's own, which are plain .mrk files in the user's folder."""

import re
from datetime import date
from pathlib import Path
from typing import NamedTuple

from holdings_editor.editing.edits.new_records import copy_of
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.mrk.codec import format_record
from holdings_editor.locations import resource, user_folder
from holdings_editor.marc.errors import EditorError, Refused
from holdings_editor.marc.record import Record

PARTICULAR_TAGS = ("001", "004", "005", "035")
"""These name one record, and are left out of a template."""

_UNSAFE_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f]|^\.|[. ]$|^(?:con|prn|aux|nul|com\d|lpt\d)$', re.IGNORECASE)


class Template(NamedTuple):
    name: str
    path: Path
    own: bool


def templates() -> list[Template]:
    shipped = sorted(resource("templates").glob("*.mrk"))
    return [
        *(Template(path.stem.partition("-")[2].replace("-", " ").capitalize(), path, False) for path in shipped),
        *(Template(path.stem, path, True) for path in sorted(template_folder().glob("*.mrk"))),
    ]


def template_folder() -> Path:
    return user_folder() / "templates"


def template_path(name: str) -> Path:
    if not name or len(name) > 80 or _UNSAFE_NAME.search(name):
        raise Refused(f'“{name}” cannot name a file. Use up to 80 characters, without < > : " / \\ | ? or *.')
    return template_folder() / f"{name}.mrk"


def from_template(template: Template) -> Record:
    """A holdings record's 008 gets today's date as the date entered and the date of report."""
    record = next(iter(read_records(template.path)), None)
    if record is None or record.raw is not None:
        raise EditorError(f"The template {template.path.name} holds no record that can be read.")
    fixed, today = record.first("008"), f"{date.today():%y%m%d}"
    if fixed and record.is_holdings and len(fixed.data) >= 32:
        record = record.updated(fixed._replace(data=today + fixed.data[6:26] + today + fixed.data[32:]))
    return copy_of(record)


def save_template(record: Record, name: str) -> Path:
    path = template_path(name)
    general = record.with_fields(field for field in record.fields if field.tag not in PARTICULAR_TAGS)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".part")
        draft.write_text(format_record(general), encoding="utf-8", errors="surrogateescape")
        draft.replace(path)
    except OSError as error:
        raise EditorError(f"The template could not be saved: {error.strerror}.") from error
    return path
