"""Rules, each with its explanation and its fixes."""

from holdings_editor.checks.findings import ERROR, Finding
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Record


def check(record: Record, disabled: frozenset[str] = frozenset()) -> list[Finding]:
    found = [
        Finding("link-no-captions", ERROR, field.uid, field.find("8"), f"{field.tag} ‡8 {link} has no captions.")
        for group in analyse(record).groups
        if not group.captions
        for field, link in group.pieces
    ]
    return [finding for finding in found if finding.rule not in disabled]
