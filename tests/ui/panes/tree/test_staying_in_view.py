def test_the_current_row_stays_in_view_when_the_tree_shrinks(user):
    user.load(*(f"500 ##$aNote {number}" for number in range(80)))
    user.tree.setFocus()
    user.press("End")
    user.tree.setMaximumHeight(user.tree.height() - 120)
    user.press()
    assert user.tree.viewport().rect().contains(user.tree.visualRect(user.tree.currentIndex()).center())
