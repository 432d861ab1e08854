import sys
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QColor, QImage
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QApplication

from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from holdings_editor.lessons.reading import shipped_lessons
from holdings_editor.ui.features.export import printing
from holdings_editor.ui.features.export.paper import Paper
from holdings_editor.ui.features.export.picture import Picture
from holdings_editor.ui.features.export.printing import pdf, rows
from holdings_editor.ui.features.learn import LearnFeature
from holdings_editor.ui.widgets.theme import apply_scheme, colours, link_colour
from tests.support import record

FIELDS = ("001 h<1>", "852 0#$b<i>Main</i>$xStaff \udce9", "853 20$81$av.", "863 40$81.1$a1-4")


def export(user, action, path):
    user.do(action)
    user.press("Ctrl+A")
    user.type(str(path))
    user.press("Return")


def dashed_lines(path):
    """The colours of an SVG drawing's dashed lines."""
    drawing = ElementTree.parse(path).getroot()
    return {part.get("stroke") for part in drawing.iter() if part.get("stroke-dasharray")}


@pytest.fixture(params=["light", "dark"])
def scheme(request, qapp):
    apply_scheme(request.param)
    yield request.param
    apply_scheme("system")


@pytest.mark.parametrize("size", [(1280, 720), (1920, 1080)])
def test_teach_the_three_uses_of_866_and_export_the_picture(user, scheme, size, tmp_path):
    learn = user.window.feature(LearnFeature)
    user.window.resize(*size)

    def statements():
        return [line.text for line in user.window.preview.view.lines if line.kind == "statement"]

    def link(number):
        user.press("End", "Up", "Return", "Home")
        user.press(*["Right", "Delete"] * bool(user.session.field.get("8")))
        user.type(number)
        user.press("Return")

    user.press("F12")
    user.type("three uses")
    user.press("Return", "F5", "End", "Return", "Home")
    user.type("‡82")
    user.press("Return")
    text, note = "v.1-4(1981-1984),v.7-10(1987-1990)", "Publication suspended 1991-1994"
    assert statements()[1:4] == ["v.7-10(1987-1990);", note, "new ser.:v.1-12(1995-2006)"]
    export(user, "export-picture", tmp_path / "between.svg")
    assert dashed_lines(tmp_path / "between.svg") == set()

    link("‡81")
    assert statements() == [text, note, "new ser.:v.1-12(1995-2006)"]
    user.press("Up", "Up", "F4")
    assert learn.why.label.text() == "863: Hidden, because the 866 has the same link number, 1."
    for name in ("replaced", "replaced.png"):
        user.press("Ctrl+Shift+E", "Ctrl+A")
        user.type(str(tmp_path / name))
        user.press("Return")
    assert dashed_lines(tmp_path / "replaced.svg") == {link_colour(1).name()}
    image = QImage(str(tmp_path / "replaced.png"))
    assert (image.pixelColor(2, 2).lightness() < 128) == (scheme == "dark")
    margin = {image.pixel(x, y) for x in range(200) for y in range(image.height())}
    assert {link_colour(1).rgb(), link_colour(3).rgb()} <= margin

    link("0")
    assert statements() == [text, note]
    assert "Step 4 of 4" in learn.course.pane.text.toPlainText()
    user.press("F5")
    assert (user.window.width(), user.window.height()) == size


def test_a_name_of_another_kind_is_refused(user, tmp_path):
    user.load(*FIELDS)
    export(user, "export-picture", tmp_path / "records.mrc")
    assert user.window.message_bar.label.text() == "records.mrc was not written: its name must end in .svg or .png."
    assert list(tmp_path.iterdir()) == []


def test_a_file_that_cannot_be_written_is_explained(user, tmp_path):
    user.load(*FIELDS)
    user.do("export-pdf")
    dialog = QApplication.activeModalWidget()
    dialog.fileSelected.emit(str(tmp_path / "unplugged" / "a.pdf"))
    user.press("Escape")
    assert user.window.message_bar.label.text().startswith("a.pdf could not be written: ")


def test_a_long_record_gives_the_fields_around_the_cursor(qapp):
    long = record("853 20$81$av.", *(f"863 41$81.{number}$a{number}" for number in range(1, 3000)))
    picture = Picture(long, DisplayOptions(), cursor=1500)
    assert picture.rows == range(1480, 1560)
    assert picture.size.height() < 4000


