"""What the fields show as that name parts without holding them: next expected issues, and CONSER's 891s."""

from holdings_editor.holdings.display.lines import Annotation
from holdings_editor.holdings.parts.statement import DisplayStyle, statement
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, captions_of
from holdings_editor.holdings.patterns.describe import describe_pattern
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.lookalikes import NEXT_ISSUE_TAGS, PUBLICATION_TAGS, counts_as
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield8 import Role, links_of
from holdings_editor.marc.record import Field

_EXPECTED = "Not shown and not held: first indicator X marks the issue that Aleph or Alma expects next."
_PUBLISHED = "Not shown and not held: an 891 describes how the serial is published."


def not_held_annotation(structure: Structure, field: Field, style: DisplayStyle, language: str) -> Annotation:
    """The annotation of a next expected issue or of one of CONSER's 891s."""
    tag = counts_as(field)
    levels = tuple((code, value) for code, value in field.subfields if code in LEVEL_CODES)
    if tag in NEXT_ISSUE_TAGS:
        captions = structure.captions_for(field) or _sole_captions(structure, field, NEXT_ISSUE_TAGS[tag])
        issue = statement(captions_of(captions), levels, style, language)
        return Annotation(f"Next expected issue: {issue}" if issue else "Next expected issue", why=_EXPECTED)
    role = PUBLICATION_TAGS[tag].role
    if role is Role.CAPTIONS:
        return Annotation(describe_pattern(pattern_of(field)), why=_PUBLISHED)
    if role is not Role.ENUMERATION:
        return Annotation("", why=_PUBLISHED)
    captions = next((one for group in structure.groups_of(field) for one in group.published_as), None)
    issue = statement(captions_of(captions), levels, style, language)
    return Annotation(f"Published: {issue}" if issue else "", why=_PUBLISHED)


def _sole_captions(structure: Structure, field: Field, scope: str) -> Field | None:
    """The captions of a next issue that has no link number, or 0, as it needs none where there is only one pattern."""
    if any(link.number for link in links_of(field)):
        return None
    location = structure.locations[structure.location_of[field.uid]]
    captions = [one for group in location.groups if group.scope == scope for one in group.captions]
    captions += [one for one in location.unlinked if one.tag == Role.CAPTIONS.tag(scope)]
    return captions[0] if len(captions) == 1 else None
