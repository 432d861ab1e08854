"""A readable description of a bibliographic, authority, classification or community record."""

from collections.abc import Iterable, Iterator

from holdings_editor.holdings.display.field_text import identities, in_script, institution, online_text, web_links
from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.notes import hidden_if_private, is_private, staff_notes
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.record import Field

# Each entry is a label and the tags, or beginnings of tags, that it takes. The longest match counts.
_BIBLIOGRAPHIC = (
    ("Title", "245"),
    ("Author", "100 110 111"),
    ("Preferred title", "130 240 243"),
    ("Other title", "210 222 242 246 247"),
    ("Edition", "250 251 254"),
    ("Scale", "255"),
    ("Published", "260 264"),
    ("Description", "300"),
    ("Frequency", "310 321"),
    ("Numbering", "362"),
    ("Series", "440 490 800 810 811 830"),
    ("Contents", "505"),
    ("Summary", "520"),
    ("Access", "506"),
    ("Reproduction", "533"),
    ("Source", "541"),
    ("Language", "546"),
    ("Ownership", "561"),
    ("Action", "583"),
    ("Note", "5"),
    ("Genre", "655"),
    ("Subject", "6"),
    ("Contributor", "700 710 711 720"),
    ("Related title", "730 740"),
    ("Part of", "773"),
    ("Continues", "780"),
    ("Continued by", "785"),
    ("Related", "76 77 78"),
    ("ISBN", "020"),
    ("ISSN", "022"),
    ("Classification", "050 060 080 082 084"),
    ("Online", "856"),
)
_AUTHORITY = (
    ("Heading", "1"),
    ("See", "260 664 666"),
    ("See also", "360 5 663"),
    ("Attribute", "37 38"),
    ("Used for", "4"),
    ("Source", "670 675"),
    ("Note", "66 67 68"),
    ("Equivalent", "7"),
    ("Online", "856"),
)
_CLASSIFICATION = (("Class number", "153 154"), ("See", "253 453"), ("See also", "353 553"), ("Note", "6"))
_COMMUNITY = (
    ("Name", "1"),
    ("Title", "245"),
    ("Other title", "246 247"),
    ("Address", "270"),
    ("Hours", "307"),
    ("Facilities", "31"),
    ("Description", "520"),
    ("Eligibility and fees", "531"),
    ("Note", "5"),
    ("Subject", "6"),
    ("Related", "7"),
    ("Online", "856"),
)
_AUTHORITY_TYPE = "z"
_LAYOUTS = {_AUTHORITY_TYPE: _AUTHORITY, "w": _CLASSIFICATION, "q": _COMMUNITY}
"""By Leader/06. Any other type is bibliographic."""

_NOTES_ON_ONE_COPY = ("526", "541", "561", "583", "856")
_NUMBERS = ("020", "022", "050", "060", "080", "082", "084")
_WITH_LINK_IN_U = ("5", "8", "67")
_SUBDIVISIONS = "vxyz"
_WITHOUT_NON_SORTING_MARKS = dict.fromkeys((0x88, 0x89, 0x98, 0x9C))

# By the type of a $8: groups that are set apart under a heading, and those whose fields only keep together.
_HEADINGS = {"c": "Constituent item {}", "r": "Reproduction"}
_SEQUENCING, _ACTION = "x", "a"


def description(structure: Structure, options: DisplayOptions) -> list[Line]:
    """A line for each field, in the order of the labels. Linked fields keep together; constituent items come last."""
    return list(_Describer(structure, options).lines())


