import pytest

from holdings_editor.collection.table.columns import USUAL, Cells, column_named
from holdings_editor.collection.table.filtering import row_tests
from holdings_editor.collection.table.rows import rows_of
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.linkage.titles import TitleIndex
from holdings_editor.marc.errors import Refused
from tests.support import record

CELLS = Cells((), TitleIndex(), lambda key: key, lambda key: key + 1)


def row(*fields, key=0):
    (only,) = rows_of(key, record(*fields))
    return only


@pytest.mark.parametrize(
    ("typed", "name"),
    [("First year", "first-year"), ("583", "583"), ("852 x", "852$x"), ("852‡hi", "852$hi"), ("85x", "85X"),
     ("008/6", "008/06"), ("ldr/17", "LDR/17"), ("008/22-24", "008/22-24"), ("LKR$b", "LKR$b"), ("876$8", "876$8")],
)  # fmt: skip
def test_a_column_is_named_as_people_write_it(typed, name):
    assert column_named(typed) == name


@pytest.mark.parametrize("typed", ["", "85", "titel", "8520", "008/9-3", "852$"])
def test_other_names_are_refused(typed):
    with pytest.raises(Refused, match="is no column"):
        column_named(typed)


def test_each_location_has_its_own_holdings_fields():
    two = record("008 0001014p", "583 ##$akept", "852 ##$bA$xa", "866 41$av.1-3,v.5", "852 ##$bB$xb", "866 41$av.9")
    extras = ("852$x", "583", "008/06", "LDR/06", "lacking")
    assert [one.extras for one in rows_of(0, two, extras)] == [
        ("a", "kept", "4", "y", "v.4"),
        ("b", "kept", "4", "y", ""),
    ]


def test_a_bibliographic_record_has_a_row_only_for_holdings_in_it():
    leader = "00000nas a2200000 a 4500"
    assert rows_of(0, record("245 00$aEbb", leader=leader)) == []
    assert len(rows_of(0, record("245 00$aEbb", "852 ##$bMain", leader=leader))) == 1


def test_the_statement_is_what_the_public_sees_and_claims_no_more():
    fields = "853 20$81$av.", "863 40$81.1$a1-2", "863 40$81.2$a3", "866 41$82$av.5-9$zlacks v.7$zGift", "866 41$av.12"
    statement = row(*fields).statement
    assert statement == "v.1-3; v.5-9; v.12; lacks v.7"
    assert holdings_of(record(f"866 4#$a{statement}")).held.volumes() == [(1, 3), (5, 6), (8, 9), (12, 12)]
    assert row("853 20$81$av.", "863 40$81.1$a1-2", "866 41$80$aVols. 1-2").statement == "Vols. 1-2"


@pytest.mark.parametrize(
    ("column", "form", "values"),
    [
        ("id", "001 {}", ["h9", "H10", "h0011"]),
        ("title", "245 00$a{}", ["Ebb", "école", "Zeit"]),
        ("call-number", "852 ##$h{}", ["Q300 .A1", "QA9 .Z1", "QA76 .C65", "QA76 .C7", "QA76.5 .A1", "QA100"]),
        ("last-year", "866 41$a{}", ["1990-1995", "2001", "1950-"]),
    ],
)
def test_sorts_as_a_librarian_would(column, form, values):
    assert sorted([*values[1:], values[0]], key=lambda value: CELLS.sort_key(row(form.format(value)), column)) == values


@pytest.mark.parametrize(
    ("typed", "kind", "keys"),
    [
        ("ANNEX", "", [0, 1]), ("location:annex", "", [0]), ("location: annex", "", [0]), ('"annex notes"', "", [1]),
        ("main ecole", "", [1]), ("v.1:no.2", "", [1]), ("year:1953", "", []), ("year:2020", "", [0]),
        ("last-year<1995", "", [1]), ("last-year>=1991", "", [0, 1]), ("gaps>0", "", [0]), ('title=""', "", [0, 2]),
        ("", "gaps", [0]), ("", "open", [0]), ("", "unread", [2]), ("annex", "problems", [1]), ("gaps>", "", [0, 1, 2]),
    ],
)  # fmt: skip
def test_filters(typed, kind, keys):
    rows = [
        row("852 ##$bAnnex", "866 41$av.1(1950)-v.2(1951),v.6(1955)-"),
        row("245 00$aÉcole annex notes", "852 ##$bMain", "866 41$av.1:no.2(1990)-v.2:no.1(1991)", key=1),
        row("852 ##$bMain", "866 41$aask at the desk", key=2),
    ]
    tests = row_tests(typed, kind, CELLS, USUAL)
    assert [one.key for one in rows if all(test(one) for test in tests)] == keys
