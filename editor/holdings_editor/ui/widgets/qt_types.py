"""Names that much of the Qt code needs."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
"""The key among the letters, and that of the keypad."""
ANY_SIZE = (1 << 24) - 1
"""What Qt takes for no greatest width or height."""
