import pytest

from holdings_editor.collection.items.item_list import Item, Listed
from holdings_editor.collection.items.matching import Named
from holdings_editor.collection.items.review import with_items
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.marc.errors import Refused
from tests.support import record


def applied(fields, items):
    listed = Listed("h1", [Item(row, text) for row, text in enumerate(items.split("|"))])
    return with_items(record("001 h1", *fields.split(" | ")), Named("h1", None), listed).record


@pytest.mark.parametrize(
    ("fields", "items", "expected"),
    [
        ("852 ##$bMain", "v.1|v.2", "v.1-2"),
        ("853 20$81$av. | 863 40$81.1$a1-3", "v.1|v.3|v.4", "v.1,v.3-4"),
        ("866 41$80$av.1-3", "v.1|v.5|green box", "v.1-3,v.5"),
        ("853 20$81$av. | 863 40$81.1$a1", "v.1|v.2|v.3 (Sept. 1934)", "v.1-2,v.3(1934:Sept.)"),
        ("866 41$80$av.2-", "v.1|v.2|v.4", "v.1-2,v.4-"),
        ("866 41$80$av.1", "v.1|v.2 (incomplete)|v.3", "v.1,v.2 (incomplete),v.3"),
        ("866 41$80$av.1-3", "v.1|v.2 (incomplete)|v.3", "v.1,v.2 (incomplete),v.3"),
        ("866 41$80$av.1", "v.1|v.2 (incomplete)", "v.1,[v.2]"),
        ("866 41$80$av.1", "v.1|v.2 (July-Sept. 1934)", "v.1,v.2(1934:July-Sept.)"),
        ("866 41$80$av.1", "v.1|v.2 (incomplete)|green box", "v.1"),
    ],
)
def test_the_record_holds_no_more_than_its_items_and_loses_nothing_in_doubt(fields, items, expected):
    assert statement_of(holdings_of(applied(fields, items)).held) == expected


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("866 41$80$aask for 3 boxes", "was not read"),
        ("852 ##$bA | 866 41$80$av.1 | 852 ##$bB | 866 41$80$av.2", "several locations"),
    ],
)
def test_refusals(fields, cause):
    with pytest.raises(Refused, match=cause):
        applied(fields, "v.1|v.2 (incomplete)")
