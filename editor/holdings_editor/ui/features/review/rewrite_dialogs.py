"""The dialogs that rewrite the holdings of many records."""

from functools import partial

from PySide6.QtWidgets import QComboBox

from holdings_editor.collection.bulk_edits import coded_from_text, compressed, text_from_coded
from holdings_editor.marc.tags import ENUMERATION_TAGS, TEXT_TAGS
from holdings_editor.ui.features.review.bulk_form import FormDialog
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import plain_label, tr


def coded_from_text_dialog(window: MainWindow) -> FormDialog:
    dialog = FormDialog(window, "encodeManyDialog", tr("Coded from text"))
    dialog.offer(plain_label(tr("Text in 866-868 becomes captions and enumeration where that is certain."), wrap=False))
    dialog.model.source_tags = TEXT_TAGS
    return dialog.planning(lambda: coded_from_text)


def text_from_coded_dialog(window: MainWindow) -> FormDialog:
    dialog = FormDialog(window, "decodeManyDialog", tr("Text from coded"))
    dialog.model.source_tags = ENUMERATION_TAGS
    style = QComboBox()
    style.addItem(tr("That of the text which is there"), None)
    style.addItem(tr("Chronology separate: v.1-10(1950-1959)"), "separate")
    style.addItem(tr("Chronology adjacent: v.1(1950)-v.10(1959)"), "adjacent")
    style.addItem(tr("Plain words"), "plain")
    dialog.ask(tr("St&yle"), style)
    return dialog.planning(lambda: partial(text_from_coded, style=style.currentData()))


def compress_dialog(window: MainWindow) -> FormDialog:
    dialog = FormDialog(window, "compressManyDialog", tr("Compress"))
    level = QComboBox()
    level.addItem(tr("4, detailed: every gap is kept"), 4)
    level.addItem(tr("3, summary: gaps within a volume vanish"), 3)
    dialog.ask(tr("&Level"), level)
    return dialog.planning(lambda: partial(compressed, level=level.currentData()))
