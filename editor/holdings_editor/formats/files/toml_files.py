"""Reading a TOML file that a user has written, with errors that say what to mend. Each is a ValueError."""

import codecs
import re
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

_MOST_BYTES = 2 << 20
_LONGEST_QUOTE = 80


def toml_text(path: Path) -> str:
    """The text of a file as any editor saves it: in UTF-8 or UTF-16, with any line ends. Also raises OSError."""
    with path.open("rb") as file:
        data = file.read(_MOST_BYTES + 1)
    if len(data) > _MOST_BYTES:
        raise ValueError(f"It has more than {_MOST_BYTES >> 20} MB, which is the limit.")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return re.sub("\r+\n?", "\n", data.decode("utf-16" if is_utf16 else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(f"Line {line} is not in UTF-8. Save the file as UTF-8.") from None


def parse_toml(text: str, advise: Callable[[str], str] = lambda line: "") -> dict[str, Any]:
    """The top table of a text. `advise` may have a sentence on a line that is at fault."""
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("It has too many brackets within brackets.") from None
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"at line ([0-9]+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip() if found else ""
        shown = line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 1] + "…"
        cause = f"{error}, in “{shown}”" if line else error
        raise ValueError(f"It is not TOML: {cause}. {_advice(line, str(error), advise)}".rstrip()) from None


def _advice(line: str, complaint: str, advise: Callable[[str], str]) -> str:
    if "\xa0" in line:
        return "The line has a no-break space; type an ordinary one."
    if "\\" in complaint:
        return "Put text that has a backslash between single quotes."
    return advise(line) or "Use straight quotation marks." * bool(re.search("[“”‘’]", line))
