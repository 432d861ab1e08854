import random

import pytest

from holdings_editor.formats.base import damage
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.base.plain import is_plain
from holdings_editor.formats.iso2709 import codec as iso2709
from holdings_editor.formats.marcxml import codec as marcxml
from holdings_editor.formats.registry import format_for
from holdings_editor.marc.record import HOLDINGS_LEADER, Field, Record
from tests.formats.mutations import outcome
from tests.formats.samples import iso

TEXTS = [*"ab1 &<>\"'$é東😀\xa0\x7f\x85\u200f\u2028", "", "&#x41;", "]]>", "</record>", "e\u0301", "x" * 5000]
ODD_TEXTS = [*"\0\t\n\r\x1b\x1d\x1e\x1f\ufffd\ufffe\udce9\ud800", "\ufffd{E9}"]
LEADERS = [HOLDINGS_LEADER.replace("a22", " 22"), HOLDINGS_LEADER[:20], "<&" + HOLDINGS_LEADER[2:], "é" * 24]


def records(count):
    """Records that are plain, or only just not."""
    chance = random.Random(0)

    def pick(usual, odd):
        return chance.choice(odd if chance.random() < 0.04 else usual)

    def text():
        return "".join(pick(TEXTS, ODD_TEXTS) for _ in range(chance.randrange(3)))

    def field(uid):
        if chance.random() < 0.3:
            return Field(pick(["001", "008"], ["000", "852", "FMT"]), "", pick([()], [(("a", "x"),)]), text(), uid)
        subfields = tuple((pick("az8", ["A", "", "ab", "<"]), text()) for _ in range(pick([1, 2], [0])))
        indicators = pick(["  ", "41", '"<', "é "], ["\t ", "\x1f "])
        return Field(pick(["852", "066"], ["001", "LDR", "85"]), indicators, subfields, pick([""], ["x", " "]), uid)

    return [
        Record(pick([HOLDINGS_LEADER], LEADERS), tuple(map(field, range(chance.randrange(4))))) for _ in range(count)
    ]


@pytest.mark.parametrize(("name", "module"), [("iso2709", iso2709), ("marcxml", marcxml)])
def test_a_plain_record_is_written_as_one_that_is_read_back_would_be(name, module, monkeypatch):
    format, samples = format_for(Layout(name, "utf-8", "fixed")), records(3000)
    assert 1000 < sum(map(is_plain, samples)) < 2700
    quick = [outcome(format.write, one, 1) for one in samples]
    monkeypatch.setattr(module, "is_plain", lambda _: False)
    for one, data in zip(samples, quick, strict=True):
        assert data == outcome(format.write, one, 1), one


@pytest.mark.parametrize(
    "layout", [Layout("iso2709"), Layout("iso2709", "marc-8"), Layout("iso2709", "cp1252", "fixed")]
)
@pytest.mark.parametrize("stored", [iso(b"001a", b"852  $aa"), iso(b"001a", scheme=b" "), iso(b"852  $a\xe2e")])
def test_a_plain_edit_is_written_as_one_that_is_read_back_would_be(layout, stored, monkeypatch):
    format, samples = format_for(layout), records(300)
    quick = [outcome(format.rewrite, one, stored) for one in samples]
    monkeypatch.setattr(iso2709, "is_plain", lambda _: False)
    assert quick == [outcome(format.rewrite, one, stored) for one in samples]


def test_plain_fields_have_nothing_that_inspecting_would_find(monkeypatch):
    samples = records(3000)
    quick = [damage.inspected(one.leader, one.fields) for one in samples]
    monkeypatch.setattr(damage, "are_plain", lambda _: False)
    assert quick == [damage.inspected(one.leader, one.fields) for one in samples]
