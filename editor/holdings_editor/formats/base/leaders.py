"""Leaders that are out of place: given as a field, shifted, or with a character that takes several bytes."""

import re

from holdings_editor.marc.record import LEADER_LENGTH, Damage, Field

LEADER_TAGS = frozenset(("LDR", "ldr", "000", "leader", "Leader", "LEADER"))
"""The tags under which a leader is given as a field."""

_DEFAULTS = "00000n    2200000   4500"
_SIGNS_FOR_BLANK = str.maketrans("^#\\-", "    ")
_LIKE_A_LEADER = re.compile(r".{5}[a-z ][a-z].{17}|.{0,14}22.{3,10}45.{0,4}")
_PARTS = re.compile(
    r"\s*+(?P<length>[\d ]{0,8}?) *?(?P<kind>[a-z][a-z]|(?<=\d{5}) [a-z])(?P<middle>[a-z ]{0,5})"
    r"22(?P<rest>[ -~]{1,12})45(?P<map>[\d ]?[\da-z]?)\s*"
)
"""A leader by its landmarks: status and type, the two counts, and the entry map."""
_MIDDLE = re.compile(r"(?P<level>[a-z](?=.))? *(?P<scheme>a?)")
_RESPACED_CODES = re.compile(r"\d{5}(?:[^a-z ]? |[1-9A-Zmnouz ][a-z ][a-cr ] +)")
"""A whole base address, and codes whose blanks have been squeezed into one or added to."""
_LAST_CODES = re.compile(r"(?P<base> *\d*)(?P<codes>(?:[1-9A-Zmnouz ]|(?<=0)(?=[acin] $))[a-z ][a-cr ])")


def leader_in(field: Field) -> str | None:
    """The leader that a field gives, or None if it is an ordinary field. A 000 may hold something else."""
    if field.tag not in LEADER_TAGS:
        return None
    if field.is_control:
        text = field.data
    elif field.tag != "000" and len(field.subfields) == 1 and not field.data:
        _, text = field.subfields[0]
    else:
        return None
    text = text.translate(_SIGNS_FOR_BLANK)
    return text if (field.is_control and field.tag != "000") or _LIKE_A_LEADER.fullmatch(text) else None


def chosen(leaders: list[str], damage: list[Damage]) -> str:
    """The first of a record's leaders that has any code. One that contradicts it is added to `damage`."""
    coded = [leader for leader in leaders if _codes(leader).strip()] or leaders
    for other in coded[1:]:
        if _codes(other) != _codes(coded[0]):
            message = f"The record has a second leader, “{other}”, which differs. The first one is used."
            damage.append(Damage("leader-recovered", message))
    return coded[0]


def _codes(leader: str) -> str:
    """What a leader says of the record, as opposed to its structure and encoding."""
    leader = recovered(leader, []).translate(_SIGNS_FOR_BLANK).ljust(LEADER_LENGTH)
    return leader[5:9] + leader[17:20]


def without_padding(text: str) -> str:
    """A leader without the blanks that follow its last position in a line."""
    return text[:LEADER_LENGTH] + text[LEADER_LENGTH:].rstrip()


def of_codes(codes: dict[int, str]) -> str:
    """The leader for a format that gives only some codes, here by position. One that is empty keeps its default."""
    return "".join([codes.get(at) or default for at, default in enumerate(_DEFAULTS)])


def is_aligned(leader: str) -> bool:
    """Whether a leader's landmarks are at their positions."""
    return leader[10:12] == "22" and leader[20:22] == "45"


def recovered(leader: str, damage: list[Damage]) -> str:
    """The leader in ASCII and with its codes at their positions, as far as that is certain. Adds to `damage`."""
    if len(leader) == LEADER_LENGTH and is_aligned(leader) and leader.isascii():
        return leader
    plain = _in_ascii(leader)
    mended = plain if is_aligned(plain) and len(plain) <= LEADER_LENGTH else _aligned(plain) or plain
    if mended == leader or len(mended) != LEADER_LENGTH:
        return leader
    fault = "is shifted" if mended != plain else "has a character that is not ASCII"
    damage.append(Damage("leader-recovered", f"The leader “{leader}” {fault}. It is read as “{mended}”."))
    return mended


def _in_ascii(leader: str) -> str:
    """The leader with a blank for each other character, which may have been read as several."""
    plain = re.sub(r"[^\0-\x7f]+", " ", leader)
    if len(plain) != LEADER_LENGTH:
        plain = re.sub(r"[^\0-\x7f]", " ", leader)
    return plain if leader[-4:].isascii() or len(plain) != LEADER_LENGTH else plain[:-4] + "4500"


def _aligned(leader: str) -> str | None:
    """A leader that has lost or gained blanks or figures, put together again. None if a code's place is in doubt."""
    if not (parts := _PARTS.fullmatch(leader)):
        return None
    middle, rest = _positions_7_to_9(parts["middle"]), _positions_12_to_19(parts["rest"])
    entry_map = parts["map"] if len(parts["map"]) == 2 else "00"
    return f"{_five_figures(parts['length'])}{parts['kind']}{middle}22{rest}45{entry_map}" if middle and rest else None


def _positions_7_to_9(text: str) -> str | None:
    if len(text) == 3:
        return text
    codes = _MIDDLE.fullmatch(text)
    return f"{codes['level'] or ' '} {codes['scheme'] or ' '}" if codes else None


def _positions_12_to_19(text: str) -> str | None:
    if len(text) == 8:
        return text
    if _RESPACED_CODES.fullmatch(text):
        return text[:8].ljust(8)
    codes = _LAST_CODES.fullmatch(text)
    return _five_figures(codes["base"]) + codes["codes"].rjust(3) if codes else None


def _five_figures(number: str) -> str:
    return number.replace(" ", "").zfill(5)[-5:]
