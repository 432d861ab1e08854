"""What the editor remembers, in settings.ini in the user's folder."""

from typing import TypeVar

from PySide6.QtCore import QByteArray, QSettings

from holdings_editor.locations import user_folder

FORMAT_VERSION = 1

_Value = TypeVar("_Value", bool, int, float, str, list[str], QByteArray)


class Settings:
    """Reads and writes settings by key. What is set is on disk at once."""

    def __init__(self) -> None:
        self._store = QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)

    def get(self, key: str, default: _Value) -> _Value:
        """A setting in the type of the default, or the default if it is missing or unreadable."""
        if not self._store.contains(key):
            return default
        value = self._store.value(key)
        if isinstance(default, bool):
            return str(value).lower() == "true"
        if isinstance(default, list):
            if isinstance(value, list):
                return [str(entry) for entry in value]
            return [str(value)] if value else []  # an INI file gives no list back for none or one
        if isinstance(default, int | float):
            try:
                return type(default)(value)
            except (TypeError, ValueError):
                return default
        return value if isinstance(value, type(default)) else default

    def set(self, key: str, value: _Value) -> None:
        if not self._store.contains("version"):
            self._store.setValue("version", FORMAT_VERSION)
        self._store.setValue(key, value)
        self._store.sync()

    def remove(self, key: str) -> None:
        self._store.remove(key)
        self._store.sync()
