"""Whether textual holdings and the indicators of coded holdings agree on what is shown."""

from collections.abc import Iterator

from holdings_editor.checks.declaring import link_check
from holdings_editor.checks.findings import ERROR, WARNING, Finding, Fix, Rule, updating
from holdings_editor.checks.wording import gist, numbered
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.numbering import next_link
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Link, Role, links_of, with_links
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import HIDING_INDICATOR, SHOWING_INDICATOR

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


@link_check(rank=65)
def _check_hiding(structure: Structure) -> Iterator[Finding]:
    for location in structure.locations:
        for scope in dict.fromkeys(group.scope for group in location.groups if group.is_holdings):
            hiding = Hiding(location, scope)
            yield from _hidden_without_text(location, scope, hiding)
            yield from _hidden_against_indicator(hiding)


def _hidden_without_text(location: Location, scope: str, hiding: Hiding) -> Iterator[Finding]:
    """Find fields that hide behind a text that is not there. One with link 0, their link or no link will do."""
    tag = Role.TEXT.tag(scope)
    if hiding.over_all or any(effective_tag(field) == tag for field in location.unlinked):
        return
    for field in [member.field for group in hiding.groups if not group.texts for member in group.enumerations]:
        if (indicator := field.indicators[1:]) in SHOWING_INDICATOR:
            message = f"{numbered(field)} is hidden by second indicator {indicator}, but no {tag} replaces it."
            yield NO_TEXT.found(message, field)


def _hidden_against_indicator(hiding: Hiding) -> Iterator[Finding]:
    """Count the fields marked for display that each text hides. A field counts for the first text over it."""
    hidden: dict[Field, list[Field]] = {text: hiding.unlinked_under(text) for text in hiding.over_all[:1]}
    for group in hiding.groups:
        if group.enumerations and (texts := hiding.texts_over(group)):
            hidden.setdefault(texts[0], []).extend(member.field for member in group.enumerations)
    for text, fields in hidden.items():
        if count := len([field for field in fields if field.indicators[1:] in HIDING_INDICATOR]):
            words = "1 coded field whose indicator says" if count == 1 else f"{count} coded fields whose indicators say"
            yield HIDES.found(f"{numbered(text)} hides {words} “display”.", text, text.find("8"))


def _with_second(field: Field, changes: dict[str, str]) -> Field:
    """The field with its second indicator changed, if `changes` has it."""
    return field._replace(indicators=field.indicators[:1] + changes.get(field.indicators[1:], field.indicators[1:]))


@NO_TEXT.fixes
def _show(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    shown = _with_second(field, SHOWING_INDICATOR)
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
    location, scope = structure.location_of[field.uid], HOLDINGS_TAGS[effective_tag(field)].scope
    hiding = Hiding(structure.locations[location], scope)
    hidden = [member.field for group in hiding.groups_under(field) for member in group.enumerations]
    marked = [_with_second(one, HIDING_INDICATOR | {" ": "2"}) for one in hidden + hiding.unlinked_under(field)]
    yield Fix("hide", "Mark the coded fields as hidden", updating(marked))
    links = [Link(next_link(structure, location, scope)), *(link for link in links_of(field) if link.type)]
    yield Fix("both", f"Show both: give the text link {links[0]}", updating([with_links(field, links)]))
