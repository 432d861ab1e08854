"""Find and open profiles: those in `resources/profiles`, and a library's own in `profiles` beside its settings."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from holdings_editor.checks.profiles.keys import Keys, nearest
from holdings_editor.checks.profiles.profile import Profile
from holdings_editor.checks.profiles.reading import profile_of
from holdings_editor.formats.files.causes import cause_of
from holdings_editor.formats.files.toml_files import parse_toml, toml_text
from holdings_editor.locations import resource, user_folder
from holdings_editor.marc.errors import EditorError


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
        return profile_of(Keys(parse_toml(toml_text(path), _place_advice)), path.stem)


def profile_text(name: str) -> str:
    """The text of a profile's file, with its comments. Raises EditorError."""
    path = profile_path(name)
    with _naming(path):
        return toml_text(path)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Turn what goes wrong with a profile's file into an EditorError that names it."""
    try:
        yield
    except OSError as error:
        raise EditorError(f"Cannot read the profile {path}: {cause_of(error, path)}.") from error
    except ValueError as error:
        raise EditorError(f"The profile {path.name} cannot be used. {error}") from error


def _place_advice(line: str) -> str:
    is_bare = re.match(r"[^\"'=#]*[$/][^\"'=]*=|.*[{,]\s*[0-9A-Z-]+[$/]", line)
    return 'Put a place in quotation marks: "852$b".' if is_bare else ""
