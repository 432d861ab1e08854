"""Whole jobs, by keyboard, from the first key to the saved file."""

import shutil

from holdings_editor.formats.files.reading import read_records
from holdings_editor.ui.features.files import FilesFeature
from holdings_editor.ui.features.review import ReviewFeature
from tests.support import CORPUS, lines, needs_corpus


def test_a_monthly_with_a_gap_items_and_a_hebrew_note_without_typing_a_link(user):
    user.press("Ctrl+N")
    user.type("Judaica‡zGift of the author")
    user.press("Ctrl+8")
    user.type("מתנת המחבר")
    user.press("Return", "F8")
    user.type("85320v.‡bno.‡u12‡vr‡i(year)‡j(month)‡wm‡x01")
    user.press("Return")
    for values in ("1 1-12 2001 01-12", "2 1-5 2002 01-05‡wg", "2-3 7-12 2002-2003 07-12"):
        user.press("F8")
        user.type("86340" + values.replace(" ", "\t"))
        user.press("Return")
    for barcode in ("39001", "39002"):
        user.press("F8")
        user.type(f"876  i{barcode}\t{barcode}")
        user.press("Return", "Up", "Up")
    assert user.lines[2:] == [
        "852 ##$6880-01$bJudaica$zGift of the author",
        "853 20$81$av.$bno.$u12$vr$i(year)$j(month)$wm$x01",
        "863 40$81.1$a1$b1-12$i2001$j01-12",
        "863 40$81.2$a2$b1-5$i2002$j01-05$wg",
        "863 40$81.3$a2-3$b7-12$i2002-2003$j07-12",
        "876 ##$81.2$ai39002$p39002",
        "876 ##$81.3$ai39001$p39001",
        "880 ##$6852-01/(2/r$bJudaica$zמתנת המחבר",
    ]
    assert user.preview[4:7] == [
        "v.1:no.1-12(2001:Jan.-Dec.)",
        "v.2:no.1-5(2002:Jan.-May),",
        "v.2:no.7-v.3:no.12(2002:July-2003:Dec.)",
    ]
    assert [finding for finding in user.session.findings if finding.severity == "error"] == []


@needs_corpus
def test_a_problem_in_a_real_file_is_found_understood_and_fixed(user, tmp_path):
    path = shutil.copy(CORPUS / "Metadata-Services-Toolkit--T0.mrc", tmp_path / "real.mrc")
    path.chmod(0o644)
    before = [lines(record) for record in read_records(path)]
    user.window.feature(FilesFeature).open_path(path)
    review = user.window.feature(ReviewFeature)
    user.qtbot.waitUntil(lambda: not review.checker.task.running, timeout=30_000)
    user.press("Ctrl+F", "Tab", "Down", "Down")
    user.qtbot.waitUntil(lambda: any(finding.severity == "error" for finding in user.session.findings))
    user.press("Ctrl+4")
    finding, row = review.problems.list.finding, user.session.document.row_of(user.session.key)
    assert finding.severity == "error" and review.problems.explanation.text()
    user.press("1", "Ctrl+S")
    user.qtbot.waitUntil(lambda: not user.window.isWindowModified())
    assert finding not in user.session.findings
    after = [lines(record) for record in read_records(path)]
    assert [at for at, (old, new) in enumerate(zip(before, after, strict=True)) if old != new] == [row]
