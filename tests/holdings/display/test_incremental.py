import random

import pytest

from holdings_editor.holdings.display import incremental
from holdings_editor.holdings.display.incremental import IncrementalPreview
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from tests.edit_sequences import edit_sequence
from tests.support import record

LONG = record("853 20$81$av.", *(f"863 41$81.{n}$a{n}" for n in range(1, 701)), "867 41$80$aSupplements")


def test_a_long_record_comes_in_steps_that_end_in_the_whole_preview():
    steps = list(IncrementalPreview().steps(LONG, DisplayOptions()))
    assert [(len(lines), whole) for lines, whole in steps] == [(42, False), (292, False), (542, False), (703, True)]
    assert steps[-1][0] == preview(LONG)


def test_only_a_change_that_touches_every_line_starts_over():
    previews = IncrementalPreview()
    list(previews.steps(LONG, DisplayOptions()))
    counts = [
        len(list(previews.steps(LONG.updated(LONG.fields[at].with_value_at(1, "9")), DisplayOptions())))
        for at in (5, 0)
    ]
    assert counts == [1, 4]


@pytest.mark.parametrize("seed", range(10))
def test_the_steps_always_end_in_the_plain_preview_and_show_no_summary_before(seed, monkeypatch):
    monkeypatch.setattr(incremental, "_FIELDS_IN_FIRST_STEP", 3)
    monkeypatch.setattr(incremental, "_FIELDS_IN_A_STEP", 8)
    chance, previews, counts = random.Random(seed), IncrementalPreview(), set()
    for edited in edit_sequence(seed, length=25, more_enumerations=15):
        options = DisplayOptions(staff=chance.random() < 0.1)
        steps = previews.steps(edited, options, typing=chance.random() < 0.5)
        if chance.random() < 0.2:
            next(steps)  # the next keystroke comes before the rest is shown
            continue
        *beginnings, last = steps
        assert last == (preview(edited, options), True)
        assert not any(whole or any(line.kind == "summary" for line in lines) for lines, whole in beginnings)
        counts.add(len(beginnings))
    assert 0 in counts and max(counts) > 1
