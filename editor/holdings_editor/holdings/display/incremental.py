"""The preview of a very long record, a stretch at a time.

Statements are remembered field by field, so a keystroke costs little. Working out thousands anew, for another record
or under changed captions, would stall the window.
"""

from collections.abc import Iterator

from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.preview import preview
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Role
from holdings_editor.marc.record import Record

FIRST_STRETCH = 40
STRETCH = 250

_NUMEROUS = frozenset(tag for tag, (_, role) in HOLDINGS_TAGS.items() if role in (Role.ENUMERATION, Role.ITEM))
_SHARED = frozenset(HOLDINGS_TAGS) - _NUMEROUS | {"008", "844", "880"}
"""The fields that other fields' lines depend on."""


class IncrementalPreview:
    def __init__(self) -> None:
        self._context: object = None
        self._seen: set[int] = set()

    def steps(self, record: Record, options: DisplayOptions, typing: bool = False) -> Iterator[tuple[list[Line], bool]]:
        """Ever more of the lines, and whether they are all. For most records and keystrokes there is one step."""
        fields = record.fields
        if len(fields) > 2 * FIRST_STRETCH:
            context, identities = (options, [one for one in fields if one.tag in _SHARED]), set(map(id, fields))
            is_cold = context != self._context or len(identities - self._seen) > STRETCH
            if is_cold and (typing or len(fields) > STRETCH):
                self._context = None
                yield from ((lines, False) for lines in _beginnings(record, options))
            self._context, self._seen = context, identities
        yield preview(record, options), True


def _beginnings(record: Record, options: DisplayOptions) -> Iterator[list[Line]]:
    """A summary of only some of the holdings would mislead, so none is shown until the end.

    After the first step, which a keystroke waits for, it is worked out all the same, so that the last step is short.
    """
    numerous = [at for at, field in enumerate(record.fields) if field.tag in _NUMEROUS]
    for step, end in enumerate(numerous[FIRST_STRETCH::STRETCH]):
        rest = [field for field in record.fields[end:] if field.tag not in _NUMEROUS]
        part = record.with_fields([*record.fields[:end], *rest])
        yield [line for line in preview(part, options, summaries=step > 0) if line.kind != "summary"]
