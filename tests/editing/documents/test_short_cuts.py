import random
from bisect import bisect_left

from holdings_editor.editing.documents import document as documents
from holdings_editor.editing.documents.document import Document
from holdings_editor.editing.documents.order import Order
from holdings_editor.formats.files.reading import read_records
from tests.formats.samples import written
from tests.support import record


def test_remembered_records_are_those_of_the_file_and_stay_few(tmp_path, monkeypatch):
    monkeypatch.setattr(documents, "_CACHED_FIELDS", 50)
    path = tmp_path / "many.mrc"
    path.write_bytes(written([record(f"001 h{n}", *["500 ##$aNote"] * (n % 4)) for n in range(40)], "iso2709"))
    expected, document, chance = list(read_records(path)), Document.open(path), random.Random(0)
    for key in chance.choices(range(40), k=500):
        assert document.record(key) == expected[key]
        assert sum(len(cached.fields) + 1 for cached in document._cache.values()) == document._cached_fields <= 50


def test_a_key_is_in_the_row_where_a_search_finds_it():
    chance = random.Random(0)
    for _ in range(50):
        order, keys = Order(), list(range(10))
        order.extend(range(10))
        for _ in range(8):
            keys.append(order.reserve(chance.choice([None, -1, *keys])))
            order.change([keys[-1]], chance.sample(list(order.keys), chance.randint(0, 1)))
            for key in keys:
                assert order._row_for(key) == bisect_left(order.keys, order.place(key), key=order.place)
