SERIAL = ("852 0#$bMain\xa0Library", "853 20$81$av.$bno.", "863 43$81.2$a1$b2")


def test_the_guide_takes_the_field_apart(user):
    user.load(*SERIAL, "880 ##$6561-00/(2/r$a<b>א</b>", "999 ##$8<i>x</i>")
    user.click("863")
    user.press("Shift+F1")
    words = user.widget("guide").toPlainText()
    assert all(part in words for part in ("863", "Ind 2 = 3", "Link 1, sequence 2", "no. (from the 853"))
    user.click("880")
    assert "no partner (00); Hebrew script; right to left" in user.widget("guide").toPlainText()
    user.click("999")
    assert "<i>x</i>" in user.widget("guide").toPlainText()
