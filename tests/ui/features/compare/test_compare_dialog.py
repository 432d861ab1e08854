import pytest
from PySide6.QtWidgets import QPushButton

from holdings_editor.ui.features.compare import CompareFeature
from holdings_editor.ui.features.compare.bars import Bars, bars_of
from holdings_editor.ui.features.compare.dialog import CompareDialog
from tests.support import record

MINE = {"1111-1111": "v.1-3,v.6", "2222-2222": "v.2-4(1951-1953)", "3333-3333": "v.1-2"}
THEIRS = "ISSN,Statement\n1111-1111,v.3-5\n2222-2222,1940-1960\n3333-3333,ask for 3 boxes\n"


@pytest.fixture
def dialog(user, window, tmp_path):
    user.load_records(*(record(f"022 ##$a{issn}", f"866 41$80$a{text}") for issn, text in MINE.items()))
    (tmp_path / "theirs.csv").write_text(THEIRS)
    window.feature(CompareFeature).open(None, tmp_path / "theirs.csv")
    return window.findChild(CompareDialog)


@pytest.mark.parametrize(
    ("title", "key"),
    [
        ("B can fill my gaps (1)", "1111-1111"),
        ("B has all that I have (1)", "2222-2222"),
        ("Undecided (1)", "3333-3333"),
    ],
)
def test_filters(dialog, tmp_path, title, key):
    dialog.filter.setCurrentText(title)
    assert [one.key for one in dialog.listed()] == [key]
    dialog.export(tmp_path / "out.csv")
    assert len((tmp_path / "out.csv").read_text("utf-8").splitlines()) == 2


def test_the_bars_have_the_scale_that_was_compared(dialog):
    by_volume, by_year, _ = map(bars_of, dialog.listed())
    assert by_volume == Bars(((1, 3), (6, 6)), ((3, 5),), 1, 6)
    assert by_year == Bars(((1951, 1953),), ((1940, 1960),), 1940, 1960)


def test_the_sides_can_be_swapped(dialog):
    dialog.findChild(QPushButton, "compareSwap").click()
    assert dialog.listed()[0].only_a.statement == "v.4-5"
    assert dialog.heading.text().startswith("A is theirs.csv.")


def test_it_says_when_the_open_file_has_changed(dialog, window):
    window.session.edit("Delete", lambda one: one.with_fields(one.fields[:1]))
    assert "edited since" in dialog.heading.text()


def test_it_says_when_no_title_is_in_both(dialog):
    assert "No title" not in dialog.heading.text()
    dialog.match.activated.emit(dialog.match.findText("001"))
    assert "No title is in both by its 001." in dialog.heading.text()
