"""What Windows and macOS are told about the program and the files that it opens."""

from holdings_editor import __version__
from holdings_editor.formats.registry import FORMATS

NAME = "Holdings Editor"
BUNDLE_IDENTIFIER = "org.holdings-editor.HoldingsEditor"
OLDEST_MACOS = "14.0"
"""That of the PySide6 in constraints.txt."""
SUFFIXES = [suffix for info in FORMATS.values() for suffix in info.suffixes]
SHARED_SUFFIXES = frozenset({".dat", ".json", ".jsonl", ".ndjson", ".seq", ".xml"})
"""Most files with these are not MARC, so the program must not come to open them unasked."""


def info_plist() -> dict[str, object]:
    """The keys that the macOS bundle has beyond PyInstaller's. As an alternate, it takes no file type from another."""
    document_types = [
        {
            "CFBundleTypeName": info.title,
            "CFBundleTypeExtensions": [suffix.removeprefix(".") for suffix in info.suffixes],
            "CFBundleTypeRole": "Editor",
            "LSHandlerRank": "Alternate",
        }
        for info in FORMATS.values()
    ]
    return {
        "CFBundleDocumentTypes": document_types,
        "CFBundleExecutable": "holdings-editor-gui",
        "CFBundleIdentifier": BUNDLE_IDENTIFIER,
        "CFBundleVersion": __version__,
        "LSBackgroundOnly": False,
        "LSMinimumSystemVersion": OLDEST_MACOS,
        "NSHighResolutionCapable": True,
        "NSPrincipalClass": "NSApplication",
    }
