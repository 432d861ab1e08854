"""What a step may ask of the record. Each key of a step has a function here that turns its value into conditions."""

import re
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from functools import partial
from unicodedata import normalize

from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import rules_named
from holdings_editor.formats.mrk.codec import parse_record
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from holdings_editor.lessons.lesson import Condition
from holdings_editor.linkage.link_map import strands
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Field, Record

_PATTERN = re.compile(r"=[0-9A-Za-z]{3}(  [^$]{2}(\$[^$\n]+)*)?|=00.  .+")


class FieldPattern:
    """A .mrk line that names some of a field's subfields. `?` stands for any character and `*` for any text."""

    def __init__(self, line: str) -> None:
        if not _PATTERN.fullmatch(line):
            raise EditorError(f"“{line}” is not a field pattern. One looks like '=863  ??$81.2$a5'.")
        if len(line) == len("=863"):
            line += "  *" if line.startswith("=00") else "  ??"
        self._field = parse_record(line).fields[0]

    def find(self, record: Record) -> set[int]:
        """The positions of the fields that match."""
        return {at for at, field in enumerate(record.fields) if self._matches(field)}

    def _matches(self, field: Field) -> bool:
        wanted = self._field
        return (
            field.tag == wanted.tag
            and fnmatchcase(field.indicators, wanted.indicators)
            and _like(field.data, wanted.data)
            and all(any(_like(found, value) for found in field.values(code)) for code, value in wanted.subfields)
        )

    def __str__(self) -> str:
        field = self._field
        words = [
            f"‡{code}" + ("" if value == "*" else f" {value.replace('*', '…')}") for code, value in field.subfields
        ]
        if field.indicators.strip("?"):
            words.insert(0, f"indicators {field.indicators.replace(' ', '_')}")
        if field.data.strip("*"):
            words.append(field.data)
        return f"{field.tag} with {' '.join(words)}" if words else field.tag


def _like(value: str, pattern: str) -> bool:
    """Whether a value fits a pattern, however its accents are stored. Only `?` and `*` are special."""
    return fnmatchcase(normalize("NFC", value).strip(), normalize("NFC", pattern).strip().replace("[", "[[]"))


def _strings(value: object) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise EditorError("it must be a list of quoted texts, such as ['one', 'two'].")
    return value


def _statements(value: object) -> Iterator[Condition]:
    def condition(wanted: list[str], record: Record) -> str | None:
        shown = [line.text for line in preview(record, DisplayOptions()) if line.kind == "statement"]
        if absent := [text for text in wanted if text not in shown]:
            return f"The preview does not show “{absent[0]}”."
        if extra := [text for text in shown if shown.count(text) > wanted.count(text)]:
            return f"The preview still shows “{extra[0]}”."
        return None if shown == wanted else "The statements are right, but not in the right order."

    yield partial(condition, _strings(value))


def _has(value: object) -> Iterator[Condition]:
    def condition(pattern: FieldPattern, record: Record) -> str | None:
        return None if pattern.find(record) else f"There is no {pattern}."

    return (partial(condition, FieldPattern(line)) for line in _strings(value))


def _lacks(value: object) -> Iterator[Condition]:
    def condition(pattern: FieldPattern, record: Record) -> str | None:
        return f"The {pattern} is still there." if pattern.find(record) else None

    return (partial(condition, FieldPattern(line)) for line in _strings(value))


def _count(value: object) -> Iterator[Condition]:
    def condition(pattern: FieldPattern, wanted: int, record: Record) -> str | None:
        found = len(pattern.find(record))
        return None if found == wanted else f"Fields {pattern}: there should be {wanted}, not {found}."

    if not isinstance(value, dict) or not all(type(number) is int and number >= 0 for number in value.values()):
        raise EditorError("it must give a number for each field pattern, such as { '=863' = 4 }.")
    return (partial(condition, FieldPattern(line), number) for line, number in value.items())


def _linked(value: object) -> Iterator[Condition]:
    def condition(first: FieldPattern, second: FieldPattern, record: Record) -> str | None:
        firsts, seconds = first.find(record), second.find(record)
        if not firsts or not seconds:
            return f"There is no {second if firsts else first}."
        for strand in strands(record):
            left, right = firsts.intersection(strand.rows), seconds.intersection(strand.rows)
            if left and right and len(left | right) > 1 and not strand.broken:
                return None
        return f"The {first} is not linked to the {second}."

    if not isinstance(value, list) or not all(isinstance(pair, list) and len(pair) == 2 for pair in value):
        raise EditorError("it must be a list of pairs of field patterns, such as [['=852', '=880']].")
    return (partial(condition, FieldPattern(first), FieldPattern(second)) for first, second in map(_strings, value))


def _no_problems(value: object) -> Iterator[Condition]:
    def condition(rules: frozenset[str], record: Record) -> str | None:
        return next((finding.message for finding in check(record) if finding.rule in rules), None)

    return (partial(condition, rules_named([name])) for name in _strings(value))


CONDITIONS: dict[str, Callable[[object], Iterator[Condition]]] = {
    "statements": _statements,
    "has": _has,
    "lacks": _lacks,
    "count": _count,
    "linked": _linked,
    "no_problems": _no_problems,
}
