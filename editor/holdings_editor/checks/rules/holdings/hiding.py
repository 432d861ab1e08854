"""Whether textual holdings and the indicators of coded holdings agree on what is shown."""

from collections.abc import Iterator

from holdings_editor.checks.findings import ERROR, WARNING, Finding, Fix, Rule, updating
from holdings_editor.checks.wording import gist, numbered
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.numbering import next_link
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import Link, Role, links_of, with_links
from holdings_editor.marc.record import Field, Record

NO_TEXT = Rule(
    "holdings-hidden-no-text",
    ERROR,
    "Hidden enumeration with no text in its place",
    "Second indicator 2 or 3 in 863-865 says that a textual holdings field is shown instead. That field has ‡8 0, "
    "this link number or no ‡8. Without it the public never sees these parts.",
)
HIDES = Rule(
    "text-hides-coded",
    WARNING,
    "Text hides coded holdings that are marked for display",
    "An 866-868 with ‡8 0 hides all coded holdings of its kind, and one with an 853's link number hides that group. "
    "Hidden fields should say so by second indicator 2 or 3. If they do not, the text may be hiding new issues.",
)

_HIDDEN = {"0": "2", "1": "3", " ": "2"}
_SHOWN = {"2": "0", "3": "1"}


def check_hiding(location: Location) -> Iterator[Finding]:
    blankets = {group.scope: group.texts[0] for group in location.groups if group.link == 0 and group.texts}
    hidden: dict[Field, int] = {}
    for group in location.groups:
        text = group.texts[0] if group.texts else blankets.get(group.scope)
        if text is None:
            if unseen := [field for field, _ in group.enumerations if field.indicators[1:] in _SHOWN]:
                yield from _unreplaced(location, group, unseen)
        elif shown := sum(field.indicators[1:] in ("0", "1") for field, _ in group.enumerations):
            hidden[text] = hidden.get(text, 0) + shown
    for text, count in hidden.items():
        fields = "1 coded field whose indicator says" if count == 1 else f"{count} coded fields whose indicators say"
        yield HIDES.found(f"{numbered(text)} hides {fields} “display”.", text, text.find("8"))


def _unreplaced(location: Location, group: Group, unseen: list[Field]) -> Iterator[Finding]:
    tag = Role.TEXT.tag(group.scope)
    if not any(effective_tag(field) == tag for field in location.unlinked):
        for field in unseen:
            message = (
                f"{numbered(field)} is hidden by second indicator {field.indicators[1]}, but no {tag} replaces it."
            )
            yield NO_TEXT.found(message, field)


def _with_second(field: Field, changes: dict[str, str]) -> Field:
    return field._replace(indicators=field.indicators[:1] + changes.get(field.indicators[1:], field.indicators[1:]))


@NO_TEXT.fixes
def _show(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    shown = _with_second(field, _SHOWN)
    yield Fix("show", f"Show it: second indicator {shown.indicators[1]}", shown)
    structure = analyse(record)
    for group in structure.groups_of(field)[:1]:
        others = [other for other in structure.locations[group.location].groups if other.scope == group.scope]
        for text in [text for other in others if not other.enumerations for text in other.texts][:2]:
            label = f"Show {text.tag} {gist(text)} instead"
            yield Fix("replace", label, updating([with_links(text, [Link(group.link)])]))


@HIDES.fixes
def _agree(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    structure = analyse(record)
    own = [group for group in structure.groups_of(field) if group.is_holdings]
    location, scope = own[0].location, own[0].scope
    if any(group.link == 0 for group in own):
        own = [group for group in structure.locations[location].groups if group.scope == scope]
    pieces = [_with_second(piece, _HIDDEN) for group in own for piece, _ in group.enumerations]
    yield Fix("hide", "Mark the coded fields as hidden", updating(pieces))
    links = [Link(next_link(structure, location, scope)), *(link for link in links_of(field) if link.type)]
    yield Fix("both", f"Show both: give the text link {links[0]}", updating([with_links(field, links)]))
