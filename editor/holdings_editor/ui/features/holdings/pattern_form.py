"""The controls of the pattern builder. Each changes only its own subfields of the draft."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QGridLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from holdings_editor.holdings.edits.building.pattern_draft import PatternDraft
from holdings_editor.holdings.patterns.parse_words import codes_from_words
from holdings_editor.holdings.patterns.regularity import FREQUENCIES
from holdings_editor.ui.features.holdings.code_box import CodeBox
from holdings_editor.ui.features.holdings.regularity_list import RegularityList
from holdings_editor.ui.widgets.text import tr

_USUAL_LEVELS = "abcijk"
_COUNTED_LEVELS = "bcdefh"
_NUMBER_CAPTIONS = ("v.", "no.", "pt.", "(year)", "(month)", "(season)", "(day)", "Bd.", "Heft", "t.", "+ed.", "(*)")
_DATE_CAPTIONS = ("(year)", "(month)", "(season)", "(day)", "(week)")
_NUMBERING_LEVELS = "abcdefgh"
_USUAL_UNITS = ("2", "4", "6", "12", "52", "var", "und")
_ISSUES_A_YEAR_WITHOUT_CODE = (5, 7, 8, 9, 10, 11, 13)
_DETAIL_COLUMNS = {"u": 2, "v": 3, "z": 4}
"""Where the control for each subfield that qualifies a caption stands, after the level's name and the caption."""

_Write = Callable[[PatternDraft, str], PatternDraft]


class _Binding(NamedTuple):
    """How a control reads its value from the present draft, and makes a new draft with another value."""

    read: Callable[[], str]
    write: _Write


class _LevelRow(NamedTuple):
    """The widgets of one level. `details` are the controls for its $u, $v and $z, by code."""

    label: QLabel
    caption: QComboBox
    details: dict[str, QComboBox]


