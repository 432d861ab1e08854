"""The dialog that makes or changes an 853-855, with the pattern in words and the issues that it gives."""

import datetime

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.holdings.edits.building.pattern_draft import (
    PRESETS,
    PRESETS_OF_SCOPE,
    PatternDraft,
    captions_in_use,
    new_captions,
    usual_preset,
)
from holdings_editor.holdings.edits.building.sample_issues import (
    coming_issues,
    example_issue,
    typed_issue,
    with_typed_series,
)
from holdings_editor.holdings.edits.groups.captions_field import add_captions, with_captions
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.ranges.predict import latest_enumeration
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.parts.misfits import misfits_of
from holdings_editor.holdings.parts.span_reading import span_of
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.describe import describe_pattern
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC, INDEXES, SUPPLEMENTS, Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import TEXT_TAGS
from holdings_editor.ui.features.holdings.code_box import CodeBox
from holdings_editor.ui.features.holdings.pattern_form import PatternForm
from holdings_editor.ui.features.holdings.remark import show_remark
from holdings_editor.ui.features.holdings.target import nearest_group
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.field_text import field_line
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import displayable, plain_label, tr
from holdings_editor.ui.widgets.theme import colours

_ISSUES_SHOWN = 12
_Button = QDialogButtonBox.StandardButton


