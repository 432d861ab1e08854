"""What counts as a delimiter that was typed as data, such as `$h`. The rule and the open cell both go by this.

| Typed | Is a delimiter |
|---|---|
| `$$`, `‡` | before any code |
| `ǂ` | before a code that the field defines, or any code and a blank: it is also a letter |
| `$` | before a letter that the field defines; before a digit only where no price could be meant |
| `|` | before a letter that a holdings field defines |

In a web address, `$`, `$$` and `|` are data unless the words of a note follow.
"""

import re
import string
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from holdings_editor.marc.definitions import field_definition
from holdings_editor.marc.record import Subfield
from holdings_editor.marc.tags import LINKING_CODES

_CANDIDATE = re.compile(r"(\$\$|[$‡ǂ]|(?<!\|)\|)([a-z0-9])")
_ADDRESS = re.compile(r"(?:://|\bwww\.|\bmailto:|\burn:)", re.IGNORECASE)
_NOTE_AFTER_ADDRESS = re.compile(r"[xyz3](?: |[A-Z][a-z])")
_NO_PRICE = re.compile(r"2[a-z]{3}(?<!eac|mil|bil|per|usd)|3[A-Za-z]{1,5}\. ?\d|6 ?\d{3}-\d\d")
_LINK_THEN_CODE = re.compile(r"8 ?\d+(?:\.\d+)?(?:\\[a-z])? ?\$[a-z68]")
_START_OF_LINK = re.compile(r"6 ?(?:\d{0,3}|\d{3}-.*)|8 ?(?:\d+(?:\.(?!00)\d*)?(?:\\[a-z]?)? ?)?")
_PRICES = frozenset(("020c", "024c", "037c", "350a", "365b", "541h", "876c", "877c", "878c"))
_ANY_LETTER = frozenset(string.ascii_lowercase + "68")


class TypedCode(NamedTuple):
    """A sign and the code after it, which stand from `start` to `end` in a value."""

    sign: str
    code: str
    start: int
    end: int


def has_sign(text: str) -> bool:
    """Whether the text has a character that may stand for a delimiter. It is far quicker than `typed_codes`."""
    return "$" in text or "|" in text or "‡" in text or "ǂ" in text


def typed_codes(value: str, tag: str, holdings: bool) -> Iterator[TypedCode]:
    """The delimiters that are typed as data in a value of a field. For an 880, give the tag that it stands for."""
    definition = field_definition(tag, holdings)
    defined = definition.subfields if definition else _ANY_LETTER
    in_address, searched_to = False, 0
    for found in _CANDIDATE.finditer(value):
        (sign, code), at = found.groups(), found.start(2)
        _, blank, word = value[searched_to : found.start()].rpartition(" ")
        in_address = (in_address and not blank) or bool(_ADDRESS.search(word))
        searched_to = found.start()
        if in_address and sign not in "‡ǂ":
            counts = code in defined and bool(_NOTE_AFTER_ADDRESS.match(value, at))
        elif sign in ("$$", "‡"):
            counts = True
        elif sign == "ǂ":
            counts = code in defined or value[at + 1 : at + 2] == " "
        elif code.isalpha():
            counts = code in defined and (sign == "$" or "852" <= tag <= "878")
        else:
            is_link = found.start() == 0 and _LINK_THEN_CODE.match(value, at)
            counts = sign == "$" and code in defined and bool(is_link or _NO_PRICE.match(value, at))
        if counts:
            in_address = False
            yield TypedCode(sign, code, *found.span())


def may_begin_link(typed: str, tag: str, code: str) -> bool:
    """Whether what has been typed so far at the start of a field, in subfield `code`, can be a `$6` or `$8`.

    `$8` and `$81.2` can. `$8.50` and `$60.00` are prices, and so is anything in a note or a subfield for a price.
    """
    is_link = typed[:1] == "$" and typed[1:2] in LINKING_CODES and _START_OF_LINK.fullmatch(typed, 1)
    return bool(is_link) and code not in ("x", "z") and tag + code not in _PRICES


def split_at(subfield: Subfield, codes: Sequence[TypedCode]) -> list[Subfield]:
    """The subfields that one stands for. Blanks around a typed code go, and so does the first part if it is empty."""
    code, value = subfield
    ends = [typed.start for typed in codes[1:]] + [len(value)]
    first = value[: codes[0].start].rstrip(" ")
    rest = [(typed.code, value[typed.end : end].strip(" ")) for typed, end in zip(codes, ends, strict=True)]
    return [(code, first), *rest] if first else rest
