"""A row of buttons that offer the ways on from a refusal."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QPushButton, QWidget

from holdings_editor.marc.errors import Refused
from holdings_editor.ui.widgets.enter_button import EnterButton
from holdings_editor.ui.widgets.text import displayable, tooltip


class Offer(NamedTuple):
    label: str
    run: Callable[[], object]


class RefusedWithOffers(Refused):
    """A refusal that is shown with a button for each of its `offers`."""

    def __init__(self, message: str, *offers: Offer) -> None:
        super().__init__(message)
        self.offers = offers


class _OfferButton(EnterButton):
    """A button that is cut short where there is no room for its words."""

    def __init__(self, offer: Offer) -> None:
        super().__init__(displayable(offer.label).replace("&", "&&"))
        self.setObjectName("wayOn")
        self.setToolTip(tooltip(offer.label))
        self.setMinimumWidth(1)
        self.clicked.connect(lambda: offer.run())


class Offers(QWidget):
    """The `buttons`, side by side or one under another. It is hidden while there are none."""

    def __init__(self, direction: QBoxLayout.Direction = QBoxLayout.Direction.LeftToRight) -> None:
        super().__init__()
        self.buttons: list[QPushButton] = []
        self._row = QBoxLayout(direction, self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.addStretch()
        self.hide()

    def show_offers(self, offers: Sequence[Offer]) -> None:
        for button in self.buttons:
            button.hide()
            button.deleteLater()
        self.buttons = [_OfferButton(offer) for offer in offers]
        for at, button in enumerate(self.buttons):
            self._row.insertWidget(at, button, 0, Qt.AlignmentFlag.AlignLeft)
            button.show()
        self.setVisible(bool(offers))
