"""“Your first record”, followed word for word. The keys and the text to type are taken from the page."""

import re
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QAbstractItemView, QApplication, QFileDialog, QLabel, QLineEdit

from holdings_editor.formats.files.reading import read_records
from tests.docs.pages import menu_paths, prose, text_of
from tests.support import lines

ORDERS = re.compile(
    r"Choose \*\*(?P<path>.+?)\*\*|[Tt]ype `(?P<text>.+?)`|press \*\*(?P<key>.+?)\*\*"
    r"|(reads|says|volume,|\*\*:) `(?P<shown>.+?)`"
)


def on_show(user):
    """The texts of the dialog that is open, or else of the window."""
    top = QApplication.activeModalWidget() or user.window
    texts = [one.text() for kind in (QLabel, QLineEdit) for one in top.findChildren(kind) if one.isVisible()]
    for view in top.findChildren(QAbstractItemView):
        if view.isVisible() and view.model():
            texts += [str(view.model().index(row, 0).data()) for row in range(view.model().rowCount())]
    return " | ".join(" ".join(text.split()) for text in [*texts, *user.preview])


def obey(user, order):
    path, text, key, shown = order.group("path", "text", "key", "shown")
    if path:
        user.press(menu_paths(user.window)[path].shortcut().toString())
    elif text:
        user.type(text)
    elif key:
        user.press(key.replace("Enter", "Return"))
    else:
        user.qtbot.waitUntil(lambda: shown in on_show(user))


def test_the_first_page_can_be_followed_by_keyboard(user, tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    orders = list(ORDERS.finditer(prose(text_of("first-record.md").partition("\n## ")[2])))
    assert sum(bool(order["shown"]) for order in orders) == 5

    def answer_the_file_dialog():
        """It blocks, so its steps are taken from within it."""
        if isinstance(dialog := QApplication.activeModalWidget(), QFileDialog):
            watcher.stop()
            try:
                obey(user, orders.pop(0))
                obey(user, orders.pop(0))
            finally:
                if dialog.isVisible():
                    dialog.reject()

    watcher = QTimer(user.window, interval=20)
    watcher.timeout.connect(answer_the_file_dialog)
    watcher.start()
    while orders:
        obey(user, orders.pop(0))

    (saved,) = read_records(tmp_path / "first.mrc")
    assert [line for line in lines(saved) if line >= "010"] == [
        "852 ##$bMain Library$hQK1$i.B57",
        "853 23$81$av.$i(year)",
        "863 42$81.1$a1-4$i2015-2018$wg",
        "863 42$81.2$a6-8$i2020-2022",
        "863 43$81.3$a9$i2023",
        "866 40$80$av.1(2015)-v.9(2023) lacks v.5",
        "876 ##$81.3$3v.9$p39001000123456",
    ]
