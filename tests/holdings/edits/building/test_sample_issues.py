import pytest

from holdings_editor.holdings.edits.building.pattern_draft import PRESETS, PatternDraft
from holdings_editor.holdings.edits.building.sample_issues import coming_issues, example_issue, typed_issue
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.marc.errors import Refused
from tests.support import field


@pytest.mark.parametrize("name", [name for name in PRESETS if not name.startswith(("Supplement", "Index"))])
def test_each_preset_is_sound_and_gives_twelve_different_issues(name):
    found = PatternDraft(field("853 20$81")).with_preset(name).pattern
    first = example_issue(found, 2001)
    assert (found.faults, found.contradiction()) == ([], None)
    assert len(set(coming_issues(found, Span(first, first), 12))) == 12


def test_a_typed_issue_goes_under_the_captions_of_its_kind():
    pattern = pattern_of(field("853 20$aBd.$bHeft$gNr.$i(year)$j(month)"))
    typed = typed_issue(pattern, "v.2:no.1-3=no.13-15(1990:Jan.-Mar.)")
    assert typed.content == field("863 40$a2$b1-3$g13-15$i1990$j01-03").content
    with pytest.raises(Refused, match="no level for “4”"):
        typed_issue(pattern, "v.2:no.1:pt.4")
