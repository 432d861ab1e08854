import pytest

from holdings_editor.holdings.edits.asked.named_parts import in_own_numbering
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.holding.chosen_parts import possible_next
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.marc.errors import PatternRefused, Refused
from tests.support import record

CODED = ["853 20$81$av.$bno.$u4$vr$i(year)$j(season)$wq$x21", "863 40$81.1$a1-3$b1-4$i1990-1992$j21-24"]


def text(statement):
    return [f"866 41$80$a{statement}"]


def named(fields, typed):
    return statement_of(in_own_numbering(holdings_of(record(*fields)), TypedStatement(typed, "basic").held))


@pytest.mark.parametrize(
    ("fields", "typed", "meant"),
    [
        (CODED, "1991", "v.2(1991)"),
        (CODED, "Spring 1993", "v.4:no.1(1993:Spring)"),
        (CODED, "1991:Summer-1992:Spring", "v.2:no.2-v.3:no.1(1991:Summer-1992:Spring)"),
        (CODED, "n.s. v.1:no.7", "n.s.:v.1:no.7"),
        (text("v.1(1990)-v.12(2001)"), "1990-1994", "v.1-5(1990-1994)"),
        (text("v.1(1990)-v.12(2001)"), "2002", "v.13(2002)"),
        (text("v.1(1990)-v.3(1990),v.4(1991)-v.6(1991)"), "1991", "v.4-6(1991)"),
        (text("v.1(1990/91)-v.5(1994/95)"), "1992/93", "v.3(1992/1993)"),
        (text("1950-1959; v.1(1960)-v.9(1968)"), "1955", "1955"),
        (text("1950-1959; v.1(1960)-v.9(1968)"), "1965", "v.6(1965)"),
    ],
)
def test_dates_are_given_their_numbers(fields, typed, meant):
    assert named(fields, typed) == meant


@pytest.mark.parametrize(
    ("statement", "typed"),
    [
        ("v.1-9", "1955"),
        ("v.1(1990)-v.12(1995)", "1993"),
        ("v.1(1990)-v.12(2001)", "1985-1992"),
        ("v.1(1990)-v.12(2001)", "1995:May"),
        ("v.1(1990)-v.12(2001)", "1995-"),
        ("v.1(1990/91)-v.5(1994/95)", "1992"),
        ("v.1:no.1(1990:July)-v.4:no.2(1993:Aug.)", "1991"),
    ],
)
def test_numbers_are_not_guessed(statement, typed):
    with pytest.raises(Refused, match="cannot be told"):
        named(text(statement), typed)


@pytest.mark.parametrize(("fields", "typed"), [(CODED, "no.5"), (text("1990-1995"), "v.3")])
def test_another_numbering_is_taken_for_a_slip(fields, typed):
    with pytest.raises(Refused, match="not numbered as the holdings are"):
        named(fields, typed)


@pytest.mark.parametrize(("typed", "why"), [("v.3:no.5", "4 a volume"), ("v.4:no.1(1993:Jan.)", "seasons")])
def test_an_issue_that_the_pattern_has_not_leads_to_the_pattern(typed, why):
    with pytest.raises(PatternRefused, match=why) as refusal:
        named(CODED, typed)
    assert refusal.value.captions.tag == "853"


@pytest.mark.parametrize(
    ("fields", "possible"),
    [
        (text("v.28(1978)-v.29:no.11(1979)"), ["v.29:no.12", "v.30:no.1"]),
        (text("2008:Dec."), ["2009:Jan."]),
        (text("2008:Summer"), ["2008:Autumn"]),
        (text("v.4-"), []),
        (["853 20$81$av.$bno.$u6$vr$i(year)", "863 41$81.1$a2$b6$i1999"], ["v.3:no.1"]),
        (["853 20$81$av.$bno.$vc$i(year)", "863 41$81.1$a2$b12$i1999"], ["v.2:no.13", "v.3:no.13"]),
    ],
)
def test_what_may_come_next_without_a_pattern(fields, possible):
    assert possible_next(holdings_of(record(*fields))) == possible