class PatternBuilder(QDialog):
    """Edits the captions under the cursor. With `new`, or where there are none, it starts a new group."""

    stored = Signal()

    def __init__(self, parent: QWidget, session: Session, new: bool, start: Record | None = None) -> None:
        """`start` is the record with changes that are not stored yet. The form begins with its captions."""
        super().__init__(parent)
        self.setObjectName("patternBuilder")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session, self._context = session, session.cursor_context
        self._old = None if new else self._captions_here()
        groups = analyse(session.record).groups_of(self._old) if self._old else []
        self._group = groups[0] if groups and groups[0].enumerations else None
        """The group of the old captions, if it has enumeration fields."""
        if self._old:
            self.setWindowTitle(displayable(tr("Pattern of {field}").format(field=name_of(self._old))))
        else:
            self.setWindowTitle(tr("New Pattern"))
        self.form = PatternForm(
            PatternDraft((start or session.record).field(self._old.uid) if self._old else new_captions(BASIC))
        )
        self.preset = QComboBox(placeholderText=tr("Start from a common pattern…"))
        self.preset.addItems([tr(name) for name in PRESETS])
        self.preset.setCurrentIndex(-1 if self._old else 0)
        self.scope = CodeBox(
            {BASIC: tr("Basic unit (853)"), SUPPLEMENTS: tr("Supplements (854)"), INDEXES: tr("Indexes (855)")}
        )
        self._scope, self._scope_is_of_preset = BASIC, False
        self.first = QLineEdit()
        self.sentence, self.field, self.problem = plain_label(), plain_label(), plain_label()
        self.issues = QListWidget()
        self._issues_title = plain_label()
        self._lay_out()
        add_help(self, Topic.PATTERN)
        self.preset.activated.connect(self._take_preset)
        self.scope.activated.connect(self._change_scope)
        self.form.changed.connect(self._refresh)
        self.first.textChanged.connect(self._refresh)
        self._refresh()
        self.preset.setFocus()

    def accept(self) -> None:
        self._finish(as_new=self._old is None)

    def _captions_here(self) -> Field | None:
        if self._context.field and role_of(self._context.field) is Role.CAPTIONS:
            return self._context.field
        group = nearest_group(self._context)
        return group.captions_field if group else None

    def _lay_out(self) -> None:
        top = QFormLayout()
        top.addRow(tr("&Preset"), self.preset)
        if self._old is None:
            top.addRow(tr("F&or"), self.scope)
            top.addRow(tr("First &issue held"), self.first)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(self.form)
        scroll.setMinimumWidth(self.form.minimumSizeHint().width() + scroll.verticalScrollBar().sizeHint().width())
        left, right, columns = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        left.addLayout(top)
        left.addWidget(scroll, 1)
        bold = self.sentence.font()
        bold.setBold(True)
        self.sentence.setFont(bold)
        self.issues.setAccessibleName(tr("Coming issues"))
        for widget in (self.sentence, self.problem, self._issues_title):
            right.addWidget(widget)
        right.addWidget(self.issues, 1)
        columns.addLayout(left, 2)
        columns.addLayout(right, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(columns, 1)
        layout.addWidget(self.field)
        layout.addWidget(self._buttons())
        self.form.permission.setEnabled(self.form.draft.field.tag != "855")
        wanted = QSize(self.fontMetrics().averageCharWidth() * 150, self.fontMetrics().height() * 35)
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.95))

    def _buttons(self) -> QDialogButtonBox:
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok = buttons.button(_Button.Ok)
        if self._group:
            self.as_new = buttons.addButton(tr("Add as a &new group"), QDialogButtonBox.ButtonRole.ActionRole)
            self.as_new.setToolTip(tr("For a title that has changed: the issues already entered keep their pattern."))
            self.as_new.setAutoDefault(False)
            self.as_new.clicked.connect(lambda: self._finish(as_new=True))
        return buttons

    def _take_preset(self, at: int) -> None:
        """Load a preset. One for supplements or indexes makes new captions theirs."""
        name = list(PRESETS)[at]
        fields = [member.field for member in self._group.enumerations] if self._group else []
        self.form.load(self.form.draft.with_preset(name, captions_in_use(self._old, fields) if self._old else None))
        scope = next((scope for scope, names in PRESETS_OF_SCOPE.items() if name in names), None)
        if self._old is None and (scope or self._scope_is_of_preset):
            self.scope.set_value(scope or BASIC)
            self._take_scope()
            self._scope_is_of_preset = scope is not None

    def _change_scope(self) -> None:
        """Take the scope that was chosen, with its usual captions unless the user has chosen or changed those."""
        draft, self._scope_is_of_preset = self.form.draft, False
        if draft.field.subfields == new_captions(self._scope).subfields:
            name = usual_preset(self.scope.value)
            self.preset.setCurrentIndex(list(PRESETS).index(name))
            self.form.load(draft.with_preset(name))
        self._take_scope()

    def _take_scope(self) -> None:
        self._scope, model = self.scope.value, new_captions(self.scope.value)
        self.form.permission.setEnabled(self._scope != INDEXES)
        self.form.load(PatternDraft(self.form.draft.field._replace(tag=model.tag, indicators=model.indicators)))

    def _draft(self) -> PatternDraft:
        """The captions of the form, with any series that the first issue names."""
        return with_typed_series(self.form.draft, self.first.text())

    def _refresh(self) -> None:
        pattern = self.form.draft.pattern
        self.sentence.setText(displayable(describe_pattern(pattern) or tr("Captions with no pattern")))
        self.field.setText(field_line(self.form.draft.field))
        self.issues.clear()
        self._issues_title.clear()
        problem, usable = pattern.contradiction() or self._misfit(), bool(pattern.captions.levels)
        try:
            first = self._first_issue()
            self.field.setText(field_line(self._draft().field))
        except Refused as refusal:
            problem, usable = str(refusal), False
        else:
            try:
                self._list_issues(first)
            except Refused as refusal:
                problem = self._misfit() or str(refusal)
        show_remark(self.problem, problem, colours().warning if usable else colours().error)
        self.ok.setEnabled(usable)

    def _misfit(self) -> str:
        """A sentence on the first enumeration field that fits the old captions, but not those of the form."""
        if self._group is None or self._old is None:
            return ""
        old, new = pattern_of(self._old), self.form.draft.pattern
        for field in (member.field for member in self._group.enumerations) if new is not old else ():
            if misfits_of(new, field.subfields) and not misfits_of(old, field.subfields):
                words = tr("{field} does not fit this pattern. If the title has changed, add it as a new group.")
                return words.format(field=name_of(field))
        return ""

    def _first_issue(self) -> Field | None:
        """The enumeration field for what is typed as the first issue held."""
        return typed_issue(self.form.draft.pattern, self.first.text()) if self.first.text().strip() else None

    def _list_issues(self, first: Field | None) -> None:
        """List the issues that follow the first one held, or the last one held, or else an example."""
        pattern = self._draft().pattern
        if not pattern.main and not pattern.precision:
            raise Refused(tr("Give at least one caption."))
        example = example_issue(pattern, datetime.date.today().year)
        self.first.setPlaceholderText(
            displayable(tr("Optional, such as {issue}").format(issue=label(pattern, example)))
        )
        start = span_of(pattern, first) if first else self._last_held()
        title = tr("Next issues, after {issue}:") if start else tr("For example, after {issue}:")
        start = start or Span(example, example)
        self._issues_title.setText(displayable(title.format(issue=label(pattern, start.last))))
        is_irregular = self.form.draft.field.tag == "855" or self.form.draft.field.get("w") == "x"
        if is_irregular and pattern.main and pattern.precision and not (pattern.schedule.is_known or pattern.faults):
            self._issues_title.setText(tr("With no regular frequency, each is entered as it comes."))
            return
        self.issues.addItems([displayable(text) for text in coming_issues(pattern, start, _ISSUES_SHOWN)])

    def _last_held(self) -> Span | None:
        if self._group is None:
            return None
        try:
            group = CodedGroup(self._session.record.updated(self.form.draft.field), self._group.key)
            return latest_enumeration(group).span
        except Refused:
            return None

    def _finish(self, as_new: bool) -> None:
        """Close the dialog and store the captions: as a new group, or in place of the old ones."""
        if not self.ok.isEnabled():
            return
        session, field, first = self._session, self._draft().field, self._first_issue()
        scope = self._group.scope if self._group else self.scope.value
        location = self._group.location if self._group else self._context.location
        field = field.without("6").copy_with_new_uid() if as_new else field

        def change(record: Record) -> Record:
            return add_captions(record, field, scope, location, first) if as_new else with_captions(record, field)

        super().accept()
        texts = session.record.tagged(*TEXT_TAGS)
        if session.edit(tr("Add captions and pattern") if as_new else tr("Change pattern"), change):
            session.select(field.uid)
            links = {text.uid: text.values("8") for text in session.record.tagged(*TEXT_TAGS)}
            if relinked := [text for text in texts if links.get(text.uid, text.values("8")) != text.values("8")]:
                words = tr("The {tag} has got a link number, so that the public sees both it and the new issues.")
                session.say(words.format(tag=relinked[0].tag))
            self.stored.emit()
