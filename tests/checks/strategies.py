"""Records whose fields are close enough to each other to link, clash and contradict."""

from hypothesis import strategies as st

from tests.checks.examples import EXAMPLES
from tests.checks.examples.writing import written

_POOL = [field for found, passed in EXAMPLES.values() for text in found + passed for field in written(text).fields]
_LEADERS = sorted({written(text).leader for found, _ in EXAMPLES.values() for text in found} - {""})
_FAULTY = [written(text) for found, _ in EXAMPLES.values() for text in found if written(text).fields]
_VALUES = [
    "",
    " ",
    "0",
    "1",
    "2",
    "1.1",
    "1.2",
    "2.1",
    "1\\p",
    "1\\x",
    "880-01",
    "880-02",
    "863-01",
    "853-00",
    "-",
    "1-",
    "٣",
]


@st.composite
def records(draw):
    fields = [*draw(st.sampled_from(_FAULTY)).fields, *draw(st.lists(st.sampled_from(_POOL), max_size=6))]
    for _ in range(draw(st.integers(0, 3))):
        at = draw(st.integers(0, len(fields) - 1))
        if not fields[at].is_control:
            subfield = (draw(st.sampled_from("68abijtw")), draw(st.sampled_from(_VALUES)))
            kept = fields[at].without(subfield[0]) if draw(st.booleans()) else fields[at]
            fields[at] = kept.with_subfields((subfield, *kept.subfields))
    if draw(st.booleans()):
        fields = draw(st.permutations(fields))
    numbered = [field._replace(uid=uid) for uid, field in enumerate(fields)]
    return written("001 x", draw(st.sampled_from(_LEADERS))).with_fields(numbered)
