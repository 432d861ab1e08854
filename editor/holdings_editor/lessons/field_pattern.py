"""The patterns by which a lesson names fields."""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from unicodedata import normalize

from holdings_editor.formats.mrk.codec import parse_record
from holdings_editor.lessons.slips import slip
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
        return {at for at, field in enumerate(record.fields) if field.tag == self._field.tag and self._fits(field)}

    def near_misses(self, record: Record) -> tuple[str, ...]:
        """A sentence for each field that would match but for one thing."""
        return tuple(words for field in record.fields for words in self._near_misses(field))

    def _fits(self, field: Field) -> bool:
        """Whether a field matches, whatever its tag."""
        return self._has_indicators(field) and _like(field.data, self._field.data) and not self._absent(field)

    def _has_indicators(self, field: Field) -> bool:
        return fnmatchcase(field.indicators, self._field.indicators)

    def _absent(self, field: Field) -> list[tuple[str, str]]:
        """The subfields of the pattern that a field does not have."""
        return [
            (code, value)
            for code, value in self._field.subfields
            if not any(_like(found, value) for found in field.values(code))
        ]

    def _near_misses(self, field: Field) -> Iterator[str]:
        wanted, absent = self._field, self._absent(field)
        if field.tag != wanted.tag:
            if any(len(value.strip("*?")) > 3 for _, value in wanted.subfields) and self._fits(field):
                yield f"The content is right, but the tag is {field.tag}, not {wanted.tag}."
        elif not absent and not self._has_indicators(field):
            yield f"The {field.tag} has indicators {_shown(field.indicators)}, not {_shown(wanted.indicators)}."
        elif len(absent) == 1 and self._has_indicators(field):
            yield from self._near_subfields(field, *absent[0])

    def _near_subfields(self, field: Field, code: str, value: str) -> Iterator[str]:
        """What a field has in place of the one subfield that it lacks. Any value counts if the rest names the field."""
        is_named = len(self._field.subfields) > 1
        for found in filter(None, field.values(code)):
            difference = slip(found, value.strip("*"))
            if difference or is_named:
                yield f"The {field.tag} has “{found}” in ‡{code}, not “{_shown_value(value)}”. {difference}".strip()
        for other, found in field.subfields if value.strip("*?") else ():
            if _like(found, value):
                yield f"The {field.tag} has “{found}” in ‡{other}. It belongs in ‡{code}."
            elif value.strip("*") and re.search(rf"\S\W?{re.escape(code)} ?{re.escape(value.strip('*'))}$", found):
                yield f"The {field.tag} has “{found}” all in ‡{other}. A delimiter must begin ‡{code}."

    def __str__(self) -> str:
        field = self._field
        words = [f"‡{code}" + ("" if value == "*" else f" {_shown_value(value)}") for code, value in field.subfields]
        if field.indicators.strip("?"):
            words.insert(0, f"indicators {_shown(field.indicators)}")
        if field.data.strip("*"):
            words.append(field.data)
        return f"{field.tag} with {' '.join(words)}" if words else field.tag


def _shown(indicators: str) -> str:
    return indicators.replace(" ", "_")


def _shown_value(pattern: str) -> str:
    return pattern.replace("*", "…")


def _like(value: str, pattern: str) -> bool:
    """Whether a value fits a pattern, however its accents are stored. Only `?` and `*` are special."""
    return fnmatchcase(normalize("NFC", value).strip(), normalize("NFC", pattern).strip().replace("[", "[[]"))
