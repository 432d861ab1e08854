import pytest


@pytest.mark.parametrize("name", ["serial", "mine"])
def test_a_record_starts_from_a_shipped_or_a_saved_template(user, name):
    user.load("001 h1", "852 01$b$h$i", "853 20$81$at.")
    user.do("save-template")
    user.type("Mine")
    user.press("Return", "Ctrl+Shift+T")
    user.type(name)
    user.press("Return")
    user.type("Annex")
    user.press("Return")
    assert "852 01$bAnnex" in user.lines
    assert (user.session.record.first("853").get("a"), user.session.record.id) == (
        {"serial": "v.", "mine": "t."}[name],
        "",
    )