class PatternForm(QWidget):
    """A row of controls for each level, and under them frequency, calendar change, regularities and permission.

    `draft` is the 853-855 as they have it.
    """

    changed = Signal()

    def __init__(self, draft: PatternDraft) -> None:
        super().__init__()
        self.draft = draft
        self._loaders: list[Callable[[], None]] = []
        self._rows: dict[str, _LevelRow] = {}
        self.all_levels = QCheckBox(tr("Show &all levels and alternative numbering"))
        self.all_levels.toggled.connect(self._show_levels)
        layout = QVBoxLayout(self)
        layout.addLayout(self._levels())
        layout.addWidget(self.all_levels)
        layout.addLayout(self._schedule())
        layout.addStretch()
        self.load(draft)

    def load(self, draft: PatternDraft) -> None:
        """Set every control from a draft."""
        self.draft = draft
        for load in self._loaders:
            load()
        self._show_levels()
        self.changed.emit()

    def _levels(self) -> QGridLayout:
        names = {code: tr("Level {number}").format(number=number) for number, code in enumerate("abcdef", 1)}
        names |= {"g": tr("Alternative 1"), "h": tr("Alternative 2")}
        names |= {code: tr("Date {number}").format(number=number) for number, code in enumerate("ijkl", 1)}
        names["m"] = tr("Alternative date")
        titles = tr("Caption"), tr("How many in the level above"), tr("Numbering"), tr("Written as")
        grid = QGridLayout()
        grid.setVerticalSpacing(3)
        for column, title in enumerate(titles, 1):
            grid.addWidget(QLabel(title, wordWrap=True), 0, column, Qt.AlignmentFlag.AlignBottom)
            grid.setColumnStretch(column, 1)
        for line, (level, name) in enumerate(names.items(), 1):
            row = self._rows[level] = self._level(level, name)
            grid.addWidget(row.label, line, 0)
            controls = {1: row.caption} | {_DETAIL_COLUMNS[code]: box for code, box in row.details.items()}
            for column, control in controls.items():
                control.setAccessibleName(f"{name}: {titles[column - 1]}")
                grid.addWidget(control, line, column)
        return grid

    def _level(self, level: str, name: str) -> _LevelRow:
        captions = _NUMBER_CAPTIONS if level in _NUMBERING_LEVELS else _DATE_CAPTIONS
        binding = _Binding(
            lambda: self.draft.field.get(level) or "", lambda draft, text: draft.with_caption(level, text)
        )
        caption = self._typed(f"caption-{level}", captions, binding)
        details: dict[str, QComboBox] = {}
        if level in _COUNTED_LEVELS:
            details["u"] = self._typed(f"units-{level}", _USUAL_UNITS, self._detail(level, "u"))
            continuity = {"": "", "r": tr("Restarts"), "c": tr("Continuous")}
            details["v"] = self._chosen(f"continuity-{level}", continuity, self._detail(level, "v"))
        if level in _NUMBERING_LEVELS:
            schemes = {
                "": tr("1, 2, 3"),
                "bcLatn": "A, B, C",
                "bbLatn": "a, b, c",
                "acrn  ": "I, II, III",
                "abrn  ": "i, ii, iii",
            }
            details["z"] = self._chosen(f"scheme-{level}", schemes, self._detail(level, "z"))
        return _LevelRow(QLabel(f"{name} ‡{level}"), caption, details)

    def _schedule(self) -> QFormLayout:
        form = QFormLayout()
        frequencies = {"": ""} | {code: tr(words.capitalize()) for code, (words, _) in FREQUENCIES.items()}
        for count in _ISSUES_A_YEAR_WITHOUT_CODE:
            frequencies[str(count)] = tr("{count} issues a year").format(count=count)
        form.addRow(tr("&Frequency ‡w"), self._chosen("frequency", frequencies, self._first_value("w")))
        form.addRow(tr("New &volume in ‡x"), self._calendar_change())
        self.regularities = RegularityList()
        self.regularities.edited.connect(lambda: self._adopt(self.draft.with_values("y", self.regularities.values())))
        self._loaders.append(lambda: self.regularities.load(self.draft.field.values("y")))
        form.addRow(tr("Regularity ‡y"), self.regularities)
        allowed = {"2": tr("Compress and expand"), "1": tr("Compress only"), "0": tr("Neither"), "3": tr("Unknown")}
        indicator = _Binding(lambda: self.draft.field.indicators[:1], lambda draft, code: draft.with_indicator(0, code))
        self.permission = self._chosen("permission", allowed, indicator)
        form.addRow(tr("A program &may"), self.permission)
        return form

    def _calendar_change(self) -> QLineEdit:
        binding = self._first_value("x")
        line = QLineEdit(placeholderText=tr("January; or Jan, Jul; or Spring; or July 1"))
        line.setObjectName("calendar-change")
        line.textEdited.connect(lambda text: self._change(binding.write, codes_from_words(text, "d")))
        self._loaders.append(lambda: line.setText(binding.read()))
        return line

    def _detail(self, level: str, code: str) -> _Binding:
        """Bind a level's $u, $v or $z."""
        return _Binding(
            lambda: self.draft.detail(level, code), lambda draft, text: draft.with_detail(level, code, text)
        )

    def _first_value(self, code: str) -> _Binding:
        """Bind the first subfield with a code. Any further ones stay as they are."""

        def write(draft: PatternDraft, value: str) -> PatternDraft:
            further = draft.field.values(code)[1:]
            return draft.with_values(code, [value, *further] if value else further)

        return _Binding(lambda: self.draft.field.get(code) or "", write)

    def _typed(self, name: str, usual: tuple[str, ...], binding: _Binding) -> QComboBox:
        """A box in which anything can be typed, with the usual values in its list."""
        box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.setObjectName(name)
        box.setCompleter(None)  # type: ignore[arg-type]
        box.addItems(["", *usual])
        box.editTextChanged.connect(partial(self._change, binding.write))

        def load() -> None:
            with QSignalBlocker(box):
                box.setEditText(binding.read())

        self._loaders.append(load)
        return box

    def _chosen(self, name: str, titles: dict[str, str], binding: _Binding) -> CodeBox:
        """A box in which one of some codes is chosen."""
        box = CodeBox(titles)
        box.setObjectName(name)
        box.activated.connect(lambda: self._change(binding.write, box.value))
        self._loaders.append(lambda: box.set_value(binding.read()))
        return box

    def _change(self, write: _Write, value: str) -> None:
        self._adopt(write(self.draft, value))

    def _adopt(self, draft: PatternDraft) -> None:
        """Take a draft that one of the controls has made."""
        before, self.draft = self.draft, draft
        for level in self._rows:
            if before.field.find(level) is None and self.draft.field.find(level) is not None:
                self._restore_details(level)
        self._show_levels()
        self.changed.emit()

    def _restore_details(self, level: str) -> None:
        """Write back what a level's controls still show. Typing over its caption takes it away for a moment."""
        for code, box in self._rows[level].details.items():
            value = box.value if isinstance(box, CodeBox) else box.currentText()
            self.draft = self.draft.with_detail(level, code, value)

    def _show_levels(self) -> None:
        for level, row in self._rows.items():
            used = self.draft.field.find(level) is not None
            shown = self.all_levels.isChecked() or used or level in _USUAL_LEVELS or row.caption.hasFocus()
            for widget in (row.label, row.caption, *row.details.values()):
                widget.setVisible(shown)
            for box in row.details.values():
                box.setEnabled(used)
