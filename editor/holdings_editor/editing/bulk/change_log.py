"""Every change that was made to a file since it was opened, as the rows of a table."""

from collections.abc import Iterable, Iterator

from holdings_editor.editing.differences import Difference, compare
from holdings_editor.editing.documents.change import Change
from holdings_editor.editing.documents.snapshot import Snapshot
from holdings_editor.linkage.titles import TitleIndex
from holdings_editor.marc.record import DELIMITER, Field

HEADER = ("Record", "ID", "Title", "Change", "Tag", "Before", "After")


def log_rows(change: Change, snapshot: Snapshot, titles: TitleIndex) -> Iterable[list[list[str]]]:
    """For each changed record, a row for each field that differs. A deleted record has no number."""
    for key, before, after in change.records:
        record = after or before
        title = titles.title_for(record)
        lead = [str(snapshot.row_of(key) + 1) if after else "", record.id, title.title if title else ""]
        whole = "" if before and after else "record added" if after else "record deleted"
        yield [lead + row for row in _of_fields(compare(before, after), whole)]


def _of_fields(differences: list[Difference], whole: str) -> Iterator[list[str]]:
    for one in differences:
        if one.is_change:
            yield [whole or _kind(one), one.field.tag, _text(one.before), _text(one.after)]


def _kind(difference: Difference) -> str:
    before, after, _ = difference
    if before and after:
        return "moved" if before.content == after.content else "changed"
    return "added" if after else "deleted"


def _text(field: Field | None) -> str:
    """The whole field, as its tag may be what has changed."""
    if field is None:
        return ""
    return " ".join(filter(None, (field.tag, field.indicators.replace(" ", "_"), field.text.replace(DELIMITER, "‡"))))
