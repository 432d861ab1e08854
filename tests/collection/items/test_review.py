import pytest

from holdings_editor.collection.items.item_list import Item, Listed
from holdings_editor.collection.items.matching import Named
from holdings_editor.collection.items.review import with_items
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.marc.errors import Refused
from tests.support import record


def changed(fields, items):
    listed = Listed("h1", [Item(row, text) for row, text in enumerate(items.split("|"))])
    return with_items(record("001 h1", *fields.split(" | ")), Named("h1", None), listed)


def applied(fields, items):
    return changed(fields, items).record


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


@pytest.mark.parametrize(
    ("fields", "items", "doubt"),
    [
        ("866 41$80$av.1-3; 1990-1995", "v.1|v.2|v.3", "1990-1995"),
        ("866 41$80$av.1-3, n.s. v.1-4", "v.1|v.2|v.3", "n.s.:v.1-4"),
        ("866 41$80$ano.1-30", "v.1|v.2", "no.1-30"),
        ("866 41$80$av.1-5(1990-1994)", "1990|1991", "v.1-5(1990-1994)"),
        ("853 20$81$av. | 863 40$81.1$a1-3 | 853 20$82$ano. | 863 40$82.1$a1-30", "v.1|v.2", "no.1-30"),
    ],
)
def test_what_the_items_may_have_under_other_numbers_stays_and_is_named(fields, items, doubt):
    after, remarks = changed(fields, items)
    assert doubt in statement_of(holdings_of(after).held)
    assert remarks[-1] == f"It cannot be told whether the items have {doubt}, so that stays."


@pytest.mark.parametrize(
    ("items", "named"), [("v.1|v.2:no.1|v.3", "v.2"), ("v.1|v.2 (incomplete)", "v.2"), ("v.1|v.2", None)]
)
def test_a_volume_that_is_no_longer_claimed_whole_is_named(items, named):
    expected = [f"The items may have only some of {named}, so no more of that is claimed."] if named else []
    assert changed("866 41$80$av.1-5", items).remarks == expected


@pytest.mark.parametrize("items", ["v.1|v.2", "v.1|v.2 (incomplete)"])
@pytest.mark.parametrize("words", ["+ suppl. 1-2", "(on microfilm)"])
def test_supplements_and_remarks_in_the_statement_stay(items, words):
    [text] = applied(f"866 41$80$av.1-3 {words}", items).tagged("866")
    assert words in text.get("a") and "3" not in text.get("a")
