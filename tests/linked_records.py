"""Generated records whose links are sound, and what their links mean whatever the numbers are."""

import itertools

from hypothesis import strategies as st

from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, HOLDINGS_TAGS, Role
from tests.support import record

_numbers = st.lists(st.integers(1, 12), unique=True, max_size=3)


@st.composite
def sound_records(draw):
    fields, others, names = ["001 h1"], [], itertools.count()
    occurrences = iter(draw(st.permutations(range(1, 90))))

    def add(tag, link=""):
        linkage = ""
        if draw(st.integers(0, 5)) == 0 and (number := next(occurrences, None)):
            linkage = f"$6880-{number:02}"
            others.extend([f"880 ##$6{tag}-{number:02}/(N{link}$aЖ{next(names)}"] * draw(st.integers(1, 2)))
        fields.append(f"{tag} ##{linkage}{link}$a{next(names)}")

    for link in draw(_numbers)[:2]:
        for sequence in draw(_numbers):
            add("541", f"$8{link}.{sequence}\\a")
    for _ in range(draw(st.integers(1, 2))):
        add("852", draw(st.sampled_from(["", "$81", "$87"])))
        for scope in HOLDINGS_SCOPES[: draw(st.integers(1, 2))]:
            for link in draw(_numbers) or [1]:
                add(Role.CAPTIONS.tag(scope), f"$8{link}")
                for sequence in draw(_numbers):
                    add(Role.ENUMERATION.tag(scope), f"$8{link}.{sequence}")
                    for _ in range(draw(st.integers(0, 2))):
                        add(Role.ITEM.tag(scope), f"$8{link}.{sequence}")
                if draw(st.booleans()):
                    add(Role.TEXT.tag(scope), f"$8{draw(st.sampled_from([0, link, 20 + link]))}")
    if draw(st.booleans()):
        others.append("880 ##$6500-00/(N$aЖ")
    return record(*fields, *draw(st.permutations(others)))


def bonds(record):
    """(kind, field, what it is linked to), by identity."""
    structure = analyse(record)
    found = {("880", uid, partner.uid) for uid, partner in structure.partners.items()}
    for group in structure.groups:
        found |= {
            ("captions", field.uid, captions.uid) for field, _ in group.enumerations for captions in group.captions
        }
        found |= {("replaces", field.uid, captions.uid) for field in group.texts for captions in group.captions}
        found |= {("piece", field.uid, uid) for uid, fields in group.followers().items() for field in fields}
        if not group.is_holdings:
            found |= {("with", one.uid, other.uid) for one, other in itertools.permutations(group.fields, 2)}
    for uid, at in structure.location_of.items():
        if record.field(uid).tag in HOLDINGS_TAGS:
            found |= {("location", uid, head.uid) for head in structure.locations[at].fields[:1]}
    return found
