"""Find and replace."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from holdings_editor.editing.bulk.searching import has_tag, tags_in
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import LINKING_CODES
from holdings_editor.marc.working import WORKING_MARK, WORKING_TAG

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
        tags_in(self.tags)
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
        return tags_in(self.tags)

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
            return not field.is_control and field.tag != WORKING_TAG
        return any(has_tag(field, tags) for tags in self._tags) and not (field.is_control and self.codes)

    def _in_field(self, field: Field) -> tuple[Field, int]:
        if field.is_control:
            data, count = self._in_text(field.data)
            return field._replace(data=data), count
        total = 0
        for at, (code, value) in enumerate(field.subfields):
            is_covered = code in self.codes if self.codes else code not in LINKING_CODES
            if is_covered and (code, value) != WORKING_MARK:
                value, count = self._in_text(value)
                if count:
                    field = field.with_value_at(at, value)
                    total += count
        return field, total

    def _in_text(self, text: str) -> tuple[str, int]:
        new, count = self._pattern.subn(self._template, text)
        return new, count if new != text else 0
