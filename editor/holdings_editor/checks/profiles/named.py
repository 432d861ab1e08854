"""The checks that places and values cannot express, which a profile calls by name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from holdings_editor.checks.engine.checklist import UniqueCheck
from holdings_editor.checks.findings import Fix
from holdings_editor.checks.profiles import oclc, retention
from holdings_editor.checks.profiles.demands import Demand, Fault, Subject
from holdings_editor.checks.profiles.forms import FORMS
from holdings_editor.checks.wording import cited, numbered
from holdings_editor.holdings.edits.texts.decode import with_text
from holdings_editor.holdings.held.of_record import all_holdings
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.lookalikes import is_next_issue
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.linkage.titles import identifiers_of
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS, ENUMERATION_TAGS, TEXT_TAGS

_TAG = re.compile("[0-9]{3}")
_SHELF_CODES = frozenset("bchijklmt")


@dataclass(frozen=True)
class HoldingsOnly(Demand):
    def faults(self, subject: Subject) -> Iterator[Fault]:
        if not subject.record.is_holdings:
            embedded = subject.record.tagged("852", *CAPTIONS_TAGS, *ENUMERATION_TAGS, *TEXT_TAGS)
            ending = f", though it has {embedded[0].tag}" if embedded else ""
            yield Fault(f"This is not a holdings record{ending}.", next(iter(embedded), None))


@dataclass(frozen=True)
class TextForCoded(Demand):
    """Each location and scope that has enumeration fields has a text too."""

    @property
    def automatic(self) -> str:
        return "Writes the text from the coded fields."

    def faults(self, subject: Subject) -> Iterator[Fault]:
        if subject.checked.by_tag.keys().isdisjoint(ENUMERATION_TAGS):
            return
        for holdings in subject.checked.holdings:
            if not holdings.plan.texts:
                field = subject.record.fields[holdings.plan.groups[0].enumerations[0]]
                yield Fault(f"There is {field.tag}, but no {Role.TEXT.tag(holdings.scope)} to say it in words.", field)

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        yield Fix("decode", "Write the text from the coded fields", _with_missing_texts, certain=True)


def _with_missing_texts(record: Record) -> Record:
    for holdings in all_holdings(record):
        for group in holdings.plan.groups if not holdings.plan.texts else ():
            if group.link is not None and group.captions is not None:
                record = with_text(record, GroupKey(holdings.location, holdings.scope, group.link))
    return record


@dataclass(frozen=True)
class PlainTags(Demand):
    """Each tag is three digits, and each data field has two indicators."""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field in subject.record.fields:
            if not _TAG.fullmatch(field.tag):
                yield Fault(f"The tag {field.tag} is not three digits.", field)
            elif field.tag >= "010" and len(field.indicators) != 2:
                yield Fault(f"{field.tag} does not have two indicators.", field)

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        if (field := fault.field) and not _TAG.fullmatch(field.tag):
            yield Fix(f"delete-{field.tag}", f"Delete this {field.tag}", lambda record: record.removed(field.uid))


@dataclass(frozen=True)
class TidySubfields(Demand):
    """No subfield has a capital for its code, is empty, or has blanks around it."""

    @property
    def automatic(self) -> str:
        return "Drops the blanks around a value."

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field in subject.record.fields:
            for at, (code, value) in enumerate(field.subfields):
                if code.isupper():
                    yield Fault(f"{cited(field, at)} has a capital for its code.", field, at)
                elif not value.strip():
                    yield Fault(f"{field.tag} ‡{code} is empty.", field, at)
                elif value != value.strip():
                    yield Fault(f"{cited(field, at)} has blanks around it.", field, at, value.strip())

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        if fault.field and fault.at is not None and fault.value:
            yield Fix("trim", "Drop the blanks", fault.field.with_value_at(fault.at, fault.value), certain=True)


@dataclass(frozen=True)
class NextIssue(Demand):
    """A next expected issue has the link number of a pattern, and its date in ‡3."""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        captions = subject.record.tagged(*CAPTIONS_TAGS)
        for field in filter(is_next_issue, captions):
            if not any(_link(one) == _link(field) and not is_next_issue(one) for one in captions):
                yield Fault(f"The next issue, {numbered(field)}, has no pattern with its link number.", field)
            if (at := field.find("3")) is None:
                yield Fault(f"The next issue, {numbered(field)}, has no date in ‡3.", field)
            elif (day := FORMS["date"].written(field.subfields[at][1])) != field.subfields[at][1]:
                yield Fault(f"{cited(field, at)} is not {FORMS['date'].words}.", field, at, day or "")

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        if fault.field and fault.at is not None and fault.value:
            yield Fix("form", f"Write it as “{fault.value}”", fault.field.with_value_at(fault.at, fault.value))


def _link(field: Field) -> tuple[str, str]:
    return field.tag, (field.get("8") or "").partition(".")[0].strip()


def _shelf_of_title(record: Record) -> list[tuple[str, int]]:
    """Location, call number and copy with the id of the title, as a value that no other record may have."""
    field = record.first("852")
    if field is None or not (links := identifiers_of(record).links):
        return []
    shelf = " ".join(f"‡{code} {value.strip()}" for code, value in field.subfields if code in _SHELF_CODES)
    return [(f"{shelf} (title {links[0]})", record.position(field.uid))] if shelf else []


NAMED_DEMANDS: dict[str, Demand] = {
    "holdings-only": HoldingsOnly(),
    "text-for-coded": TextForCoded(),
    "plain-tags": PlainTags(),
    "tidy-subfields": TidySubfields(),
    "next-issue": NextIssue(),
    "oclc-number": oclc.HasNumber(),
    "oclc-number-form": oclc.NumberInForm(),
    "oclc-number-same-tag": oclc.NumberInSameTag(),
    "583-detail": retention.FindingsHaveDetail(),
    "583-missing-not-held": retention.MissingIsNotHeld(),
    "583-missing-in-range": retention.MissingIsInRange(),
}
NAMED_UNIQUE: dict[str, UniqueCheck] = {"852-once-a-title": _shelf_of_title, "oclc-number-once": oclc.number_once}
"""The checks across the records of a file."""
