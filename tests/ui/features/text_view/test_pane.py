SERIAL = ("852 0#$bMain\xa0Library", "853 20$81$av.$bno.", "863 43$81.2$a1$b2")


def test_the_text_view_and_the_tree_follow_each_other(user):
    user.load(*SERIAL)
    user.click("863")
    user.press("Ctrl+U", "End")
    user.type("-4")
    assert user.lines == [*SERIAL[:2], "863 43$81.2$a1$b2-4"]
    user.press("Up")
    assert (user.session.field.tag, user.session.history.count()) == ("853", 1)
    user.press("Ctrl+2", "Ctrl+Del")
    assert "=853" not in user.widget("textView").toPlainText()


def test_text_that_cannot_be_read_is_kept_and_named(user):
    user.load(*SERIAL)
    user.press("Ctrl+U", "Ctrl+End", "Return")
    user.type("oops")
    user.click("853")
    user.tree.setFocus()
    user.press("F2")
    assert not (user.tree.editing.is_open or user.session.commit())
    assert "Line 5" in user.window.message_bar.label.text()
    assert user.widget("textView").toPlainText().endswith("oops")
    user.press("Esc")
    assert user.session.commit() and user.lines == list(SERIAL)
