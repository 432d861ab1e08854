"""The rewrites of holdings as the commands, the window and the Python interface make them: through the guard."""

from collections.abc import Collection

from holdings_editor.checks.engine.guard import guarded
from holdings_editor.checks.findings import Purpose
from holdings_editor.holdings.edits.ranges import compress as _compress
from holdings_editor.holdings.edits.ranges import expand as _expand
from holdings_editor.holdings.edits.ranges import predict as _predict
from holdings_editor.holdings.edits.texts import decode as _decode
from holdings_editor.holdings.edits.texts import text_to_coded as _encode
from holdings_editor.holdings.parts.statement import DisplayStyle
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import TEXT_TAGS


def compress(
    record: Record, level: int = 4, key: GroupKey | None = None, uids: Collection[int] | None = None
) -> Record:
    purpose = Purpose.SUMMARIZE if level == 3 else Purpose.KEEP
    return guarded(record, lambda record: _compress.compress(record, level, key, uids), purpose)


def expand(
    record: Record, by: _expand.ExpandBy = "issue", key: GroupKey | None = None, uids: Collection[int] | None = None
) -> Record:
    return guarded(record, lambda record: _expand.expand(record, by, key, uids))


def predict(record: Record, count: int = 1, key: GroupKey | None = None) -> Record:
    return guarded(record, lambda record: _predict.predict(record, count, key), Purpose.ADD)


def decode(record: Record, style: DisplayStyle | None = None) -> _decode.Decoded:
    decoded = _decode.decode(record, style)
    return decoded._replace(record=guarded(record, lambda _: decoded.record, Purpose.CHANGE))


def encode(record: Record, uids: Collection[int] | None = None) -> _encode.Encoded:
    """Encode these texts or all. If together they would do harm, those are left that do."""
    try:
        return _encoded(record, uids)
    except Refused:
        pass
    chosen: list[int] = []
    harmful: list[tuple[Field, Refused]] = []
    for text in record.tagged(*TEXT_TAGS):
        if uids is None or text.uid in uids:
            try:
                _encoded(record, [*chosen, text.uid])
                chosen.append(text.uid)
            except Refused as refusal:
                harmful.append((text, refusal))
    encoded = _encoded(record, chosen)
    return encoded._replace(left=sorted(encoded.left + harmful, key=lambda one: record.position(one[0].uid)))


def _encoded(record: Record, uids: Collection[int] | None) -> _encode.Encoded:
    encoded = _encode.encode(record, uids)
    return encoded._replace(record=guarded(record, lambda _: encoded.record))
