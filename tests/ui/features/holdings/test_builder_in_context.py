"""The pattern builder in a record that has a text, or issues, already."""

import pytest

from holdings_editor.checks.engine.record_check import check


def new_group(user, first):
    user.do("new-pattern")
    user.press("Alt+I")
    user.type(first + "\r")
    assert not [found.message for found in check(user.session.record) if found.severity != "note"]


def test_a_text_that_is_all_there_is_shows_beside_the_first_issue(user):
    user.load("004 b1", "852 ##$bMain", "866 41$80$av.1(1990)-v.12(2001)")
    new_group(user, "n.s. v.1:no.1(2002:Jan.)")
    user.press("F6")
    assert "866 41$81$av.1(1990)-v.12(2001)" in user.lines
    shown = " ".join(user.preview)
    assert all(words in shown for words in ("v.1(1990)-v.12(2001)", "n.s.:v.1:no.2(2002:Feb.)"))


def test_a_text_that_stands_for_coded_fields_takes_the_first_issue(user):
    user.load(
        "004 b1",
        "852 ##$bMain",
        "853 20$81$av.$i(year)",
        "863 42$81.1$a1-12$i1990-2001",
        "866 41$80$av.1-12(1990-2001)",
    )
    new_group(user, "n.s. v.1:no.1(2002:Jan.)")
    assert "863 43$82.1$a1$b1$i2002$j01" in user.lines
    assert "v.1:no.1(2002:Jan.)" in user.session.record.first("866").get("a")


@pytest.mark.parametrize(
    ("captions", "issue", "after"),
    [
        ("$an.s.:v.", "", "$an.s.:v.$bno.$u12$vr$i(year)$j(month)$wm$x01"),
        ("$aBd.$bHeft", "$a1$b2", "$aBd.$bHeft$u12$vr$i(year)$j(month)$wm$x01"),
        ("$aser.2:t.$bfasc.", "$a1", "$aser.2:t.$bno.$u12$vr$i(year)$j(month)$wm$x01"),
        ("$aHeft", "$a140", "$aHeft$i(year)$j(month)$wm"),
        ("$aBd.$bHeft", "", "$av.$bno.$u12$vr$i(year)$j(month)$wm$x01"),
    ],
)
def test_a_preset_keeps_the_series_and_the_words_in_use(user, captions, issue, after):
    user.load("853 20$81" + captions, *[f"863 41$81.1{issue}"] * bool(issue))
    user.press("Ctrl+Shift+B")
    user.type("m\r")
    assert user.lines[0] == "853 20$81" + after


def test_a_pattern_that_the_issues_do_not_fit_is_pointed_out(user):
    user.load("853 20$81$av.$bno.", "863 41$81.1$a1$b7")
    user.press("Ctrl+Shift+B")
    user.type("q")
    assert "does not fit this pattern" in user.focus.window().problem.text()
