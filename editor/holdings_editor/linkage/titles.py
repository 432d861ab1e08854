"""Which title a holdings record belongs to: what it says of that itself, and an index of bibliographic records."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from holdings_editor.marc.record import Field, Record

_OCLC_PREFIX = r"\(\s*ocolc(?:-m)?\s*\)\s*(?:ocm|ocn|on|ocl7)?|ocolc|ocm|ocn|on|ocl7"
_OCLC_NUMBER = re.compile(rf"\s*({_OCLC_PREFIX})?\s*0*([1-9][0-9]*)[\s\\.]*", re.IGNORECASE)
_ISSN = re.compile(r"(?<![0-9])([0-9]{4})[-‐-―− ]?([0-9]{3}[0-9Xx])(?![0-9])")
_SOURCE = re.compile(r"\A\([^()]*\)")
_TAGS = frozenset(("001", "003", "004", "014", "022", "035", "222", "245", "844", "LKR", "SYS"))
_OCLC_KEY = "(OCoLC)"
_APART = "\x1e"
_AMBIGUOUS = ""


class Title(NamedTuple):
    """A title with its ISSNs, as `0021-9436`, and its OCLC numbers, as digits without padding."""

    title: str = ""
    issns: tuple[str, ...] = ()
    oclc_numbers: tuple[str, ...] = ()

    @property
    def issn(self) -> str:
        """The first ISSN, or nothing."""
        return self.issns[0] if self.issns else ""

    @property
    def oclc_number(self) -> str:
        """The first OCLC number, or nothing."""
        return self.oclc_numbers[0] if self.oclc_numbers else ""


class Identifiers(NamedTuple):
    """What a record itself says of its title."""

    title: str = ""
    issns: tuple[str, ...] = ()
    oclc_numbers: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    """The ids of the bibliographic record, as `id_key` gives them, the surest first."""
    is_holdings: bool = True


def oclc_number(text: str, bare: bool = False) -> str | None:
    """The digits of an OCLC number, whatever its prefix and padding. One with no prefix counts only if `bare`."""
    found = _OCLC_NUMBER.fullmatch(text)
    return found[2] if found and (bare or found[1]) else None


def issn(text: str) -> str | None:
    """The first ISSN in a text, with its hyphen and a capital X."""
    found = _ISSN.search(text)
    return f"{found[1]}-{found[2].upper()}" if found and found[1] + found[2] != "00000000" else None


def id_key(text: str) -> str:
    """A record's id as it is compared: without its source in brackets, and without blanks or zeros as padding."""
    if number := oclc_number(text):
        return _OCLC_KEY + number
    text = _SOURCE.sub("", text.strip()).strip()
    return text.lstrip("0") if text.isdecimal() else text


def identifiers_of(record: Record) -> Identifiers:
    """Read a record's 245, 022 and 035, and the 004, 014 or LKR by which holdings name their bibliographic record."""
    tagged: dict[str, list[Field]] = {}
    for field in record.fields:
        if field.tag in _TAGS:
            tagged.setdefault(field.tag, []).append(field)
    is_holdings = record.is_holdings
    links = _links(tagged) if is_holdings else _own_ids(tagged)
    numbers = [oclc_number(value) for value in _values(tagged, "035", "a")]
    numbers += [link.removeprefix(_OCLC_KEY) for link in links if link.startswith(_OCLC_KEY)]
    issns = _distinct(map(issn, _values(tagged, "022", "a"))) or _distinct(map(issn, _values(tagged, "022", "l")))
    return Identifiers(_title(tagged), issns, _distinct(numbers), links, is_holdings)


def _values(tagged: dict[str, list[Field]], tag: str, code: str) -> list[str]:
    return [value for field in tagged.get(tag, ()) for value in field.values(code)]


def _distinct(values: Iterable[str | None]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, values)))


def _title(tagged: dict[str, list[Field]]) -> str:
    """The title proper with its subtitle and parts, less the mark that leads on to what is left out."""
    for tag in ("245", "222", "844"):
        for field in tagged.get(tag, ()):
            words = " ".join(value for code, value in field.subfields if code in ("a", "b", "k", "n", "p")).split()
            if title := " ".join(words).replace("\x98", "").replace("\x9c", "").rstrip(" /:;=,"):
                return title
    return ""


def _control(tagged: dict[str, list[Field]], tag: str) -> list[str]:
    return [field.data or field.get("a") or "" for field in tagged.get(tag, ())]


