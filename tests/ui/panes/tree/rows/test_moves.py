from PySide6.QtCore import QPersistentModelIndex

SERIAL = (
    "852 ##$bMain", "853 20$81$av.", "853 20$82$at.", "863 41$81.1$a1", "863 41$81.2$a2", "863 41$82.1$a7",
    "876 ##$81.2$aof2",
)  # fmt: skip


def test_dragging_to_another_group_relinks_and_items_follow(user, qtmodeltester):
    user.load(*SERIAL)
    qtmodeltester.check(user.tree.model())
    row = QPersistentModelIndex(user.tree.rows.index_of(user.node("863 41$81.2")))
    user.drag("863 41$81.2", "863 41$82.1", height=0.1)
    assert user.lines[3:] == ["863 41$81.1$a1", "863 41$82.1$a2", "863 41$82.2$a7", "876 ##$82.1$aof2"]
    assert row.parent().data() == "Basic unit, link 2"
    assert user.session.field.get("a") == "2"
    assert user.tree.isExpanded(user.tree.currentIndex().siblingAtColumn(0))
    assert (user.session.history.count(), user.session.history.undoText()) == (1, "Move 863")


def test_dragging_an_item_onto_an_enumeration_field_attaches_it(user):
    user.load(*SERIAL)
    user.drag("876", "863 41$82.1")
    assert user.lines[-1] == "876 ##$82.1$aof2"


def test_dragging_an_orphan_880_onto_a_field_pairs_them(user):
    user.load(*SERIAL, "880 ##$6561-04$aЖ")
    user.drag("880", "852")
    assert (user.lines[0], user.lines[-1]) == ("852 ##$6880-01$bMain", "880 ##$6852-01/(N$aЖ")


def test_a_refused_drop_says_why(user):
    user.load(*SERIAL)
    user.drag("852", "863 41$82.1")
    assert user.lines == list(SERIAL)
    assert "orders records" in user.window.message_bar.label.text()


def test_keys_move_fields_items_groups_and_subfields(user, qtmodeltester):
    user.load(*SERIAL)
    qtmodeltester.check(user.tree.model())
    user.click("863 41$81.2")
    user.press("Alt+Up")
    assert user.lines[3:] == ["863 41$81.1$a2", "863 41$81.2$a1", "863 41$82.1$a7", "876 ##$81.1$aof2"]
    user.press("Down", "Alt+Down")
    assert user.lines[-1] == "876 ##$81.2$aof2"
    user.click("Basic unit, link 2")
    user.press("Alt+Up")
    assert user.preview[1:] == ["t.7", "v.2", "v.1", "t.7,v.1-2"]
    user.click("876")
    user.press("Space", "Down", "Alt+Down")
    assert user.lines[-1] == "876 ##$aof2$82.2"


def test_in_stored_order_a_move_changes_no_number(user):
    user.load(*SERIAL)
    user.press("Ctrl+T")
    user.click("863 41$81.2")
    user.press("Alt+Up")
    assert user.lines[3:5] == ["863 41$81.2$a2", "863 41$81.1$a1"]


def test_folding_and_scroll_position_survive_an_edit(user):
    user.load(*SERIAL, *(f"863 41$82.{number}$a{number}" for number in range(2, 80)))
    user.click("Basic unit, link 1")
    user.press("Left")
    user.click("863 41$82.60")
    user.press("Up", "Up")  # a cell at the very edge scrolls as it opens
    scrolled = user.tree.verticalScrollBar().value()
    user.type("0")
    user.press("Return")
    assert not user.tree.isExpanded(user.tree.rows.index_of(user.node("Basic unit, link 1")))
    assert user.tree.verticalScrollBar().value() == scrolled > 0
