"""The base of the formats that are read and never written."""

from typing import NoReturn

from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.text_format import Anatomy, TextFormat


class ReadOnlyFormat(TextFormat):
    """A system's answer to a query, which no system loads. A subclass says how to `read` a record."""

    self_contained = False

    def dissect(self, text: str, encoding: str) -> Anatomy:
        return Anatomy(self.read(text, encoding), None, [])

    def conventions(self, model: str, encoding: str, number: int | None) -> NoReturn:
        raise Unwritable(f"{self.title} is read but not written, so changes need a new file.", remedy="marcxml")
