"""A readable description of a bibliographic, authority, classification or community record."""

from collections.abc import Iterator

from holdings_editor.holdings.display.lines import DisplayOptions, Line, identities, in_script
from holdings_editor.holdings.display.notes import (
    addresses,
    for_staff,
    institution,
    is_private,
    online_text,
    staff_notes,
)
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.marc.record import Field

# Each entry is a label and the tags, or beginnings of tags, that it takes. The first match counts.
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
_LAYOUTS = {"z": _AUTHORITY, "w": _CLASSIFICATION, "q": _COMMUNITY}
_NOTES_ON_ONE_COPY = ("526", "541", "561", "583", "856")
_NUMBERED = ("020", "022", "050", "060", "080", "082", "084")
_HEADINGS = {"c": "Constituent item {}", "r": "Reproduction"}


def description(structure: Structure, options: DisplayOptions) -> list[Line]:
    """Fields in the order of their labels. Linked fields keep together, and constituent items come last."""
    return list(_Describer(structure, options).lines())


class _Describer:
    def __init__(self, structure: Structure, options: DisplayOptions) -> None:
        self.structure, self.options = structure, options
        self.kind = structure.record.leader[6:7]
        self.layout = _LAYOUTS.get(self.kind, _BIBLIOGRAPHIC)
        ranks = {start: rank for rank, (_, starts) in enumerate(self.layout) for start in starts.split()}
        self.ranks: dict[int, int] = {}
        for field in structure.record.fields:
            tag = effective_tag(field)
            rank = ranks.get(tag, ranks.get(tag[:2], ranks.get(tag[:1])))
            if rank is not None and field.uid not in structure.partners and (options.staff or not is_private(field)):
                self.ranks[field.uid] = rank

    def lines(self) -> Iterator[Line]:
        apart = [group for group in self.structure.groups if group.scope in _HEADINGS and self.members(group)]
        done = {field.uid for group in apart for field in self.members(group) if not self.leads(field)}
        yield from self.run(self.ordered(list(self.structure.record.fields)), done)
        for group in apart:
            members = [field for field in self.members(group) if not self.leads(field)]
            if members:
                uids = tuple(field.uid for field in members)
                why = f"Shown together, because their ‡8 is {group.link}\\{group.scope}."
                yield Line(_HEADINGS[group.scope].format(group.link), "heading", uids, why=why, scope=group.scope)
                yield from self.run(members if group.others[0].link.sequence else self.ordered(members), set())

    def leads(self, field: Field) -> bool:
        """The title or heading names the whole record, however it is linked."""
        return self.ranks[field.uid] == 0

    def members(self, group: Group) -> list[Field]:
        return [field for field in group.fields if field.uid in self.ranks]

    def ordered(self, fields: list[Field]) -> list[Field]:
        return sorted((field for field in fields if field.uid in self.ranks), key=lambda field: self.ranks[field.uid])

    def run(self, fields: list[Field], done: set[int]) -> Iterator[Line]:
        for field in fields:
            if field.uid in done:
                continue
            groups = [group for group in self.structure.groups_of(field) if group.scope in ("x", "a")]
            linked = [one for one in self.members(groups[0]) if one.uid not in done] if groups else [field]
            done.update(one.uid for one in linked)
            one_field = groups and groups[0].scope == "x" and len({effective_tag(one) for one in linked}) == 1
            if one_field and effective_tag(field).startswith("5") and not any(map(is_private, linked)):
                yield from self.joined(linked, groups[0])
            else:
                yield from (line for one in linked for line in self.single(one))

    def joined(self, fields: list[Field], group: Group) -> Iterator[Line]:
        """The pieces of a long note that was split, as one line in each script."""
        why = f"Shown as one note in the order of their sequence numbers, because their ‡8 is {group.link}\\x."
        pieces = [[line for line in self.single(field) if not line.hidden] for field in fields]
        for script in range(max(map(len, pieces))):
            lines = [piece[script] for piece in pieces if script < len(piece)]
            yield lines[0]._replace(
                text=" ".join(line.text for line in lines),
                uids=tuple(uid for line in lines for uid in line.uids),
                links=tuple(link for line in lines for link in line.links),
                why=why,
            )

    def single(self, field: Field) -> Iterator[Line]:
        tag, label = effective_tag(field), self.layout[self.ranks[field.uid]][0]
        for shown in in_script(self.structure, field, self.options):
            text = (online_text(shown) if tag == "856" else self.words(shown, tag)) + institution(shown)
            uids = identities(self.structure, shown, self.options)
            links = addresses(shown, "u01" if tag[0] in "58" or tag[:2] == "67" else "01")
            line = Line(text, "description", uids, label, why=f"Shown in the description, as “{label}”.", links=links)
            if text or links:
                yield for_staff(line) if is_private(field) else line
            if self.options.staff and tag in _NOTES_ON_ONE_COPY:
                yield from staff_notes(shown)

    def words(self, field: Field, tag: str) -> str:
        """The subfields that are meant to be read. The subdivisions of a heading are set off by dashes."""
        is_heading = tag[0] in "1457" if self.kind == "z" else tag[0] == "6"
        skipped = "w" if tag[0] in "78" or self.kind == "z" else "x" if tag in _NOTES_ON_ONE_COPY else ""
        text = field.data.strip()
        for code, value in field.subfields:
            wanted = code in ("a", "b", "q") if tag in _NUMBERED else code == "3" or code.islower()
            is_link = code == "u" and value.startswith(("http://", "https://"))
            if wanted and code != skipped and not is_link and (value := value.strip().translate(_NON_SORTING)):
                text += (("--" if is_heading and code in "vxyz" else " ") if text else "") + value
        return text


_NON_SORTING = dict.fromkeys((0x88, 0x89, 0x98, 0x9C))
