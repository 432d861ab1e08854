"""Colours and icons that suit the present palette, light or dark."""

from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QStyle, QStyleOptionViewItem

from holdings_editor.locations import resource

_Role = QPalette.ColorRole


class Colours(NamedTuple):
    """The colours of record text and problems. Each is readable on the base colour.

    `links` are told apart by hue, and always come with a number or words.
    """

    code: str
    quiet: str
    error: str
    warning: str
    note: str
    good: str
    links: tuple[str, ...]


_LIGHT = Colours(
    "#0b5cad", "#646b75", "#c0262d", "#9a5b00", "#3b6ea5", "#1a7f37",
    ("#0a7d6c", "#8a3fb5", "#b3540a", "#2563c9", "#b8326f", "#5c7a0a"),
)  # fmt: skip
_DARK = Colours(
    "#7db8f7", "#9ba3ae", "#ff8a85", "#e8b454", "#8fb8e6", "#63cf7d",
    ("#4fd1b8", "#cf9bf2", "#f5a35c", "#86b0ff", "#f58cba", "#b3d160"),
)  # fmt: skip


class _Scheme(NamedTuple):
    """The colours of the window itself, for a platform that has no light or dark palette to give."""

    window: str
    base: str
    alternate_base: str
    button: str
    text: str
    disabled_text: str
    highlight: str
    line: str
    link: str


_SCHEMES = {
    "light": _Scheme(
        window="#f3f4f6", base="#ffffff", alternate_base="#f6f7f9", button="#f8f9fa", text="#1c2026",
        disabled_text="#9aa0a8", highlight="#2f6fd0", line="#c9cdd3", link=_LIGHT.code,
    ),
    "dark": _Scheme(
        window="#2a2d32", base="#1e2024", alternate_base="#26292e", button="#363a41", text="#e4e6ea",
        disabled_text="#757b85", highlight="#3d74c9", line="#4a4f57", link=_DARK.code,
    ),
}  # fmt: skip
_MIDDLE_LIGHTNESS = 128


def is_dark() -> bool:
    return QGuiApplication.palette().base().color().lightness() < _MIDDLE_LIGHTNESS


def colours() -> Colours:
    """The colours that suit the present palette."""
    return _DARK if is_dark() else _LIGHT


def link_colour(number: int) -> QColor:
    """The colour of a link number. The colours repeat, and link 0 is grey."""
    links = colours().links
    return QColor(links[(number - 1) % len(links)] if number else colours().quiet)


def severity_colour(severity: str) -> QColor:
    shades = colours()
    return QColor({"error": shades.error, "warning": shades.warning}.get(severity, shades.note))


def tinted(colour: QColor, strength: float) -> QColor:
    """The colour as a wash over whatever is beneath."""
    wash = QColor(colour)
    wash.setAlphaF(strength)
    return wash


def paint_selection(painter: QPainter, option: QStyleOptionViewItem) -> None:
    """Wash a selected row with the highlight colour. A solid fill would make the colours in it unreadable."""
    if option.state & QStyle.StateFlag.State_Selected:
        highlight = option.palette.color(QPalette.ColorGroup.Active, _Role.Highlight)
        painter.fillRect(option.rect, tinted(highlight, 0.34 if is_dark() else 0.18))


def apply_scheme(scheme: str) -> None:
    """Switch to the `system`, `light` or `dark` colours, with a palette of our own if the platform does not follow."""
    wanted = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}.get(scheme, Qt.ColorScheme.Unknown)
    QGuiApplication.styleHints().setColorScheme(wanted)
    QApplication.setPalette(QPalette())
    if scheme in _SCHEMES and is_dark() != (scheme == "dark"):
        QApplication.setPalette(_palette(_SCHEMES[scheme]))


def _palette(scheme: _Scheme) -> QPalette:
    palette = QPalette(QColor(scheme.button), QColor(scheme.window))
    shades = {
        _Role.Base: scheme.base,
        _Role.AlternateBase: scheme.alternate_base,
        _Role.ToolTipBase: scheme.window,
        _Role.Mid: scheme.line,
        _Role.Highlight: scheme.highlight,
        _Role.Accent: scheme.highlight,
        _Role.HighlightedText: "white",
        _Role.PlaceholderText: scheme.disabled_text,
        _Role.Link: scheme.link,
    }
    for role, shade in shades.items():
        palette.setColor(role, QColor(shade))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText):
        palette.setColor(role, QColor(scheme.text))
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(scheme.disabled_text))
    return palette


@cache
def icon(name: str) -> QIcon:
    """A line icon from resources/icons, drawn in the text colour of the moment; a severity's is in its own colour."""
    return QIcon(_TintedIcon(name))


def paint_icon(painter: QPainter, rect: QRect, name: str, colour: QColor) -> None:
    _renderer(name, colour.name()).render(painter, QRectF(rect))


@cache
def _renderer(name: str, colour: str) -> QSvgRenderer:
    source = resource("icons", f"{name}.svg").read_bytes()
    return QSvgRenderer(QByteArray(source.replace(b"currentColor", colour.encode())))


class _TintedIcon(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def clone(self) -> QIconEngine:
        return _TintedIcon(self._name)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        palette = QGuiApplication.palette()
        if mode == QIcon.Mode.Disabled:
            colour = palette.color(QPalette.ColorGroup.Disabled, _Role.Text)
        elif mode == QIcon.Mode.Selected:
            colour = palette.color(_Role.HighlightedText)
        elif self._name in ("error", "warning", "info"):
            colour = severity_colour(self._name)
        else:
            colour = palette.color(_Role.Text)
        side = min(rect.width(), rect.height())
        square = QRect(rect.x() + (rect.width() - side) // 2, rect.y() + (rect.height() - side) // 2, side, side)
        paint_icon(painter, square, self._name, colour)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        if not size.isEmpty():
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                self.paint(painter, pixmap.rect(), mode, state)
        return pixmap
