"""Whatever keys are pressed, nothing raises, and undoing every step gives the record back."""

import random

import pytest

from tests.checks.examples.typed import with_dollars

RECORD = (
    "007 ta | 008 9405314p    8   2001baeng0940630 | 852 0#$6880-01$bmain¤hQA1 | 853 20$81$av.$i(year)$wa | "
    "863 41$81.1$a1$i1990 | 866 41$82$av.1-9(1950-1958),v.11 | 880 0#$6852-01/(2/r$bאב¤zג"
)
KEYS = (
    "Return", "Tab", "Shift+Tab", "Esc", "Esc", "Backspace", "Del", "Up", "Down", "Left", "Home", "End", "F2", "F7",
    "F8", "Shift+F8", "Ctrl+Z", "Ctrl+Z", "Ctrl+A", "Ctrl+E", "Ctrl+D", "Ins", "F3", "Ctrl+2", "Ctrl+8",
)  # fmt: skip
TEXTS = ("876", "008", "880", "41", "  ", "$a", "$8", "$6", "$$z", "ǂh ", "1.", "$", "x", "‡")


@pytest.mark.parametrize("seed", range(3))
def test_any_keys(user, seed):
    chance, start = random.Random(seed), with_dollars(RECORD)
    user.load_records(start)
    for _ in range(120):
        if chance.random() < 0.6:
            user.press(chance.choice(KEYS))
        else:
            user.type(chance.choice(TEXTS))
        assert user.tree.editing.is_open or user.session.shown == user.session.record
    user.tree.editing.cancel()
    user.session.history.setIndex(0)
    assert user.session.record.content == start.content
