"""Varied, seeded holdings records, written by pymarc so that the files owe nothing to the code being measured."""

import json
import random
from pathlib import Path

import pymarc

DISTINCT = 100_000
"""A longer file repeats this many records, under new control numbers and barcodes."""

_PATTERNS = [
    ("$av.$bno.$u12$vr$i(year)$j(month)$wm$x01", [f"{month:02}" for month in range(1, 13)]),
    ("$av.$bno.$u4$vr$i(year)$j(season)$wq$x21", ["21", "22", "23", "24"]),
    ("$aBd.$bHeft$u6$vr$i(year)$j(month)$wb$x01", ["01", "03", "05", "07", "09", "11"]),
    ("$at.$bfasc.$u4$vr$i(year)$j(month)$wq$x03", ["03", "06", "09", "12"]),
    ("$av.$bno.$u11$vr$i(year)$j(month)$wm$x01$ycm07/08", "01 02 03 04 05 06 07/08 09 10 11 12".split()),  # noqa: SIM905
]
_PLACES = ["Main", "Science", "Annex", "Law", "Music", "Medical", "Storage", "Slavic"]
_NOTES = [("/(2/r", "מתנת המחבר"), ("/(N", "Дар автора"), ("/$1", "著者寄贈")]
_MOST_QUARTERLY = 1000
"""A longer record is of a monthly, whose years stay possible ones."""
_ROUND = "@@"


def field(tag, indicators, text, first=()):
    subfields = [pymarc.Subfield(part[0], part[1:]) for part in text.split("$")[1:]]
    return pymarc.Field(tag, pymarc.Indicators(*indicators), [*(pymarc.Subfield(*one) for one in first), *subfields])


def serial(number, size=None):
    """About 15 fields, or exactly `size`. Without a size, one record in twenty has a broken link."""
    chance = random.Random(number)
    record = pymarc.Record(leader="00000ny  a22000004i 4500")
    fixed = f"{chance.randrange(100):02}0{chance.randint(1, 9)}154p    8   1001baeng0240{chance.randint(1, 9)}18"
    for tag, data in (("001", f"h{_ROUND}{number:07}"), ("004", f"b{chance.randrange(10**7)}"), ("008", fixed)):
        record.add_field(pymarc.Field(tag, data=data))
    paired = chance.random() < 0.1
    shelf = f"$b{chance.choice(_PLACES)}$hQA{chance.randrange(999)}$i.{chance.choice('ABCM')}{chance.randrange(99)}"
    record.add_field(field("852", "01", "$6880-01" * paired + shelf + "$zGift of the author" * paired))
    pattern, dates = chance.choice(_PATTERNS if (size or 0) < _MOST_QUARTERLY else _PATTERNS[::4])
    record.add_field(field("853", "20", "$81" + pattern))
    rest = (size or chance.randint(12, 18)) - 6 - paired
    enumerations = list(_enumerations(chance, dates, rest - rest // 4, itemized=size is not None))
    if size is None and chance.random() < 0.05:
        enumerations[-1] = (enumerations[-1][0], enumerations[-1][1].replace("$81.", "$83."))
    record.add_field(*(field("863", *enumeration) for enumeration in enumerations))
    record.add_field(field("868", "41", f"$80$av.1/{chance.randint(5, 60)}"))
    for item in range(1, rest // 4 + 1):
        record.add_field(field("876", "  ", f"$81.{item}$a{number}-{item}$p39{_ROUND}{number:07}{item:04}"))
    if paired:
        script, note = chance.choice(_NOTES)
        record.add_field(field("880", "01", f"{shelf}$z{note}", [("6", f"852-01{script}")]))
    return record


def _enumerations(chance, dates, count, itemized):
    volume, year, at = (
        chance.randint(1, 90),
        1990 - count * 11 // (10 * len(dates)) if itemized else chance.randint(1900, 1990),
        0,
    )
    for sequence in range(1, count + 1):
        last = at if itemized or chance.random() < 0.5 else chance.randrange(at, len(dates))
        gap = sequence < count and chance.random() < (0.02 if itemized else 0.2)
        numbers, months = (
            (f"{at + 1}", dates[at]) if at == last else (f"{at + 1}-{last + 1}", f"{dates[at]}-{dates[last]}")
        )
        yield "41" if at == last else "40", f"$81.{sequence}$a{volume}$b{numbers}$i{year}$j{months}" + "$wg" * gap
        turned, at = divmod(last + 1 + gap, len(dates))
        volume, year = volume + turned, year + turned


def many(folder: Path, count: int, suffix: str = ".mrc", distinct: int = DISTINCT) -> Path:
    """The file is kept, and made only if it is not there."""
    path = folder / f"serials-{count}-{min(count, distinct)}{suffix}"
    if not path.exists():
        head, between, tail, write = _WRITERS[suffix]
        body = _body(folder, min(count, distinct), suffix, between, write)
        with path.with_suffix(".part").open("wb") as file:
            file.write(head)
            for lap in range(max(1, count // distinct)):
                file.write(between * bool(lap) + body.replace(_ROUND.encode(), b"%02d" % lap))
            file.write(tail)
        path.with_suffix(".part").replace(path)
    return path


def long_records(folder: Path, size: int) -> Path:
    return write_xml(folder / f"long-{size}.xml", [serial(number, size) for number in range(8)])


def write_xml(path: Path, records) -> Path:
    body = b"".join(map(pymarc.record_to_xml, records))
    path.write_bytes(b"<collection>" + body.replace(_ROUND.encode(), b"00") + b"</collection>")
    return path


def _body(folder, count, suffix, between, write):
    path = folder / f"body-{count}{suffix}.bin"
    if not path.exists():
        path.write_bytes(between.join(write(serial(number)) for number in range(count)))
    return path.read_bytes()


_WRITERS = {
    ".mrc": (b"", b"", b"", pymarc.Record.as_marc),
    ".xml": (b'<collection xmlns="http://www.loc.gov/MARC21/slim">', b"\n", b"</collection>", pymarc.record_to_xml),
    ".json": (b"[", b",\n", b"]", lambda record: json.dumps(record.as_dict()).encode()),
    ".mrk": (b"", b"\n", b"", lambda record: str(record).replace("/$1", "/{dollar}1").encode()),
}
