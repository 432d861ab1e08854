"""Working out what a long record holds in short steps, so that a window can do other things in between."""

from collections.abc import Iterator
from itertools import islice
from operator import attrgetter

from holdings_editor.holdings.held.fields import in_texts, read_texts
from holdings_editor.holdings.held.from_coded import coded_sources
from holdings_editor.holdings.held.gaps import breaks_in
from holdings_editor.holdings.held.of_record import Holdings

_FIELDS_IN_A_STEP, _TEXTS_IN_A_STEP = 200, 100


def reading_ahead(holdings: Holdings) -> Iterator[None]:
    """Have its `held`, `unread` and breaks ready, with a None wherever that may pause.

    The fields are read a few at a time. What they say is remembered, which leaves only their union to be made.
    A short record has no pause.
    """
    if len(holdings.record.fields) <= _FIELDS_IN_A_STEP:
        return
    for group in holdings.plan.groups:
        captions, fields = holdings.fields_of(group)
        for end in range(_FIELDS_IN_A_STEP, len(fields) + _FIELDS_IN_A_STEP, _FIELDS_IN_A_STEP):
            yield None
            coded_sources(captions, fields[: end + 1][-_FIELDS_IN_A_STEP - 1 :])
    texts = [holdings.record.fields[at] for at in holdings.plan.texts]
    for end in range(_TEXTS_IN_A_STEP, len(texts), _TEXTS_IN_A_STEP):
        yield None
        in_texts(read_texts(texts[:end])[-_TEXTS_IN_A_STEP:])
    yield None
    for line in holdings.held.lines:
        for _ in islice(breaks_in(line), 0, None, _FIELDS_IN_A_STEP):
            yield None
    for answer in ("unread", "held.breaks"):
        yield None
        attrgetter(answer)(holdings)
    yield None
