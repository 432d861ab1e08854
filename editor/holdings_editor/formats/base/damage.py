"""What a reader can find wrong with a record, and the checks that all readers share."""

from collections.abc import Iterable, Iterator, Sequence
from operator import itemgetter

from holdings_editor.formats.base import leaders
from holdings_editor.formats.base.errors import check_field_count
from holdings_editor.formats.base.plain import SUBFIELD_CODES, are_plain
from holdings_editor.formats.encodings.charsets import KEPT
from holdings_editor.marc.record import HOLDINGS_LEADER, LEADER_LENGTH, Damage, Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS, ENUMERATION_TAGS, ITEM_TAGS, TEXT_TAGS

KINDS = {
    "unparsable": "The record could not be read. Its bytes are kept as they are.",
    "cut-off": "The record ends too early. The fields that are there were read.",
    "record-length": "The length in the leader is wrong.",
    "base-address": "The base address in the leader is wrong.",
    "directory": "The directory does not match the data.",
    "leader": "The leader is missing or is not 24 printable characters.",
    "leader-recovered": "The leader is shifted, has a character outside ASCII, or is contradicted by a second one.",
    "mnemonic": "A name in braces is none of MARCMaker's. It is kept as text.",
    "syntax": "The XML, JSON or text is not well formed.",
    "encoding-mislabelled": "The record is not in the encoding that it claims.",
    "encoding-guessed": "Nothing says which encoding the record is in, and its bytes allow several.",
    "undecodable": "Bytes stand for no character. They are kept.",
    "indicators": "A data field does not have two indicators.",
    "stray-text": "A data field has text before its first subfield.",
    "tag": "A tag is not three digits.",
    "subfield-code": "A subfield code is not a lowercase letter or a digit.",
}
"""Every `Damage.kind`."""

NO_LEADER = Damage("leader", "The record has no leader. A usual one is shown in its place.")

_BIBLIOGRAPHIC_LEADER = "00000nam a2200000uu 4500"
_SIGNS_OF_HOLDINGS = frozenset(("004", "852", *CAPTIONS_TAGS, *ENUMERATION_TAGS, *TEXT_TAGS, *ITEM_TAGS))
_BYTES_QUOTED = 8
_tag_of = itemgetter(0)


def unparsable(data: bytes, why: str) -> Record:
    """A record that stands for bytes which cannot be read, and keeps them."""
    return Record("", (), (Damage("unparsable", f"The record cannot be read: {why}. It is kept as it is."),), data)


def inspected(leader: str | None, fields: Sequence[Field], noticed: Iterable[Damage] = ()) -> Record:
    """The record, marked with what the reader found and with what is odd about its leader and fields.

    A field that gives the leader is taken as that, and is no longer among the fields.
    """
    check_field_count(len(fields))
    damage = list(dict.fromkeys(noticed))
    if not leaders.LEADER_TAGS.isdisjoint(map(_tag_of, fields)):
        leader, fields, damage = _leader_taken_out(leader, fields, damage)
    if leader is None:
        leader = assumed_leader(fields)
        damage.append(NO_LEADER)
    elif len(leader := leaders.recovered(leader, damage)) != LEADER_LENGTH:
        damage.append(Damage("leader", f"The leader has {len(leader)} characters instead of {LEADER_LENGTH}."))
    elif not (leader.isascii() and leader.isprintable()):
        damage.append(Damage("leader", "The leader has a character that is not printable ASCII."))
    if not are_plain(fields):
        for field in fields:
            damage += _oddities(field)
    return Record(leader, tuple(fields), tuple(damage))


def _leader_taken_out(
    leader: str | None, fields: Sequence[Field], damage: list[Damage]
) -> tuple[str | None, list[Field], list[Damage]]:
    """The leader, and the other fields and the damage with the identities that go with their new positions."""
    given = [text for text in (leader, *map(leaders.leader_in, fields)) if text is not None]
    others = [field for field in fields if leaders.leader_in(field) is None]
    uids: dict[int | None, int] = {field.uid: at for at, field in enumerate(others)}
    damage = [mark._replace(uid=uids.get(mark.uid)) for mark in damage]
    leader = leaders.chosen(given, damage) if given else None
    return leader, [field._replace(uid=at) for at, field in enumerate(others)], damage


def with_local_tags_accepted(record: Record) -> Record:
    """The record without damage for its tags, for a system in which FMT, CAT and the like are usual."""
    return record._replace(damage=tuple(mark for mark in record.damage if mark.kind != "tag"))


def assumed_leader(fields: Iterable[Field]) -> str:
    """A leader for a record that has none: for holdings if the tags suggest it, else for a book."""
    tags = {field.tag for field in fields}
    is_holdings = "245" not in tags and not _SIGNS_OF_HOLDINGS.isdisjoint(tags)
    return HOLDINGS_LEADER if is_holdings else _BIBLIOGRAPHIC_LEADER


def two_indicators(indicators: str, tag: str, uid: int, damage: list[Damage]) -> str:
    """The indicators padded with blanks to two. If one was missing, that is added to `damage`."""
    if len(indicators) != 2:
        damage.append(Damage("indicators", f"Field {tag} lacks an indicator. A blank is shown in its place.", uid))
    return indicators.ljust(2)


def first_of_each(first: str, second: str, tag: str, uid: int, damage: list[Damage], *, third: bool = False) -> str:
    """Two indicators from the values that XML or JSON gives. One too long, or a `third`, is added to `damage`."""
    if len(first) > 1 or len(second) > 1 or third:
        message = f"Field {tag} has more than two indicator characters. The first two are shown."
        damage.append(Damage("indicators", message, uid))
    return (first[:1] or " ") + (second[:1] or " ")


def _oddities(field: Field) -> Iterator[Damage]:
    tag, indicators, subfields, data, uid = field
    if not (len(tag) == 3 and tag.isascii() and tag.isdigit()):
        yield Damage("tag", f"The tag “{tag}” is not three digits. The field is kept.", uid)
    if indicators and data:
        yield Damage("stray-text", f"Field {tag} has text before its first subfield.", uid)
    text = indicators + data
    for code, value in subfields:
        if code not in SUBFIELD_CODES:
            yield Damage("subfield-code", f"Field {tag} has the subfield code “{code}”. The subfield is kept.", uid)
        if not value.isascii():
            text += value
    if not text.isascii() and (kept := KEPT.findall(text)):
        shown = " ".join(f"{ord(byte) & 0xFF:02X}" for byte in kept[:_BYTES_QUOTED])
        if len(kept) > _BYTES_QUOTED:
            shown += " …"
        yield Damage("undecodable", f"Field {tag} has bytes that stand for no character ({shown}). They are kept.", uid)
