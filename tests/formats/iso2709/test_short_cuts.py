import random

import pytest

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.iso2709 import codec, directory
from holdings_editor.formats.registry import format_for
from tests.formats.mutations import mutated
from tests.formats.samples import RECORDS, iso, written

SAMPLES = [written([record], "iso2709") for record in RECORDS] + [iso(), iso(b"001h1", b"852  $bA", scheme=b" ")]
BYTES = [b"", b"0", b"7", b"a", b"A", b" ", b"_", b"\n", b"\x1b", b"\x1d", b"\x1e", b"\x1f", b"\xe9", "é".encode()]


def odd_records(count):
    """Records with a true directory, so that only their fields can keep them from the short cut."""
    chance = random.Random(0)
    tags = [b"001", b"008", b"000", b"010", b"852", b"852", b"880", b"FMT"]
    heads = [b"  $a", b"  $a", b"40$8", b"", b"0$a", b"0 1$a", b"$a", b"$$$a", "é $a".encode()]
    texts = [b"x", b"x", b" ", b"$b", b"$A", b"$", "é".encode(), b"\xe2e", b"&#x41;", b"\x1b(N", b"\x1d", b"\x1e"]
    for _ in range(count):
        fields = [
            chance.choice(tags) + chance.choice(heads) + b"".join(chance.choices(texts, k=chance.randint(0, 2)))
            for _ in range(chance.randint(1, 2))
        ]
        yield iso(*fields, scheme=chance.choice([b"a", b" "]))


@pytest.mark.parametrize(
    "layout",
    [
        Layout("iso2709"),
        Layout("iso2709", "marc-8"),
        Layout("iso2709", "utf-8", "fixed"),
        Layout("iso2709", "marc-8", "fixed"),
    ],
)
def test_a_sound_record_is_read_as_any_other_would_be(layout):
    format, sound = format_for(layout), 0
    for data in [*mutated(SAMPLES, BYTES, 3000), *odd_records(3000)]:
        assert format.parse(data) == format._parse_any(data), data
        sound += codec._parse_sound(data) is not None
    assert sound > 500


@pytest.mark.parametrize("final", [True, False])
def test_records_of_the_stated_length_are_found_as_any_others_would_be(final):
    for buffer in mutated([b"".join(SAMPLES), b"\r\n".join(SAMPLES)], [*BYTES, b"00006\x1d"], 1500):
        offsets, at = [], 0
        while bounds := directory._next_record(buffer, at, final):
            offsets.append(bounds)
            _, at = bounds
        assert directory.find_records(buffer, final) == offsets, buffer
