"""The forms of a report, and writing one to a file whose suffix names the form."""

import codecs
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TextIO, cast

from holdings_editor.checks.batch.reports import (
    COLUMNS,
    CsvReport,
    JsonReport,
    Report,
    StreamReport,
    TableReport,
    TextReport,
)
from holdings_editor.checks.batch.web_page import HtmlReport
from holdings_editor.checks.findings import Rule
from holdings_editor.formats.files.outputs import is_same_file
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.marc.errors import Refused
from holdings_editor.tables.writing import TABLE_SUFFIXES, writing_table

REPORTS: dict[str, type[StreamReport]] = {"text": TextReport, "json": JsonReport, "csv": CsvReport, "html": HtmlReport}
_FORM_OF_SUFFIX = {
    ".html": "html",
    ".htm": "html",
    ".jsonl": "json",
    ".json": "json",
    ".txt": "text",
    ".csv": "csv",
    ".tsv": "tsv",
    ".xlsx": "xlsx",
}


def report_form(path: Path, sources: Iterable[Path | None], wanted: str | None = None) -> str:
    """The form that a file's suffix names, or else the `wanted` one. Refuses to replace one of the `sources`.

    The first of those is the file of records.
    """
    form = _FORM_OF_SUFFIX.get(path.suffix.lower(), wanted)
    if form is None:
        raise Refused("End the report's name in .html, .xlsx, .csv, .tsv, .jsonl or .txt.")
    for at, source in enumerate(sources):
        if is_same_file(path, source):
            what = "a file that the check reads" if at else "the file of records itself"
            raise Refused(f"{path.name} is {what}. Give the report another name.")
    if wanted not in (None, form):
        raise Refused(f"The name {path.name} asks for another form than {wanted}.")
    return form


@contextmanager
def writing_report(path: Path, form: str, name: str, rules: Mapping[str, Rule]) -> Iterator[Report]:
    """A report on the file with a `name`, to fill and finish. It takes the place of `path` if the block ends well."""
    if path.suffix.lower() not in TABLE_SUFFIXES:
        with replacing(path) as file:
            stream = cast(TextIO, codecs.getwriter("utf-8")(file))
            with closing(REPORTS[form](stream, name, rules)) as report:
                yield report
    else:
        with writing_table(path, COLUMNS) as table:
            yield TableReport(table, rules)
