"""Demands on which fields and subfields a record has."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from holdings_editor.checks.findings import Fix, without_subfield
from holdings_editor.checks.profiles.demands import Demand, Fault, Subject
from holdings_editor.checks.profiles.places import Place
from holdings_editor.checks.wording import choices, cited, quoted
from holdings_editor.linkage import numbering
from holdings_editor.marc.record import Field, Record, control_field
from holdings_editor.marc.tags import LINKING_CODES
from holdings_editor.marc.working import is_working


@dataclass(frozen=True)
class Required(Demand):
    """The record has the field; or, for one subfield, each such field has it. A fix writes the `default`, if any."""

    place: Place
    default: str = ""
    is_certain: bool = False

    @property
    def automatic(self) -> str:
        return f"Adds {self._addition}." if self.default and self.is_certain else ""

    def faults(self, subject: Subject) -> Iterator[Fault]:
        place, fields = self.place, subject.fields(self.place)
        if place.codes:
            lacking = (field for field in fields if not place.is_filled_in(field))
            yield from (Fault(f"{field.tag} has no ‡{place.codes}.", field) for field in lacking)
        elif not fields:
            yield Fault(f"The record has no {subject.described(place)}.")
        elif not any(map(place.is_filled_in, fields)):
            yield Fault(f"{fields[0].tag} is empty.", fields[0])

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        if not self.default:
            return
        fix = partial(Fix, f"add-{self.place.name}{self.place.codes}", f"Add {self._addition}", certain=self.is_certain)
        if fault.field is None:
            yield fix(partial(numbering.place, field=control_field(self.place.name, self.default)))
        elif empty := next(self.place.values(fault.field), None):
            yield fix(self.place.with_value(fault.field, empty[0], self.default))
        else:
            yield fix(_with_subfield(fault.field, self.place.codes, self.default))

    @property
    def _addition(self) -> str:
        return f"{f'‡{self.place.codes}' if self.place.codes else self.place.name} {quoted(self.default)}"


@dataclass(frozen=True)
class RequiredAny(Demand):
    """The record has something at one of the places."""

    places: tuple[Place, ...]

    def faults(self, subject: Subject) -> Iterator[Fault]:
        if not any(place.is_filled_in(field) for place in self.places for field in subject.fields(place)):
            names = [f"{one.name} ‡{code}" if code else one.name for one in self.places for code in one.codes or [""]]
            yield Fault(f"The record has no {choices(names)}.")


@dataclass(frozen=True)
class Forbidden(Demand):
    """The record has no such field or subfield."""

    place: Place

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field, at, _ in subject.values(self.place):
            whole = subject.described(self.place) if subject.where else field.tag
            yield Fault(f"The record has {whole if at is None else cited(field, at)}.", field, at)

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        return _deletions(fault)


@dataclass(frozen=True)
class Once(Demand):
    """The field is not repeated in the record, or the subfield in its field."""

    place: Place

    def faults(self, subject: Subject) -> Iterator[Fault]:
        fields = subject.fields(self.place)
        if not self.place.codes:
            if fields[1:]:
                yield Fault(f"The record has {subject.described(self.place)} {len(fields)} times.", fields[1])
            return
        for field in fields:
            if len(found := list(self.place.values(field))) > 1:
                yield Fault(f"{field.tag} has ‡{self.place.codes} {len(found)} times.", field, found[1][0])

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        if (field := fault.field) is None:
            return
        if fault.at is not None:
            if field.subfields[fault.at] in field.subfields[: fault.at]:
                yield Fix("copy", "Delete this exact copy", without_subfield(field, fault.at))
        elif sum(other.content == field.content for other in record.fields) > 1:
            yield Fix("copy", "Delete this exact copy", lambda record: record.removed(field.uid))


@dataclass(frozen=True)
class OnlyFields(Demand):
    """The record has no other tags."""

    tags: frozenset[str]

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for tag, tagged in subject.checked.by_tag.items():
            if tag not in self.tags and (fields := [field for field in tagged if not is_working(field)]):
                times = f", {len(fields)} times" if fields[1:] else ""
                yield Fault(f"The record has {tag}{times}, which is not among the profile's fields.", fields[0])

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        if fault.field:
            tag, uids = (
                fault.field.tag,
                [field.uid for field in record.tagged(fault.field.tag) if not is_working(field)],
            )
            label = f"Delete {'every' if uids[1:] else 'this'} {tag}"
            yield Fix(f"delete-{tag}", label, lambda record: record.removed(*uids))


@dataclass(frozen=True)
class OnlySubfields(Demand):
    """The field has no other subfields."""

    place: Place

    def faults(self, subject: Subject) -> Iterator[Fault]:
        for field in subject.fields(self.place):
            for at, (code, _) in enumerate(field.subfields):
                if code not in self.place.codes:
                    yield Fault(f"{cited(field, at)} is not among the profile's subfields.", field, at)

    def fixes(self, record: Record, fault: Fault) -> Iterator[Fix]:
        return _deletions(fault)


def _deletions(fault: Fault) -> Iterator[Fix]:
    """Delete the subfield at fault, or the field if nothing else would be left of it."""
    if (field := fault.field) is None:
        return
    if fault.at is not None and len(field.subfields) > 1:
        code = field.subfields[fault.at][0]
        yield Fix(f"delete-{field.tag}{code}", f"Delete ‡{code}", without_subfield(field, fault.at))
    else:
        yield Fix(f"delete-{field.tag}", f"Delete this {field.tag}", lambda record: record.removed(field.uid))


def _with_subfield(field: Field, code: str, value: str) -> Field:
    """The field with a new subfield: a link first, a letter before the first later letter, anything else last."""
    later = (at for at, (other, _) in enumerate(field.subfields) if code.isalpha() and other > code)
    at = int(field.find("6") == 0) if code in LINKING_CODES else next(later, len(field.subfields))
    return field.with_subfields((*field.subfields[:at], (code, value), *field.subfields[at:]))
