import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from holdings_editor.ui.features.learn import LearnFeature
from holdings_editor.ui.widgets.theme import colours, link_colour


@pytest.fixture
def margin(user):
    user.load("852 0#$bMain", "853 20$81$av.", "853 20$82$ano.", "863 40$81.1$a1", "863 40$82.1$a7")
    user.press("Ctrl+Shift+M")
    return user.window.feature(LearnFeature).margin


def ink(user, margin, row, colour):
    """How many pixels of exactly this colour the margin has beside a row."""
    middle = user.point(row).y() + user.tree.viewport().y()
    image, wanted = margin.grab().toImage(), QColor(colour).rgb()
    return sum(image.pixel(x, y) == wanted for x in range(image.width()) for y in range(middle - 6, middle + 7))


def test_it_is_shown_only_beside_the_stored_order(user, margin):
    assert margin.isVisible() and user.tree.stored
    user.do("by-link")
    assert margin.isHidden()
    user.do("as-stored")
    assert margin.isVisible()
    user.press("Ctrl+Shift+M")
    assert margin.isHidden() and user.tree.stored


def test_it_follows_each_keystroke(user, margin):
    user.click("863 40$82.1")
    assert ink(user, margin, "863 40$82.1", colours().error) == 0
    user.press("Return", "Home", "Right")
    user.type("9")
    assert [strand.rows for strand, _ in margin.placed if strand.broken] == [(4,)]
    assert ink(user, margin, "863 40$82.1", colours().error) > 0
    user.press("Escape")
    assert not any(strand.broken for strand, _ in margin.placed)


def test_the_selected_fields_line_is_strongest(user, margin):
    user.click("853 20$81")
    assert ink(user, margin, "863 40$81.1", link_colour(1)) > 0 == ink(user, margin, "863 40$82.1", link_colour(2))
    user.press("Down")
    assert ink(user, margin, "863 40$82.1", link_colour(2)) > 0 == ink(user, margin, "863 40$81.1", link_colour(1))


def test_on_a_long_record_a_line_comes_in_from_out_of_sight(user, margin):
    user.load("853 20$81$av.", *["500 ##$aNote"] * 300, "863 40$81.1$a1", "900 ##$aLast")
    user.click("863")
    assert ink(user, margin, "863", link_colour(1)) > 0 == ink(user, margin, "900", link_colour(1))
    image = margin.grab().toImage()
    assert link_colour(1).rgb() in [image.pixel(x, user.tree.viewport().y() + 2) for x in range(image.width())]


def test_a_click_selects_the_field_beside_it(user, margin):
    point = QPoint(5, user.point("853 20$82").y() + user.tree.viewport().y())
    QTest.mouseClick(margin, Qt.MouseButton.LeftButton, pos=point)
    assert user.session.selection.uids == (2,)
