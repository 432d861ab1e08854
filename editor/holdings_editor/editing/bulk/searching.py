"""Which records have a text, a field or a subfield."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.titles import Identifiers, Title, TitleIndex, identifiers_of
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.working import WORKING_TAG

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
            return cls(folded(typed[1:-1]))
        match = _PLACE.fullmatch(typed)
        if match and (match["tags"].isupper() or not match["tags"].isalpha()):
            return cls(folded(match["text"]), match["tags"].upper(), match["code"] or "")
        return cls(folded(typed))

    @classmethod
    def of(cls, text: str, tags: str = "") -> "Query":
        """The query for exactly this text."""
        return cls(folded(text.strip()), tags)

    def finds(self, field: Field) -> bool:
        """Whether a field has one of the tags, and the text."""
        return has_tag(field, self.tags) and self.is_in(_words(field))

    def is_in(self, text: str) -> bool:
        return self.text in folded(text)

    def matches(self, record: Record) -> bool:
        """Whether the record has what is asked for. A tag alone also finds the records that have such a field."""
        if not self.tags:
            whole = "\n".join([_words(field) for field in record.fields if field.tag != WORKING_TAG])
            return self.text in folded(whole) or record.first(self.text) is not None
        texts = [record.leader] if self.tags == "LDR" else []
        for field in record.fields:
            if has_tag(field, self.tags):
                texts += field.values(self.code) if self.code else [_words(field)]
        return any(self.text in folded(text) for text in texts)


class Search(NamedTuple):
    """A query over a file, kept to `holdings` records or to the others unless that is None.

    `by_title`, text that may be anywhere also finds holdings by the title, ISSN or OCLC number that they belong to.
    """

    query: Query
    holdings: bool | None = None
    by_title: bool = False

    def candidates_in(self, batch: Batch) -> list[tuple[int, Identifiers | None]]:
        """The keys of the records that match, and with their identifiers those whose title may."""
        found: list[tuple[int, Identifiers | None]] = []
        for key, record in zip(batch.keys, batch.records(), strict=True):
            if self.holdings is None or (record.raw is None and record.is_holdings == self.holdings):
                if not any(self.query) or self.query.matches(record):
                    found.append((key, None))
                elif self.by_title and not self.query.tags and record.is_holdings:
                    found.append((key, identifiers_of(record)))
        return found

    def keys_among(self, candidates: list[tuple[int, Identifiers | None]], titles: TitleIndex) -> list[int]:
        """The keys of the candidates that match."""
        return [key for key, found in candidates if found is None or self._is_in(titles.title_of(found))]

    def _is_in(self, title: Title | None) -> bool:
        return title is not None and self.query.is_in("\n".join((title.title, *title.issns, *title.oclc_numbers)))


def tags_in(typed: str) -> list[str]:
    """The tags in a list such as `852, 86X`. Raises Refused."""
    tags = typed.upper().replace(",", " ").split()
    if odd := [tag for tag in tags if not re.fullmatch("[0-9A-Z]{3}", tag) or tag == "LDR"]:
        raise Refused(f"“{odd[0]}” is not the tag of a field. Write tags as 852, or as 86X for several.")
    return tags


def codes_in(typed: str) -> str:
    """The subfield codes in a list such as `$x, $z`."""
    return "".join(code for code in typed if code not in " ,$‡ǂ")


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


def folded(text: str) -> str:
    """The text without case or accents."""
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return "".join([character for character in decomposed if not unicodedata.combining(character)])
