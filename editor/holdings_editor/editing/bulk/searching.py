"""Which records have a text, a field or a subfield."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.record import Field, Record

_PLACE = re.compile(
    r"(?P<tags>[0-9X]{3}|[A-Z]{3})\s*(?::|(?:\$\$|[$‡ǂ|])(?P<code>\S):?)\s*(?P<text>.*)", re.IGNORECASE | re.DOTALL
)


class Query(NamedTuple):
    """A search. `tags` and `code` say where to look, if not anywhere. With no `text`, the place need only exist."""

    text: str
    tags: str = ""
    code: str = ""

    @classmethod
    def parse(cls, typed: str) -> "Query":
        """The query for what was typed in the search box.

        `main` is looked for anywhere, `852: main` in the 852, `85X$b main` in a $b. Quotes keep a text as it is.
        """
        typed = typed.strip()
        if len(typed) > 1 and typed[0] == typed[-1] == '"':
            return cls(_folded(typed[1:-1]))
        match = _PLACE.fullmatch(typed)
        if match and (match["tags"].isupper() or not match["tags"].isalpha()):
            return cls(_folded(match["text"]), match["tags"].upper(), match["code"] or "")
        return cls(_folded(typed))

    def matches(self, record: Record) -> bool:
        """Whether the record has what is asked for. A tag alone also finds the records that have such a field."""
        if not self.tags:
            whole = "\n".join([_words(field) for field in record.fields])
            return self.text in _folded(whole) or record.first(self.text) is not None
        texts = [record.leader] if self.tags == "LDR" else []
        for field in record.fields:
            if has_tag(field, self.tags):
                texts += field.values(self.code) if self.code else [_words(field)]
        return any(self.text in _folded(text) for text in texts)

    def keys_in(self, batch: Batch) -> list[int]:
        """The keys of the records in a batch that match."""
        return [key for key, record in zip(batch.keys, batch.records(), strict=True) if self.matches(record)]


def has_tag(field: Field, tags: str) -> bool:
    """Whether a field's tag fits `tags`, where X stands for any digit. An 880 also has the tag that it stands for."""
    return _fits(field.tag, tags) or (field.tag == "880" and _fits(effective_tag(field), tags))


@lru_cache(maxsize=2048)
def _fits(tag: str, tags: str) -> bool:
    return len(tag) == len(tags) and all(
        wanted in ("X", found) for wanted, found in zip(tags, tag.upper(), strict=True)
    )


def _words(field: Field) -> str:
    return field.data + " ".join([value for _, value in field.subfields])


def _folded(text: str) -> str:
    """The text without case or accents."""
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return "".join([character for character in decomposed if not unicodedata.combining(character)])
