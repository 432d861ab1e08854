"""Commands for $6 and $8, so that neither has to be typed."""

from collections.abc import Callable
from functools import partial

from holdings_editor.checks.rules.subfield6.partner_fixes import likeness
from holdings_editor.editing.cells.cell import LEADER
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.editing.edits.groups import leave_group, move_to_group, new_group
from holdings_editor.holdings.display.preview import annotations
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.numbering import renumber_links, role_of
from holdings_editor.linkage.pairing import add_alternate, link_pair, pair_linkage, renumber_pairs, swap_scripts, unlink
from holdings_editor.linkage.scripts import CodeStyle
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag, linkage_of
from holdings_editor.linkage.subfield8 import LINK_TYPES, Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import ENUMERATION_TAGS
from holdings_editor.ui.panes.tree.cells.editing import JustAdded
from holdings_editor.ui.panes.tree.node import Column
from holdings_editor.ui.panes.tree.rows.headings import group_heading, location_heading, scope_name
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.chooser import Choice, Chooser
from holdings_editor.ui.widgets.field_text import field_line
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.offers import RefusedWithOffers
from holdings_editor.ui.widgets.text import tr

_LAST_TWO_DIGIT_OCCURRENCE = 99
_LONGEST_PROMPT, _LONGEST_LEAD = 200, 80


class LinkCommands:
    """The actions of the Links menu."""

    def __init__(self, window: MainWindow) -> None:
        self._window, self._session, self._tree = window, window.session, window.tree

    def actions(self) -> list[Action]:
        session = self._session
        styles = {
            CodeStyle.MARC8: tr("&MARC-8 Codes, such as (2/r"),
            CodeStyle.ISO: tr("&ISO 15924, such as Hebr/r"),
            CodeStyle.NONE: tr("&No Code, only //r"),
        }

        def on_data_field() -> bool:
            return session.field is not None and not session.field.is_control

        def paired() -> bool:
            return session.field is not None and pair_linkage(session.field) is not None

        def in_group() -> bool:
            return on_data_field() and session.selection.group is not None

        pair = partial(Action, enabled=on_data_field)
        renumber = partial(pair, enabled=lambda: session.has_record)
        return [
            pair("add-880", tr("&Add 880"), run=self._add_880, keys=["Ctrl+8"], icon="add-880"),
            pair("link-880", tr("&Link with 880…"), run=self._link, keys=["Ctrl+L"], icon="link"),
            pair(
                "unlink-880", tr("&Unlink 880"), run=self._unlink, keys=["Ctrl+Shift+L"], icon="unlink", enabled=paired
            ),
            pair("swap-scripts", tr("&Swap Scripts"), run=self._swap, icon="swap", enabled=paired),
            pair("move-to-group", tr("&Move to Group…"), run=self._move, keys=["Ctrl+Shift+G"]),
            pair("new-group", tr("&New Group of Selected Fields…"), run=self._group),
            pair("leave-group", tr("&Take out of Group"), run=self._leave, enabled=in_group),
            renumber("renumber-6", tr("Renumber ‡&6"), run=lambda: self._renumber(tr("Renumber ‡6"), renumber_pairs)),
            renumber("renumber-8", tr("Renumber ‡&8"), run=lambda: self._renumber(tr("Renumber ‡8"), renumber_links)),
            *(self._style_action(style, title) for style, title in styles.items()),
        ]

    @property
    def _field(self) -> Field:
        assert self._session.field
        return self._session.field

    def _style_action(self, style: CodeStyle, title: str) -> Action:
        session, choice = self._session, "script-codes"
        choose = partial(session.settings.set, "links/script-codes", str(style))
        return Action(f"{choice}-{style}", title, choose, checked=lambda: session.code_style is style, choice=choice)

    def _add_880(self) -> None:
        """Add an 880, and open it with its first words selected, to be typed over."""
        session, before = self._session, analyse(self._session.record).positions
        at, just_added = session.selection.subfield, JustAdded(tr("Add 880"), session.record, touched=True)
        if at is not None and self._field.get("6") is None:
            at += 1  # the 880 begins with a $6 that this field does not have yet
        session.store(just_added.label, add_alternate(session.record, self._field.uid), just_added)
        added = next(field for field in session.record.fields if field.uid not in before)
        if (linkage := linkage_of(added)) and linkage.occurrence > _LAST_TWO_DIGIT_OCCURRENCE:
            session.say(tr("All two-digit occurrence numbers are in use. Some systems do not read three digits."))
        if node := self._tree.node_for(added.uid):
            self._tree.editing.open(node, Column.CONTENT, just_added, _words_to_translate(added, at))

    def _link(self) -> None:
        """Pair the field with the other one that is selected, or else ask which."""
        session, field = self._session, self._field

        def link(other: int) -> None:
            session.edit(tr("Link with 880"), lambda record: link_pair(record, field.uid, other, session.code_style))

        selected = [uid for uid in session.selection.uids if uid not in (field.uid, LEADER)]
        if len(selected) == 1:
            link(selected[0])
            return
        choices = [Choice(field_line(one), "", partial(link, one.uid)) for one in _partners(session.record, field)]
        if not choices:
            words = tr("There is no field to link this {tag} with. Add 880 makes one.").format(tag=field.tag)
            raise RefusedWithOffers(words, *[self._window.commands.offer("add-880")] * (field.tag != "880"))
        prompt = (
            tr("Which field is the same as this one in another script?") + "\n" + field_line(field)[:_LONGEST_PROMPT]
        )
        Chooser(self._window, tr("Link with 880"), prompt, choices, Topic.PAIRS).open()

    def _unlink(self) -> None:
        uid = self._field.uid
        self._session.edit(tr("Unlink 880"), lambda record: unlink(record, uid))

    def _swap(self) -> None:
        uid = self._field.uid
        self._session.edit(tr("Swap scripts"), lambda record: swap_scripts(record, uid, self._session.code_style))

    def _move(self) -> None:
        """Ask where the field is to go: an item or note to which enumeration field, anything else to which group."""
        session, structure = self._session, analyse(self._session.record)
        field = structure.lead(self._field)
        role, statements = role_of(field), annotations(session.record, session.options)
        present = [group.key for group in structure.groups_of(field)]
        source = session.selection.group if session.selection.group in present else next(iter(present), None)

        def move(target: GroupKey, enumeration: int | None) -> None:
            label = tr("Move {tag}").format(tag=field.tag)
            session.edit(label, lambda record: move_to_group(record, field.uid, source, target, None, enumeration))
            session.select(field.uid)

        choices = []
        for group in structure.groups:
            heading = group_heading(group, Hiding(structure.locations[group.location], group.scope))
            place = location_heading(structure, group.location) if len(structure.locations) > 1 else ""
            if group.is_holdings and role in (Role.ITEM, None):
                for enumeration, link in group.enumerations:
                    statement = statements[enumeration.uid].text if enumeration.uid in statements else ""
                    words = f"{enumeration.tag} ‡8 {link}  {statement}"
                    choices.append(Choice(words, place, partial(move, group.key, enumeration.uid)))
            elif group.key != source and group.is_holdings == (role is not None):
                lead = field_line(group.fields[0])[:_LONGEST_LEAD]
                choices.append(Choice(f"{heading}  —  {lead}", place, partial(move, group.key, None)))
        if not choices:
            raise Refused(tr("There is no other group that this {tag} could join.").format(tag=field.tag))
        Chooser(self._window, tr("Move to Group"), field_line(field)[:_LONGEST_PROMPT], choices, Topic.GROUPS).open()

    def _group(self) -> None:
        uids = [node.field.uid for node in self._tree.selected_nodes() if node.field and node.field.uid != LEADER]

        def group(link_type: str) -> None:
            self._session.edit(tr("New group"), lambda record: new_group(record, uids, link_type))

        choices = [Choice(scope_name(letter), f"\\{letter}", partial(group, letter)) for letter in LINK_TYPES]
        Chooser(self._window, tr("New Group"), tr("Why are these fields linked?"), choices, Topic.LINK_TYPES).open()

    def _leave(self) -> None:
        uid, key = self._field.uid, self._session.selection.group
        assert key
        self._session.edit(tr("Take out of group"), lambda record: leave_group(record, uid, key))

    def _renumber(self, label: str, renumber: Callable[[Record], Record]) -> None:
        before = self._session.record
        self._session.edit(label, renumber)
        count = len([new for old, new in zip(before.fields, self._session.record.fields, strict=True) if old != new])
        done = tr("Fields renumbered: {count}.").format(count=count)
        self._session.say(done if count else tr("The numbers are in order already."))


