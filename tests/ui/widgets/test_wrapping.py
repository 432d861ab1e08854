import re

import pytest
from PySide6.QtGui import QFont

from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.rich_line import lay_out
from holdings_editor.ui.widgets.wrapping import MAY_BREAK, breakable, unbroken_parts

STATEMENT = "v.101(1950),v.103(1952),v.105(1954);v.127:no.11/12(1976:Nov./1977:Feb.)-v.140(1989),1990,1992,1994,1996"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("v.1-9(1990-1998),v.11", ["v.1-", "9(1990-", "1998),", "v.11"]),
        ("no.1,000;no.101,103", ["no.1,000;", "no.101,", "103"]),
        ("v.1-9 and more", ["v.1-9 and more"]),
    ],
)
def test_a_statement_is_cut_after_its_punctuation(text, parts):
    assert unbroken_parts(text) == parts


@pytest.mark.parametrize("in_tree", [False, True])
def test_no_line_ends_within_a_number(qapp, in_tree):
    text = MarkedText("\x1fa" + STATEMENT, Marking(wraps=True)).text if in_tree else breakable(STATEMENT)
    assert text.replace(MAY_BREAK, "").endswith(STATEMENT)
    for width in range(150, 400, 7):
        layout = lay_out(text, [], QFont(), width).layout
        starts = [layout.lineAt(at).textStart() for at in range(1, layout.lineCount())]
        assert starts and not any(re.fullmatch(r"\w\w", text[start - 1 : start + 1]) for start in starts)
