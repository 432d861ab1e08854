from hypothesis import given, settings
from hypothesis import strategies as st

from holdings_editor.checks.batch.tallies import Tallies, tally_record
from tests.support import record

KEYS = [1 << 30, 0, 1, (1 << 30) + 1, 2]
"""In file order: new records have high keys wherever they stand."""
EDITS = st.tuples(st.sampled_from(KEYS), st.none() | st.sets(st.sampled_from(["39001", "39002"])), st.booleans())


@settings(max_examples=300)
@given(st.lists(EDITS, max_size=12))
def test_after_any_edits_a_barcode_counts_in_each_record_but_the_first_in_the_file(edits):
    tallies, present = Tallies(lambda key: (KEYS.index(key),)), {}
    for key, barcodes, at_once in edits:
        after = None if barcodes is None else record("004 1", *(f"876 ##$p{one}" for one in sorted(barcodes)))
        if at_once:
            tallies.replace(present.get(key), tally_record(key, after))
        else:
            tallies.forget(key, present.get(key))
            tallies.add([tally_record(key, after)])
        present[key] = after
    seen, repeats = set(), 0
    alive = [key for key in KEYS if present.get(key)]
    for key in alive:
        barcodes = {field.get("p") for field in present[key].tagged("876")}
        assert dict(tallies.of(key)).get("barcode-duplicate", 0) == len(barcodes & seen)
        seen, repeats = seen | barcodes, repeats + len(barcodes & seen)
    summary = tallies.summary()
    assert summary.get("barcode-duplicate", (0, 0))[0] == repeats
    assert summary.get("record-no-852", (0, 0)) == (len(alive), len(alive))
