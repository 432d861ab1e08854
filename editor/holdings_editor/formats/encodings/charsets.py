"""Decoding that loses no byte, and the evidence by which encodings are told apart."""

import codecs
import re

from holdings_editor.marc.errors import EditorError

UTF8 = "utf-8"
MARC8 = "marc-8"
WINDOWS = "cp1252"

KEPT_BYTE_BASE = 0xDC00
KEPT = re.compile("[\udc00-\udcff]")
"""A byte that could not be decoded is kept as the lone surrogate KEPT_BYTE_BASE + byte."""

MARC8_ESCAPE = re.compile(rb"\x1b(?:[(,)-]!?[234BENQS]|\$[,)-]?1|[bgp](?=[^\x1b]{1,20}\x1bs))")
_HIGH_BYTES = bytes(range(0x80, 0x100))
_NONZERO_TO_FF = b"\0" + b"\xff" * 255
_ASCII_PROBE = "=<{$\\u0041+\x1b$B\x1e"
"""An encoding must read this as ASCII does, which rules out EBCDIC, UTF-7, ISO 2022 and Python's escapes."""
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d\xff]|[\xc0-\xfe]{4}")
_SURROGATE_PAIR = re.compile(rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]")
"""A character beyond U+FFFF as Voyager writes it (CESU-8): each of its UTF-16 halves in three bytes."""
_SPELLED_BYTE = re.compile(r"\ufffd\{([0-9A-F]{2})\}")


def _keep_bytes(error: UnicodeError) -> tuple[str | bytes, int]:
    if isinstance(error, UnicodeDecodeError):
        if error.encoding == UTF8 and (pair := _SURROGATE_PAIR.match(error.object, error.start)):
            return paired(*map(ord, pair[0].decode(UTF8, "surrogatepass"))), pair.end()
        return kept(error.object[error.start : error.end]), error.end
    if isinstance(error, UnicodeEncodeError) and not KEPT.sub("", text := error.object[error.start : error.end]):
        return bytes(ord(byte) & 0xFF for byte in text), error.end
    raise error


codecs.register_error("keep-bytes", _keep_bytes)


def kept(data: bytes) -> str:
    """Bytes as the lone surrogates that keep them."""
    return "".join([chr(KEPT_BYTE_BASE + byte) for byte in data])


def with_bytes_spelled(text: str) -> str:
    """The text with each kept byte as U+FFFD and its number in braces, so that it can be valid UTF-8."""
    return text if text.isascii() else KEPT.sub(lambda byte: f"\ufffd{{{ord(byte[0]) & 0xFF:02X}}}", text)


def with_bytes_restored(text: str) -> str:
    """The inverse of `with_bytes_spelled`."""
    return _SPELLED_BYTE.sub(lambda byte: kept(bytes.fromhex(byte[1])), text) if "\ufffd" in text else text


def paired(high: int, low: int) -> str:
    """The character that two UTF-16 halves make, or nothing if the numbers are not such halves."""
    if 0xD800 <= high <= 0xDBFF and 0xDC00 <= low <= 0xDFFF:
        return chr(0x10000 + ((high - 0xD800) << 10) + low - 0xDC00)
    return ""


def is_character(code_point: int) -> bool:
    """Whether a number lies within Unicode and is no surrogate."""
    return code_point <= 0x10FFFF and not 0xD800 <= code_point <= 0xDFFF


def is_wide(encoding: str) -> bool:
    """Whether the encoding is UTF-16, in which ASCII takes two bytes."""
    return encoding.startswith("utf-16")


def decode(data: bytes, encoding: str) -> str:
    """Decode bytes, keeping those that stand for no character.

    MARC-8 is only taken as far as ASCII and kept bytes, which is the form that `marc8.decode` starts from.
    """
    if is_wide(encoding):
        return data[: len(data) - len(data) % 2].decode(encoding, "surrogatepass")
    return data.decode("ascii", "surrogateescape") if encoding == MARC8 else data.decode(encoding, "keep-bytes")


def encode(text: str, encoding: str) -> bytes:
    """The inverse of `decode`. Raises UnicodeEncodeError."""
    errors = "surrogatepass" if is_wide(encoding) else "keep-bytes"
    return text.encode("ascii" if encoding == MARC8 else encoding, errors)


def narrowed(data: bytes, encoding: str) -> bytes:
    """UTF-16 as one byte a code unit, with ASCII intact, so that the same search finds records in any encoding."""
    if not is_wide(encoding):
        return data
    size = len(data) // 2
    first, second = data[0 : size * 2 : 2], data[1::2]
    low, high = (first, second) if encoding.endswith("le") else (second, first)
    # As two long integers, all bytes are combined at once: a unit beyond U+00FF becomes FF.
    return (int.from_bytes(low) | int.from_bytes(high.translate(_NONZERO_TO_FF))).to_bytes(size)


def canonical(name: str) -> str:
    """The one spelling of an encoding's name that is used here."""
    if name.lower().replace("-", "").replace("_", "") == "marc8":
        return MARC8
    try:
        spelling = codecs.lookup(name).name.removesuffix("-sig")
        if is_wide(spelling) or _ASCII_PROBE.encode().decode(spelling) == _ASCII_PROBE:
            return spelling
    except (LookupError, ValueError):
        pass
    raise EditorError(f"“{name}” is not an encoding that MARC records can be read in. Try utf-8, marc-8 or cp1252.")


def title(encoding: str) -> str:
    """An encoding's name as messages give it."""
    return encoding.replace("cp125", "Windows-125") if encoding.startswith("cp125") else encoding.upper()


def is_mostly_utf8(data: bytes) -> bool:
    """Whether most of the bytes outside ASCII form UTF-8 characters, which they hardly do by chance."""
    high = len(data) - len(data.translate(None, _HIGH_BYTES))
    invalid = len(data) - len(data.decode(UTF8, "ignore").encode())
    return invalid * 2 < high or (invalid - sum(map(len, _SURROGATE_PAIR.findall(data)))) * 2 < high


def is_valid_utf8(data: bytes) -> bool:
    """Whether any program would take the bytes as UTF-8."""
    return data.isascii() or len(data.decode(UTF8, "ignore").encode()) == len(data)


def could_be_western(data: bytes) -> bool:
    """Whether the bytes outside ASCII look like the scattered accents of Windows-1252 text."""
    return not _NOT_WESTERN.search(data)
