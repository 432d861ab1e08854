import random

import pytest

from holdings_editor.holdings.display import annotations as annotations_module
from holdings_editor.holdings.display import block_lines
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import annotations, preview
from holdings_editor.holdings.parts.statement import STYLES, statement
from holdings_editor.marc import field_memo
from tests.edit_sequences import edit_sequence

OPTIONS = [
    DisplayOptions(style, staff, coded, script)
    for style in STYLES
    for staff in (False, True)
    for coded in (False, True)
    for script in ("latin", "original", "both")
]


def displays(seed, records):
    chance, options, shown = random.Random(seed), DisplayOptions(), []
    for edited in records:
        if chance.random() < 0.3:
            options = chance.choice(OPTIONS)
        shown.append((preview(edited, options), dict(annotations(edited, options))))
    return shown


@pytest.mark.parametrize("seed", range(20))
def test_remembered_lines_are_those_that_writing_each_field_anew_gives(seed, monkeypatch):
    for memo in (block_lines._unpaired_statements, block_lines._unpaired_followers):
        monkeypatch.setattr(memo, "_least", 0)
    if seed % 2:
        monkeypatch.setattr(field_memo, "MANY_FIELDS", 2)
    if seed % 4 == 0:
        monkeypatch.setattr(field_memo, "_MOST_FIELDS", 7)
    records = list(edit_sequence(seed))
    remembered = displays(seed, records)
    monkeypatch.setattr(block_lines.BlockLines, "_each", lambda _self, fields, write, _memo: list(map(write, fields)))
    monkeypatch.setattr(annotations_module, "_statement", statement)
    assert remembered == displays(seed, records)
