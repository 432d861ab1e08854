"""Find and open profiles: those in `resources/profiles`, and a library's own in `profiles` beside its settings."""

import codecs
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from holdings_editor.checks.profiles.keys import Keys, nearest
from holdings_editor.checks.profiles.profile import Profile
from holdings_editor.checks.profiles.reading import profile_of
from holdings_editor.checks.wording import quoted
from holdings_editor.formats.files.causes import cause_of
from holdings_editor.locations import resource, user_folder
from holdings_editor.marc.errors import EditorError

_MOST_BYTES = 2 << 20


def own_folder() -> Path:
    return user_folder() / "profiles"


def profile_files() -> dict[str, Path]:
    """The files that can be called by name. A library's own takes the place of a shipped one of its name."""
    folders = resource("profiles"), own_folder()
    return {path.stem.lower(): path for folder in folders for path in sorted(folder.glob("*.toml"))}


def profile_path(name: str) -> Path:
    """The file that a name or a path stands for. Raises EditorError if it can be neither."""
    known, path = profile_files(), Path(name)
    if name.lower() in known:
        return known[name.lower()]
    if not (path.suffix or path.parent.name or path.is_file()):
        raise EditorError(
            f"There is no profile “{name}”.{nearest(name, known)} Name one of {', '.join(known)}, or a .toml file."
        )
    return path


def load_profile(name: str) -> Profile:
    """Read the profile with a name or at a path. Raises EditorError, which names the key at fault and the cause."""
    path = profile_path(name)
    with _naming(path):
        return profile_of(Keys(_tables(_text(path))), path.stem)


def profile_text(name: str) -> str:
    """The text of a profile's file, with its comments. Raises EditorError."""
    path = profile_path(name)
    with _naming(path):
        return _text(path)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Turn what goes wrong with a profile's file into an EditorError that names it."""
    try:
        yield
    except OSError as error:
        raise EditorError(f"Cannot read the profile {path}: {cause_of(error, path)}.") from error
    except ValueError as error:
        raise EditorError(f"The profile {path.name} cannot be used. {error}") from error


def _text(path: Path) -> str:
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


def _tables(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("It has too many brackets within brackets.") from None
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"at line ([0-9]+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip() if found else ""
        advice = " Use straight quotation marks." if re.search("[“”‘’]", line) else ""
        if "\xa0" in line:
            advice = " The line has a no-break space; type an ordinary one."
        elif re.match(r"[^\"'=#]*[$/][^\"'=]*=|.*[{,]\s*[0-9A-Z-]+[$/]", line):
            advice = ' Put a place in quotation marks: "852$b".'
        raise ValueError(f"It is not TOML: {error}{f', in {quoted(line, 80)}' if line else ''}.{advice}") from None
