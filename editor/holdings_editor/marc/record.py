"""Records and fields as immutable values.

A byte that could not be decoded is held as the lone surrogate U+DC00 + byte, so that it can be shown and written back.
"""

import itertools
import time
from collections.abc import Iterable, Mapping
from typing import NamedTuple

Subfield = tuple[str, str]
"""A code and its value."""

DELIMITER = "\x1f"
LEADER_LENGTH = 24
LEADER_TAG, LEADER_UID = "LDR", -1
HOLDINGS_LEADER = "00000ny  a22000004n 4500"
HOLDINGS_TYPES = "uvxy"
"""The codes of Leader/06 in a holdings record."""

_HOLDINGS_TAGS = frozenset(str(first + scope) for first in (853, 863, 866, 876) for scope in range(3))

# Starts from the clock so that identities restored from a recovery journal never meet new ones.
_uids = itertools.count(time.time_ns())


def new_uid() -> int:
    """An identity that no other field has."""
    return next(_uids)


def is_control_tag(tag: str) -> bool:
    return tag.startswith("00")


class Field(NamedTuple):
    """A control field (no indicators, text in `data`) or a data field.

    In a data field, `data` holds any stray text before the first delimiter.
    `uid` is the field's identity through edits: readers give each field its position, edits keep it,
    and a new field takes `new_uid()`. Compare `content` to leave identity out.
    """

    tag: str
    indicators: str
    subfields: tuple[Subfield, ...]
    data: str
    uid: int

    @property
    def is_control(self) -> bool:
        return not self.indicators

    @property
    def content(self) -> tuple[str, str, tuple[Subfield, ...], str]:
        """All but the identity."""
        return self.tag, self.indicators, self.subfields, self.data

    @property
    def text(self) -> str:
        """Everything after the indicators, with DELIMITER before each code."""
        return self.data + "".join([DELIMITER + code + value for code, value in self.subfields])

    def get(self, code: str) -> str | None:
        """The first value with this code."""
        for found, value in self.subfields:
            if found == code:
                return value
        return None

    def values(self, code: str) -> list[str]:
        """Every value with this code."""
        return [value for found, value in self.subfields if found == code]

    def find(self, code: str) -> int | None:
        """The position of the first subfield with this code."""
        return next((at for at, (found, _) in enumerate(self.subfields) if found == code), None)

    def with_subfields(self, subfields: Iterable[Subfield]) -> "Field":
        return Field(self.tag, self.indicators, tuple(subfields), self.data, self.uid)

    def with_text(self, text: str) -> "Field":
        """The field with this text after its indicators: the inverse of `text`."""
        if self.is_control:
            return self._replace(data=text)
        data, *chunks = text.split(DELIMITER)
        return self._replace(data=data, subfields=tuple((chunk[:1], chunk[1:]) for chunk in chunks))

    def with_value_at(self, at: int, value: str) -> "Field":
        """The field with another value in the subfield at this position."""
        code, _ = self.subfields[at]
        return self.with_subfields((*self.subfields[:at], (code, value), *self.subfields[at + 1 :]))

    def without(self, code: str) -> "Field":
        """The field without the subfields that have this code."""
        return self.with_subfields((found, value) for found, value in self.subfields if found != code)

    def copy_with_new_uid(self) -> "Field":
        """The same content under a new identity."""
        return self._replace(uid=new_uid())


def control_field(tag: str, data: str) -> Field:
    """A new control field, with an identity of its own."""
    return Field(tag, "", (), data, new_uid())


def data_field(tag: str, indicators: str, subfields: Iterable[Subfield]) -> Field:
    """A new data field, with an identity of its own."""
    return Field(tag, indicators, tuple(subfields), "", new_uid())


class Damage(NamedTuple):
    """Something a reader found wrong, and what it did about it."""

    kind: str
    message: str
    uid: int | None = None


class Record(NamedTuple):
    """A leader and fields in stored order. A record that could not be parsed has its bytes in `raw` and no fields."""

    leader: str
    fields: tuple[Field, ...]
    damage: tuple[Damage, ...] = ()
    raw: bytes | None = None

    @property
    def content(self) -> tuple[object, ...]:
        """What is stored, for comparing records whatever their fields' identities."""
        contents = [(tag, indicators, subfields, data) for tag, indicators, subfields, data, _ in self.fields]
        return self.leader, tuple(contents), self.raw

    @property
    def is_holdings(self) -> bool:
        """Whether this is a holdings record: by Leader/06 or, where that names no type, by its fields."""
        code = self.leader[6:7]
        if "a" <= code <= "z":
            return code in HOLDINGS_TYPES
        tags = {field.tag for field in self.fields}
        signs = ("004" in tags) + ("852" in tags) + (not tags.isdisjoint(_HOLDINGS_TAGS))
        return signs > ("245" in tags)  # a record with a title needs two

    @property
    def id(self) -> str:
        """The 001, or nothing."""
        return self.control("001") or ""

    @property
    def leader_field(self) -> Field:
        """The leader in the shape of a control field."""
        return Field(LEADER_TAG, "", (), self.leader, LEADER_UID)

    def first(self, tag: str) -> Field | None:
        """The first field with this tag."""
        for field in self.fields:
            if field.tag == tag:
                return field
        return None

    def control(self, tag: str) -> str | None:
        """The data of the first control field with this tag."""
        field = self.first(tag)
        return field.data if field else None

    def tagged(self, *tags: str) -> list[Field]:
        """The fields that have any of these tags, in stored order."""
        return [field for field in self.fields if field.tag in tags]

    def position(self, uid: int) -> int:
        """Where the field with this identity stands, from 0. Raises KeyError."""
        for at, field in enumerate(self.fields):
            if field.uid == uid:
                return at
        raise KeyError(uid)

    def field(self, uid: int) -> Field:
        """The field with this identity. Raises KeyError."""
        return self.fields[self.position(uid)]

    def changed_since(self, earlier: "Record", *tags: str) -> list[Field]:
        """The fields that were added or edited since an earlier state of the record; with `tags`, only of those."""
        known = set(earlier.fields)
        return [field for field in (self.tagged(*tags) if tags else self.fields) if field not in known]

    def with_fields(self, fields: Iterable[Field]) -> "Record":
        return Record(self.leader, tuple(fields), self.damage, self.raw)

    def with_leader_code(self, at: int, code: str) -> "Record":
        """The record with another character at a position of its leader."""
        return self._replace(leader=self.leader[:at] + code + self.leader[at + 1 :])

    def updated(self, *fields: Field) -> "Record":
        """Each given field in place of the one with its identity."""
        return self.spliced({field.uid: (field,) for field in fields})

    def removed(self, *uids: int) -> "Record":
        """The record without the fields that have these identities."""
        return self.spliced(dict.fromkeys(uids, ()))

    def inserted(self, at: int, *fields: Field) -> "Record":
        """The record with these fields before the one at a position."""
        return self.with_fields(self.fields[:at] + fields + self.fields[at:])

    def spliced(self, replacements: Mapping[int, Iterable[Field]]) -> "Record":
        """Any number of fields in place of each field named by its identity."""
        if not replacements:
            return self
        return self.with_fields([new for old in self.fields for new in replacements.get(old.uid, (old,))])
