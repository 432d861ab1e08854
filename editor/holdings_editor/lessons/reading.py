"""Lesson files: TOML, as docs/lessons.md describes it. A fault is reported with its place."""

import difflib
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from holdings_editor.formats.mrk.codec import parse_record
from holdings_editor.lessons.conditions import CONDITIONS
from holdings_editor.lessons.lesson import Condition, Lesson, Step
from holdings_editor.locations import resource, user_folder
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

VERSION = 1
_MAX_FILE_BYTES = 1024 * 1024
_VIEWS = ("link", "stored")

Table = dict[str, object]


def shipped_lessons() -> list[Path]:
    return sorted(resource("lessons").glob("*.toml"))


def own_lessons() -> list[Path]:
    """The lesson files in the user's folder, by name."""
    return sorted((user_folder() / "lessons").glob("*.toml"))


def read_lesson(path: Path) -> Lesson:
    """The lesson in a file. Raises EditorError, which names the file and the place of the fault."""
    with _place(f"{path.name} cannot be used as a lesson"):
        return parse_lesson(_text_of(path))


def parse_lesson(text: str) -> Lesson:
    """The lesson in a TOML text. Raises EditorError."""
    table = _toml(text)
    _require_version(table)
    _require_known(table, ("version", "title", "text", "view", "record", "step"))
    view = _text(table, "view", "link")
    if view not in _VIEWS:
        raise EditorError(f'“view” must be "link" or "stored", not "{view}".')
    lesson = Lesson(_text(table, "title"), _text(table, "text"), _record(_text(table, "record")), _steps(table), view)
    if lesson.advance(0, lesson.record):
        raise EditorError("step 1 is done before the learner starts: the record already meets its conditions.")
    return lesson


@contextmanager
def _place(name: str) -> Iterator[None]:
    """Put the name of a place in front of any error raised in the block."""
    try:
        yield
    except EditorError as error:
        raise EditorError(f"{name}: {error}") from error


def _text_of(path: Path) -> str:
    try:
        if path.stat().st_size > _MAX_FILE_BYTES:
            raise EditorError("it is over a megabyte, far more than one record and its text.")
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        raise EditorError("it is not UTF-8 text. Save it with the encoding UTF-8.") from error
    except OSError as error:
        raise EditorError(f"{error.strerror}.") from error


def _toml(text: str) -> Table:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        advice = " Put text that has a backslash between single quotes." if "\\" in str(error) else ""
        raise EditorError(f"it is not valid TOML. {error}.{advice}") from error


def _require_version(table: Table) -> None:
    version = table.get("version")
    if type(version) is not int or version < 1:
        raise EditorError(f"it must start with the line “version = {VERSION}”.")
    if version > VERSION:
        raise EditorError(f"it has version {version} of the lesson format, which needs a newer Holdings Editor.")


def _require_known(table: Table, known: Iterable[str]) -> None:
    keys = list(known)
    for key in table:
        if key not in keys:
            close = difflib.get_close_matches(key, keys, 1)
            advice = f"Did you mean “{close[0]}”?" if close else f"The keys here are {', '.join(keys)}."
            raise EditorError(f"“{key}” is not a known key. {advice}")


def _text(table: Table, key: str, default: str | None = None) -> str:
    """The text under a key. Without a default, it must be there and not be blank."""
    value = table.get(key, default)
    if value is not None and not isinstance(value, str):
        raise EditorError(f"“{key}” must be a quoted text.")
    if value is None or (default is None and not value.strip()):
        raise EditorError(f"“{key}” is missing.")
    return value.strip()


def _record(text: str) -> Record:
    with _place("“record”"):
        if not text.startswith("=LDR"):
            raise EditorError("it must be .mrk text that starts with an =LDR line.")
        if text.count("=LDR") > 1:
            raise EditorError("it must be one record, not several.")
        record = parse_record(text)
        if record.damage:
            raise EditorError(record.damage[0].message)
        return record


def _steps(table: Table) -> tuple[Step, ...]:
    tables = table.get("step")
    if not tables or not isinstance(tables, list) or not all(isinstance(step, dict) for step in tables):
        raise EditorError("it needs at least one section that starts with the line “[[step]]”.")
    return tuple(_step(number, step) for number, step in enumerate(tables, 1))


def _step(number: int, table: Table) -> Step:
    with _place(f"step {number}"):
        _require_known(table, ("task", "hint", "result", *CONDITIONS))
        conditions: list[Condition] = []
        for key, value in table.items():
            if key in CONDITIONS:
                with _place(f"“{key}”"):
                    conditions += CONDITIONS[key](value)
        if not conditions:
            raise EditorError(f"nothing is checked. Give at least one of {', '.join(CONDITIONS)}.")
        return Step(_text(table, "task"), tuple(conditions), _text(table, "hint", ""), _text(table, "result", ""))
