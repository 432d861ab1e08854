"""What a step may ask of the record. Each key of a step has a function here that turns its value into conditions."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import rules_named
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from holdings_editor.holdings.edits.asked.rows import counted_like
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement, as_stated
from holdings_editor.holdings.held.labels import held_in_words
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.lessons.field_pattern import FieldPattern
from holdings_editor.lessons.lesson import Condition, Shortfall
from holdings_editor.lessons.slips import slip
from holdings_editor.linkage.link_map import strands
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record

_DATES = re.compile(r"\([^()]*\)")


def _strings(value: object) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise EditorError("it must be a list of quoted texts, such as ['one', 'two'].")
    return value


def _not_there(pattern: FieldPattern, record: Record) -> Shortfall:
    return Shortfall(f"There is no {pattern}.", pattern.near_misses(record))


def _statements(value: object) -> Iterator[Condition]:
    def condition(wanted: list[str], record: Record) -> Shortfall | None:
        shown = [line.text for line in preview(record, DisplayOptions()) if line.kind == "statement"]
        if absent := [text for text in wanted if text not in shown]:
            near = tuple(
                f"The preview shows “{text}”, not “{right}”. {difference}"
                for right in absent
                for text in shown
                if text not in wanted and (difference := slip(text, right))
            )
            return Shortfall(f"The preview does not show “{absent[0]}”.", near)
        if extra := [text for text in shown if shown.count(text) > wanted.count(text)]:
            return Shortfall(f"The preview still shows “{extra[0]}”.")
        return None if shown == wanted else Shortfall("The statements are right, but not in the right order.")

    yield partial(condition, _strings(value))


def _has(value: object) -> Iterator[Condition]:
    def condition(pattern: FieldPattern, record: Record) -> Shortfall | None:
        return None if pattern.find(record) else _not_there(pattern, record)

    return (partial(condition, FieldPattern(line)) for line in _strings(value))


def _lacks(value: object) -> Iterator[Condition]:
    def condition(pattern: FieldPattern, record: Record) -> Shortfall | None:
        return Shortfall(f"The {pattern} is still there.") if pattern.find(record) else None

    return (partial(condition, FieldPattern(line)) for line in _strings(value))


def _count(value: object) -> Iterator[Condition]:
    def condition(pattern: FieldPattern, wanted: int, record: Record) -> Shortfall | None:
        found = len(pattern.find(record))
        return None if found == wanted else Shortfall(f"Fields {pattern}: there should be {wanted}, not {found}.")

    if not isinstance(value, dict) or not all(type(number) is int and number >= 0 for number in value.values()):
        raise EditorError("it must give a number for each field pattern, such as { '=863' = 4 }.")
    return (partial(condition, FieldPattern(line), number) for line, number in value.items())


def _linked(value: object) -> Iterator[Condition]:
    def condition(first: FieldPattern, second: FieldPattern, record: Record) -> Shortfall | None:
        firsts, seconds = first.find(record), second.find(record)
        if not firsts or not seconds:
            return _not_there(second if firsts else first, record)
        for strand in strands(record):
            left, right = firsts.intersection(strand.rows), seconds.intersection(strand.rows)
            if left and right and len(left | right) > 1 and not strand.broken:
                return None
        uids, rules = {record.fields[at].uid for at in firsts | seconds}, rules_named(["pair", "link"])
        faults = (finding.message for finding in check(record) if finding.uid in uids and finding.rule in rules)
        return Shortfall(f"The {first} is not linked to the {second}.", faults)

    if not isinstance(value, list) or not all(isinstance(pair, list) and len(pair) == 2 for pair in value):
        raise EditorError("it must be a list of pairs of field patterns, such as [['=852', '=880']].")
    return (partial(condition, FieldPattern(first), FieldPattern(second)) for first, second in map(_strings, value))


def _no_problems(value: object) -> Iterator[Condition]:
    def condition(rules: frozenset[str], record: Record) -> Shortfall | None:
        return next((Shortfall(finding.message) for finding in check(record) if finding.rule in rules), None)

    return (partial(condition, rules_named([name])) for name in _strings(value))


def _may_hold(value: object) -> Iterator[Condition]:
    def condition(allowed: Held, record: Record) -> Shortfall | None:
        held = _held_by(record)
        extra = held.difference(counted_like(allowed, held))
        return Shortfall(f"The record holds {held_in_words(extra.lines)}, and should not.") if extra else None

    yield partial(condition, _parts(value))


def _holds(value: object) -> Iterator[Condition]:
    def has_parts(wanted: Held, record: Record) -> Shortfall | None:
        held = _held_by(record)
        absent = counted_like(wanted, held).difference(held)
        return Shortfall(f"The record does not hold {held_in_words(absent.lines)}.") if absent else None

    def has_dates(wanted: Held, record: Record) -> Shortfall | None:
        found, right = statement_of(_held_by(record)), statement_of(wanted)
        if not _DATES.search(right) or _DATES.findall(found) == _DATES.findall(right):
            return None
        sentence = f"The dates differ: the record says {found}, not {right}."
        return Shortfall(sentence, [sentence] if _DATES.sub("", found) == _DATES.sub("", right) else [])

    yield partial(has_parts, _parts(value))
    yield from _may_hold(value)
    yield partial(has_dates, _parts(value))


def _held_by(record: Record) -> Held:
    return as_stated(holdings_of(record, 0, BASIC))


def _parts(value: object) -> Held:
    if not isinstance(value, str) or not value.strip():
        raise EditorError("it must be a quoted statement, such as 'v.1-4(2001-2004)'.")
    typed = TypedStatement(value, BASIC)
    typed.require_read()
    return typed.held


CONDITIONS: dict[str, Callable[[object], Iterator[Condition]]] = {
    "statements": _statements,
    "has": _has,
    "lacks": _lacks,
    "count": _count,
    "linked": _linked,
    "no_problems": _no_problems,
    "holds": _holds,
    "may_hold": _may_hold,
}