class _Describer:
    def __init__(self, structure: Structure, options: DisplayOptions) -> None:
        self.structure, self.options = structure, options
        record_type = structure.record.leader[6:7]
        self.is_authority = record_type == _AUTHORITY_TYPE
        layout = _LAYOUTS.get(record_type, _BIBLIOGRAPHIC)
        self.labels = [label for label, _ in layout]
        by_tag = {start: rank for rank, (_, starts) in enumerate(layout) for start in starts.split()}
        self.ranks: dict[int, int] = {}
        """For each field that is shown, by identity, the place of its label."""
        for field in structure.record.fields:
            tag = effective_tag(field)
            rank = by_tag.get(tag, by_tag.get(tag[:2], by_tag.get(tag[:1])))
            if rank is not None and field.uid not in structure.partners and (options.staff or not is_private(field)):
                self.ranks[field.uid] = rank

    def lines(self) -> Iterator[Line]:
        """The fields of the record as a whole, and then each group that has a heading."""
        sections = [(group, self.set_apart(group)) for group in self.structure.groups if group.scope in _HEADINGS]
        elsewhere = {field.uid for _, fields in sections for field in fields}
        yield from self.keeping_links(self.by_label(self.structure.record.fields), elsewhere)
        for group, fields in sections:
            if fields:
                uids = tuple(field.uid for field in fields)
                why = f"Shown together, because their ‡8 is {group.link}\\{group.scope}."
                yield Line(_HEADINGS[group.scope].format(group.link), "heading", uids, why=why, scope=group.scope)
                has_sequence = group.others[0].link.sequence
                yield from self.keeping_links(fields if has_sequence else self.by_label(fields), set())

    def members(self, group: Group) -> list[Field]:
        """The fields of a group that are shown."""
        return [field for field in group.fields if field.uid in self.ranks]

    def set_apart(self, group: Group) -> list[Field]:
        """The fields that go under a group's heading. The title names the whole record, however it is linked."""
        return [field for field in self.members(group) if self.ranks[field.uid] > 0]

    def by_label(self, fields: Iterable[Field]) -> list[Field]:
        """Those of the fields that are shown, in the order of their labels."""
        return sorted((field for field in fields if field.uid in self.ranks), key=lambda field: self.ranks[field.uid])

    def keeping_links(self, fields: list[Field], elsewhere: set[int]) -> Iterator[Line]:
        """The lines of the fields that are not shown elsewhere. One that is in a sequence brings the rest with it."""
        done = set(elsewhere)
        for field in fields:
            if field.uid in done:
                continue
            group = next((one for one in self.structure.groups_of(field) if one.scope in (_SEQUENCING, _ACTION)), None)
            linked = [member for member in self.members(group) if member.uid not in done] if group else [field]
            done.update(member.uid for member in linked)
            if group and group.scope == _SEQUENCING and _is_split_note(linked):
                yield from self.joined(linked, group)
            else:
                for member in linked:
                    yield from self.single(member)

    def joined(self, fields: list[Field], group: Group) -> Iterator[Line]:
        """The fields of a long note that was split, as one line in each script."""
        why = f"Shown as one note in the order of their sequence numbers, because their ‡8 is {group.link}\\x."
        by_field = [[line for line in self.single(field) if not line.hidden] for field in fields]
        for script in range(max(map(len, by_field))):
            lines = [scripts[script] for scripts in by_field if script < len(scripts)]
            yield lines[0]._replace(
                text=" ".join(line.text for line in lines),
                uids=tuple(uid for line in lines for uid in line.uids),
                links=tuple(link for line in lines for link in line.links),
                why=why,
            )

    def single(self, field: Field) -> Iterator[Line]:
        """The line of one field in each script, with any staff notes."""
        tag, label = effective_tag(field), self.labels[self.ranks[field.uid]]
        for shown in in_script(self.structure, field, self.options):
            text = (online_text(shown) if tag == "856" else self.words(shown, tag)) + institution(shown)
            links = web_links(shown, "u01" if tag.startswith(_WITH_LINK_IN_U) else "01")
            if text or links:
                uids, why = identities(self.structure, shown, self.options), f"Shown in the description, as “{label}”."
                yield hidden_if_private(Line(text, "description", uids, label, why=why, links=links), field)
            if self.options.staff and tag in _NOTES_ON_ONE_COPY:
                yield from staff_notes(shown)

    def words(self, field: Field, tag: str) -> str:
        """The subfields that are meant to be read. The subdivisions of a heading are set off by dashes."""
        is_heading = tag.startswith(("1", "4", "5", "7") if self.is_authority else "6")
        text = field.data.strip()
        for code, stored in field.subfields:
            value = stored.strip().translate(_WITHOUT_NON_SORTING_MARKS)
            if value and self.is_for_reading(tag, code, stored):
                separator = "--" if is_heading and code in _SUBDIVISIONS else " "
                text = f"{text}{separator}{value}" if text else value
        return text

    def is_for_reading(self, tag: str, code: str, value: str) -> bool:
        """Whether a subfield has words for the public, and not a control code, a staff note or a web address."""
        if tag in _NUMBERS:
            return code in ("a", "b", "q")
        if code == "u" and value.startswith(("http://", "https://")):
            return False
        has_control_code = self.is_authority or tag.startswith(("7", "8"))
        if (code == "w" and has_control_code) or (code == "x" and tag in _NOTES_ON_ONE_COPY and not has_control_code):
            return False
        return code == "3" or code.islower()


def _is_split_note(fields: list[Field]) -> bool:
    """Whether the fields are all public notes with one tag."""
    tags = {effective_tag(field) for field in fields}
    return len(tags) == 1 and tags.pop().startswith("5") and not any(map(is_private, fields))
