from holdings_editor.holdings.display.incremental import IncrementalPreview
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from tests.support import record

LONG = record("853 20$81$av.", *(f"863 41$81.{n}$a{n}" for n in range(1, 701)), "867 41$80$aSupplements")


def test_a_long_record_comes_in_stretches_that_end_in_the_whole_preview():
    steps = list(IncrementalPreview().steps(LONG, DisplayOptions()))
    assert [(len(lines), whole) for lines, whole in steps] == [(42, False), (292, False), (542, False), (703, True)]
    assert steps[-1][0] == preview(LONG)


def test_only_a_change_that_touches_every_line_starts_over():
    growing = IncrementalPreview()
    list(growing.steps(LONG, DisplayOptions()))
    counts = [
        len(list(growing.steps(LONG.updated(LONG.fields[at].with_value_at(1, "9")), DisplayOptions()))) for at in (5, 0)
    ]
    assert counts == [1, 4]
