import random

from holdings_editor.editing.documents.document import Change, RecordChange
from tests.support import record


def numbered(*ids):
    return [record(f"001 {id_}", "852 0#$bMain$hQA1") for id_ in ids]


def listed(user):
    model = user.window.records.model
    return [model.summary(row).name for row in range(model.rowCount())]


def test_a_row_has_the_id_and_the_location_or_title(user):
    book = record("245 10$aOperas$cby Mozart", leader="00000nam a2200000 a 4500")
    user.load_records(*numbered("h1"), book)
    model = user.window.records.model
    assert [model.index(row, 0).data() for row in range(2)] == ["h1\nMain QA1", "Operas\n(no 001)"]


def test_another_document_of_the_same_length_is_listed_after_one_reset(user):
    user.load_records(*numbered("a", "b"))
    records, filters = user.window.records, []
    records.set_filter([user.session.document.key_at(1)])
    records.model.modelReset.connect(lambda: filters.append(records.model.filter))
    user.load_records(*numbered("c", "d"))
    assert (listed(user), filters, records.view.currentIndex().row()) == (["c", "d"], [None], 0)


def test_deleting_a_record_keeps_the_scroll_position(user):
    user.load_records(*numbered(*range(200)))
    document, view = user.session.document, user.window.records.view
    user.session.go_to(document.key_at(100))
    view.verticalScrollBar().setValue(95)
    key = document.key_at(150)
    user.session.push("Delete", Change([RecordChange(key, document.record(key), None)]))
    assert (len(listed(user)), view.verticalScrollBar().value(), view.currentIndex().row()) == (199, 95, 100)


def test_any_series_of_filters_lists_what_the_last_one_names(user, qtmodeltester):
    user.load_records(*numbered(*range(6)))
    records, document, chance = user.window.records, user.session.document, random.Random(1)
    qtmodeltester.check(records.model)
    for _ in range(60):
        some = sorted(chance.sample(range(6), chance.randrange(6)))
        rows = chance.choice([None, range(chance.randrange(7)), some])
        records.set_filter(None if rows is None else [document.key_at(row) for row in rows])
        assert listed(user) == [str(row) for row in (range(6) if rows is None else rows)]
        assert records.view.currentIndex().row() == (0 if "0" in listed(user) else -1)
