import pytest

from holdings_editor.editing.as_text import LineError, from_lines, record_lines
from tests.support import lines, record

BEFORE = record("001 h1", "852 0#$bMain", "866 41$80$av.1")


def test_fields_keep_their_identity_when_lines_move_or_change():
    leader, first, _, last = record_lines(BEFORE)
    after = from_lines(BEFORE, [leader, last, first, "=852  0\\$bAnnex$zPaid {dollar}5", "", "=999  \\\\$ax"])
    assert lines(after) == ["866 41$80$av.1", "001 h1", "852 0#$bAnnex$zPaid $5", "999 ##$ax"]
    assert [field.uid for field in after.fields[:2]] == [2, 0]
    assert from_lines(BEFORE, [leader, first, "=852  0\\$bAnnex", last]).fields[1].uid == 1


@pytest.mark.parametrize("line", ["852 0\\$bMain", "=852  0$bMain", "=852  0\\Main", "=852  0\\$bMain$", "=LDR  x"])
def test_a_line_that_is_no_field_is_named(line):
    with pytest.raises(LineError, match="Line 5"):
        from_lines(BEFORE, [*record_lines(BEFORE), line])
