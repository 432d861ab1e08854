"""Short ways to make holdings from text, and to say what they are."""

from holdings_editor.holdings.coverage.report import runs_in_words
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.marc.record import HOLDINGS_LEADER, Record, data_field


def with_texts(*texts, indicators="40"):
    return Record(HOLDINGS_LEADER, tuple(data_field("866", indicators, [("8", "0"), ("a", text)]) for text in texts))


def held(*texts, indicators="40"):
    return holdings_of(with_texts(*texts, indicators=indicators)).held


def told(found):
    """Volumes, years and what is lacking, with `?` after them if something was not read."""
    words = " | ".join([runs_in_words(found.volumes()), runs_in_words(found.years()), "; ".join(found.lacking())])
    return words.strip(" |") + " ?" * found.is_partial
