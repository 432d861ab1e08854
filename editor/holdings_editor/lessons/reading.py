"""Lesson files: TOML, as docs/lessons.md describes it. A fault is reported with its place."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from holdings_editor.formats.files.causes import cause_of
from holdings_editor.formats.files.toml_files import parse_toml, toml_text
from holdings_editor.formats.mrk.codec import parse_record
from holdings_editor.lessons.conditions import CONDITIONS
from holdings_editor.lessons.lesson import Condition, Lesson, Step
from holdings_editor.locations import resource, user_folder
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

VERSION = 2
_VIEWS = ("link", "stored")
_SCRIPTS = ("latin", "original", "both")
_SINCE_VERSION_2 = ("script", "keep", "holds", "may_hold")

Table = dict[str, object]


def shipped_lessons() -> list[Path]:
    return sorted(resource("lessons").glob("*.toml"))


def own_lessons() -> list[Path]:
    """The lesson files in the user's folder, by name."""
    return sorted((user_folder() / "lessons").glob("*.toml"))


def read_lesson(path: Path) -> Lesson:
    """The lesson in a file. Raises EditorError, which names the file and the place of the fault."""
    with _place(f"{path.name} cannot be used as a lesson"):
        try:
            text = toml_text(path)
        except OSError as error:
            raise EditorError(f"{cause_of(error, path)}.") from error
        except ValueError as error:
            raise _as_clause(error) from None
        return parse_lesson(text)


def parse_lesson(text: str) -> Lesson:
    """The lesson in a TOML text. Raises EditorError."""
    try:
        table = parse_toml(text)
    except ValueError as error:
        raise _as_clause(error) from None
    version = _version(table)
    _require_known(table, ("version", "title", "text", "view", "script", "record", "keep", "step"), version)
    view, script = _one_of(table, "view", _VIEWS) or "link", _one_of(table, "script", _SCRIPTS)
    lesson = Lesson(
        _text(table, "title"),
        _text(table, "text"),
        _record(_text(table, "record")),
        _steps(table, version),
        view,
        script,
        *_keep(table, version),
        undo_reopens_steps=version > 1,
    )
    for condition in lesson.keep:
        if lost := condition(lesson.record):
            raise EditorError(f"“keep” does not hold for the lesson's own record. {lost}")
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


def _as_clause(error: ValueError) -> EditorError:
    """The error in words that can follow a place."""
    return EditorError(str(error)[:1].lower() + str(error)[1:])


def _version(table: Table) -> int:
    version = table.get("version")
    if type(version) is not int or version < 1:
        raise EditorError(f"it must start with the line “version = {VERSION}”.")
    if version > VERSION:
        raise EditorError(f"it has version {version} of the lesson format, which needs a newer Holdings Editor.")
    return version


def _require_known(table: Table, known: Iterable[str], version: int) -> None:
    keys = list(known)
    for key in table:
        if key in keys and key in _SINCE_VERSION_2 and version < 2:
            raise EditorError(f"“{key}” needs the line “version = 2” at the start of the file.")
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


def _one_of(table: Table, key: str, choices: tuple[str, ...]) -> str:
    """The choice under a key; nothing if the key is not there."""
    chosen = _text(table, key, "")
    if key in table and chosen not in choices:
        *others, last = (f'"{choice}"' for choice in choices)
        raise EditorError(f'“{key}” must be {", ".join(others)} or {last}, not "{chosen}".')
    return chosen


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


def _steps(table: Table, version: int) -> tuple[Step, ...]:
    tables = table.get("step")
    if not tables or not isinstance(tables, list) or not all(isinstance(step, dict) for step in tables):
        raise EditorError("it needs at least one section that starts with the line “[[step]]”.")
    return tuple(_step(number, step, version) for number, step in enumerate(tables, 1))


def _step(number: int, table: Table, version: int) -> Step:
    with _place(f"step {number}"):
        _require_known(table, ("task", "hint", "result", *CONDITIONS), version)
        if not (conditions := _conditions(table)):
            raise EditorError(f"nothing is checked. Give at least one of {', '.join(CONDITIONS)}.")
        return Step(_text(table, "task"), conditions, _text(table, "hint", ""), _text(table, "result", ""))


def _keep(table: Table, version: int) -> tuple[tuple[Condition, ...], str]:
    """The conditions that must hold all along, and the reminder of them."""
    with _place("“keep”"):
        section = table.get("keep", {})
        if not isinstance(section, dict):
            raise EditorError("it must be a section that starts with the line “[keep]”.")
        _require_known(section, ("reminder", *CONDITIONS), version)
        return _conditions(section), _text(section, "reminder", "")


def _conditions(table: Table) -> tuple[Condition, ...]:
    conditions: list[Condition] = []
    for key, value in table.items():
        if key in CONDITIONS:
            with _place(f"“{key}”"):
                conditions += CONDITIONS[key](value)
    return tuple(conditions)
