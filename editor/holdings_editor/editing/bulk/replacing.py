"""Find and replace, and the plan of what this or any other edit would change in a file."""

import re
import sys
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from holdings_editor.editing.bulk.searching import has_tag
from holdings_editor.editing.documents.document import RecordChange
from holdings_editor.formats.files.reading import Batch
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import LINKING_CODES

CountedEdit = Callable[[Record], tuple[Record, int]]
"""Gives the edited record, and the number of places that it changed. It is sent to other processes."""

_STRUCTURAL = re.compile("[\x00-\x1f]")


@dataclass(frozen=True)
class Replacement:
    """Find and replace, as a CountedEdit. `tags` is a list such as `852 86X` and `codes` one such as `xz`.

    An empty list means any. But control fields, $6 and $8 hold codes and links that a stray match would break, so they
    must be named to be changed.
    """

    find: str
    replace: str
    tags: str = ""
    codes: str = ""
    regex: bool = False
    match_case: bool = False

    def require_usable(self) -> None:
        """Raise Refused if this cannot be run, or would put a control character into a record."""
        if not self.find:
            raise Refused("Type the text to find.")
        if odd := [tag for tag in self._tags if not re.fullmatch("[0-9A-Z]{3}", tag) or tag == "LDR"]:
            raise Refused(f"“{odd[0]}” is not the tag of a field. Write tags as 852, or as 86X for several.")
        try:
            self._pattern.sub(self._template, "")
        except (re.error, IndexError, OverflowError, RecursionError) as error:
            raise Refused(f"The regular expression cannot be used: {error}.") from None
        if _STRUCTURAL.search(self.replace) or (self.regex and re.search(r"(?<!\\)(\\\\)*\\[abfnrtv0]", self.replace)):
            raise Refused("The replacement has a control character, which MARC data cannot hold.")

    def __call__(self, record: Record) -> tuple[Record, int]:
        edited = [self._in_field(field) for field in record.fields if self._covers(field)]
        return record.updated(*(field for field, count in edited if count)), sum(count for _, count in edited)

    @cached_property
    def _tags(self) -> list[str]:
        return self.tags.upper().replace(",", " ").split()

    @cached_property
    def _template(self) -> str:
        return self.replace if self.regex else self.replace.replace("\\", "\\\\")

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """What to look for. Plain text is found with its accents composed or apart, but never as half of a letter."""
        forms = dict.fromkeys(
            (self.find, unicodedata.normalize("NFC", self.find), unicodedata.normalize("NFD", self.find))
        )
        plain = f"(?:{'|'.join(map(re.escape, forms))})(?![\u0300-\u036f])"
        return re.compile(self.find if self.regex else plain, 0 if self.match_case else re.IGNORECASE)

    def _covers(self, field: Field) -> bool:
        if not self._tags:
            return not field.is_control
        return any(has_tag(field, tags) for tags in self._tags) and not (field.is_control and self.codes)

    def _in_field(self, field: Field) -> tuple[Field, int]:
        if field.is_control:
            data, count = self._in_text(field.data)
            return field._replace(data=data), count
        total = 0
        for at, (code, value) in enumerate(field.subfields):
            is_covered = code in self.codes if self.codes else code not in LINKING_CODES
            if is_covered:
                value, count = self._in_text(value)
                if count:
                    field = field.with_value_at(at, value)
                    total += count
        return field, total

    def _in_text(self, text: str) -> tuple[str, int]:
        new, count = self._pattern.subn(self._template, text)
        return new, count if new != text else 0


class Plan(NamedTuple):
    """What an edit would change in a batch and in how many places, and how many records have been looked at so far."""

    changes: list[RecordChange]
    places: int
    done: int


def changes_in(edit: CountedEdit, batch: Batch) -> Plan:
    """Try an edit on each record of a batch."""
    changes, total = [], 0
    shared: dict[object, object] = {}
    for key, record in zip(batch.keys, batch.records(), strict=True):
        after, count = edit(record)
        if count:
            changes.append(RecordChange(key, _compact(record, shared), _compact(after, shared)))
            total += count
    return Plan(changes, total, batch.first_row + len(batch.keys))


def _compact(record: Record, shared: dict[Any, Any]) -> Record:
    """The record, sharing its fields and subfields with equal ones, as every changed record stays in memory twice."""
    fields = []
    for field in record.fields:
        if field not in shared:
            subfields = tuple([shared.setdefault(subfield, subfield) for subfield in field.subfields])
            shared[field] = Field(sys.intern(field.tag), sys.intern(field.indicators), subfields, field.data, field.uid)
        fields.append(shared[field])
    return record.with_fields(fields)
