"""Seeded holdings in words: records that have only an 866, and lists of items."""

import csv
import random
from pathlib import Path

import pymarc

from tests.benchmark.records import field, serial, write_xml

_STYLES = [
    "v.{0}({2})-v.{1}({3})",
    "v.{0}-{1}({2}-{3})",
    "v.{0}:no.2({2}:Apr.)-v.{1}:no.3({3}:July)",
    "{0}-{1} ({2}-{3})",
    "{2}-{3}",
    "Bd.{0}({2})-Bd.{1}({3})",
]
_NOTES = ["Some issues missing", "Library keeps the latest 5 years", "Shelved by title"]
_ITEMS_OF_A_TITLE = 25


def statement(chance, ranges, style=None):
    """So many ranges in one style, with a gap after each."""
    style, volume, year = style or chance.choice(_STYLES), chance.randint(1, 30), chance.randint(1850, 1920)
    written = []
    for _ in range(ranges):
        last = volume + chance.randint(1, max(1, 60 // ranges - 2))
        written.append(style.format(volume, last, year + volume, year + last))
        volume = last + 2
    return ", ".join(written)


def library(folder: Path, count: int, seed: int = 0) -> Path:
    """Text-only records, of which one in twenty claims to be received still.

    Libraries with different seeds have the same titles, and other volumes of them.
    """
    path = folder / f"texts-{count}-{seed}.mrc"
    if not path.exists():
        path.write_bytes(b"".join(_text_record(number, seed).as_marc() for number in range(count)))
    return path


def item_list(folder: Path, count: int) -> Path:
    """Bound volumes and single issues, with a few lacking and a few that cannot be read."""
    path, chance = folder / f"items-{count}.csv", random.Random(0)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["Holdings ID", "Description"])
        for title in range(count // _ITEMS_OF_A_TITLE):
            volume, year = chance.randint(1, 60), chance.randint(1850, 1920)
            for _ in range(_ITEMS_OF_A_TITLE):
                volume += chance.choice([1] * 9 + [2])
                forms = [f"v.{volume} ({year + volume})", f"v.{volume}:no.1-6 ({year + volume}:Jan.-June)", "box"]
                writer.writerow([f"h{title}", *chance.choices(forms, (80, 19, 1))])
    return path


def records_with_a_text(folder: Path, size: int, ranges: int) -> Path:
    """Records of about so many fields, whose 866 of so many ranges is shown in place of their coded fields."""
    records = [serial(number, size) for number in range(4)]
    for number, record in enumerate(records):
        record.add_ordered_field(field("866", "41", f"$81$a{statement(random.Random(number), ranges, _STYLES[0])}"))
    return write_xml(folder / f"text-{size}-{ranges}.xml", records)


def records_of_many_texts(folder: Path, size: int) -> Path:
    """A short record, and then one that has so many 866s in one location."""
    short, long = _text_record(0, 0), _text_record(1, 0)
    long.remove_fields("866")
    long.add_field(*(field("866", "41", f"$80$av.{at}:no.1-{at % 3 + 2}({1600 + at // 12})") for at in range(1, size)))
    return write_xml(folder / f"many-texts-{size}.xml", [short, long])


def _text_record(number, seed):
    chance, of_title = random.Random(2 * number + seed), random.Random(-number)
    record = pymarc.Record(leader="00000ny  a22000004n 4500")
    fixed = f"060101{4 if chance.random() < 0.05 else 5}p    8   1001baeng0240118"
    for tag, data in (("001", f"h{number:07}"), ("004", f"b{number}"), ("008", fixed)):
        record.add_field(pymarc.Field(tag, data=data))
    record.add_field(field("035", "  ", f"$a(OCoLC){number + 1000}"))
    record.add_field(field("852", "01", f"$bMain$hQA{chance.randrange(999)}$i.B{chance.randrange(99)}"))
    text = statement(chance, chance.choice([1, 1, 1, 2, 2, 3, 5]), of_title.choice(_STYLES))
    record.add_field(field("866", "41", f"$80$a{text}" + f"$z{chance.choice(_NOTES)}" * (chance.random() < 0.1)))
    return record
