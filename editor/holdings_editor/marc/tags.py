"""The tags of the holdings fields, and the indicator values that several layers go by."""

from holdings_editor.marc.record import Field

CAPTIONS_TAGS = ("853", "854", "855")
ENUMERATION_TAGS = ("863", "864", "865")
TEXT_TAGS = ("866", "867", "868")
ITEM_TAGS = ("876", "877", "878")

FIXED_LENGTH_TAGS = ("LDR", "006", "007", "008")
"""The leader and the control fields that are read by position, where text formats write a sign for a blank."""

LINKING_CODES = ("6", "8")
"""The codes of the subfields that link fields, and hold no data."""

SUMMARY_LEVEL = "3"
"""The first indicator of an 863-868 that names volumes without promising that they are complete."""
DETAILED_LEVEL = "4"
"""The first indicator of an 863-868 that names every part it has."""

SHOWING_INDICATOR = {"2": "0", "3": "1"}
"""For each second indicator that hides an 863-865 in favour of text, the one that shows it."""
HIDING_INDICATOR = {shown: hidden for hidden, shown in SHOWING_INDICATOR.items()}
"""For each second indicator that shows an 863-865, the one that hides it."""
UNPUBLISHED = "4"
"""The second indicator of an 863-865 whose parts never appeared."""


def is_marked_hidden(enumeration: Field) -> bool:
    """Whether the second indicator of an 863-865 asks for text to be shown in its place."""
    return enumeration.indicators[1:2] in SHOWING_INDICATOR


def is_marked_shown(enumeration: Field) -> bool:
    """Whether the second indicator of an 863-865 asks for the field itself to be shown."""
    return enumeration.indicators[1:2] in HIDING_INDICATOR
