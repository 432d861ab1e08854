"""Fields that are written like holdings fields, but say nothing about what is held.

Aleph and Alma keep the issue that they expect next in an 853-855 with first indicator X. CONSER describes how a serial
is published in 891s, each of which is laid out as the holdings field that its $9 names.
"""

from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, HOLDINGS_TAGS, HoldingsTag
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import CAPTIONS_TAGS

NEXT_ISSUE_TAGS = {f"{tag}X": HOLDINGS_TAGS[tag].scope for tag in CAPTIONS_TAGS}
"""The scope of a next expected issue, by what `counts_as` calls it."""

PUBLICATION_SCOPES = {scope: f"publication-{scope}" for scope in HOLDINGS_SCOPES}
"""For each holdings scope, the one in which the link numbers of 891s count."""
PUBLICATION_TAGS = {
    f"891/{tag}": HoldingsTag(PUBLICATION_SCOPES[scope], role) for tag, (scope, role) in HOLDINGS_TAGS.items()
}
"""Scope and role of an 891, by what `counts_as` calls it."""

AMBIGUOUS_TAGS = frozenset((*CAPTIONS_TAGS, "880", "891"))
"""A field with any other tag counts as just that."""


def counts_as(field: Field) -> str:
    """The `effective_tag`; but `853X` for a next expected issue, and `891/863` for an 891 laid out as an 863."""
    tag = effective_tag(field)
    if tag in CAPTIONS_TAGS:
        return f"{tag}X" if field.indicators[:1] in ("X", "x") else tag
    if tag == "891" and (named := (field.get("9") or "").strip()) in HOLDINGS_TAGS:
        return f"891/{named}"
    return tag


def is_next_issue(field: Field) -> bool:
    """Whether a field has the issue that Aleph or Alma expects next."""
    return counts_as(field) in NEXT_ISSUE_TAGS


def describes_publication(field: Field) -> bool:
    """Whether a field is one of CONSER's 891s."""
    return counts_as(field) in PUBLICATION_TAGS