def _partners(record: Record, field: Field) -> list[Field]:
    """The fields that this one could be paired with, the likeliest first."""
    structure = analyse(record)
    taken = structure.partners.keys() | structure.alternates.keys()

    def fits(candidate: Field) -> bool:
        if candidate.is_control or structure.lead(candidate).uid == structure.lead(field).uid:
            return False
        return candidate.tag != "880" if field.tag == "880" else candidate.tag in ("880", field.tag)

    def likeness_to(candidate: Field) -> float:
        regular, alternate = (candidate, field) if field.tag == "880" else (field, candidate)
        return likeness(regular, alternate, taken=candidate.uid in taken)

    return sorted(filter(fits, record.fields), key=likeness_to, reverse=True)


def _words_to_translate(field: Field, at: int | None) -> tuple[int, int] | None:
    """The start and end of the value to type over in a new 880. Subfields with a numeric code are passed by.

    It is the value at position `at`; else the note of an 852 or an enumeration field; else the first.
    """
    values = LineBuffer(field.text).values()
    words = {position: (start, end) for position, (code, start, end) in enumerate(values) if not code.isdigit()}
    wanted = [at]
    if effective_tag(field) in ("852", *ENUMERATION_TAGS):
        wanted.append(field.find("z"))
    return next((words[position] for position in [*wanted, *words] if position in words), None)
