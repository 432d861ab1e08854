import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from tests.support import record

PAIR = ("852 0#$6880-01$zGift", "880 0#$6852-01/(N$zДар")


@pytest.fixture
def clipboard(qapp):
    yield QGuiApplication.clipboard()
    QGuiApplication.clipboard().clear()


def test_add_880_numbers_both_sides_and_takes_the_script_from_the_typing(user):
    user.load("852 0#$bMain$zGift")
    user.press("Ctrl+8")
    user.type("מתנה")
    assert user.session.shown.fields[1].get("6") == "852-01/(2/r"
    user.press("Return")
    assert user.lines == ["852 0#$6880-01$bMain$zGift", "880 0#$6852-01/(2/r$bMain$zמתנה"]
    user.press("Ctrl+Z")
    assert user.lines == ["852 0#$bMain$zGift"]


def test_a_setting_picks_the_script_codes(user):
    user.load("852 0#$zGift")
    user.do("script-codes-iso-15924")
    user.press("Ctrl+8")
    user.type("Дар")
    user.press("Return")
    assert user.lines[1] == "880 0#$6852-01/Cyrl$zДар"


def test_unlink_link_and_swap(user):
    user.load("561 ##$aOwner", *PAIR)
    user.click("880")
    user.press("Ctrl+Shift+L")
    assert user.lines[1:] == ["852 0#$zGift", "880 0#$6852-00/(N$zДар"]
    user.press("Ctrl+L", "Return")
    assert user.lines[1:] == list(PAIR)
    user.do("swap-scripts")
    assert user.lines[1:] == ["852 0#$6880-01$zДар", "880 0#$6852-01/(B$zGift"]


def test_move_to_group_by_keyboard(user):
    user.load("853 20$81$av.", "853 20$82$at.", "863 41$81.1$a1")
    user.click("863")
    user.press("Ctrl+Shift+G", "Return")
    assert user.lines[2] == "863 41$82.1$a1"


def test_selected_fields_become_a_typed_group(user):
    user.load("650 #0$aOperas", "700 1#$aMozart", leader="00000nam a2200000 a 4500")
    user.click("700", modifier=Qt.KeyboardModifier.ControlModifier)
    user.do("new-group")
    user.type("const")
    user.press("Return")
    assert user.lines == ["650 #0$81\\c$aOperas", "700 1#$81\\c$aMozart"]


def test_renumbering_is_explicit(user):
    user.load("852 ##$6880-09$83$zA", "853 20$85$av.", "863 41$85.7$a1", "880 ##$6852-09$zЖ")
    user.do("renumber-6")
    user.do("renumber-8")
    assert user.lines == ["852 ##$6880-01$83$zA", "853 20$81$av.", "863 41$81.1$a1", "880 ##$6852-01$zЖ"]


def test_duplicate_and_delete_keep_the_cursor_near(user):
    user.load("853 20$81$av.", "863 41$81.1$a1")
    user.click("863")
    user.press("Ctrl+Down")
    assert user.session.field.get("8") == "1.2"
    user.press("Ctrl+Del")
    assert (user.lines, user.session.field.get("8")) == (["853 20$81$av.", "863 41$81.1$a1"], "1.1")


def test_subfields_are_added_duplicated_and_deleted_in_their_rows(user, qtmodeltester):
    user.load("852 ##$bMain")
    qtmodeltester.check(user.tree.model())
    user.press("Shift+F8")
    user.type("xStaff")
    user.press("Return", "Ctrl+Down")
    assert user.lines == ["852 ##$bMain$xStaff$xStaff"]
    user.press("Up", "Up", "Ctrl+Del")
    assert (user.lines, user.session.history.count()) == (["852 ##$xStaff$xStaff"], 3)


