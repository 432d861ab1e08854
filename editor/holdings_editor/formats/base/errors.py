"""Why a file cannot be read or written, and the limits on what is read."""

from holdings_editor.marc.errors import EditorError

MAX_RECORD_BYTES = 16 * 1024 * 1024
MAX_FIELDS = 100_000
MAX_DEPTH = 100


class NotMarc(EditorError):
    """The file or text is in none of the formats."""


class OverLimit(EditorError):
    """The input passes one of the limits."""


class Unwritable(EditorError):
    """The format or encoding cannot hold a record. `remedy` names a format that can, in UTF-8."""

    def __init__(self, message: str, uid: int | None = None, remedy: str | None = None) -> None:
        super().__init__(message)
        self.reason = message
        """The message without the record's number."""
        self.uid = uid
        self.remedy = remedy
        self.number: int | None = None

    def __str__(self) -> str:
        return f"Record {self.number}: {self.reason}" if self.number else self.reason


class Unencodable(Unwritable):
    """A code page lacks a character. The `remedy` is the same format, in UTF-8."""


def check_field_count(count: int) -> None:
    """Raise OverLimit if a record has too many fields."""
    if count > MAX_FIELDS:
        raise OverLimit(f"A record has more than {MAX_FIELDS:,} fields, which is the limit.")


def check_depth(depth: int, language: str) -> None:
    """Raise OverLimit if XML or JSON is nested too deeply."""
    if depth > MAX_DEPTH:
        raise OverLimit(f"The {language} is nested more than {MAX_DEPTH} levels deep, which is the limit.")
