"""Find and replace in the whole file."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit, QWidget

from holdings_editor.editing.bulk.replacing import Replacement
from holdings_editor.editing.bulk.searching import codes_in
from holdings_editor.ui.features.review.bulk import BulkDialog
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import tr


class _Boxes(NamedTuple):
    find: QLineEdit
    replace: QLineEdit
    tags: QLineEdit
    codes: QLineEdit


class ReplaceDialog(BulkDialog):
    """Asks what to find and replace, and works out what would change as the form is filled in."""

    def __init__(self, parent: QWidget, session: Session, listed: Sequence[int] | None, last: Replacement) -> None:
        form = QWidget()
        boxes = _Boxes(*(QLineEdit(text, form) for text in (last.find, last.replace, last.tags, last.codes)))
        regex, match_case = QCheckBox(tr("Regular e&xpression"), form), QCheckBox(tr("&Match case"), form)
        super().__init__(parent, session, tr("Find and replace"), form, listed)
        self.setObjectName("replaceDialog")
        add_help(self, Topic.REPLACE)
        self._boxes, self._regex, self._match_case = boxes, regex, match_case
        regex.setChecked(last.regex)
        match_case.setChecked(last.match_case)
        self._lay_out(form)
        for signal in (*(box.textChanged for box in boxes), regex.toggled, match_case.toggled):
            signal.connect(self.form_edited)
        self.apply_button.setText(tr("Replace &all"))
        boxes.find.selectAll()
        boxes.find.setFocus()
        self.follow_form(self._replan)

    @property
    def replacement(self) -> Replacement:
        """What the form says."""
        find, replace, tags, codes = (box.text() for box in self._boxes)
        codes = codes_in(codes)
        return Replacement(find, replace, tags, codes, self._regex.isChecked(), self._match_case.isChecked())

    def _lay_out(self, form: QWidget) -> None:
        grid = QGridLayout(form)
        grid.setContentsMargins(0, 0, 0, 0)
        titles = tr("&Find"), tr("&Replace with"), tr("In &tags"), tr("In &subfields")
        hints = "", tr("nothing"), tr("any, or 852 86X"), tr("any but 6 and 8, or x z")
        places = (0, 0), (1, 0), (0, 2), (1, 2)
        for box, title, hint, (row, column) in zip(self._boxes, titles, hints, places, strict=True):
            label = QLabel(title)
            label.setBuddy(box)
            box.setPlaceholderText(hint)
            grid.addWidget(label, row, column)
            grid.addWidget(box, row, column + 1)
        self._regex.setToolTip(tr("Python's syntax. In the replacement, \\1 is the first group."))
        grid.addWidget(self._regex, 0, 4)
        grid.addWidget(self._match_case, 1, 4)
        grid.setColumnStretch(1, 2)
        grid.setColumnStretch(3, 1)

    def _replan(self) -> None:
        """Plan what the form says. An expression can run for ever, so it runs only in processes that can be stopped."""
        replacement = self.replacement
        replacement.require_usable()
        self.plan(replacement, isolated=replacement.regex)
