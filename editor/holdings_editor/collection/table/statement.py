"""A location's holdings of the basic unit on one line."""

from holdings_editor.holdings.display.layout import ranges_shown
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.summary import one_line
from holdings_editor.holdings.display.visibility import blocks
from holdings_editor.holdings.patterns.languages import language_of
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, Context
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.subfield8 import BASIC, Role
from holdings_editor.marc.record import Record

_OPTIONS = DisplayOptions()


def statement_at(record: Record, location: Location) -> str:
    """What the public sees: text as it is stored, and coded fields joined into ranges.

    The notes that say what is lacking come last. Without them the line would claim too much; alone, they would too.
    """
    statements, lacks = [], []
    for block in blocks(location, BASIC):
        if block.role is Role.TEXT:
            statements += [text.strip() for text in block.fields[0].values("a")]
        elif not block.visibility.remark:
            statements.append(one_line(ranges_shown(block, _OPTIONS, language_of(record)), _OPTIONS.style))
        else:
            continue
        lacks += [note for field in block.fields for note in field.values("z") if _tells_of_a_lack(note)]
    line = ""
    for text in filter(None, [*statements, *dict.fromkeys(lacks)] if any(statements) else []):
        line += (" " if line.endswith((",", ";")) else "; " if line else "") + text
    return line


def _tells_of_a_lack(note: str) -> bool:
    reading = read(note, Context(), is_note=True)
    return (
        reading.lacks_something or reading.is_incomplete or any(one.claim is not Claim.HELD for one in reading.ranges)
    )
