from functools import partial

from PySide6.QtWidgets import QWidget

from holdings_editor.ui.widgets.chooser import Choice, Chooser


def test_typing_narrows_and_ranks_and_the_current_choice_is_taken(qtbot):
    parent, taken = QWidget(), []
    qtbot.addWidget(parent)
    choices = [Choice(text, "", partial(taken.append, text)) for text in ("Add Group", "Print", "Group Fields")]
    chooser = Chooser(parent, "Commands", "", [Choice("Group Off", "", None), *choices])
    chooser.search.setText("group")
    listed = [chooser.list.topLevelItem(row).text(0) for row in range(chooser.list.topLevelItemCount())]
    assert listed == ["Group Fields", "Add Group", "Group Off"]
    chooser.accept()
    assert taken == ["Group Fields"]


def test_a_search_that_finds_nothing_says_so(qtbot):
    parent = QWidget()
    qtbot.addWidget(parent)
    chooser = Chooser(parent, "Commands", "", [Choice("Print", "", print)])
    states = []
    for text in ("group", "pr"):
        chooser.search.setText(text)
        states.append((chooser.nothing.isHidden(), chooser.ok.isEnabled()))
    assert states == [(False, False), (True, True)]
