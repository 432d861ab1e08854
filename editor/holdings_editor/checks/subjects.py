"""What a check is given to look at. All of it is read from the record; nothing stands in for a field or a leader."""

import re
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple, TypeVar

from holdings_editor.holdings.held.of_record import Holdings, plans
from holdings_editor.holdings.parts.placed_field import PlacedField, place_fields
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.lookalikes import AMBIGUOUS_TAGS, counts_as
from holdings_editor.linkage.structure import STRUCTURE_CODES, Structure, analyse
from holdings_editor.marc.field_memo import MANY_FIELDS, FieldMemo
from holdings_editor.marc.record import DELIMITER, Field, Record
from holdings_editor.marc.tags import TEXT_TAGS

_Answer = TypeVar("_Answer")
RecordKind = Literal["holdings", "authority", "other"]

_SIRSI_KEY = re.compile(r"a[0-9]{5,}")
_FIELD_END = "\x1e"
_MOST_REMEMBERED = 1_000_000  # characters


class FieldShape(NamedTuple):
    """All that there is to a field but its values, and the kind of record that it is in.

    `stands_for` is the tag that an 880 names in its $6, and any other field's own. For a next expected issue it
    is `853X`, so that no check takes that for captions.
    A field `is_filled_in` if all its text is printable and, unless it is a control field, in subfields that are not
    empty.
    """

    record_kind: RecordKind
    tag: str
    stands_for: str
    indicators: str
    codes: tuple[str, ...]
    is_filled_in: bool

    @property
    def is_control(self) -> bool:
        return not self.indicators


def is_id_of_title(number: str, source: str, title: str) -> bool:
    """Whether the 001 of a holdings record with this 003 and 004 is that of its title, as Sirsi writes it in each."""
    if title:
        return title == number
    return source == "SIRSI" if source else _SIRSI_KEY.fullmatch(number) is not None


class PlacedGroup(NamedTuple):
    """The enumeration fields of one holdings group in sequence order, read under its captions."""

    scope: str
    fields: list[PlacedField]


class CheckedRecord:
    """The record that is being checked, with what several checks want to know of it, each worked out once.

    `by_tag` has its fields by tag, each list in stored order.
    """

    __slots__ = ("_answers", "_holdings", "_placed_groups", "by_tag", "record")

    def __init__(self, record: Record) -> None:
        self.record = record
        self.by_tag: dict[str, list[Field]] = {}
        by_tag = self.by_tag
        for field in record.fields:
            if field.tag in by_tag:
                by_tag[field.tag].append(field)
            else:
                by_tag[field.tag] = [field]
        self._answers: dict[object, Any] | None = None
        self._placed_groups: list[PlacedGroup] | None = None
        self._holdings: list[Holdings] | None = None

    @property
    def structure(self) -> Structure:
        return analyse(self.record)

    @property
    def placed_groups(self) -> list[PlacedGroup]:
        """The groups that have enumeration and one set of captions. With two, it is not known which applies."""
        if self._placed_groups is None:
            stored = self.record.fields
            self._placed_groups = [
                PlacedGroup(scope, place_fields(pattern_of(stored[captions]), [stored[at] for at in enumerations]))
                for scope, captions, enumerations in self.by_linking(_group_positions)
            ]
        return self._placed_groups

    @property
    def holdings(self) -> list[Holdings]:
        """The holdings of each location and scope that has any."""
        if self._holdings is None:
            self._holdings = [Holdings(self.record, plan) for plan in self.by_linking(plans)]
        return self._holdings

    @property
    def with_texts(self) -> list[Holdings]:
        """Those of them that have an 866-868."""
        if self.by_tag.keys().isdisjoint(TEXT_TAGS):
            return []
        return [holdings for holdings in self.holdings if holdings.plan.texts]

    def by_linking(self, question: Callable[[Structure], _Answer]) -> _Answer:
        """Answer a question that depends only on the fields' tags, what they count as, and their `STRUCTURE_CODES`.

        Most records of a file are linked just as many others are, so it is asked once for all that are alike in those.
        """
        if self._answers is None:
            self._answers = _linkings.answers_for(_linking(self.record.fields))
        if question not in self._answers:
            self._answers[question] = question(self.structure)
        answer: _Answer = self._answers[question]
        return answer


class _GroupPositions(NamedTuple):
    scope: str
    captions: int
    enumerations: list[int]


def _group_positions(structure: Structure) -> list[_GroupPositions]:
    found = []
    for group in structure.groups:
        captions, regular = group.captions_field, [field for field in group.captions if field.tag != "880"]
        if group.enumerations and captions and len(regular) < 2:
            enumerations = [structure.positions[member.field.uid] for member in group.enumerations]
            found.append(_GroupPositions(group.scope, structure.positions[captions.uid], enumerations))
    return found


def _linking(fields: Sequence[Field]) -> str:
    """Each field's tag and linking subfields as one text, which is quicker to compare than a tuple of them."""
    if len(fields) >= MANY_FIELDS:
        return _FIELD_END.join(_linking_of_each(fields, None))
    linking = []
    for field in fields:
        tag = field.tag
        linking.append(tag + counts_as(field) if tag in AMBIGUOUS_TAGS else tag)
        for code, value in field.subfields:
            if code in STRUCTURE_CODES:
                linking.append(DELIMITER + code + value)
    return _FIELD_END.join(linking)


class _Linkings:
    """The answers for each way of linking that has been seen lately."""

    def __init__(self) -> None:
        self._answers: dict[str, dict[object, Any]] = {}
        self._size = 0

    def answers_for(self, linking: str) -> dict[object, Any]:
        answers = self._answers.get(linking)
        if answers is None:
            if self._size > _MOST_REMEMBERED:
                self._answers, self._size = {}, 0
            self._size += len(linking)
            answers = self._answers[linking] = {}
        return answers


_linkings = _Linkings()
_linking_of_each = FieldMemo[None, str](lambda field, _: _linking([field]))
