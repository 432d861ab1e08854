"""What the editor remembers, in settings.ini in the user's folder."""

from typing import TypeVar

from PySide6.QtCore import QByteArray, QSettings

from holdings_editor.locations import user_folder

FORMAT_VERSION = 1

_Value = TypeVar("_Value", bool, int, float, str, list[str], QByteArray)


class Settings:
    """A missing or unreadable value gives the default, whose type is the type of the result."""

    def __init__(self) -> None:
        self._store = QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)

    def get(self, key: str, default: _Value) -> _Value:
        if not self._store.contains(key):
            return default
        value = self._store.value(key)
        if isinstance(default, bool):
            return str(value).lower() == "true"
        if isinstance(default, list):  # an INI file gives no list back for none or one
            return [str(item) for item in value] if isinstance(value, list) else [str(value)] if value else []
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
