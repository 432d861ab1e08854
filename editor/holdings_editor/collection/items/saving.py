"""Write the statements that items make, as a table or as new holdings records."""

from collections.abc import Iterable
from pathlib import Path

from holdings_editor.collection.items.summary import SUMMARY_HEADER, Summary
from holdings_editor.editing.new_records import blank_record
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.files.safe_save import replacing
from holdings_editor.formats.files.writing import Target, Writer
from holdings_editor.formats.registry import format_of_suffix
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record, control_field, data_field
from holdings_editor.tables.writing import TABLE_SUFFIXES, write_table


def require_summary_suffix(path: Path) -> None:
    """Raise EditorError unless the name is that of a table or a MARC file."""
    if path.suffix.lower() not in TABLE_SUFFIXES and not format_of_suffix(path):
        kinds = "in .csv, .tsv or .xlsx for a table, or in .mrc, .xml, .json, .mrk or .seq for records"
        raise EditorError(f"Cannot tell what kind of file {path.name} is to be. End its name {kinds}.")


def write_summaries(path: Path, summaries: Iterable[Summary]) -> None:
    """Write a row or a record for each summary. Raises EditorError, and then the file stays as it was."""
    require_summary_suffix(path)
    if not (name := format_of_suffix(path)):
        write_table(path, SUMMARY_HEADER, (summary.cells for summary in summaries))
        return
    with replacing(path) as file:
        writer = Writer(file, Layout(name), Target(name))
        for number, summary in enumerate(summaries, 1):
            writer.add(writer.bytes_for(None, record_of(summary), number))
        writer.finish()


def record_of(summary: Summary) -> Record:
    """A holdings record with the id and the statement, and a staff note for each description that was not read."""
    blank = blank_record()
    fields = [control_field("001", summary.id), *blank.tagged("008")]
    notes = dict.fromkeys(f"Item not read: {text}" if text else "Item without description" for text in summary.unread)
    subfields = [("a", summary.statement)] * bool(summary.statement) + [("x", note) for note in notes]
    if subfields:
        fields.append(data_field("866", "41", [("8", "0"), *subfields]))
    return blank.with_fields(fields)
