"""The short cuts of compressing against joining issue by issue."""

import random

import pytest

from holdings_editor.holdings.edits.ranges import joining
from holdings_editor.holdings.edits.ranges._even_pace import keep_pace
from holdings_editor.holdings.edits.ranges.compress import compress
from holdings_editor.holdings.edits.ranges.predict import predict
from holdings_editor.holdings.parts import placed_field
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import enumerations, group
from tests.support import lines

DATED = "$i(year)$j(month)"
STARTS = {
    f"$av.$bno.$u12$vr{DATED}$wm$x01": "$b9$j09",
    f"$av.$bno.$u12$vr{DATED}$wm": "$b9$j03",
    f"$av.$bno.$u6$vr{DATED}$wm$x01,07": "$b3$j09",
    f"$av.$bno.$u11$vr{DATED}$wm$x01$ycm07/08": "$b5$j05",
    f"$av.$bno.$u12$vr{DATED}$wm$x01$ycm07/08$yce27/8": "$b5$j05",
    f"$av.$bno.$u10$vr{DATED}$wm$x09$yom07,08": "$b8$j04",
    f"$av.$bno.$u6$vr{DATED}$wb$x01": "$b1$j01/02",
    f"$av.$bno.$u24$vr{DATED}$ws$x01": "$b21$j11",
    f"$av.$bno.$u4$vr{DATED}$wq$x21": "$b1$j21",
    f"$av.$bno.$u4$vr{DATED}$wq$x23": "$b1$j23",
    f"$av.$bno.$u4$vr{DATED}$wq$x01$yoy1992": "$b1$j01",
    f"$av.$bno.$u4$vr{DATED}$wq$x01$yoe13": "$b1$j01",
    f"$av.$bno.$u4$vc{DATED}$wq$x01": "$b1$j01",
}
SLIPS = {
    "a": ["1", "2", "3", "1/2", "2-3", "02"],
    "b": ["1", "2", "4", "1/2", "3/4", "7/8", "1-4", "12", "IV"],
    "i": ["1990", "1991", "1992", "1991-1992"],
    "j": ["1", "04", "07", "07/08", "07-08", "01/02", "12", "21", "24"],
}


def some_record(chance, captions):
    number, month = STARTS[captions].split("$j")
    start = f"$a{chance.choice([1, 2, 40])}{number}$i{chance.choice([1990, 1991, 2003])}$j{month}"
    record = predict(group(captions, start), chance.randint(2, 12))
    if chance.random() < 0.6:
        uids = [field.uid for field in record.tagged("863")]
        record = compress(record, uids=uids[(at := chance.randrange(len(uids))) : at + chance.randint(2, 6)])
    for _ in range(chance.choice([0, 1, 1, 2])):
        field, code = chance.choice(record.tagged("863")), chance.choice("abij")
        record = record.updated(field.with_value_at(field.find(code), chance.choice(SLIPS[code])))
    return record


def outcome(record):
    try:
        return lines(compress(record._replace(fields=tuple(field._replace() for field in record.fields))))
    except Refused as refusal:
        return str(refusal)


@pytest.mark.parametrize("captions", STARTS)
def test_plain_fields_are_joined_as_any_others_are(captions, monkeypatch):
    chance = random.Random(captions)
    records = [some_record(chance, captions) for _ in range(120)]
    quick = list(map(outcome, records))
    monkeypatch.setattr(placed_field, "plain_ends", lambda *_: None)
    assert quick == list(map(outcome, records))


def test_a_monthly_takes_the_short_cut_across_its_volumes(monkeypatch):
    answers = []
    monkeypatch.setattr(joining, "keep_pace", lambda fields: answers.append(keep_pace(fields)) or answers[-1])
    record = group(next(iter(STARTS)), "$a7$b9-11$i1990$j09-11", "$a7$b12$i1990$j12", "$a8$b1$i1991$j01")
    assert enumerations(compress(record)) == ["40$a7-8$b9-1$i1990-1991$j09-01"]
    assert answers == [True]
