"""What one location of a record holds of the basic unit, of supplements or of indexes."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from holdings_editor.holdings.held.agreement import Replacement
from holdings_editor.holdings.held.fields import ReadText, held_by, read_texts, said_in_coded
from holdings_editor.holdings.held.from_coded import coded_sources
from holdings_editor.holdings.held.lacks import without
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.text.plain import PlainRange, plain_ranges
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_SCOPES, Role
from holdings_editor.marc.record import Field, Record


class GroupPlan(NamedTuple):
    """The positions of a group's captions and enumeration fields. Fields without a link number have `link` None."""

    link: int | None
    captions: int | None
    enumerations: list[int]


class ReplacementPlan(NamedTuple):
    texts: list[int]
    groups: list[GroupPlan]
    is_over_all: bool


class Plan(NamedTuple):
    """Which fields of a record make the holdings of one location and scope, by position. It depends on links alone."""

    location: int
    scope: str
    texts: list[int]
    groups: list[GroupPlan]
    replacements: list[ReplacementPlan]
    items: list[int]


class Holdings:
    """The holdings of one location and scope. Each thing is worked out when it is first asked for."""

    def __init__(self, record: Record, plan: Plan) -> None:
        self.record, self.plan = record, plan
        self.location, self.scope = plan.location, plan.scope

    @cached_property
    def texts(self) -> list[ReadText]:
        return read_texts(self.record.fields[at] for at in self.plan.texts)

    @property
    def plain_ranges(self) -> list[PlainRange] | None:
        """The ranges of all its statements, if the short cut for those knows that they follow each other."""
        found: list[PlainRange] = []
        for at in self.plan.texts:
            for statement in self.record.fields[at].values("a"):
                ranges = plain_ranges(statement)
                if not ranges or (found and not _comes_before(found[-1], ranges[0])):
                    return None
                found += ranges
        return found

    @cached_property
    def replacements(self) -> list[Replacement]:
        """The texts that are shown in place of coded fields, with those fields."""
        texts = dict(zip(self.plan.texts, self.texts, strict=True))
        return [
            Replacement(
                [texts[at] for at in one.texts], [self.fields_of(group) for group in one.groups], one.is_over_all
            )
            for one in self.plan.replacements
        ]

    @cached_property
    def held(self) -> Held:
        """All that its texts and coded fields hold."""
        plan = self.plan
        replaced = [group for one in plan.replacements for group in one.groups]
        replacing = {at for one in plan.replacements for at in one.texts}
        coded = [
            said for group in plan.groups if group not in replaced for said in said_in_coded(*self.fields_of(group))
        ]
        texts = [text.said for at, text in zip(plan.texts, self.texts, strict=True) if at not in replacing]
        is_text_first = bool(plan.texts and plan.groups) and self._first_link_of_texts() < (plan.groups[0].link or 0)
        held = held_by(texts + coded if is_text_first else coded + texts)
        if not self.replacements:
            return held
        both = Held()
        for replacement in self.replacements:
            both = both.union(replacement.held)
        return without(both.union(held), Held.of(lack for said in texts if not said.held for lack in said.lacks))

    @property
    def unread(self) -> list[Field]:
        """The fields that have no certain meaning, in whole or in part."""
        coded = (one for group in self.plan.groups for one in coded_sources(*self.fields_of(group)))
        return [text.field for text in self.texts if text.is_unread] + [
            field for field, found in coded if found is None
        ]

    def fields_of(self, group: GroupPlan) -> tuple[Field | None, list[Field]]:
        fields = self.record.fields
        return None if group.captions is None else fields[group.captions], [fields[at] for at in group.enumerations]

    def _first_link_of_texts(self) -> float:
        groups = analyse(self.record).groups_of(self.record.fields[self.plan.texts[0]])
        return groups[0].link if groups else float("inf")


def _comes_before(earlier: PlainRange, later: PlainRange) -> bool:
    if earlier.is_open or bool(earlier.last) != bool(later.first):
        return False
    return earlier.last < later.first if later.first else earlier.until < later.since


def holdings_of(record: Record, location: int = 0, scope: str = BASIC) -> Holdings:
    """The holdings of one location and scope, which may have no fields."""
    return Holdings(record, _plan(analyse(record), location, scope))


def all_holdings(record: Record) -> list[Holdings]:
    """The holdings of each location and scope that has text or coded fields."""
    return [Holdings(record, plan) for plan in plans(analyse(record))]


def plans(structure: Structure) -> list[Plan]:
    every = (
        _plan(structure, location, scope) for location in range(len(structure.locations)) for scope in HOLDINGS_SCOPES
    )
    return [plan for plan in every if plan.texts or plan.groups]


def _plan(structure: Structure, location: int, scope: str) -> Plan:
    place, positions = structure.locations[location], structure.positions
    hiding = Hiding(place, scope)

    def unlinked(role: Role) -> list[int]:
        return [positions[field.uid] for field in place.unlinked if field.tag == role.tag(scope)]

    groups = {
        group.link: GroupPlan(
            group.link,
            positions[group.captions_field.uid] if group.captions_field else None,
            list(dict.fromkeys(positions[member.field.uid] for member in group.enumerations)),
        )
        for group in hiding.groups
        if group.enumerations
    }
    loose = unlinked(Role.ENUMERATION)
    coded = [*groups.values(), *([GroupPlan(None, next(iter(unlinked(Role.CAPTIONS)), None), loose)] if loose else [])]
    texts = sorted({positions[text.uid] for group in hiding.groups for text in group.texts} | {*unlinked(Role.TEXT)})
    members = (member.field for group in hiding.groups for member in group.others)
    items = sorted({positions[one.uid] for one in members if one.tag == Role.ITEM.tag(scope)} | {*unlinked(Role.ITEM)})
    if hiding.over_all and coded:
        replacements = [ReplacementPlan(texts, coded, is_over_all=True)]
    else:
        replacements = list(_by_link(hiding, groups, positions))
    return Plan(location, scope, texts, coded, replacements, items)


def _by_link(hiding: Hiding, groups: dict[int, GroupPlan], positions: dict[int, int]) -> Iterator[ReplacementPlan]:
    """The texts that have the link number of coded fields. Those that share a group stand for it together."""
    found: list[tuple[set[int], set[int]]] = []
    for group in hiding.groups:
        if group.link in groups and hiding.text_over(group):
            texts, links = {positions[text.uid] for text in group.texts}, {group.link}
            for other in [other for other in found if other[0] & texts]:
                found.remove(other)
                texts, links = texts | other[0], links | other[1]
            found.append((texts, links))
    for texts, links in found:
        yield ReplacementPlan(sorted(texts), [groups[link] for link in sorted(links)], is_over_all=False)
