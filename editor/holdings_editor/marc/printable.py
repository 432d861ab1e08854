"""How a character that cannot be printed is shown, in the window, on the terminal and in reports alike."""

import re

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_UNDECODED_BYTES = range(0xDC00, 0xDD00)


def stand_in(character: str) -> str:
    """Name a character: `⟨E9⟩` for an undecodable byte or a control character, `⟨U+2028⟩` for any other."""
    code = ord(character)
    return f"⟨{code & 0xFF:02X}⟩" if code <= 0xFF or code in _UNDECODED_BYTES else f"⟨U+{code:04X}⟩"


def printable(text: str, keep: str = "") -> str:
    """Put a stand-in for each undecodable byte, control character and line separator that is not in `keep`.

    A terminal would obey such characters, and Qt would drop them or draw nothing.
    """
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub(lambda match: match[0] if match[0] in keep else stand_in(match[0]), text)