def _own_ids(tagged: dict[str, list[Field]]) -> tuple[str, ...]:
    """A bibliographic record's 001, which is an OCLC number if the 003 says so, and Aleph's system number."""
    ids = _control(tagged, "001")[:1]
    is_from_oclc = any(source.strip().lower() == "ocolc" for source in _control(tagged, "003"))
    as_oclc = [_OCLC_KEY + number for one in ids if is_from_oclc and (number := oclc_number(one, bare=True))]
    return _distinct([*map(id_key, ids + _control(tagged, "SYS")), *as_oclc])


def _links(tagged: dict[str, list[Field]]) -> tuple[str, ...]:
    """The ids in 004, LKR and 014.

    Beside a 004 or LKR, a plain number in 014 is from another system, where it may be the id of any title. Symphony
    writes no link, but gives the holdings the 001 of their title, which starts with a letter.
    """
    links = [id_key(one) for one in _control(tagged, "004")]
    for field in tagged.get("LKR", ()):
        if (field.get("a") or "HOL").strip().upper() == "HOL":
            links.append(id_key(field.get("b") or ""))
    is_linked = any(links)
    for field in tagged.get("014", ()):
        if field.indicators[:1] != "0":
            text = field.get("a") or ""
            number = oclc_number(text, bare="ocolc" in (field.get("b") or "").lower())
            if number or not (is_linked and id_key(text).isdecimal()):
                links.append(_OCLC_KEY + number if number else id_key(text))
    if not any(links):
        links = [one.strip() for one in _control(tagged, "001")[:1] if one.strip()[:1].isalpha()]
        links = [one for one in links if not oclc_number(one)]
    return _distinct(links)


class TitleIndex:
    """The titles of bibliographic records, by id and OCLC number. An id that two different titles have finds neither.

    It pickles. Still, for a large file let the workers return `identifiers_of` each record, and ask `title_of` here.
    """

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self._titles: dict[str, str] = {}
        """Each title packed into one string, which takes a third of the memory."""
        self._count = 0
        self.fallback: TitleIndex | None = None
        """Asked for a title that is not here, such as the index of a second file."""
        for record in records:
            self.add(record)

    def __len__(self) -> int:
        """How many bibliographic records were added, here and to the fallback."""
        return self._count + len(self.fallback or ())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TitleIndex) and self._titles == other._titles and self.fallback == other.fallback

    def backed_by(self, fallback: "TitleIndex | None") -> "TitleIndex":
        """An index that shares these titles, and has another fallback."""
        index = TitleIndex()
        index._titles, index._count, index.fallback = self._titles, self._count, fallback
        return index

    def add(self, record: Record) -> None:
        """Take in a record, if it is bibliographic."""
        if not record.is_holdings:
            self.add_identifiers(identifiers_of(record))

    def add_identifiers(self, found: Identifiers) -> None:
        """Take in what `identifiers_of` gave for a record, if that is bibliographic."""
        if found.is_holdings or not (found.title or found.issns or found.oclc_numbers):
            return
        self._count += 1
        packed = _APART.join((" ".join(found.issns), " ".join(found.oclc_numbers), found.title))
        for key in (*found.links, *(_OCLC_KEY + number for number in found.oclc_numbers)):
            known = self._titles.setdefault(key, packed)
            if known is not packed and (not known or _letters(_unpacked(known).title) != _letters(found.title)):
                self._titles[key] = _AMBIGUOUS

    def title_for(self, record: Record) -> Title | None:
        """The title of a record's bibliographic record, filled out with what it says itself; None if neither."""
        return self.title_of(identifiers_of(record))

    def title_of(self, found: Identifiers) -> Title | None:
        """The same, from what `identifiers_of` gave for the record."""
        linked = self._linked(found) if found.is_holdings else None
        if linked is None:
            own = Title(found.title, found.issns, found.oclc_numbers)
            return own if any(own) else None
        issns, numbers = _distinct(linked.issns + found.issns), _distinct(linked.oclc_numbers + found.oclc_numbers)
        return Title(linked.title or found.title, issns, numbers)

    def _linked(self, found: Identifiers) -> Title | None:
        if self._titles:
            for key in (*found.links, *(_OCLC_KEY + number for number in found.oclc_numbers)):
                if packed := self._titles.get(key):
                    return _unpacked(packed)
        return None if self.fallback is None else self.fallback._linked(found)


def _unpacked(packed: str) -> Title:
    issns, numbers, title = packed.split(_APART, 2)
    return Title(title, tuple(issns.split()), tuple(numbers.split()))


def _letters(title: str) -> str:
    return "".join(filter(str.isalnum, title.casefold()))
