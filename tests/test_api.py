import subprocess
import sys

import pytest

import holdings_editor
from holdings_editor.formats.pymarc_bridge import to_pymarc
from tests.holdings.groups import group
from tests.support import record


def basic(found):
    return holdings_editor.statements(found, coded=True)["basic"]


def test_each_function_returns_a_new_record_and_leaves_its_argument():
    given = to_pymarc(group("$av.", "$a1", "$a2"))
    joined = holdings_editor.compress(holdings_editor.predict(given, count=2))
    assert (basic(given), basic(joined)) == (["v.1", "v.2"], ["v.1-4"])
    assert basic(holdings_editor.expand(joined)) == ["v.1", "v.2", "v.3", "v.4"]


def test_encode_gives_the_reason_for_each_text_that_it_left():
    encoded, left = holdings_editor.encode(to_pymarc(record("866 41$80$av.1-3", "866 41$80$aAsk")))
    assert (basic(encoded), left) == (["v.1-3"], {1: "“Ask” at character 1 was not understood."})


def test_check_names_the_field_by_position():
    found = holdings_editor.check(to_pymarc(record("853 20$81$av.", "863 41$82.1$a1")))
    assert ("link-no-captions", "error", 1) in [finding[:3] for finding in found]


def test_a_refusal_and_a_bad_argument_are_told_apart():
    given = to_pymarc(group("$av.", "$a1", "$a2", indicators="00"))
    with pytest.raises(holdings_editor.Refused, match="first indicator"):
        holdings_editor.compress(given)
    with pytest.raises(ValueError, match="level must be 3 or 4"):
        holdings_editor.compress(given, level=5)


def test_importing_the_package_imports_nothing_else():
    code = (
        "import sys, holdings_editor; print([m for m in sys.modules if m.startswith(('holdings_editor.', 'pymarc'))])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"
