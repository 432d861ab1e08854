"""The rewrites that ask first. Each function opens a before-and-after dialog with its few choices."""

from collections.abc import Callable, Collection
from functools import partial
from typing import NamedTuple, TypeVar

from PySide6.QtWidgets import QComboBox, QSpinBox

from holdings_editor.checks.engine.guard import guarded
from holdings_editor.checks.engine.guarded_edits import compress, encode, expand, predict
from holdings_editor.checks.findings import Purpose
from holdings_editor.holdings.edits.building.pattern_suggestion import suggested_pattern
from holdings_editor.holdings.edits.groups.captions_field import with_captions
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup, coded_groups
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.ranges.expand import ExpandBy, has_several_parts
from holdings_editor.holdings.edits.ranges.skipped import skipped_by_compress, skipped_by_expand
from holdings_editor.holdings.edits.texts.coded_to_text import doubtful_breaks, text_from_coded
from holdings_editor.holdings.edits.texts.decode import replacement_of, with_text
from holdings_editor.holdings.edits.texts.text_to_coded import reason, without_text
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.statement import DisplayStyle
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.subfield8 import INDEXES
from holdings_editor.marc.errors import PatternRefused, Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ENUMERATION_TAGS, SUMMARY_LEVEL, TEXT_TAGS
from holdings_editor.ui.features.holdings.before_after import BeforeAfter, Proposal
from holdings_editor.ui.features.holdings.target import group_to_continue, selected_group, superseded_remark
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.text import displayable, tr

_Option = TypeVar("_Option")
_MOST_REASONS = 4
_USUAL_ISSUES, _MOST_ISSUES = 12, 2000


class _Fields(NamedTuple):
    """What a rewrite is for: all groups, the one with a `key`, or the fields with some `uids`."""

    key: GroupKey | None = None
    uids: frozenset[int] | None = None


def next_issues_dialog(window: MainWindow) -> None:
    def propose(record: Record) -> Proposal:
        return Proposal(predict(record, count.value(), key), superseded_remark(record, key))

    key = group_to_continue(window).key
    count = QSpinBox(minimum=1, maximum=_MOST_ISSUES)
    count.setValue(_USUAL_ISSUES)
    dialog = BeforeAfter(window, window.session, tr("Add Next Issues"), propose, Topic.NEXT_ISSUES)
    dialog.form.addRow(tr("&How many:"), count)
    count.valueChanged.connect(dialog.refresh)
    dialog.start()
    count.selectAll()


def suggest_pattern_dialog(window: MainWindow) -> None:
    def propose(record: Record) -> Proposal:
        if suggestion := suggested_pattern(record, key):
            remark = tr("The issues held show this pattern: {words}.").format(words=suggestion.words)
            return Proposal(with_captions(record, suggestion.captions), remark)
        refusal = PatternRefused(tr("The issues held show nothing that the captions do not say already."))
        refusal.captions = CodedGroup(record, key).captions
        raise refusal

    key = group_to_continue(window).key
    dialog = BeforeAfter(window, window.session, tr("Suggest Pattern"), propose, Topic.SUGGEST)
    dialog.ok.setText(tr("Use This Pattern"))
    dialog.start()


def compress_dialog(window: MainWindow, selected: Collection[int]) -> None:
    def propose(record: Record) -> Proposal:
        after, skipped = compress(record, level(), *fields()), skipped_by_compress(record, *fields())
        remarks = []
        if after == record:
            remarks.append(tr("There is nothing to join."))
        elif level() == 3:
            remarks.append(tr("Level 3 keeps only the top levels. Issue numbers, and gaps within a volume, vanish."))
        return Proposal(after, "\n".join(remarks + skipped))

    dialog = BeforeAfter(window, window.session, tr("Compress"), propose, Topic.COMPRESS)
    level = _choice(dialog, tr("&Level:"), {4: tr("4, detailed: every gap is kept"), 3: tr("3, summary: volumes only")})
    chosen = _selected_parts(window.session.record, selected)
    fields = _fields_choice(dialog, window, chosen, starts_with_them=len(chosen) > 1)
    dialog.start()


def expand_dialog(window: MainWindow, selected: Collection[int]) -> None:
    def propose(record: Record) -> Proposal:
        after, skipped = expand(record, by(), *fields()), skipped_by_expand(record, *fields())
        split = set(record.tagged(*ENUMERATION_TAGS)) - set(after.fields)
        remarks = []
        if after == record:
            remarks.append(tr("There is nothing to split."))
        elif any(field.indicators.startswith(SUMMARY_LEVEL) and field.tag != "865" for field in split):
            remarks.append(
                tr("A level 3 range does not promise that its volumes are complete. Check that these issues are held.")
            )
        return Proposal(after, "\n".join(remarks + skipped))

    dialog = BeforeAfter(window, window.session, tr("Expand"), propose, Topic.COMPRESS)
    units: dict[ExpandBy, str] = {"issue": tr("Issue"), "volume": tr("Volume")}
    by = _choice(dialog, tr("&One field for each:"), units)
    chosen = _selected_parts(window.session.record, selected)
    fields = _fields_choice(dialog, window, chosen, len(chosen) > 1 or any(map(has_several_parts, chosen)))
    dialog.start()


