"""Each refusal of a job says why, and has a button for the way on."""

from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of


def offers(user):
    return [button.text() for button in user.focus.window().offers.buttons]


def test_after_an_issue_of_a_text_the_next_number_or_volume_is_offered(user):
    user.load("866 41$80$av.28(1978)-v.29:no.11(1979)")
    user.press("Ctrl+I")
    assert offers(user) == ["v.29:no.12 has come", "v.30:no.1 has come"]
    user.press("Return")
    assert user.focus.text() == "v.29:no.12"
    user.press("Return")
    assert user.lines == ["866 41$80$av.28(1978)-v.29:no.12(1979)"]


def test_an_open_range_offers_its_first_gap(user):
    user.load("866 41$80$av.1-3,v.5-")
    user.press("Ctrl+I")
    assert offers(user) == ["v.4 has come", "End the range in the statement"]
    user.press("Return", "Return")
    assert statement_of(holdings_of(user.session.record).held) == "v.1-"


def test_an_open_range_is_ended_in_the_statement_box(user):
    user.load("866 41$80$av.5(1994)-")
    user.press("Ctrl+I", "Return")
    user.type("v.9(1998)\r")
    assert user.lines == ["866 41$80$av.5(1994)-v.9(1998)"]


def test_a_text_that_cannot_take_the_change_is_gone_to(user):
    user.load("852 ##$bMain", "866 41$80$av.1-40$zSome issues missing")
    user.press("Ctrl+I")
    user.type("v.7\r")
    assert offers(user) == ["Go to the field"]
    user.focus.window().offers.buttons[0].click()
    assert (user.focus, user.session.field.tag) == (user.tree, "866")


def test_years_are_withdrawn_under_their_numbers(user):
    user.load("866 41$80$av.1(1990)-v.12(2001)")
    user.press("Ctrl+Shift+W")
    user.type("1990-1994")
    assert user.focus.window().remark.text().count("That is v.1-5(1990-1994).") == 1
    user.press("Return")
    assert user.lines == ["866 41$80$av.6(1995)-v.12(2001)"]


def test_a_location_without_captions_offers_new_ones(user):
    user.load("852 ##$bMain", "853 20$81$av.", "863 41$81.1$a1", "852 ##$bAnnex")
    user.click("852 ##$bAnnex")
    user.press("F6", "Return")
    assert user.focus.window().objectName() == "patternBuilder"


def test_a_last_field_that_cannot_be_read_is_gone_to(user):
    user.load("853 20$81$av.", "863 41$81.1$a1", "863 41$81.2$alibretto")
    user.press("Ctrl+I")
    assert offers(user)[-1] == "Go to the field"
    user.focus.window().offers.buttons[-1].click()
    assert user.session.field.get("a") == "libretto"


def test_a_gap_whose_parts_cannot_be_named_is_not_offered(user):
    user.load("866 41$80$av.1:no.1-v.2:no.22,v.3:no.1-")
    user.press("Ctrl+I")
    assert offers(user) == ["End the range in the statement"]


def test_a_year_that_may_be_held_under_numbers_is_not_called_absent(user):
    user.load("866 41$80$a1940-1945; v.1(1950)-v.9(1953)")
    user.press("Ctrl+Shift+I")
    user.type("1951")
    assert "not held under that name" in user.focus.window().remark.text()
