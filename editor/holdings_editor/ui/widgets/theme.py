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
    """Each reads as text on the base colour. `links` are told apart by hue, and always come with a number or words."""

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

# Window, base, alternate base, button, text, disabled text, highlight, line.
_SCHEMES = {
    "light": ("#f3f4f6", "#ffffff", "#f6f7f9", "#f8f9fa", "#1c2026", "#9aa0a8", "#2f6fd0", "#c9cdd3"),
    "dark": ("#2a2d32", "#1e2024", "#26292e", "#363a41", "#e4e6ea", "#757b85", "#3d74c9", "#4a4f57"),
}


def is_dark() -> bool:
    return QGuiApplication.palette().base().color().lightness() < 128


def colours() -> Colours:
    return _DARK if is_dark() else _LIGHT


def link_colour(number: int) -> QColor:
    links = colours().links
    return QColor(links[(number - 1) % len(links)] if number else colours().quiet)


def severity_colour(severity: str) -> QColor:
    found = colours()
    return QColor({"error": found.error, "warning": found.warning}.get(severity, found.note))


def tinted(colour: QColor, strength: float) -> QColor:
    """The colour as a wash over whatever is beneath."""
    wash = QColor(colour)
    wash.setAlphaF(strength)
    return wash


def paint_selection(painter: QPainter, option: QStyleOptionViewItem) -> None:
    """A selected row is washed with the highlight colour, not filled, so that the colours in it stay readable."""
    if option.state & QStyle.StateFlag.State_Selected:
        highlight = option.palette.color(QPalette.ColorGroup.Active, _Role.Highlight)
        painter.fillRect(option.rect, tinted(highlight, 0.34 if is_dark() else 0.18))


def apply_scheme(scheme: str) -> None:
    """`system`, `light` or `dark`. Where the platform does not follow the request, the palette is set here."""
    wanted = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}.get(scheme, Qt.ColorScheme.Unknown)
    QGuiApplication.styleHints().setColorScheme(wanted)
    QApplication.setPalette(QPalette())
    if scheme in _SCHEMES and is_dark() != (scheme == "dark"):
        QApplication.setPalette(_palette(*map(QColor, _SCHEMES[scheme])))


def _palette(*shades: QColor) -> QPalette:
    window, base, alternate, button, text, disabled, highlight, line = shades
    palette = QPalette(button, window)
    texts = (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText)
    roles = dict.fromkeys(texts, text) | dict.fromkeys((_Role.Highlight, _Role.Accent), highlight)
    roles |= {_Role.Base: base, _Role.AlternateBase: alternate, _Role.ToolTipBase: window, _Role.Mid: line}
    roles |= {_Role.HighlightedText: QColor("white"), _Role.PlaceholderText: disabled}
    roles[_Role.Link] = QColor((_DARK if base.lightness() < 128 else _LIGHT).code)
    for role, colour in roles.items():
        palette.setColor(role, colour)
    for role in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, role, disabled)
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