def test_copy_gives_mrk_text_and_a_pasted_pair_gets_its_own_number(user, clipboard):
    user.load(*PAIR)
    user.press("Ctrl+C")
    assert clipboard.text() == "=852  0\\$6880-01$zGift\n=880  0\\$6852-01/(N$zДар\n"
    user.press("Ctrl+V")
    assert user.lines == [PAIR[0], "852 0#$6880-02$zGift", PAIR[1], "880 0#$6852-02/(N$zДар"]


def test_fields_paste_from_other_editors_and_prose_is_refused(user, clipboard):
    user.load("852 ##$bMain")
    clipboard.setText("866 4 1 ‡8 0 ‡a v.1(1976)")
    user.press("Ctrl+V")
    clipboard.setText("Dear colleague")
    user.press("Ctrl+V")
    assert user.lines == ["852 ##$bMain", "866 41$80$av.1(1976)"]
    assert user.window.message_bar.isVisible()


def test_records_are_added_copied_and_deleted_and_undo_goes_to_each(user, clipboard, qtmodeltester):
    user.load_records(record("001 one", "852 ##$bA"), record("001 two", "852 ##$bB"))
    qtmodeltester.check(user.window.records.model)
    document = user.session.document

    def ids():
        return [document.record(document.key_at(row)).id for row in range(len(document))]

    user.type("1")
    user.press("Ctrl+PgDown")
    user.do("duplicate-record")
    user.press("Ctrl+1", "Home", "Ctrl+X", "End", "Ctrl+V", "Ctrl+Shift+N", "Esc")
    assert ids() == ["two", "two", "one", ""]
    user.press(*["Ctrl+Z"] * 4)
    assert (ids(), user.session.history.undoText()) == (["one", "two"], "Edit 852")
    user.press("Ctrl+Z")
    assert (user.lines, user.window.isWindowModified()) == (["001 one", "852 ##$bA"], False)


def test_the_last_record_can_be_deleted_and_brought_back(user):
    user.load("001 one")
    user.do("delete-record")
    assert (user.outline(), user.preview) == ([], [])
    user.press("Ctrl+Z")
    assert user.lines == ["001 one"]


def test_commands_act_where_the_cursor_is(user):
    user.load("852 ##$bMain", "856 ##$uA", "866 ##$aB", "999 ##$aC")
    user.press("Ctrl+End", "Ctrl+Del")
    assert user.lines == ["852 ##$bMain", "856 ##$uA", "999 ##$aC"]
    user.click("852")
    for _ in range(2):
        user.click("856", modifier=Qt.KeyboardModifier.ControlModifier)
    assert user.tree.current_node is user.node("852")


def test_an_enumeration_field_that_is_cut_takes_its_items_along(user, clipboard):
    user.load("853 20$81$av.", "863 41$81.1$a1", "863 41$81.2$a2", "863 41$81.3$a3", "876 ##$81.2$a77")
    user.click("863 41$81.2")
    user.press("Ctrl+X", "Ctrl+V")
    assert {"863 41$81.2$a2", "876 ##$81.2$a77"} <= set(user.lines) and len(user.lines) == 5


def test_an_880_that_is_given_up_is_taken_back_and_one_that_is_stored_stays(user):
    user.load("852 ##$zGift")
    user.press("Ctrl+8", "Esc")
    assert user.lines == ["852 ##$zGift"]
    user.press("Ctrl+8", "Return")
    assert user.lines == ["852 ##$6880-01$zGift", "880 ##$6852-01$zGift"]


def test_the_offered_subfield_code_can_be_typed(user):
    user.load("852 ##$bMain")
    user.press("Shift+F8")
    user.type("zGift")
    user.press("Return")
    assert user.lines == ["852 ##$bMain$zGift"]


def test_the_field_that_has_the_number_is_offered_first(user):
    user.load("010 ##$a123", "561 1#$6880-01$aGift", "880 1#$6$aДар")
    user.click("880")
    user.press("Ctrl+L", "Return")
    assert user.lines[2] == "880 1#$6561-01/(N$aДар"
