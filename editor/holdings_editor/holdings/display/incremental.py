"""The preview of a very long record, in steps.

Statements are remembered field by field, so a keystroke costs little. Working out thousands anew, for another record
or under changed captions, would stall the window. Then the preview is made of ever longer beginnings of the record,
each of which adds a few hundred fields to those that are remembered.
"""

from collections.abc import Iterator

from holdings_editor.holdings.display.lines import DisplayOptions, Line
from holdings_editor.holdings.display.preview import preview
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS, ENUMERATION_TAGS, ITEM_TAGS, TEXT_TAGS

_FIELDS_IN_FIRST_STEP = 40
_FIELDS_IN_A_STEP = 250

_NUMEROUS = frozenset((*ENUMERATION_TAGS, *ITEM_TAGS))
_SHARED = frozenset((*CAPTIONS_TAGS, *TEXT_TAGS, "008", "844", "880"))
"""The tags of the fields that other fields' lines depend on."""


class IncrementalPreview:
    """Previews one record after another, and keeps track of whether the lines of the next are remembered.

    That is a guess, and decides only how many steps there are. The last step is always the whole `preview`.
    """

    def __init__(self) -> None:
        self._last_setting: tuple[DisplayOptions, list[Field]] | None = None
        self._last_fields: set[int] = set()

    def steps(self, record: Record, options: DisplayOptions, typing: bool = False) -> Iterator[tuple[list[Line], bool]]:
        """Yield ever more of the lines, and whether they are all. For most records and keystrokes there is one step.

        While the user is `typing`, even a record that would fit in one later step begins with a short one.
        """
        fields = record.fields
        if len(fields) > 2 * _FIELDS_IN_FIRST_STEP:
            setting = options, [field for field in fields if field.tag in _SHARED]
            field_ids = set(map(id, fields))
            is_remembered = setting == self._last_setting and len(field_ids - self._last_fields) <= _FIELDS_IN_A_STEP
            if not is_remembered and (typing or len(fields) > _FIELDS_IN_A_STEP):
                self._last_setting = None  # the caller may drop the steps half way
                for lines in _beginnings(record, options):
                    yield lines, False
            self._last_setting, self._last_fields = setting, field_ids
        yield preview(record, options), True


def _beginnings(record: Record, options: DisplayOptions) -> Iterator[list[Line]]:
    """The preview of the record with ever more of its enumeration and item fields, and without summaries.

    A summary of only some of the holdings would mislead. From the second step on it is worked out all the same and
    thrown away, which spreads its cost over the steps. The first step, which a keystroke waits for, is spared that.
    """
    numerous = [at for at, field in enumerate(record.fields) if field.tag in _NUMEROUS]
    for step, end in enumerate(numerous[_FIELDS_IN_FIRST_STEP::_FIELDS_IN_A_STEP]):
        rest = [field for field in record.fields[end:] if field.tag not in _NUMEROUS]
        beginning = record.with_fields([*record.fields[:end], *rest])
        yield [line for line in preview(beginning, options, summaries=step > 0) if line.kind != "summary"]
