"""Write the file's findings as a report."""

from contextlib import closing
from pathlib import Path

from PySide6.QtWidgets import QWidget

from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.batch.report_files import report_form, writing_report
from holdings_editor.checks.engine.checklist import BUILT_IN
from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.background.task import Steps, whole
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.features.review.file_checker import FileChecker
from holdings_editor.ui.panes.records.titles import Titles
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.save_dialog import ask_save_path, folder_of
from holdings_editor.ui.widgets.text import tr

_ROWS_A_STEP = 25


def ask_report_path(window: QWidget, document: Document) -> Path | None:
    """Ask where to write the report. Its suffix decides its format."""
    kinds = {
        "html": tr("Web page"),
        "xlsx": tr("Excel workbook"),
        "csv": tr("CSV for spreadsheets"),
        "jsonl": tr("JSON lines"),
        "txt": tr("Plain text"),
    }
    folder = folder_of(document.path)
    stem = tr("{name}-problems").format(name=Path(document.name).stem)
    return ask_save_path(window, tr("Export Report"), folder, stem, kinds)


def write_report(
    session: Session,
    document: Document,
    path: Path,
    disabled: frozenset[str],
    checker: FileChecker | None = None,
    titles: Titles | None = None,
) -> Steps:
    """Report on the records as they are, saved or not. If this is stopped, the file at `path` stays as it was."""
    form = report_form(path, [document.path, titles.attached if titles else None])
    yield from whole(document)
    if titles:
        yield from titles.gathered()
    checklist = (yield from checker.whole_checklist()) if checker else BUILT_IN
    name = f"{document.name} ({checker.profile.title})" if checker and checker.profile else document.name
    snapshot = document.snapshot()
    results = check_file(snapshot.batches(), disabled, True, checklist, titles.index if titles else None)
    with writing_report(path, form, name, checklist.rules) as report, closing(results):
        for checked in results:
            done, rows = (checked.done / len(snapshot), checked.rows) if checked else (None, [])
            yield done
            for start in range(0, len(rows), _ROWS_A_STEP):
                report.add(rows[start : start + _ROWS_A_STEP])
                yield done
        yield from in_thread(lambda _: report.finish(len(snapshot)))
    session.say(tr("Wrote {name}: {outcome}").format(name=path.name, outcome=report.outcome(len(snapshot))))
