"""Telling a slip of the hand from another answer, and saying what it is."""

from unicodedata import normalize

from holdings_editor.linkage.scripts import script_of_letter

_NAMES = {".": "a full stop", ",": "a comma", ";": "a semicolon", ":": "a colon", " ": "a blank", "/": "a slash"}
_LONGEST_SLIP = 2  # characters


def slip(typed: str, wanted: str) -> str:
    """A sentence on the small difference between two texts; nothing if they are the same or far apart."""
    typed, wanted = normalize("NFC", typed).strip(), normalize("NFC", wanted).strip()
    if typed == wanted or not typed:
        return ""
    if typed.casefold() == wanted.casefold():
        return "Capital and small letters count."
    extra, absent = _differing_middles(typed, wanted)
    if len(extra) == len(absent) == 1 and (mix_up := _other_alphabet(extra, absent)):
        return mix_up
    if max(len(extra), len(absent)) <= _LONGEST_SLIP and len(extra) < len(typed) and len(absent) < len(wanted):
        if extra and absent:
            return f"It has {_named(extra)} in place of {_named(absent)}."
        return f"It has {_named(extra)} too many." if extra else f"It lacks {_named(absent)}."
    if _bare(typed) and _bare(typed) == _bare(wanted):
        return "Look at the punctuation, blanks, capitals and accents."
    return ""


def _differing_middles(one: str, other: str) -> tuple[str, str]:
    """Two texts without the start and the end that they share."""
    start = _shared_start(one, other)
    one, other = one[start:], other[start:]
    end = _shared_start(one[::-1], other[::-1])
    return one[: len(one) - end], other[: len(other) - end]


def _shared_start(one: str, other: str) -> int:
    differing = (at for at, (left, right) in enumerate(zip(one, other, strict=False)) if left != right)
    return next(differing, min(len(one), len(other)))


def _other_alphabet(typed: str, wanted: str) -> str:
    found, right = script_of_letter(typed), script_of_letter(wanted)
    if found and right and found != right:
        return f"Its “{typed}” is a {found.name} letter, not a {right.name} one."
    return ""


def _named(characters: str) -> str:
    return _NAMES.get(characters) or f"{'a ' * (len(characters) == 1)}“{characters}”"


def _bare(text: str) -> str:
    return "".join(filter(str.isalnum, normalize("NFD", text.casefold())))
