"""The one guard for every rewrite and fix: it must lose no statement, change no holding unasked, and bring no fault."""

import re
from collections import Counter
from collections.abc import Callable

from holdings_editor.checks.engine.record_check import every_finding
from holdings_editor.checks.findings import NOTE, Finding, Purpose
from holdings_editor.holdings.edits.texts.in_step import with_text_in_step
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import all_holdings
from holdings_editor.holdings.held.regrouping import is_only_regrouped
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS, ENUMERATION_TAGS, TEXT_TAGS

_FIGURES = re.compile(r"\d+")
_LETTER = re.compile(r"[^\W\d]")
_WORD = re.compile(r"[^\W\d]{2}|[^\W\d]\.")


def guarded(record: Record, edit: Callable[[Record], Record], purpose: Purpose = Purpose.KEEP) -> Record:
    """Make an edit and refresh any text that agreed with the coded fields. Raises Refused if the result does harm."""
    edited = edit(record)
    if edited is record or edited.content == record.content:
        return record
    if not is_only_regrouped(record, edited):
        require_nothing_lost(record, edited, purpose)
        edited = with_text_in_step(record, edited)
    if faults := [one for one in every_finding(edited) if one.severity != NOTE]:
        require_no_new_fault(every_finding(record), faults)
    return edited


def require_nothing_lost(before: Record, after: Record, purpose: Purpose) -> None:
    """Refuse a change that loses the text of a statement, or changes what is held beyond its purpose."""
    if purpose is Purpose.CHANGE or _holdings_fields(before) == _holdings_fields(after):
        return
    if purpose is not Purpose.RESTATE:
        _require_statements(before, after)
    is_divided_alike = len(analyse(before).locations) == len(analyse(after).locations)
    earlier, later = _held(before, is_divided_alike), _held(after, is_divided_alike)
    for key in dict.fromkeys([*earlier, *later]):
        old, new = earlier.get(key, Held()).as_named(), later.get(key, Held()).as_named()
        if purpose is Purpose.SUMMARIZE:
            old, new = old.by_volume(), new.by_volume()
        if lost := old.difference(Held(new.lines) if not old.is_partial else new):
            raise Refused(f"It would take away {held_in_words(lost.lines)}.")
        if purpose is not Purpose.ADD and (gained := new.difference(old)):
            raise Refused(f"It would claim {held_in_words(gained.lines)}, which the record does not hold.")


def require_no_new_fault(before: list[Finding], after: list[Finding]) -> None:
    """Refuse a change after which any rule finds more errors or warnings."""
    brought = Counter(one.rule for one in after if one.severity != NOTE) - Counter(one.rule for one in before)
    if brought:
        known = {one.message for one in before}
        candidates = [one for one in after if one.rule in brought]
        new = next((one for one in candidates if one.message not in known), candidates[0])
        raise Refused(f"It would bring a new {new.severity} ({new.rule}): {new.message}")


def _holdings_fields(record: Record) -> list[Field]:
    return record.tagged("852", "880", *CAPTIONS_TAGS, *ENUMERATION_TAGS, *TEXT_TAGS)


def _require_statements(before: Record, after: Record) -> None:
    """Each statement must keep its numbers and most of its letters, in whichever field and subfield they end up."""
    kept = set(after.fields)
    changed = [field for field in before.tagged(*TEXT_TAGS) if field not in kept]
    texts = [(field, words) for field in changed for words in _statements(field)]
    if not texts:
        return
    own = {field.uid for field in changed}
    known = {field.uid for field in before.fields} - own
    left = " ".join(field.text for field in after.fields if field.tag in TEXT_TAGS or field.uid not in known)
    figures, letters = set(_FIGURES.findall(left)), Counter(_LETTER.findall(left))
    for field, words in texts:
        own_letters = Counter(_LETTER.findall(words))
        if not set(_FIGURES.findall(words)) <= figures or 2 * (own_letters - letters).total() > own_letters.total():
            raise Refused(f"It would lose the statement “{words}” of the {field.tag}.")


def _statements(field: Field) -> list[str]:
    """The field's $a, with any text that has strayed before its first subfield or into its $8."""
    strayed = [value for value in (field.data, *field.values("8")) if _WORD.search(value)]
    return [words for words in (*field.values("a"), *strayed) if words.strip()]


def _held(record: Record, by_location: bool) -> dict[tuple[int, int], Held]:
    held: dict[tuple[int, int], Held] = {}
    for holdings in all_holdings(record):
        key = holdings.location if by_location else 0, HOLDINGS_SCOPES.index(holdings.scope)
        held[key] = held[key].union(holdings.held) if key in held else holdings.held
    return held
