"""The likeliest other half for a field whose pair is broken."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import partial
from typing import NamedTuple

from holdings_editor.checks.findings import Fix
from holdings_editor.checks.rules.subfield6.removal import has_text_in_6
from holdings_editor.checks.wording import gist
from holdings_editor.linkage.pairing import link_pair
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import linkage_of
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.record import Field, Record

_MOST = 3
_LIKELY = 2.0


class _Pair(NamedTuple):
    regular: Field
    alternate: Field


def partner_fixes(record: Record, field: Field) -> Iterator[Fix]:
    """Pair an 880 with a regular field, or a regular field with an 880 that has no partner; the likeliest first."""
    structure = analyse(record)
    if field.tag == "880":
        pairs = [_Pair(other, field) for other in record.fields if other.tag != "880" and not other.is_control]
    else:
        pairs = [_Pair(field, other) for other in record.tagged("880") if other.uid not in structure.partners]
    pairs = [pair for pair in pairs if not any(map(has_text_in_6, pair))]
    scores = {pair: likeness(*pair, taken=pair.regular.uid in structure.alternates) for pair in pairs}
    for pair in sorted(pairs, key=scores.__getitem__, reverse=True)[:_MOST]:
        if scores[pair] >= _LIKELY:
            other = pair.regular if field.tag == "880" else pair.alternate
            link = partial(link_pair, one=pair.regular.uid, other=pair.alternate.uid)
            yield Fix("pair", f"Pair with {other.tag} {gist(other)}", link)


def likeness(regular: Field, alternate: Field, taken: bool) -> float:
    """Score how likely two fields are to be a pair. The regular field is `taken` if it has an 880 already.

    The evidence is $6, and then what a change of script leaves alone: $8, numbers, subfield codes and indicators.
    """
    ours, theirs = linkage_of(regular), linkage_of(alternate)
    score = -4.0 if is_local_tag(regular.tag) and not (theirs and theirs.tag == regular.tag) else 0.0
    if theirs:
        score += 4 if theirs.tag == regular.tag else -2
        score += 4 if ours and ours.occurrence == theirs.occurrence else 0
    if regular.get("6") is not None:
        score += -1.5 if taken else 2
    if regular.values("8") and alternate.values("8"):
        score += 2 if regular.values("8") == alternate.values("8") else -2
    our_numbers, their_numbers = _numbers(regular), _numbers(alternate)
    if our_numbers and their_numbers:
        score += 2 * len(our_numbers & their_numbers) / len(our_numbers | their_numbers)
    codes = SequenceMatcher(None, _codes(regular), _codes(alternate)).ratio()
    return score + 2 * codes + (0.5 if regular.indicators == alternate.indicators else 0)


def _codes(field: Field) -> str:
    return "".join(code for code, _ in field.subfields if code not in ("6", "8"))


def _numbers(field: Field) -> set[str]:
    return {number for code, value in field.subfields if not code.isdigit() for number in re.findall(r"[0-9]+", value)}
