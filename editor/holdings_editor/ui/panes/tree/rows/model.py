"""What the rows of the field tree say."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt

from holdings_editor.checks.findings import SEVERITIES, Finding
from holdings_editor.editing.cells.cell import LEADER, cell_text, type_into
from holdings_editor.editing.cells.labels import field_name, meaning_of, script_in_words
from holdings_editor.holdings.display.lines import Annotation
from holdings_editor.holdings.display.preview import annotations
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import linkage_of
from holdings_editor.marc.definitions import Position
from holdings_editor.marc.record import DELIMITER, Field
from holdings_editor.marc.tags import TEXT_TAGS
from holdings_editor.ui.panes.tree.node import Column, Node, NodeKind
from holdings_editor.ui.panes.tree.rows.row_model import RowModel
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.field_text import blanks_shown, content_line, indicators_text
from holdings_editor.ui.widgets.marked_text import BEFORE_SUBFIELDS, Flag
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.text import displayable, tooltip, tr

_Role = Qt.ItemDataRole
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable
_LONGEST_TIP = 2000


class FieldModel(RowModel):
    """The text and problems of each cell.

    Rows follow the committed record; the "Shows as" column and the problem marks follow each keystroke.
    """

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.matches: Mapping[int, Sequence[Flag]] = {}
        """What a search has found in each field of the committed record."""
        self.reads_texts = True
        """Without it a text has only its name beside it, so that the first paint need not wait for their reader."""
        self._annotations: Mapping[int, Annotation] | None = None
        self._findings: dict[int, list[Finding]] | None = None
        for signal in (session.record_switched, session.record_edited, session.shown_changed, session.options_changed):
            signal.connect(self._forget)
        session.findings_changed.connect(self._forget)

    def flags(self, index: Index) -> Qt.ItemFlag:
        node = index.internalPointer()
        if node is None:
            return Qt.ItemFlag.NoItemFlags
        if node.kind is NodeKind.FIELD and node.field.indicators:  # the common case, asked of every row at each layout
            return _FIXED if index.column() == Column.SHOWS_AS else _EDITABLE
        return _EDITABLE if node.cell(index.column()) else _FIXED

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == _Role.DisplayRole:
            return (tr("Tag"), tr("Ind"), tr("Content"), tr("Shows as"))[section]
        return None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        node, column = self.node(index), index.column()
        if role == _Role.DisplayRole:
            return displayable(self.text(node, column))
        if role == _Role.EditRole and (cell := node.cell(column)) and self._is_current(node):
            return displayable(cell_text(self._session.record, cell))
        if role == _Role.ToolTipRole:
            return tooltip(self._tip(node, column))
        return None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        """Type into a cell, for accessibility tools. The text is as `EditRole` gives it, with ‡ for the delimiter."""
        node, session = self.node(index), self._session
        cell = node.cell(index.column())
        if not cell or not node.field or role != _Role.EditRole:
            return False
        if value == self.data(index, role):
            return True
        text, label = str(value).replace("‡", DELIMITER), tr("Edit {tag}").format(tag=node.field.tag)
        return session.edit(label, lambda record: type_into(record, cell, text, session.code_style), by_hand=True)

    def text(self, node: Node, column: int) -> str:
        """What a cell says, as plain text."""
        if column == Column.TAG:
            return _tag_text(node)
        if column == Column.INDICATORS:
            return indicators_text(node.field) if node.field and node.kind is NodeKind.FIELD else ""
        if column == Column.CONTENT:
            return _content_text(node)
        return self.shows_as(node).text

    def shows_as(self, node: Node) -> Annotation:
        """A holdings field's statement; otherwise what the row is."""
        field = node.field
        if field is None:
            return Annotation("", False, "")
        if node.position:
            code = field.data[node.position.start : node.position.start + node.position.length]
            unknown = tr("Not a listed code") if node.position.codes and code.strip(" |") else ""
            return Annotation(node.position.codes.get(code, unknown), False, "")
        if node.kind is NodeKind.SUBFIELD:
            return Annotation(meaning_of(self._session.record, field, node.at), False, "")
        annotation = self.annotation(field.uid) or Annotation("", False, "")
        return annotation if annotation.text else annotation._replace(text=self._name(field))

    def annotation(self, uid: int) -> Annotation | None:
        """What a holdings field shows as, with what is being typed; None for any other field."""
        if not self.reads_texts and any(text.uid == uid for text in self._session.shown.tagged(*TEXT_TAGS)):
            return None
        if self._annotations is None:
            self._annotations = annotations(self._session.shown, self._session.options)
        return self._annotations.get(uid)

    def findings_of(self, uid: int) -> list[Finding]:
        """A field's problems, the worst first. Those of the record as a whole go to the leader."""
        if self._findings is None:
            self._findings = {}
            for finding in sorted(self._session.findings, key=lambda finding: SEVERITIES.index(finding.severity)):
                self._findings.setdefault(LEADER if finding.uid is None else finding.uid, []).append(finding)
        return self._findings.get(uid, [])

    def findings(self, node: Node) -> list[Finding]:
        """The row's problems, the worst first."""
        if node.field is None or node.position:
            return []
        findings = self.findings_of(node.field.uid)
        if node.kind is NodeKind.SUBFIELD:
            return [finding for finding in findings if finding.subfield == node.at]
        return findings

    def content_flags(self, node: Node) -> tuple[Flag, ...]:
        """What is marked in a row's content: its problems, the worst first, and its matches."""
        if node.field is None:
            return ()
        flags = [
            Flag(finding.subfield, finding.severity, finding.characters)
            for finding in self.findings(node)
            if finding.subfield is not None and (not finding.characters or self._is_as_shown(node.field))
        ]
        flags += self.matches.get(node.field.uid, ())
        if node.position:
            return tuple(_within(node.position, flags))
        if node.kind is NodeKind.SUBFIELD:
            own = [flag for flag in flags if flag.subfield == node.at and flag.characters]
            return tuple(flag._replace(subfield=BEFORE_SUBFIELDS) for flag in own)
        return tuple(flags)

    def _is_as_shown(self, field: Field) -> bool:
        """Whether a field is not being typed in. If it is, its findings count the characters of another text."""
        session = self._session
        return session.shown is session.record or field.uid != session.selection.uid

    def _name(self, field: Field) -> str:
        """The name of a field; for an 880 its script, and whether it lacks a partner."""
        record = self._session.shown
        if field.tag != "880":
            return field_name(record, field)
        structure = analyse(record)
        if field.uid in structure.positions:
            field = record.fields[structure.positions[field.uid]]
        linkage = linkage_of(field)
        if not linkage or field.uid in structure.partners:
            return script_in_words(field)
        words = tr("{script}; its {tag} is missing") if linkage.occurrence else tr("{script} {tag}, no partner")
        return words.format(script=script_in_words(field), tag=linkage.tag)

    def _tip(self, node: Node, column: int) -> str:
        if column == Column.SHOWS_AS:
            annotation = self.shows_as(node)
            return "\n".join(filter(None, (annotation.text, annotation.why)))
        about = node.text
        if node.field and node.kind is NodeKind.FIELD:
            is_content = column == Column.CONTENT
            about = content_line(node.field) if is_content else field_name(self._session.record, node.field)
        return "\n".join(filter(None, [about[:_LONGEST_TIP], *(finding.message for finding in self.findings(node))]))

    def _is_current(self, node: Node) -> bool:
        """Whether the row's field is as committed. While rows are being brought up to date, some are not."""
        record = self._session.record
        at = analyse(record).positions.get(node.field.uid) if node.field else None
        return node.uid == LEADER or (at is not None and record.fields[at] == node.field)

    def _forget(self) -> None:
        self._annotations = self._findings = None


def _within(position: Position, flags: list[Flag]) -> Iterator[Flag]:
    """The flags of a control field that touch a position, counted from its start."""
    for flag in flags:
        start, end = (at - position.start for at in flag.characters or (0, 0))
        if start < position.length and end > 0:
            yield flag._replace(characters=(max(start, 0), end))


def _tag_text(node: Node) -> str:
    if node.kind is NodeKind.BYTES:
        return str(node.at)
    if node.field is None:
        return node.text
    if node.position:
        return _position_numbers(node.position)
    if node.kind is NodeKind.SUBFIELD:
        code, _ = node.field.subfields[node.at]
        return f"‡{code}"
    return node.field.tag


def _content_text(node: Node) -> str:
    if node.field is None:
        return node.text if node.kind is NodeKind.BYTES else ""
    if node.kind is NodeKind.FIELD:
        return content_line(node.field)
    value = blanks_shown(node.value) if node.position else node.value
    return f"{node.text}: {value}" if node.text else value


def _position_numbers(position: Position) -> str:
    """`06`, or `08-11`."""
    last = position.start + position.length - 1
    return f"{last:02}" if position.length == 1 else f"{position.start:02}-{last:02}"
