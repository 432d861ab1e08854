"""Whether textual holdings and the indicators of coded holdings agree on what is shown."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import ERROR, WARNING, Finding, Fix, Rule, updating
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import gist, numbered
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.numbering import next_link, with_sole_link
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Link, Role
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import HIDING_INDICATOR, SHOWING_INDICATOR, is_marked_hidden, is_marked_shown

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


class _Cover(NamedTuple):
    """Which texts stand over which enumeration fields, by their positions in the record.

    `hidden` gives the fields under each text; one that is under several counts for the first.
    `bare` are the fields that have no text to stand in their place: none with link 0, their link or no link.
    """

    hidden: dict[int, list[int]]
    bare: list[int]


@record_check(rank=65)
def _check_hiding(subject: CheckedRecord) -> Iterator[Finding]:
    """Compare the second indicators of the enumeration fields with what the texts do."""
    stored, (hidden, bare) = subject.record.fields, subject.by_linking(_cover)
    for at in bare:
        field = stored[at]
        if is_marked_hidden(field):
            tag = Role.TEXT.tag(HOLDINGS_TAGS[effective_tag(field)].scope)
            message = f"{numbered(field)} is hidden by second indicator {field.indicators[1]}"
            yield NO_TEXT.found(f"{message}, but no {tag} replaces it.", field)
    for text_at, positions in hidden.items():
        if count := len([at for at in positions if is_marked_shown(stored[at])]):
            text = stored[text_at]
            words = "1 coded field whose indicator says" if count == 1 else f"{count} coded fields whose indicators say"
            yield HIDES.found(f"{numbered(text)} hides {words} “display”.", text, text.find("8"))


def _cover(structure: Structure) -> _Cover:
    cover, positions = _Cover({}, []), structure.positions

    def add_hidden(text: Field, fields: list[Field]) -> None:
        if fields:
            cover.hidden.setdefault(positions[text.uid], []).extend(positions[field.uid] for field in fields)

    for location in structure.locations:
        for scope in dict.fromkeys(group.scope for group in location.groups if group.is_holdings):
            hiding = Hiding(location, scope)
            has_unlinked_text = any(effective_tag(field) == Role.TEXT.tag(scope) for field in location.unlinked)
            if hiding.over_all:
                add_hidden(hiding.over_all[0], hiding.unlinked_under(hiding.over_all[0]))
            for group in hiding.groups:
                fields = [member.field for member in group.enumerations]
                if text := hiding.text_over(group):
                    add_hidden(text, fields)
                elif not group.texts and not has_unlinked_text:
                    cover.bare.extend(positions[field.uid] for field in fields)
    return cover


def _with_second(field: Field, changes: dict[str, str]) -> Field:
    """The field with its second indicator changed, if `changes` has it."""
    return field._replace(indicators=field.indicators[:1] + changes.get(field.indicators[1:], field.indicators[1:]))


@NO_TEXT.fixes
def _show(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    shown = _with_second(field, SHOWING_INDICATOR)
    yield Fix("show", f"Show it: second indicator {shown.indicators[1]}", shown)
    structure = analyse(record)
    for group in structure.groups_of(field)[:1]:
        if not all(is_marked_hidden(member.field) for member in group.enumerations):
            continue
        others = [other for other in structure.locations[group.location].groups if other.scope == group.scope]
        for text in [text for other in others if not other.enumerations for text in other.texts][:2]:
            label = f"Show {text.tag} {gist(text)} instead"
            yield Fix("replace", label, updating(with_sole_link(structure, text, Link(group.link))))


@HIDES.fixes
def _agree(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    structure = analyse(record)
    location, scope = structure.location_of[field.uid], HOLDINGS_TAGS[effective_tag(field)].scope
    hiding = Hiding(structure.locations[location], scope)
    hidden = [member.field for group in hiding.groups_under(field) for member in group.enumerations]
    marked = [_with_second(one, HIDING_INDICATOR | {" ": "2"}) for one in hidden + hiding.unlinked_under(field)]
    yield Fix("hide", "Mark the coded fields as hidden", updating(marked))
    link = Link(next_link(structure, location, scope))
    shown = [_with_second(one, SHOWING_INDICATOR) for one in hidden + hiding.unlinked_under(field)]
    yield Fix("both", f"Show both: give the text link {link}", updating(shown + with_sole_link(structure, field, link)))
