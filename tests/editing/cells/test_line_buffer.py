from holdings_editor.editing.cells.cell import NO_CODE
from holdings_editor.editing.cells.line_buffer import LineBuffer


def shown(buffer):
    text = buffer.text[: buffer.cursor] + "|" + buffer.text[buffer.cursor :]
    return text.replace("\x1f", "$").replace(NO_CODE, "?")


def test_blanks_typed_around_a_code_are_not_stored():
    buffer = LineBuffer("\x1fa")
    buffer.type("v. 1 ")
    buffer.delimiter()
    buffer.type("z some  note")
    assert shown(buffer) == "$av. 1$zsome  note|"


def test_a_blank_that_was_stored_stays_before_a_new_delimiter():
    buffer = LineBuffer("\x1fzaaan  ")
    buffer.delimiter()
    assert shown(buffer) == "$zaaan  $?|"


def test_erasing_a_code_never_makes_a_code_of_the_data():
    buffer = LineBuffer("\x1fa1\x1fbno.")
    buffer.select(5, 5)
    buffer.backspace()
    assert shown(buffer) == "$a1$?|no."
    buffer.type("c")
    assert shown(buffer) == "$a1$c|no."
    buffer.select(3, 3)
    buffer.delete()
    assert shown(buffer) == "$a1|no."


def test_the_cursor_never_rests_between_delimiter_and_code():
    buffer = LineBuffer("\x1fa1")
    buffer.select(1, 1)
    assert shown(buffer) == "$a|1"


def test_word_deletion_stops_at_the_code():
    buffer = LineBuffer("\x1fa1\x1fzone two")
    buffer.backspace(word=True)
    buffer.backspace(word=True)
    assert shown(buffer) == "$a1$z|"


def test_a_run_of_typing_is_undone_at_once():
    buffer = LineBuffer("\x1fa")
    buffer.type("one")
    buffer.backspace()
    buffer.undo()
    assert shown(buffer) == "$aone|"
    buffer.undo()
    assert (shown(buffer), buffer.can_undo) == ("$a|", False)
    buffer.redo()
    assert shown(buffer) == "$aone|"
