"""A control number names one record."""

from holdings_editor.checks.declaring import unique_in_file
from holdings_editor.checks.findings import WARNING, Rule

TWICE = Rule(
    "id-duplicate",
    WARNING,
    "001 used twice in the file",
    "A system that loads two records with one 001 keeps only the later. Numbers are compared among records of one kind "
    "and one 003. Deleted records are let pass, and so are holdings with their title's number, as Sirsi's have.",
)


@unique_in_file(TWICE, ("001",), None)
def _control_number(data: str) -> str:
    """The number in an 001; empty if that has only blanks, zeros or other fill."""
    number = data.strip()
    return number if number.strip("0|?#*- ") and number.isprintable() else ""
