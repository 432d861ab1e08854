"""New records: a blank one, a copy, and the samples."""

from datetime import date

from holdings_editor.formats.files.reading import read_records
from holdings_editor.linkage.numbering import place
from holdings_editor.locations import resource
from holdings_editor.marc.record import HOLDINGS_LEADER, Record, control_field, data_field
from holdings_editor.marc.working import is_working


def blank_record() -> Record:
    """A serial holdings record with an 008 that says "unknown" wherever it can, and a 004 and an 852 to fill in."""
    today = f"{date.today():%y%m%d}"
    fixed = control_field("008", f"{today}0u    0   0001uueng0{today}")
    return with_004_to_fill_in(Record(HOLDINGS_LEADER, (fixed, data_field("852", "  ", [("b", "")]))))


def with_004_to_fill_in(record: Record) -> Record:
    """A new holdings record with an empty 004, if nothing names its title. While empty, that is left out of a save."""
    if not record.is_holdings or record.tagged("004", "014", "LKR"):
        return record
    return place(record, control_field("004", ""))


def copy_of(record: Record) -> Record:
    """The same leader and fields under new identities, without the marks of damage or a tie to a catalog's record."""
    return Record(record.leader, tuple(field.copy_with_new_uid() for field in record.fields if not is_working(field)))


def samples() -> list[Record]:
    """The sample records that come with the program."""
    return [record for path in sorted(resource("samples").glob("*.mrk")) for record in read_records(path)]
