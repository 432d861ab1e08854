import random

import pytest

from holdings_editor.collection.titles import read_titles
from holdings_editor.editing.documents.document import Document
from holdings_editor.formats.files.reading import read_records
from holdings_editor.linkage.titles import TitleIndex
from tests.support import record


def written(path, *records):
    Document.from_records(records, "made").save(path)
    return path


def titled(number, title, kind="a"):
    return record(f"001 {number}", f"245 00$a{title}", leader=f"00000n{kind}s a2200000 a 4500")


@pytest.mark.parametrize("suffix", ["mrc", "xml", "mrk", "json"])
def test_passing_over_holdings_unparsed_loses_no_title(tmp_path, suffix):
    chance = random.Random(4)
    records = [titled(number, f"T{number}", chance.choice("uvxyyyyae ")) for number in range(1, 1200)]
    path = written(tmp_path / f"mixed.{suffix}", *records)
    index = read_titles(path)
    assert index == TitleIndex(read_records(path))
    assert len(index) == sum(not one.is_holdings for one in records)


def test_the_first_file_has_the_say(tmp_path):
    own = written(tmp_path / "own.mrc", titled(1, "Ebb"))
    other = written(tmp_path / "other.mrc", titled(1, "Flood"), titled(2, "Neap"))
    index = read_titles(own, None, other)
    assert [index.title_for(record(f"004 {number}")).title for number in (1, 2)] == ["Ebb", "Neap"]