def text_from_coded_dialog(window: MainWindow) -> None:
    def propose(record: Record) -> Proposal:
        chosen = style()
        if chosen is None and replace():
            after, remark = guarded(record, lambda record: with_text(record, key), Purpose.CHANGE), ""
        else:
            chosen = chosen or "separate"
            after = guarded(record, partial(text_from_coded, key=key, replace=replace(), style=chosen), Purpose.CHANGE)
            remark = _doubt_remark(doubtful_breaks(record, key, chosen))
        return Proposal(after, tr("The text is up to date.") if after == record else remark)

    key = group_to_continue(window).key
    dialog = BeforeAfter(window, window.session, tr("Text from Coded"), propose, Topic.TEXT_FROM_CODED)
    dialog.ok.setText(tr("Write the Text"))
    uses = {True: tr("In place of the coded holdings"), False: tr("In addition to the coded holdings")}
    replace = _choice(dialog, tr("&Show the text:"), uses)
    styles: dict[DisplayStyle | None, str] = {
        "separate": tr("Separate: v.1-10(1950-1959)"),
        "adjacent": tr("Adjacent: v.1(1950)-v.10(1959)"),
    }
    has_text = replacement_of(window.session.record, key) is not None
    if has_text:
        styles = {None: tr("As the text has it")} | styles
    style = _choice(dialog, tr("St&yle:"), styles, None if has_text else window.session.options.style)
    dialog.start()


def _doubt_remark(doubts: list[tuple[str, str]]) -> str:
    """Explain the first place where the text has a blank for want of knowing the right mark."""
    if not doubts:
        return ""
    earlier, later = doubts[0]
    return tr(
        "No gap is known between {earlier} and {later}, but they cannot be joined, so a blank parts them. "
        "To settle it, give the captions ‡u and ‡v, put the fields in order, or add ‡w g or ‡w n."
    ).format(earlier=earlier, later=later)


def coded_from_text_dialog(window: MainWindow) -> None:
    def propose(record: Record) -> Proposal:
        encoded = encode(record, selected if only_selected() else None)
        reasons = [reason(text, refusal) for text, refusal in encoded.left[:_MOST_REASONS]]
        if len(encoded.left) > _MOST_REASONS:
            reasons.append(tr("{count} more are left as text.").format(count=len(encoded.left) - _MOST_REASONS))
        if encoded.record == record:
            raise Refused("\n".join(reasons) or tr("This text is coded already, or has no statement."))
        return Proposal(
            encoded.record if keep() else guarded(record, lambda _: without_text(encoded), Purpose.RESTATE),
            "\n".join(reasons),
        )

    session = window.session
    texts = {field.uid for field in session.record.tagged(*TEXT_TAGS)}
    selected = texts & set(session.selection.uids)
    dialog = BeforeAfter(window, session, tr("Coded from Text"), propose, Topic.CODED_FROM_TEXT)
    dialog.ok.setText(tr("Add Coded Fields"))
    sources = {True: tr("The selected text")} if selected and selected != texts else {}
    sources[False] = tr("All the text of this record")
    only_selected = _choice(dialog, tr("&From:"), sources)
    fates = {True: tr("Stays, and is what shows"), False: tr("Is deleted, unless it has a note or an 880")}
    keep = _choice(dialog, tr("The &text:"), fates)
    dialog.start()


def _choice(
    dialog: BeforeAfter, label: str, titles: dict[_Option, str], start: _Option | None = None
) -> Callable[[], _Option]:
    """Add a drop-down list to the dialog, if there is anything to choose. The result gives the chosen option."""
    options = list(titles)
    if len(options) == 1:
        return lambda: options[0]
    box = QComboBox()
    box.addItems([displayable(title) for title in titles.values()])
    box.setCurrentIndex(next((at for at, option in enumerate(options) if option == start), 0))
    box.currentIndexChanged.connect(dialog.refresh)
    dialog.form.addRow(label, box)
    return lambda: options[box.currentIndex()]


def _selected_parts(record: Record, uids: Collection[int]) -> list[PlacedField]:
    groups = (CodedGroup(record, group.key) for group in coded_groups(record)) if uids else ()
    return [one for coded in groups for one in coded.placed if one.field.uid in uids]


def _fields_choice(
    dialog: BeforeAfter, window: MainWindow, selected: list[PlacedField], starts_with_them: bool
) -> Callable[[], _Fields]:
    """Add the choice between the selected fields, all groups and any one, which starts at that under the cursor."""
    record = window.session.record
    groups = [group for group in coded_groups(record) if group.scope != INDEXES]
    here = selected_group(window.session.cursor_context)
    titles = {_Fields(): tr("All groups") if len(groups) > 1 else tr("All fields")}
    start = _Fields(here.key if here else None)
    if len(groups) > 1:
        for group in groups:
            captions = group.captions[0]
            titles[_Fields(group.key)] = f"{name_of(captions)}  {captions.get('a') or ''}"
    if 0 < len(selected) < len(record.tagged(*ENUMERATION_TAGS)):
        some = _Fields(uids=frozenset(one.field.uid for one in selected))
        words = tr("The {count:,} selected fields") if len(selected) > 1 else tr("The selected field")
        titles[some] = words.format(count=len(selected))
        start = some if starts_with_them else start
    return _choice(dialog, tr("&Fields:"), titles, start)
