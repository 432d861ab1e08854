"""Which records have a text, a field or a subfield."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.record import Field, Record

_PLACE = re.compile(r"([0-9X]{3}|[A-Z]{3})\s*(?::|(?:\$\$|[$‡ǂ|])(\S):?)\s*(.*)", re.IGNORECASE | re.DOTALL)


class Query(NamedTuple):
    """`tags` and `code` say where to look, and may be empty. With no `text`, it is enough that the place exists."""

    text: str
    tags: str = ""
    code: str = ""

    @classmethod
    def parse(cls, typed: str) -> "Query":
        """`main` is looked for anywhere, `852: main` in the 852, `85X$b main` in a $b. Quotes keep a text as it is."""
        typed = typed.strip()
        if len(typed) > 1 and typed[0] == typed[-1] == '"':
            return cls(_folded(typed[1:-1]))
        match = _PLACE.fullmatch(typed)
        if match and (match[1].isupper() or not match[1].isalpha()):
            return cls(_folded(match[3]), match[1].upper(), match[2] or "")
        return cls(_folded(typed))

    def matches(self, record: Record) -> bool:
        """Three digits alone also find the records that have that tag."""
        if self.tags:
            fields = [field for field in record.fields if has_tag(field, self.tags)]
            texts = [text for field in fields for text in (field.values(self.code) if self.code else [_words(field)])]
            texts += [record.leader] if self.tags == "LDR" else []
        else:
            texts = ["\n".join([_words(field) for field in record.fields])]
        return any(self.text in _folded(text) for text in texts) or not (self.tags or record.first(self.text) is None)

    def keys_in(self, batch: Batch) -> list[int]:
        return [key for key, record in zip(batch.keys, batch.records(), strict=True) if self.matches(record)]


def has_tag(field: Field, tags: str) -> bool:
    """X in `tags` stands for any digit. An 880 also has the tag that it stands for."""
    return _fits(field.tag, tags) or (field.tag == "880" and _fits(effective_tag(field), tags))


@lru_cache(maxsize=2048)
def _fits(tag: str, tags: str) -> bool:
    return len(tag) == len(tags) and all(
        wanted in ("X", found) for wanted, found in zip(tags, tag.upper(), strict=True)
    )


def _words(field: Field) -> str:
    return field.data + " ".join([value for _, value in field.subfields])


def _folded(text: str) -> str:
    """Without case or accents."""
    if text.isascii():
        return text.lower()
    return "".join([one for one in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(one)])