def test_a_record_without_fields_still_makes_a_picture(qapp):
    picture, with_fields = Picture(record(), DisplayOptions()), Picture(record(*FIELDS), DisplayOptions())
    image = QImage.fromData(picture.png())
    assert len(picture.rows) == 0 and image.size() == picture.size * 2
    assert 0 < picture.size.height() < with_fields.size.height()

    def shades(columns):
        return {image.pixel(x, y) for x in columns for y in range(image.height())}

    middle = image.width() // 2
    assert shades(range(0, middle, 3)) == {qapp.palette().base().color().rgb()}  # where the fields would be
    assert QColor(colours().quiet).rgb() in shades(range(middle, image.width(), 3))  # the preview's heading
    assert ElementTree.fromstring(picture.svg()).get("viewBox") == f"0 0 {picture.size.width()} {picture.size.height()}"


def test_the_page_has_the_preview_and_every_field_as_text(qapp):
    long = record(*FIELDS, *["500 ##$aNote"] * 300)
    written = rows(long, preview(long, DisplayOptions()), staff=False)
    text = "\n".join(one.text for row in written for one in row.paragraphs)
    text = text.replace("\u2060", "").replace("\u200b", "").replace("\xa0", " ")
    assert text.splitlines()[:4] == ["Record h<1>", "Public view", "<i>Main</i>", "v.1-4"]
    assert "‡8 1.1  ‡a 1-4" in text and "E9" in text
    assert text.count("Note") == 300


def test_a_long_record_and_a_field_longer_than_a_page_run_on_over_pages(window):
    def pages(*fields):
        return window.jobs.run("", pdf(record(*fields), DisplayOptions())).count(b"/Type /Page\n")

    assert pages(*FIELDS) == 1
    assert pages(*["500 ##$aNote"] * 300) > 4
    assert pages("500 ##$a" + "A long note. " * 700) > 1


def test_pdf(user, tmp_path):
    user.load(*FIELDS)
    export(user, "export-pdf", tmp_path / "record")
    written = (tmp_path / "record.pdf").read_bytes()
    assert written.startswith(b"%PDF") and b"/FontFile2" in written and written.rstrip().endswith(b"%%EOF")


@pytest.mark.parametrize("accepted", [True, False])
def test_print_goes_to_the_chosen_printer(user, tmp_path, monkeypatch, accepted):
    def choose_a_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return accepted

    if sys.platform != "linux" and not QPrinterInfo.availablePrinterNames():
        pytest.skip("the system's dialog needs a printer")
    monkeypatch.setattr(QPrintDialog, "exec", choose_a_file)
    user.load(*FIELDS)
    user.press("Ctrl+P")
    assert (tmp_path / "printed.pdf").exists() == accepted


def test_without_a_printer_windows_is_sent_to_the_pdf(user, monkeypatch):
    monkeypatch.setattr(QPrinter, "outputFormat", lambda printer: QPrinter.OutputFormat.PdfFormat)
    monkeypatch.setattr(printing, "sys", SimpleNamespace(platform="win32"))
    user.load(*FIELDS)
    user.press("Ctrl+P")
    assert user.window.message_bar.label.text().startswith("No printer is installed. File > Export > Record as PDF")


def test_a_lessons_handout_has_its_text_fields_problems_and_last_its_hints(user, tmp_path, monkeypatch):
    written, write = [], Paper.write

    def note(paper, paragraphs, *rest):
        written.append(" ".join(one.text for one in paragraphs))
        write(paper, paragraphs, *rest)

    monkeypatch.setattr(Paper, "write", note)
    user.window.feature(LearnFeature).course.open(shipped_lessons()[11])
    export(user, "export-pdf", tmp_path / "lesson")
    starts = ["Mending a", "This record", "1. Volume 6", "Fields", "Solid line", "Error 852", "Hints", "What to notice"]
    places = [next(at for at, text in enumerate(written) if text.startswith(start)) for start in starts]
    assert places == sorted(places) and "Learn > Why? (F4)" in written[1]
    assert (tmp_path / "lesson.pdf").read_bytes().count(b"/Type /Page\n") == 2


def test_link_lines_are_drawn_beside_the_fields_of_every_page(window, monkeypatch):
    sheets = []
    monkeypatch.setattr(printing, "paint_map", lambda painter, sheet, placed: sheets.append(sheet))
    long = record("853 20$81$av.", *(f"863 41$81.{number}$a{number}" for number in range(1, 120)))
    window.jobs.run("", pdf(long, DisplayOptions()))
    assert len(sheets) > 1 and [row for sheet in sheets for row in sheet.rows] == list(range(120))
    assert sheets[0].middle(119) > sheets[0].middle(sheets[0].rows[-1]) > sheets[0].middle(0)
    assert sheets[1].middle(0) < 0
