"""Adding a field, deleting fields and setting a code, each as an edit that can be made to any number of records."""

from dataclasses import dataclass

from holdings_editor.editing.bulk.searching import Query, tags_in
from holdings_editor.editing.cells.cell import LEADER, Cell, CellKind, type_into, valid_tag
from holdings_editor.editing.edits.adding import end_of_holdings
from holdings_editor.editing.edits.fields import delete_fields, with_partners
from holdings_editor.formats.paste import parse_subfields
from holdings_editor.linkage.numbering import place
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.marc.definitions import Position, field_definition, fixed_positions
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import HOLDINGS_LEADER, Field, Record, control_field, data_field, is_control_tag
from holdings_editor.marc.tags import LINKING_CODES
from holdings_editor.marc.working import WORKING_MARK

_CHARACTER_CODING = "LDR", 9
"""Saving sets this by the file's encoding."""


def typed_field(tag: str, indicators: str, content: str) -> Field:
    """The field that was typed into a form. Content that starts with no code is its $a. Raises Refused."""
    if not tag.strip():
        raise Refused("Type the tag of the field to add.")
    tag = valid_tag(tag.strip().upper())
    if not content.strip():
        raise Refused("Type what the field is to say.")
    if not content.isprintable() and any(character < " " for character in content):
        raise Refused("The field has a control character, which MARC data cannot hold.")
    if is_control_tag(tag):
        return control_field(tag, content)
    subfields = parse_subfields(content) or parse_subfields("$a" + content) or ()
    if empty := [code for code, value in subfields if not value]:
        raise Refused(f"Type what ‡{empty[0]} is to say.")
    field = data_field(tag, "  ", subfields)
    return type_into(Record(HOLDINGS_LEADER, (field,)), Cell(field.uid, CellKind.INDICATORS), indicators).fields[0]


@dataclass(frozen=True)
class FieldAddition:
    """Adds a field in its order, unless a record has the very same one or, with `only_if_absent`, any of its tag."""

    field: Field
    only_if_absent: bool = False

    def __call__(self, record: Record) -> tuple[Record, int]:
        field, alike = self.field, record.tagged(self.field.tag)
        if (alike and self.only_if_absent) or any(other.content == field.content for other in alike):
            return record, 0
        definition = field_definition(field.tag, record.is_holdings)
        if alike and definition and not definition.repeatable:
            raise Refused(f"It has a {field.tag} already, and may have only one.")
        locations = len(analyse(record).locations)
        if locations > 1 and field.tag in HOLDINGS_TAGS:
            raise Refused(f"It has {locations} locations, and the {field.tag} could belong to any of them.")
        field = field.copy_with_new_uid()
        if field.tag == "852" and alike:
            return record.inserted(end_of_holdings(record), field), 1
        edited = place(record, field, locations - 1 if field.tag > "878" else 0)
        if [other.content for other in edited.tagged(field.tag)].count(edited.field(field.uid).content) > 1:
            return record, 0  # with its holdings id it is the same as one that is there
        return edited, 1


@dataclass(frozen=True)
class FieldDeletion:
    """Deletes the fields of some `tags`, such as `583 9XX`, that have a `text`, each with its 880s.

    With `codes` it deletes only those subfields, where they have the text, and a field that is left without data.
    """

    tags: str
    text: str = ""
    codes: str = ""

    def require_usable(self) -> None:
        if not tags_in(self.tags):
            raise Refused("Type the tags of the fields to delete.")

    def __call__(self, record: Record) -> tuple[Record, int]:
        queries = [Query.of(self.text, tags) for tags in tags_in(self.tags)]
        found = [field for field in record.fields if any(query.finds(field) for query in queries)]
        if not found:
            return record, 0
        if self.codes:
            return self._without_subfields(record, found, queries[0])
        going = {field.uid for field in found}
        going |= {one.uid for field in found if field.tag != "880" for one in with_partners(record, field.uid)}
        return delete_fields(record, going), len(going)

    def _without_subfields(self, record: Record, fields: list[Field], query: Query) -> tuple[Record, int]:
        changed, emptied = [], []
        for field in fields:
            going = {(code, value) for code, value in field.subfields if code in self.codes and query.is_in(value)}
            kept = [one for one in field.subfields if one not in going or one == WORKING_MARK]
            if len(kept) < len(field.subfields):
                if field.data or any(code not in LINKING_CODES for code, _ in kept):
                    changed.append(field.with_subfields(kept))
                else:
                    emptied.append(field.uid)
        return delete_fields(record.updated(*changed), emptied), len(changed) + len(emptied)


def settable_positions() -> list[tuple[str, Position]]:
    """The positions of a holdings record's leader and 008 that can be set, each with its tag."""
    every = [(tag, position) for tag in ("LDR", "008") for position in fixed_positions(tag, "", holdings=True)]
    return [(tag, position) for tag, position in every if (tag, position.start) != _CHARACTER_CODING]


@dataclass(frozen=True)
class CodeSetting:
    """Sets a position of the leader or the 008. `_` or `#` is a blank."""

    tag: str
    position: Position
    code: str

    def require_usable(self) -> None:
        length, code = self.position.length, self.code
        if len(code) != length or not (code.isascii() and code.isprintable()):
            raise Refused(f"Type {length} plain letters or digits, with _ for a blank.")

    def __call__(self, record: Record) -> tuple[Record, int]:
        start, length = self.position.start, self.position.length
        uid = LEADER
        if self.tag != "LDR":
            if (field := record.first(self.tag)) is None:
                raise Refused(f"It has no {self.tag}.")
            if len(field.data) < start + length:
                raise Refused(f"Its {self.tag} has only {len(field.data)} characters.")
            uid = field.uid
        edited = type_into(record, Cell(uid, CellKind.POSITION, start, length), self.code)
        return edited, int(edited != record)
