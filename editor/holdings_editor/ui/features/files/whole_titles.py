"""The warning before some of a title's records are exported for a load that deletes the others."""

from collections.abc import Sequence

from holdings_editor.checks.profiles.siblings import left_out
from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.background.task import StepsTo, whole
from holdings_editor.ui.features.files import dialogs
from holdings_editor.ui.panes.records.titles import Titles
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_MOST_NAMED = 5


def keys_to_export(window: MainWindow, document: Document, keys: Sequence[int]) -> Sequence[int] | None:
    """The records that the user wants, once told which others a load would delete; None for none. Raises Cancelled."""
    others = window.jobs.run(
        tr("Looking for other records of these titles…"), _others(document, keys, window.records.titles)
    )
    if not others:
        return keys
    numbers = ", ".join(str(document.row_of(key) + 1) for key in others[:_MOST_NAMED])
    left = (
        tr("This export leaves out record {numbers}, which has the same title as an exported one.")
        if len(others) == 1
        else tr("This export leaves out {count} records that have the same titles as exported ones: {numbers}.")
    ).format(
        count=f"{len(others):,}",
        numbers=tr("{some} and more").format(some=numbers) if others[_MOST_NAMED:] else numbers,
    )
    text = tr(
        "{left}\n\nA load at OCLC replaces all of your holdings records on an OCLC number with those in the file, "
        "so it would delete what is left out.\n\nOnly {name} was searched. "
        "Records that are not in it would be deleted too."
    ).format(left=left, name=document.name)
    answers = {"include": tr("&Include the Others"), "anyway": tr("Export &Anyway")}
    answer = dialogs.ask(window, text, answers, harmful="anyway")
    if answer == "include":
        return sorted([*keys, *others], key=document.place)
    return keys if answer else None


def _others(document: Document, keys: Sequence[int], titles: Titles) -> StepsTo[list[int]]:
    yield from whole(document)
    yield from titles.gathered()
    snapshot = document.snapshot()
    return (yield from left_out(snapshot.batches(), len(snapshot), keys, titles.index))
