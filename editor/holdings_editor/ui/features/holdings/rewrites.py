"""The rewrites that ask first: each is a before-and-after dialog with its few choices."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QComboBox, QSpinBox

from holdings_editor.holdings.coverage.grid import Coverage, Part, PartState
from holdings_editor.holdings.edits.coded_group import coded_groups, name_of
from holdings_editor.holdings.edits.coded_to_text import text_from_coded
from holdings_editor.holdings.edits.compress import compress
from holdings_editor.holdings.edits.expand import expand
from holdings_editor.holdings.edits.marking import mark_missing, mark_received
from holdings_editor.holdings.edits.predict import predict
from holdings_editor.holdings.edits.text_to_coded import encode, reason, without_text
from holdings_editor.linkage.subfield8 import INDEXES
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import TEXT_TAGS
from holdings_editor.ui.features.holdings.before_after import BeforeAfter, Proposal
from holdings_editor.ui.features.holdings.target import group_to_continue, selected_group
from holdings_editor.ui.widgets.text import printable, tr

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow

_MOST_REASONS = 4


def add_issues(window: "MainWindow") -> None:
    key = group_to_continue(window.session.spot).key
    count = QSpinBox(minimum=1, maximum=2000)
    count.setValue(12)
    dialog = BeforeAfter(
        window, window.session, tr("Add issues"), lambda one: Proposal(predict(one, count.value(), key))
    )
    dialog.form.addRow(tr("&How many:"), count)
    count.valueChanged.connect(dialog.refresh)
    dialog.start()
    count.selectAll()


def compress_dialog(window: "MainWindow") -> None:
    def propose(record: Record) -> Proposal:
        after = compress(record, level(), groups())
        if after == record:
            return Proposal(record, tr("There is nothing to join. ") + _what_stays())
        warning = tr("Level 3 keeps only the top levels. Issue numbers, and gaps within a volume, vanish.")
        return Proposal(after, warning if level() == 3 else "")

    dialog = BeforeAfter(window, window.session, tr("Compress"), propose)
    level = _choice(dialog, tr("&Level:"), {4: tr("4, detailed: every gap is kept"), 3: tr("3, summary: volumes only")})
    groups = _group_choice(dialog, window)
    dialog.start()


def expand_dialog(window: "MainWindow") -> None:
    def propose(record: Record) -> Proposal:
        after = expand(record, by(), groups())
        if after == record:
            return Proposal(record, tr("There is nothing to split. An open range stays open. ") + _what_stays())
        gone = set(record.fields) - set(after.fields)
        summary = any(field.tag in ("863", "864") and field.indicators[:1] == "3" for field in gone)
        warning = tr(
            "A level 3 range does not promise that its volumes are complete. Check that these issues are held."
        )
        return Proposal(after, warning if summary else "")

    dialog = BeforeAfter(window, window.session, tr("Expand"), propose)
    by = _choice(dialog, tr("&One field for each:"), {"issue": tr("Issue"), "volume": tr("Volume")})
    groups = _group_choice(dialog, window)
    dialog.start()


def make_text(window: "MainWindow") -> None:
    def propose(record: Record) -> Proposal:
        after = text_from_coded(record, key, replace=replace(), style=style())
        return Proposal(after, tr("The text is up to date.") if after == record else "")

    key = group_to_continue(window.session.spot).key
    dialog = BeforeAfter(window, window.session, tr("Make text"), propose)
    uses = {True: tr("In place of the coded holdings"), False: tr("In addition to the coded holdings")}
    replace = _choice(dialog, tr("&Show the text:"), uses)
    styles = {"separate": tr("Separate: v.1-10(1950-1959)"), "adjacent": tr("Adjacent: v.1(1950)-v.10(1959)")}
    style = _choice(dialog, tr("St&yle:"), styles, window.session.options.style)
    dialog.start()


def make_coded(window: "MainWindow") -> None:
    def propose(record: Record) -> Proposal:
        after, left, _ = encoded = encode(record, chosen if only_chosen() else None)
        reasons = [reason(*one) for one in left[:_MOST_REASONS]]
        if len(left) > _MOST_REASONS:
            reasons.append(tr("{count} more are left as text.").format(count=len(left) - _MOST_REASONS))
        if after == record:
            raise Refused("\n".join(reasons) or tr("This text is coded already, or has no statement."))
        return Proposal(after if keep() else without_text(encoded), "\n".join(reasons))

    session = window.session
    texts = {field.uid for field in session.record.tagged(*TEXT_TAGS)}
    chosen = texts & set(session.selection.uids)
    dialog = BeforeAfter(window, session, tr("Add coded fields"), propose)
    which = {True: tr("The selected text")} if chosen and chosen != texts else {}
    only_chosen = _choice(dialog, tr("&From:"), which | {False: tr("All the text of this record")})
    fates = {True: tr("Stays, and is what shows"), False: tr("Is deleted, unless it has a note or an 880")}
    keep = _choice(dialog, tr("The &text:"), fates)
    dialog.start()


def mark(window: "MainWindow", coverage: Coverage, part: Part) -> None:
    def propose(record: Record) -> Proposal:
        if part.state is PartState.HELD:
            return Proposal(mark_missing(record, coverage.key, part.uid, part.issue))
        return Proposal(mark_received(record, coverage.key, part.issue))

    label = tr("Mark as missing") if part.state is PartState.HELD else tr("Mark as received")
    dialog = BeforeAfter(window, window.session, label, propose)
    dialog.setWindowTitle(printable(f"{label}: {coverage.label(part)}"))
    dialog.start()


def _what_stays() -> str:
    return tr("A field with a note, a piece designation, an 880 or an item stays as it is, and so does an index.")


def _choice(dialog: BeforeAfter, label: str, titles: dict[Any, str], start: object = None) -> Callable[[], Any]:
    """Adds a list to the dialog if there is anything to choose. The result gives the chosen key."""
    keys = list(titles)
    if len(keys) == 1:
        return lambda: keys[0]
    box = QComboBox()
    box.addItems([printable(title) for title in titles.values()])
    box.setCurrentIndex(keys.index(start) if start in keys else 0)
    box.currentIndexChanged.connect(dialog.refresh)
    dialog.form.addRow(label, box)
    return lambda: keys[box.currentIndex()]


def _group_choice(dialog: BeforeAfter, window: "MainWindow") -> Callable[[], Any]:
    groups = [group for group in coded_groups(window.session.record) if group.scope != INDEXES]
    titles = {group.key: f"{name_of(group.captions[0])}  {group.captions[0].get('a') or ''}" for group in groups}
    here = selected_group(window.session.spot)
    return _choice(
        dialog, tr("&Group:"), {None: tr("All groups")} | (titles if len(groups) > 1 else {}), here and here.key
    )
