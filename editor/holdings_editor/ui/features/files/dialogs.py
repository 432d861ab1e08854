"""The questions that file work has to ask."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QPushButton, QWidget

from holdings_editor.editing.documents.document import Document
from holdings_editor.formats.encodings.charsets import MARC8, UTF8
from holdings_editor.formats.files.writing import Target
from holdings_editor.formats.registry import FORMATS, format_info, format_of_suffix
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import message_box, tr

_Role = QMessageBox.ButtonRole
_Button = QMessageBox.StandardButton


class Destination(NamedTuple):
    """A file to write, and its format and encoding."""

    path: Path
    target: Target


class ChosenEncoding(NamedTuple):
    """The user's choice of an encoding. Without a `name`, it is detected for each record."""

    name: str | None


def tell(window: QWidget, text: str) -> None:
    """Show a message, and wait until it is closed."""
    box = message_box(window, text)
    box.exec()
    box.deleteLater()


def ask(window: QWidget, text: str, answers: Mapping[str, str], dismissal: str = "", harmful: str = "") -> str:
    """Ask a question, and return the name of the chosen answer, or "" for Cancel.

    `answers` gives the buttons' titles by name; the first that is not the `harmful` one is the default. `dismissal` is
    another title for Cancel.
    """
    box = message_box(window, text)
    buttons: dict[str, QPushButton] = {}
    for name, title in answers.items():
        buttons[name] = box.addButton(title, _Role.DestructiveRole if name == harmful else _Role.AcceptRole)
        buttons[name].setObjectName(f"answer-{name}")
    cancel = box.addButton(dismissal, _Role.RejectRole) if dismissal else box.addButton(_Button.Cancel)
    cancel.setObjectName("answer-cancel")
    box.setEscapeButton(cancel)
    box.setDefaultButton(next((button for name, button in buttons.items() if name != harmful), cancel))
    box.exec()
    box.deleteLater()
    return next((name for name, button in buttons.items() if button is box.clickedButton()), "")


def ask_to_save(window: QWidget, question: str) -> QMessageBox.StandardButton:
    """Ask about unsaved edits, and return Save, Discard or Cancel."""
    box = message_box(window, question, QMessageBox.Icon.Question)
    box.addButton(_Button.Save).setText(tr("&Save"))
    box.addButton(_Button.Discard).setText(tr("&Discard"))
    box.addButton(_Button.Cancel)
    box.setDefaultButton(_Button.Save)
    answer = _Button(box.exec())
    box.deleteLater()
    return answer


def ask_files(window: QWidget, folder: Path) -> list[Path]:
    """Ask which files to open."""
    patterns = " ".join(f"*{suffix}" for kind in FORMATS.values() for suffix in kind.suffixes)
    filters = f"{tr('MARC files')} ({patterns} *.txt *.bib *.out);;{tr('All files')} (*)"
    return [Path(name) for name in QFileDialog.getOpenFileNames(window, tr("Open"), str(folder), filters)[0]]


def ask_destination(
    window: QWidget, title: str, suggestion: Path, document: Document, usual: Target
) -> Destination | None:
    """Ask where to write. A suffix that names a format decides the format. Otherwise the chosen file type does."""
    choices = _file_types(usual)
    name, chosen = QFileDialog.getSaveFileName(window, title, str(suggestion), ";;".join(choices))
    if not name:
        return None
    path, target = Path(name), choices.get(chosen, usual)
    is_open_file = path == document.path and target == document.target
    if not is_open_file and (named := format_of_suffix(path)) and named != target.format:
        target = Target(named)
    if not is_open_file and not path.suffix:
        path = path.with_suffix(FORMATS[target.format].suffixes[0])
        question = tr("{name} already exists. Replace it?").format(name=path.name)
        if path.exists() and not ask(window, question, {"replace": tr("&Replace")}, harmful="replace"):
            return None
    return Destination(path, target)


def _file_types(usual: Target) -> dict[str, Target]:
    """The file dialog's types, the usual one first, each with what it writes."""

    def patterns(target: Target) -> str:
        return "(" + " ".join(f"*{suffix}" for suffix in FORMATS[target.format].suffixes) + ")"

    choices = {f"{FORMATS[usual.format].title} {patterns(usual)}": usual}
    for name, kind in FORMATS.items():
        encodings = [UTF8, MARC8] if kind.holds_marc8 else [UTF8]
        for encoding in encodings:
            title = tr("{format} in {encoding}").format(format=kind.title, encoding=encoding.upper())
            choices[f"{title} {patterns(Target(name))}"] = Target(name, encoding)
    return choices


def ask_encoding(window: QWidget, document: Document) -> ChosenEncoding | None:
    """Ask in which encoding to read a file again. None is Cancel."""
    encodings: dict[str, str | None] = {
        tr("Detect for each record"): None,
        "UTF-8": UTF8,
        "MARC-8": MARC8,
        tr("Western European (Windows-1252)"): "cp1252",
        tr("Western European (Mac)"): "mac-roman",
        tr("Western European (DOS 850)"): "cp850",
        tr("Central European (Windows-1250)"): "cp1250",
        tr("Central European (ISO 8859-2)"): "iso8859-2",
        tr("Baltic (Windows-1257)"): "cp1257",
        tr("Cyrillic (Windows-1251)"): "cp1251",
        tr("Cyrillic (KOI8-R)"): "koi8-r",
        tr("Greek (Windows-1253)"): "cp1253",
        tr("Turkish (Windows-1254)"): "cp1254",
        tr("Hebrew (Windows-1255)"): "cp1255",
        tr("Arabic (Windows-1256)"): "cp1256",
        tr("Chinese, simplified (GB 18030)"): "gb18030",
        tr("Chinese, traditional (Big5)"): "big5",
        tr("Japanese (Shift JIS)"): "cp932",
        tr("Korean (EUC-KR)"): "cp949",
    }
    if not format_info(document.target.format).holds_marc8:
        del encodings["MARC-8"]
    dialog = QInputDialog(window)
    dialog.setWindowTitle(tr("Reopen with Encoding"))
    dialog.setLabelText(tr("Read the file again in this encoding:"))
    dialog.setOption(QInputDialog.InputDialogOption.UseListViewForComboBoxItems)
    dialog.setComboBoxItems(list(encodings))
    dialog.setTextValue(next((title for title, name in encodings.items() if name == document.chosen_encoding), ""))
    dialog.resize(dialog.fontMetrics().averageCharWidth() * 56, dialog.fontMetrics().height() * 28)
    add_help(dialog, Topic.ENCODING)
    accepted = dialog.exec()
    dialog.deleteLater()
    return ChosenEncoding(encodings.get(dialog.textValue())) if accepted else None
