import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence, QTextTable
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from holdings_editor.ui.widgets.manual import pages
from holdings_editor.ui.widgets.manual.help import Topic
from holdings_editor.ui.widgets.manual.pages import contents, fragments, headings, search
from holdings_editor.ui.widgets.manual.window import ManualWindow
from holdings_editor.ui.widgets.theme import apply_scheme, colours


@pytest.fixture
def manual(qtbot):
    manual = ManualWindow.usable_beside(QWidget())
    manual.resize(900, 500)
    with qtbot.waitActive(manual):
        manual.bring_up(None)
    return manual


def press(manual, *keys):
    for key in keys:
        combination = QKeySequence(key)[0]
        QTest.keyClick(manual.focusWidget(), combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()


def at_top(manual):
    QApplication.processEvents()
    return manual.page.cursorForPosition(QPoint(40, manual.page.fontMetrics().height())).block().text()


def styles(manual):
    return [fragment.charFormat() for fragment in fragments(manual.page.document())]


def test_links_are_followed_by_keyboard_and_back_returns_to_where_the_reader_was(manual):
    assert not manual.back.isEnabled()
    press(manual, "Tab", "Return")
    assert (manual.page.place, at_top(manual)) == ("first-record.md", "Your first record")
    press(manual, "PgDown")
    left_at = at_top(manual)
    assert left_at != "Your first record"
    manual.page.go("serials.md#read-the-grid")
    press(manual, "Tab", "Return")
    assert manual.page.place == "text.md#when-the-editor-cannot-tell"
    press(manual, "Alt+Left", "Alt+Left")
    assert (manual.page.place, at_top(manual)) == ("first-record.md", left_at)
    press(manual, "Alt+Right")
    assert (at_top(manual), manual.contents.currentItem().text(0)) == ("Read the grid", "Read the grid")
    press(manual, "Alt+Home")
    assert (manual.page.place, manual.forward.isEnabled()) == ("index.md", False)


def test_a_heading_stays_at_the_top_when_the_width_or_the_type_changes(manual):
    manual.page.go("serials.md#receive-issues")
    for change in (lambda: manual.resize(700, 500), lambda: press(manual, "Ctrl+="), lambda: manual.resize(1200, 500)):
        change()
        assert at_top(manual) == "Receive issues"


def test_every_topic_comes_up_with_its_heading_at_the_top(manual):
    for topic in Topic:
        manual.bring_up(topic.value)
        titles = {section.place: section.title for section in pages.sections(topic.value.partition("#")[0])}
        assert at_top(manual) == titles[topic.value]


def test_the_contents_go_to_pages_and_their_sections(manual):
    manual.contents.setFocus()
    manual.contents.setCurrentItem(manual.contents.topLevelItem(0))
    press(manual, "Down", "Down", "Down")
    assert (manual.page.place, at_top(manual)) == ("first-record.md#say-what-you-have", "Say what you have")


def test_a_search_goes_through_all_pages_and_marks_its_words(manual):
    press(manual, "Ctrl+F")
    QTest.keyClicks(manual.search, "BIND barcode")
    press(manual, "Return")
    assert (manual.page.place, manual.page.hasFocus()) == ("first-record.md#give-it-a-barcode", True)
    assert {mark.cursor.selectedText().lower() for mark in manual.page.extraSelections()} == {"bind", "barcode"}
    press(manual, "Ctrl+F", "Down")
    assert manual.page.place == "serials.md#bind-a-volume"
    QTest.keyClicks(manual.search, "(no such [word")
    assert (manual.results.count(), manual.count.text()) == (0, "No section has all of these words.")
    press(manual, "Esc")
    assert manual.contents.isVisible()
    press(manual, "Esc")
    assert ManualWindow.free is None


def test_a_search_takes_dollar_for_the_delimiter_and_leaves_out_the_developers_pages():
    assert "links.md#tidy-the-numbers" in [hit.section.place for hit in search("renumber $8")]
    assert search("zlib") == []


def test_every_page_fits_a_narrow_window(manual):
    manual.resize(820, 500)
    wide = []
    for page in (page for part in contents().values() for page in part):
        manual.page.go(page)
        QApplication.processEvents()
        if manual.page.horizontalScrollBar().maximum():
            wide.append(page)
    assert wide == []


def test_a_narrow_window_hides_the_contents_until_they_are_asked_for(manual):
    manual.resize(420, 500)
    QApplication.processEvents()
    assert not manual.contents.isVisible()
    press(manual, "F6")
    assert manual.contents.isVisible() and manual.contents.hasFocus()
    press(manual, "F6")
    assert not manual.contents.isVisible() and manual.page.hasFocus()


def test_it_opens_again_in_the_size_that_it_was_closed_in(manual):
    manual.resize(500, 400)
    manual.close()
    assert ManualWindow.usable_beside(QWidget()).size().toTuple() == (500, 400)


def test_a_picture_follows_the_width_but_is_never_enlarged(manual):
    def width(page):
        manual.page.go(page)
        QApplication.processEvents()
        return next(style.toImageFormat().width() for style in styles(manual) if style.isImageFormat())

    narrow = width("window.md")
    manual.resize(2400, 500)
    assert narrow < width("window.md") == 1280


def test_an_empty_cell_keeps_its_column(manual):
    manual.page.go("text.md")
    table = [frame for frame in manual.page.document().rootFrame().childFrames() if isinstance(frame, QTextTable)][-1]
    row = [table.cellAt(3, column).firstCursorPosition().block().text() for column in range(4)]
    assert row == ["Plzeň", "", "", "307"]


def test_a_table_after_an_example_starts_with_its_heading(manual):
    manual.page.go("command-line.md")
    table = next(frame for frame in manual.page.document().rootFrame().childFrames() if isinstance(frame, QTextTable))
    assert table.cellAt(0, 0).firstCursorPosition().block().text() == "Command"


def test_a_bar_in_a_table_is_shown_without_its_backslash(manual):
    manual.page.go("formats.md")
    assert "852 0_|bMain" in manual.page.toPlainText()


def test_links_follow_the_colours(manual):
    try:
        for scheme in ("dark", "light"):
            apply_scheme(scheme)
            QApplication.processEvents()
            assert {style.foreground().color().name() for style in styles(manual) if style.isAnchor()} == {
                colours().code
            }
    finally:
        apply_scheme("system")


def test_the_mouses_back_button_goes_back(manual):
    manual.page.go("keys.md")
    QTest.mouseClick(manual.page.viewport(), Qt.MouseButton.BackButton)
    assert manual.page.place == "index.md"


def test_anchors_are_made_as_github_makes_them(manual):
    manual.page.document().setMarkdown("# Leader, 007 and `$8`\n\n## Why?\n\n## Why?\n")
    assert list(headings(manual.page.document())) == ["leader-007-and-8", "why", "why-1"]


def test_a_manual_that_is_not_installed_says_so(monkeypatch, tmp_path, qtbot):
    monkeypatch.setattr(pages, "manual_folder", lambda: tmp_path)
    contents.cache_clear()
    manual = ManualWindow.usable_beside(QWidget())
    manual.bring_up("gone.md")
    assert "page index.md cannot be read" in manual.count.text()
    assert "page gone.md cannot be read" in manual.page.toPlainText()
