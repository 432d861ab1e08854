"""Which group a command of the Holdings menu is meant for."""

from holdings_editor.editing.edits.adding import CursorContext
from holdings_editor.holdings.edits.groups.field_names import name_of
from holdings_editor.holdings.edits.ranges.predict import superseded_by
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES
from holdings_editor.marc.record import Record
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.offers import RefusedWithOffers
from holdings_editor.ui.widgets.text import tr


def selected_group(context: CursorContext) -> Group | None:
    """The group under the cursor, if it has captions."""
    return context.group if context.group and context.group.captions else None


def nearest_group(context: CursorContext) -> Group | None:
    """The group under the cursor, else the last that has captions in this location, the basic unit's first."""
    last = (context.coded_group(scope) for scope in HOLDINGS_SCOPES)
    return selected_group(context) or next((group for group in last if group and group.captions), None)


def group_to_continue(window: MainWindow) -> Group:
    """The nearest group, or a refusal if there is none."""
    group = nearest_group(window.session.cursor_context)
    if group is None:
        words = tr("This location has no captions. Select a field of the group that you mean.")
        raise RefusedWithOffers(words, window.commands.offer("new-pattern"))
    return group


def superseded_remark(record: Record, key: GroupKey) -> str:
    """A sentence if a later pattern has taken the place of this group's."""
    later = superseded_by(record, key)
    if later is None:
        return ""
    own = analyse(record).by_key[key]
    return tr("The pattern of {earlier} has been superseded by that of {later}.").format(
        earlier=name_of(own.captions[0]), later=name_of(later.captions[0])
    )
