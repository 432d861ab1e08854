"""How a character that cannot be printed is shown, in the window, on the terminal and in reports alike."""

import re

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_SURROGATE = re.compile("[\ud800-\udfff]")
_UNESCAPED_IN_JSON = re.compile("[\x7f-\x9f\u2028\u2029]")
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


def printable_json(text: str) -> str:
    """Make lines of JSON, encoded with `ensure_ascii=False`, safe for a terminal and valid as UTF-8.

    An undecodable byte becomes its stand-in. A control character or line separator becomes a JSON escape, so a script
    reads it back as it is.
    """
    text = _SURROGATE.sub(lambda match: stand_in(match[0]), text)
    return _UNESCAPED_IN_JSON.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
