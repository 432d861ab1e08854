"""Files made for the tests, in every format."""

import io
import shutil

import pytest
from hypothesis import strategies as st

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.files.writing import Target, Writer
from holdings_editor.formats.registry import FORMATS
from holdings_editor.marc.record import HOLDINGS_LEADER, Field, Record
from tests.support import lines, record

needs_yaz = pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz-marcdump is not installed")

TARGETS = [Target(name, "utf-8") for name in FORMATS] + [Target("iso2709", "marc-8"), Target("mrk", "marc-8")]
RECORDS = [
    record("001 h1", "005 20200101120000.0", "008 0601014p    8   4001aueng0060101", "852 0#$bMain$zCafe\u0301 <&>"),
    record("001 h2", "853 20$81$av.$i(year)", "863 40$81.1$a1-10$i1981-1990", "583 ##$81.1\\a$aBound {sic}"),
    record("001 h3", "852 0#$6880-01$bEast", "880 0#$6852-01/$1$b東亞", "880 ##$6500-00/(2/r$aשלום"),
]


def written(records, target):
    file = io.BytesIO()
    writer = Writer(file, Layout("iso2709"), Target(target, "utf-8") if isinstance(target, str) else target)
    for number, one in enumerate(records, 1):
        writer.add(writer.bytes_for(None, one, number))
    writer.finish()
    return file.getvalue()


def read(folder, data, encoding=None):
    path = folder / "input"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return list(read_records(path, encoding))


def all_lines(records):
    """Without 066, which MARC-8 adds."""
    return [[line for line in lines(one) if not line.startswith("066")] for one in records]


def kinds(one):
    return [mark.kind for mark in one.damage]


def iso(*fields, scheme=b"a", count=len):
    """An ISO 2709 record from tags and bodies, made without the code under test. `$` is the delimiter."""
    bodies = [field[3:].replace(b"$", b"\x1f").replace(b"\x1b\x1f", b"\x1b$") + b"\x1e" for field in fields]
    directory, start = b"", 0
    for field, body in zip(fields, bodies, strict=True):
        directory += b"%s%04d%05d" % (field[:3], count(body), start)
        start += count(body)
    base = 25 + len(directory)
    return b"%05dny  %s22%05d4n 4500%s\x1e%s\x1d" % (base + start + 1, scheme, base, directory, b"".join(bodies))


_AWKWARD = ["$", "$$", "\\", "{", "}", "{dollar}", "{acute}", "#", "^", " ", "\n", "\r", "\t", "&", "&#x41;", "<", '"']
_AWKWARD += ["]]>", "</record>", "=LDR  ", "é", "e\u0301", "ש", "東", "😀", "\u200f", "\x85", "\u2028", "a", "1", "/"]
values = st.lists(st.sampled_from(_AWKWARD), max_size=5).map("".join)
_control = st.builds(lambda tag, data: (tag, "", (), data), st.sampled_from(["001", "004", "008"]), values)
_data = st.builds(
    lambda tag, indicators, subfields: (tag, indicators, tuple(subfields), ""),
    st.sampled_from(["852", "863", "880", "OWN"]),
    st.sampled_from(["  ", "0 ", " 1", "41", "##"]),
    st.lists(st.tuples(st.sampled_from("ab8z="), values), min_size=1, max_size=3),
)
records = st.lists(_control | _data, max_size=5).map(
    lambda fields: Record(HOLDINGS_LEADER, tuple(Field(*field, uid) for uid, field in enumerate(fields)))
)
