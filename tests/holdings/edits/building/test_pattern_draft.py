import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from holdings_editor.holdings.edits.building.pattern_draft import PatternDraft
from tests.support import field

AFTER_THE_DATES = "$av.$bno.$i(year)$j(month)$u12$vr$wm"


def draft_of(subfields):
    return PatternDraft(field(f"853 20{subfields}"))


def test_a_draft_puts_each_subfield_where_it_has_its_meaning():
    draft = PatternDraft(field("853 20$81$av.$i(year)$wq")).with_caption("b", "no.").with_detail("b", "v", "r")
    draft = (
        draft.with_detail("b", "u", "4")
        .with_values("y", ["om07"])
        .with_values("x", ["01"])
        .with_caption("j", "(month)")
    )
    assert draft.field == field("853 20$81$av.$bno.$u4$vr$i(year)$j(month)$wq$x01$yom07")
    assert draft.with_caption("b", "").with_values("y", []).field == field("853 20$81$av.$i(year)$j(month)$wq$x01")


def test_details_after_the_dates_are_read_and_set_where_they_stand():
    draft = draft_of(AFTER_THE_DATES)
    assert (draft.detail("b", "u"), draft.detail("b", "v"), draft.detail("j", "u")) == ("12", "r", "")
    assert draft.with_detail("b", "u", "6") == draft_of("$av.$bno.$i(year)$j(month)$u6$vr$wm")
    assert draft.with_detail("b", "u", "") == draft_of("$av.$bno.$i(year)$j(month)$vr$wm")


def test_setting_a_repeated_detail_leaves_one():
    assert draft_of("$av.$bno.$u$u4$i(year)$u12").with_detail("b", "u", "6") == draft_of("$av.$bno.$u6$i(year)")


@pytest.mark.parametrize(
    ("level", "caption", "expected"),
    [
        ("b", "", "$av.$i(year)$j(month)$wm"),
        ("j", "", "$av.$bno.$i(year)$u12$vr$wm"),
        ("b", "Heft", "$av.$bHeft$i(year)$j(month)$u12$vr$wm"),
        ("c", "pt.", "$av.$bno.$u12$vr$cpt.$i(year)$j(month)$wm"),
    ],
)
def test_details_after_the_dates_stay_with_their_level_when_a_caption_changes(level, caption, expected):
    assert draft_of(AFTER_THE_DATES).with_caption(level, caption) == draft_of(expected)


CAPTIONS = ["$av.", "$bno.", "$b(month)", "$cpt.", "$gno.", "$hpt.", "$i(year)", "$j(month)", "$m(year)"]
OTHERS = ["$u4", "$u12", "$u VAR", "$u ", "$vr", "$vc", "$v", "$zbcLatn", "$z", "$oAtlas", "$wm", "$x01", "$81"]
LEVELS = "abcghijm"
DRAFTS = st.lists(st.sampled_from(CAPTIONS + OTHERS), max_size=14).map("".join).map(draft_of)


def by_the_engine(draft):
    levels = {level: draft.pattern.captions[level] for level in LEVELS}
    return {
        (level, code): value
        for level, read in levels.items()
        for code, value in (("u", read.units), ("v", read.continuity), ("z", read.scheme))
    }


@given(DRAFTS)
@example(draft_of(AFTER_THE_DATES))
def test_the_draft_reads_the_details_that_the_engine_reads(draft):
    for (level, code), value in by_the_engine(draft).items():
        stored = draft.detail(level, code)
        assert value == (stored if code == "z" else stored.strip().lower())


@given(DRAFTS)
@example(draft_of(AFTER_THE_DATES))
def test_setting_a_detail_leaves_just_that_value_and_changes_no_other(draft):
    before = by_the_engine(draft)
    for level, code in before:
        changed = draft.with_detail(level, code, "7")
        if changed == draft:
            assert draft.field.find(level) is None or level in "ijm"
            continue
        assert by_the_engine(changed) == before | {(level, code): "7"}
        only = changed.field.with_subfields(subfield for subfield in changed.field.subfields if subfield != (code, "7"))
        assert by_the_engine(PatternDraft(only)) == before | {(level, code): ""}
        assert changed.with_detail(level, code, "").field == only == draft.with_detail(level, code, "").field


@given(st.permutations(["$u4", "$vr", "$zbcLatn", "$i(year)", "$j(month)", "$wm", "$gno."]))
def test_changing_a_caption_takes_no_detail_from_another_level(rest):
    draft = draft_of("$av.$bno." + "".join(rest))
    for level in "bcghijm":
        for caption in ("", "pt.", "(month)"):
            before, after = by_the_engine(draft), by_the_engine(draft.with_caption(level, caption))
            assert after == (before if caption else before | {(level, code): "" for code in "uvz"})
