import random
from contextlib import suppress

import pytest

from holdings_editor.checks.engine import guard
from holdings_editor.checks.findings import Purpose
from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.edits.ranges.expand import expand
from holdings_editor.holdings.edits.ranges.predict import predict
from holdings_editor.holdings.edits.texts import in_step
from holdings_editor.holdings.held.regrouping import is_only_regrouped
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import group

DATED = "$i(year)$j(month)"
STARTS = {
    f"$av.$bno.$u12$vr{DATED}$wm$x01": "$a1$b9$i1990$j09",
    f"$av.$bno.$u11$vr{DATED}$wm$x01$ycm07/08": "$a1$b5$i1990$j05",
    f"$av.$bno.$u4$vc{DATED}$wq$x21": "$a2$b5$i1990$j21",
    "$av.$bno.$u4$vr": "$a1$b1",
    "$aser.$bv.$u4$vr": "$a1$b1",
    "$av.$i(year)$wa": "$a1$i1990",
}
TEXTS = [(), (), ("866 41$81$av.1-2",), ("866 41$80$av.1:no.1-v.3:no.2",), ("868 41$80$av.1/2",)]


def slipped(chance, record):
    """The record with one of the things done to a field that a faulty edit might do."""
    one = chance.choice(record.tagged("863", "863", "853", "866"))
    at = chance.randrange(len(one.subfields))
    if chance.random() < 0.2:
        return record.removed(one.uid)
    return record.updated(
        chance.choice(
            [
                one.with_value_at(at, chance.choice(["1", "2", "3", "1-3", "04", "1991", "2.1"])),
                one.with_subfields((*one.subfields, chance.choice([("w", "g"), ("w", "n"), ("t", "2"), ("o", "A")]))),
                one.with_subfields((*one.subfields, ("z", "lacks v.2"))),
                one.without(chance.choice("wbj8")),
                one._replace(indicators=chance.choice(["31", "44", "43"])),
            ]
        )
    )


@pytest.mark.parametrize("captions", STARTS)
def test_what_is_only_regrouped_holds_the_same_by_the_model(captions, monkeypatch):
    chance, taken = random.Random(captions), []
    for _ in range(150):
        before = predict(group(captions, STARTS[captions], others=chance.choice(TEXTS)), chance.randint(4, 9))
        for _ in range(chance.randint(0, 2)):
            before = slipped(chance, before)
        with suppress(Refused):
            joined = compress(before)
            pairs = [(before, joined), (before, slipped(chance, joined)), (joined, slipped(chance, joined))]
            taken += [pair for pair in pairs if pair[0] != pair[1] and is_only_regrouped(*pair)]
            taken += [(joined, split) for split in [expand(joined)] if is_only_regrouped(joined, split)]
    assert len(taken) > 60 or "ser." in captions
    monkeypatch.setattr(in_step, "is_only_regrouped", lambda *_: False)
    for before, after in taken:
        guard.require_nothing_lost(before, after, Purpose.KEEP)
        assert in_step.kept_in_step(before, after) == (after, [])
