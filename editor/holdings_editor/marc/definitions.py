"""What the format says about fields and fixed positions, read from resources/definitions. A blank is " "."""

import tomllib
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from holdings_editor.locations import resource


class Indicator(NamedTuple):
    """What an indicator says, and the meaning of each of its values."""

    label: str
    values: Mapping[str, str]


class SubfieldDefinition(NamedTuple):
    label: str
    repeatable: bool


class FieldDefinition(NamedTuple):
    """What the format says of a field. `subfields` are letters, then digits. `help` may be empty."""

    tag: str
    name: str
    repeatable: bool
    indicators: tuple[Indicator, Indicator]
    subfields: Mapping[str, SubfieldDefinition]
    help: str


class Position(NamedTuple):
    """A stretch of the leader, 007 or 008. `codes` is empty where it holds free text."""

    start: int
    length: int
    name: str
    codes: Mapping[str, str]


UNDEFINED = Indicator("Undefined", {" ": "Undefined"})
_UNLISTED = Indicator("Not listed", {})


def field_definition(tag: str, holdings: bool) -> FieldDefinition | None:
    """The definition of a tag, if known. The holdings format is complete; of the others, the common fields are."""
    return all_fields(holdings).get(tag)


@cache
def all_fields(holdings: bool) -> Mapping[str, FieldDefinition]:
    """Every known field by tag, in tag order."""
    tables = dict(_load("holdings"))
    controls = tables.pop("controls")
    others = {} if holdings else _load("bibliographic")
    resolved: dict[str, dict[str, Any]] = {}
    for tag, table in [*tables.items(), *others.items()]:
        resolved[tag] = resolved.get(table.get("like", ""), {}) | {"once": False, "help": ""} | table
    return {
        tag: _definition(tag, resolved[tag], controls, _UNLISTED if tag in others else UNDEFINED)
        for tag in sorted(resolved)
    }


def is_local_tag(tag: str) -> bool:
    """Whether the format leaves a tag to each library: 9XX, X9X but for 490, and tags with letters."""
    return not tag.isdigit() or ("9" in tag[:2] and tag != "490")


def fixed_positions(tag: str, data: str, holdings: bool) -> list[Position]:
    """The positions of "LDR", "007" or "008" that a cataloger sets. The first character of a 007 picks the rest."""
    tables = _load("positions")
    if tag != "007":
        return _positions(tables["holdings" if holdings else "bibliographic"].get(tag, {}))
    categories = {code: table["name"] for code, table in tables["007"].items()}
    return [Position(0, 1, "Category of material", categories), *_positions(tables["007"].get(data[:1], {}))]


@cache
def _load(name: str) -> dict[str, Any]:
    return tomllib.loads(resource("definitions", f"{name}.toml").read_text(encoding="utf-8"))


def _definition(tag: str, table: dict[str, Any], controls: dict[str, str], absent: Indicator) -> FieldDefinition:
    labels = {code: controls[code] for code in table.get("controls", "")} | _codes(table)
    subfields = {
        code: SubfieldDefinition(labels[code], code in table.get("repeats", ""))
        for code in sorted(labels, key=lambda code: (code.isdigit(), code))
    }
    first, second = (
        Indicator(table[key]["label"], _codes(table[key])) if table.get(key) else absent for key in ("first", "second")
    )
    return FieldDefinition(tag, table["name"], not table["once"], (first, second), subfields, table["help"])


def _positions(table: dict[str, Any]) -> list[Position]:
    """The positions in a table whose keys are `06` or `08-11`."""
    positions = []
    for key, entry in table.items():
        if key != "name":
            first, _, last = key.partition("-")
            length = int(last or first) - int(first) + 1
            positions.append(Position(int(first), length, entry["name"], _codes(entry)))
    return positions


def _codes(table: dict[str, Any]) -> dict[str, str]:
    """The meanings in a table, which are under its keys of one character. `#` stands for a blank."""
    return {code.replace("#", " "): meaning for code, meaning in table.items() if len(code) == 1}
