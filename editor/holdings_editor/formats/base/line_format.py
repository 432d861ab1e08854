"""The base of the formats that have a field on each line, and no escapes of their own."""

import re

from holdings_editor.formats.base.text_format import TextFormat
from holdings_editor.formats.encodings import charsets


def as_references(reserved: re.Pattern[str], text: str) -> str:
    """The text with its reserved characters as MARC 21's numeric references."""
    return reserved.sub(lambda match: f"&#x{ord(match[0]):04X};", text)


def without_references(references: re.Pattern[str], text: str) -> str:
    """The inverse of `as_references`. The pattern's group is the number of a reserved character."""
    return references.sub(lambda match: chr(int(match[1], 16)), text) if "&#" in text else text


class LineFormat(TextFormat):
    """A format whose records carry more than their fields, such as a system number, which a new encoding keeps."""

    separator = "\n"
    tail = "\n"

    def recoded(self, stored: bytes, encoding: str) -> bytes | None:
        if self.layout.encoding != charsets.UTF8 or encoding == charsets.MARC8:
            return None
        return charsets.with_bytes_spelled(charsets.decode(stored, encoding)).encode(errors="replace")
