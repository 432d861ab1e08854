import random

from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.held import of_record
from holdings_editor.holdings.text.plain import PlainRange, plain_ranges
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim
from tests.support import record

ENDS = [
    *(
        "{n}",
        "v.{n}",
        "no. {n}",
        "{n}({y})",
        "v.{n}({y})",
        "no.{n} ({y}/{z})",
        "{n}({y}/{s})",
        "({y})",
        "{y}",
        "{y}/{s}",
    ),
    *("{n}.{y}", "{n}.{y}/{s}", "{n}, no.{i}({y})", "v.{n}:no.{i}({y})", "vol. {n} no. {i} (mar-{y})", "(nov/fev-{y})"),
    *("no. {n} (Dec. {y})", "{n}({y}-{z})", "t.{n}({y}-{z})", "c.{n}", "r.{n}({y})", "{n} no.{i}/9 (hiv-{y}/{z})"),
    *(
        "v.{n}:no.{i}({y}:Apr.)",
        "{n}({y}:July/Aug.)",
        "({y}:spring)",
        "v.{n}({y}/{s}:Dec./Jan.)",
        "no.{n}({y}:Dec./Jan.)",
    ),
    *("v.{n}-{m}({y}-{z})", "{n}-{m} ({y}-{z})", "no.{n}-{m}({y}-{z})"),
]
MARKS = ["-", "-", " - ", " -", ",", ", ", " ; ", ";"]


def statement(chance):
    forms, number, year, text = chance.sample(ENDS, chance.choice([1, 1, 2])), chance.randint(1, 120), 1950, ""
    for at in range(chance.randint(1, 5)):
        number, year = number + chance.choice([-1, 0, 1, 2, 9, 40]), year + chance.choice([-1, 0, 1, 2, 9, 30])
        values = {"n": number, "y": year, "z": year + chance.randint(-1, 9), "s": f"{(year + 1) % 100:02}"}
        values["m"] = number + chance.randint(-1, 8)
        text += chance.choice(MARKS) * bool(at) + chance.choice(forms).format(i=chance.randint(1, 60), **values)
    return text + chance.choice(["", "", "", "-", " -....", ".", ","])


def by_the_reader(text):
    reading = read(text)
    assert not (reading.unread or reading.slips or reading.remarks), text
    assert all(one.claim is Claim.HELD and not (one.is_mixed or one.copy or one.unit) for one in reading.ranges), text
    return tuple(
        PlainRange(
            *(end.levels[0].number.low if end.levels else 0 for end in (one.first, one.last)),
            one.first.when.first.year if one.first.when else 0,
            one.last.when.last.year if one.last.when else 0,
            one.is_open,
            one.last.place,
        )
        for one in reading.ranges
    )


def test_the_short_cut_gives_what_the_reader_does():
    chance, taken = random.Random(11), 0
    for _ in range(12_000):
        text = statement(chance)
        if ranges := plain_ranges(text):
            taken += 1
            assert ranges == by_the_reader(text), text
    assert taken > 2000


def test_the_receipt_status_is_judged_alike_with_and_without_it(monkeypatch):
    chance, records = random.Random(12), []
    for _ in range(1500):
        texts = (f"866 41$80$a{statement(chance)}" for _ in range(chance.choice([1, 1, 2])))
        records.append(
            record(f"008 060101{chance.choice('445')}p    8   1001baeng0{chance.choice(['24', '80'])}0118", *texts)
        )
    quick = list(map(check, records))
    assert sum(finding.rule == "receipt-status" for findings in quick for finding in findings) > 150
    monkeypatch.setattr(of_record, "plain_ranges", lambda _: None)
    assert quick == list(map(check, records))
