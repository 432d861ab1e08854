"""The controls of the pattern builder. Each changes only its own subfields of the draft."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QGridLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from holdings_editor.holdings.edits.pattern_draft import PatternDraft
from holdings_editor.holdings.patterns.parse_words import codes_from_words
from holdings_editor.holdings.patterns.regularity import FREQUENCIES
from holdings_editor.ui.features.holdings.regularity_list import CodeBox, RuleList
from holdings_editor.ui.widgets.text import tr

_USUAL_LEVELS = "abcijk"
_COUNTED_LEVELS = "bcdefh"
_NUMBER_CAPTIONS = ("v.", "no.", "pt.", "(year)", "(month)", "(season)", "(day)", "Bd.", "Heft", "t.", "+ed.", "(*)")
_DATE_CAPTIONS = ("(year)", "(month)", "(season)", "(day)", "(week)")

DraftEdit = Callable[[PatternDraft, str], PatternDraft]


class PatternForm(QWidget):
    changed = Signal()

    def __init__(self, draft: PatternDraft) -> None:
        super().__init__()
        self.draft = draft
        self._loaders: list[Callable[[], None]] = []
        self._rows: dict[str, list[QWidget]] = {}
        self.all_levels = QCheckBox(tr("Show &all levels and alternative numbering"))
        self.all_levels.toggled.connect(self._show_levels)
        layout = QVBoxLayout(self)
        layout.addLayout(self._levels())
        layout.addWidget(self.all_levels)
        layout.addLayout(self._regularity())
        layout.addStretch()
        self.load(draft)

    def load(self, draft: PatternDraft) -> None:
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
        for row, (code, name) in enumerate(names.items(), 1):
            controls = self._level(code)
            self._rows[code] = [QLabel(f"{name} ‡{code}"), *controls.values()]
            grid.addWidget(self._rows[code][0], row, 0)
            for column, control in controls.items():
                control.setAccessibleName(f"{name}: {titles[column - 1]}")
                grid.addWidget(control, row, column)
        return grid

    def _level(self, code: str) -> dict[int, QWidget]:
        captions = _NUMBER_CAPTIONS if code < "i" else _DATE_CAPTIONS
        caption = self._typed(
            f"caption-{code}",
            captions,
            lambda: self.draft.field.get(code) or "",
            lambda draft, text: draft.with_caption(code, text),
        )
        controls: dict[int, QWidget] = {1: caption}
        if code in _COUNTED_LEVELS:
            counts = ("2", "4", "6", "12", "52", "var", "und")
            controls[2] = self._typed(f"units-{code}", counts, *self._detail(code, "u"))
            continuity = {"": "", "r": tr("Restarts"), "c": tr("Continuous")}
            controls[3] = self._chosen(f"continuity-{code}", continuity, *self._detail(code, "v"))
        if code < "i":
            schemes = {
                "": tr("1, 2, 3"),
                "bcLatn": "A, B, C",
                "bbLatn": "a, b, c",
                "acrn  ": "I, II, III",
                "abrn  ": "i, ii, iii",
            }
            controls[4] = self._chosen(f"scheme-{code}", schemes, *self._detail(code, "z"))
        return controls

    def _regularity(self) -> QFormLayout:
        form = QFormLayout()
        frequencies = {"": ""} | {code: tr(words.capitalize()) for code, (words, _) in FREQUENCIES.items()}
        frequencies |= {
            str(count): tr("{count} issues a year").format(count=count) for count in (5, 7, 8, 9, 10, 11, 13)
        }
        form.addRow(tr("&Frequency ‡w"), self._chosen("frequency", frequencies, *self._single("w")))
        read, write = self._single("x")
        change = QLineEdit(placeholderText=tr("January; or Jan, Jul; or Spring; or July 1"))
        change.setObjectName("calendar-change")
        change.textEdited.connect(lambda text: self._change(write, codes_from_words(text, "d")))
        self._loaders.append(lambda: change.setText(read()))
        form.addRow(tr("New &volume in ‡x"), change)
        self.rules = RuleList()
        self.rules.edited.connect(
            lambda: self._change(lambda draft, _: draft.with_values("y", self.rules.values()), "")
        )
        self._loaders.append(lambda: self.rules.load(self.draft.field.values("y")))
        form.addRow(tr("Regularity ‡y"), self.rules)
        allowed = {"2": tr("Compress and expand"), "1": tr("Compress only"), "0": tr("Neither"), "3": tr("Unknown")}
        self.permission = self._chosen(
            "permission",
            allowed,
            lambda: self.draft.field.indicators[:1],
            lambda draft, value: draft.with_indicator(0, value),
        )
        form.addRow(tr("A program &may"), self.permission)
        return form

    def _detail(self, level: str, code: str) -> tuple[Callable[[], str], DraftEdit]:
        return lambda: self.draft.detail(level, code), lambda draft, value: draft.with_detail(level, code, value)

    def _single(self, code: str) -> tuple[Callable[[], str], DraftEdit]:
        def write(draft: PatternDraft, value: str) -> PatternDraft:
            return draft.with_values(code, ([value] if value else []) + draft.field.values(code)[1:])

        return lambda: self.draft.field.get(code) or "", write

    def _typed(self, name: str, usual: tuple[str, ...], read: Callable[[], str], write: DraftEdit) -> QComboBox:
        box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.setObjectName(name)
        box.setCompleter(None)  # type: ignore[arg-type]
        box.addItems(["", *usual])
        box.editTextChanged.connect(partial(self._change, write))

        def load() -> None:
            with QSignalBlocker(box):
                box.setEditText(read())

        self._loaders.append(load)
        return box

    def _chosen(self, name: str, titles: dict[str, str], read: Callable[[], str], write: DraftEdit) -> CodeBox:
        box = CodeBox(titles)
        box.setObjectName(name)
        box.activated.connect(lambda: self._change(write, box.value))
        self._loaders.append(lambda: box.set_value(read()))
        return box

    def _change(self, write: DraftEdit, value: str) -> None:
        before, self.draft = self.draft, write(self.draft, value)
        for code, row in self._rows.items():
            if before.field.find(code) is None and self.draft.field.find(code) is not None:
                self._restore_details(code, row)
        self._show_levels()
        self.changed.emit()

    def _restore_details(self, level: str, row: list[QWidget]) -> None:
        """Typing over a caption takes it away for a moment; what its controls still show comes back with it."""
        for control in row[2:]:
            code = {"units": "u", "continuity": "v", "scheme": "z"}[control.objectName().partition("-")[0]]
            if isinstance(control, QComboBox):
                value = control.value if isinstance(control, CodeBox) else control.currentText()
                self.draft = self.draft.with_detail(level, code, value)

    def _show_levels(self) -> None:
        for code, row in self._rows.items():
            used = self.draft.field.find(code) is not None
            for widget in row:
                widget.setVisible(self.all_levels.isChecked() or used or code in _USUAL_LEVELS or row[1].hasFocus())
            for widget in row[2:]:
                widget.setEnabled(used)
