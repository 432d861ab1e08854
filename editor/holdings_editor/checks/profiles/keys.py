"""Taking values out of a TOML table, with errors that name the key."""

from collections.abc import Callable, Collection, Iterator
from difflib import get_close_matches
from typing import Any, TypeVar

from holdings_editor.checks.wording import choices, quoted

_Value = TypeVar("_Value")


class BadKey(ValueError):
    """A key is missing, unknown or has a value that cannot be used."""


class Keys:
    """One table of a file. `path` is what stands before its keys in a message."""

    def __init__(self, table: dict[str, Any], path: str = "") -> None:
        self._table, self._path = table, path

    def __contains__(self, key: str) -> bool:
        return key in self._table

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __getitem__(self, key: str) -> object:
        return self._table[key]

    def error(self, key: str, cause: str) -> BadKey:
        return BadKey(f"{self._path}{key}: {cause}")

    def require_known(self, known: Collection[str], advice: Callable[[str], str] = lambda key: "") -> None:
        for key in self:
            if key not in known:
                raise self.error(key, f"there is no such key.{advice(key) or nearest(key, known)}")

    def text(self, key: str, default: str = "") -> str:
        value = self._table.get(key, default)
        if not isinstance(value, str):
            raise self.error(key, "it must be text in quotation marks.")
        return value

    def choice(self, key: str, known: Collection[str], default: str = "") -> str:
        value = self.text(key, default).strip().lower()
        if value not in known:
            raise self.error(key, f"{quoted(value)} is not known. It can be {choices(known)}.")
        return value

    def flag(self, key: str) -> bool:
        value = self._table.get(key, False)
        if not isinstance(value, bool):
            raise self.error(key, "it must be true or false, without quotation marks.")
        return value

    def texts(self, key: str) -> tuple[str, ...]:
        """A list of texts, none of them empty. One text stands for a list of one."""
        value = self._table.get(key, [])
        values = [value] if isinstance(value, str) else value
        if not isinstance(values, list) or not all(isinstance(one, str) and one for one in values):
            raise self.error(key, 'it must be a list of texts in quotation marks, such as ["a", "b"], and none empty.')
        return tuple(dict.fromkeys(values))

    def table(self, key: str) -> "Keys":
        value = self._table.get(key, {})
        if not isinstance(value, dict):
            raise self.error(key, 'it must be a table of keys with their values, as in { "852$b" = ... }.')
        return Keys(value, f"{self._path}{key}.")

    def parsed(self, key: str, text: str, parse: Callable[[str], _Value]) -> _Value:
        """What `parse` makes of a text that belongs to a key. Its ValueError becomes that key's."""
        try:
            return parse(text)
        except ValueError as error:
            raise self.error(key, str(error)) from None


def nearest(word: str, known: Collection[str]) -> str:
    """A sentence to append that names the word which was probably meant, or nothing."""
    return "".join(f" Did you mean “{near}”?" for near in get_close_matches(word.lower(), known, 1))
