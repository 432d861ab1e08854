"""Opening, saving, exporting and closing files, and recovering from a crash. It uses no other feature."""

from holdings_editor.ui.features.files.feature import FilesFeature

__all__ = ["FilesFeature"]
