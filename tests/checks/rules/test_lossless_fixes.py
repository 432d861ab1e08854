"""What the rules on links and fields propose, before the engine has sifted it."""

import pytest

from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.editing.edits.groups import move_to_group
from holdings_editor.holdings.display.preview import statements
from holdings_editor.linkage.group import GroupKey
from holdings_editor.marc.errors import Refused
from tests.checks.examples.writing import V, written
from tests.support import lines

ID = "2210000000006421"


def results(text, rule):
    some = written(text)
    finding = next(one for one in check(some) if one.rule == rule)
    found = []
    for fix in RULES[rule].proposals(some, finding):
        try:
            found.append(fix.apply(some))
        except Refused:
            continue
    return found


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        *(
            ("link-malformed", f"866 41$8{text}", f"866 41$a{text}")
            for text in ("v.1-9(1990-1998)", "1990-1998", "1-9", "1(1990)-9(1998)", "1.1990 - 9.1998")
        ),
        ("link-malformed", "867 41$80v.1-9", "867 41$80$av.1-9"),
        ("link-malformed", f"866 41$8v.1$a$8{ID}", f"866 41$av.1$8{ID}"),
        ("link-malformed", "866 41$8v.1-9$av.12", "866 41$av.1-9 | 866 41$av.12"),
        ("link-malformed", f"{V} | 863 41$81.1a5", f"{V} | 863 41$81.1$a5"),
        ("link-malformed", f"{V} | 863 41$8bound$a5", f"{V} | 863 41$81.1$a5$zbound"),
        ("link-malformed", "876 ##$8v.1$p1", "876 ##$3v.1$p1"),
        ("sequence-unexpected", "866 41$81.1990", "866 41$a1.1990"),
        ("pair-malformed", "866 41$6v.1-9", "866 41$av.1-9"),
        ("pair-malformed", "866 41$61990-1998", "866 41$a1990-1998"),
        ("pair-malformed", "880 41$6866-00aт.1-5", "880 41$6866-00$aт.1-5"),
        ("pair-no-880", "866 41$6880-01/v.1-9$zGift", "866 41$av.1-9$zGift"),
        ("pair-script", "880 41$6866-00/(Nт.1-5$zДар", "880 41$6866-00/(N$aт.1-5$zДар"),
        ("subfield-unknown", "866 41$80$v.1-9", "866 41$80$av.1-9"),
        ("subfield-unknown", "866 41$80$1990-95", "866 41$80$a1990-95"),
        ("subfield-unknown", "866 41$80$av.1$bv.3", "866 41$80$av.1 | 866 41$80$av.3"),
        ("subfield-code-local", "866 41$80$ 1(1970)", "866 41$80$a1(1970)"),
        ("subfield-repeated", "866 41$80$av.1$av.3", "866 41$80$av.1 | 866 41$80$av.3"),
        ("field-stray-text", "866 41v.1$80", "866 41$80$av.1"),
        ("link-item-no-piece", f"876 ##$81.1$8{ID}$p1", f"876 ##$8{ID}$p1"),
        ("link-missing", "853 20$av. | 863 41$a1 | 863 41$a2", f"{V} | 863 41$81.1$a1 | 863 41$81.2$a2"),
        (
            "link-no-captions",
            "863 41$81.1$a12 | 866 41$81$av.1-9",
            "853 33$82$a(*) | 863 41$82.1$a12 | 866 41$81$av.1-9",
        ),
    ],
)
def test_the_likeliest_fix_keeps_the_text(rule, before, after):
    assert " | ".join(lines(results(before, rule)[0])) == after


@pytest.mark.parametrize("shape", ["866 41$8{}", "866 41$8{}$av.20", "866 41$6{}", "876 ##$8{}", "583 ##$8{}$ax"])
@pytest.mark.parametrize("text", ["v.1-9", "1990-1998", "lacks 3", "12(1990)"])
def test_no_fix_drops_text_from_a_linking_subfield(shape, text):
    rule = "pair-malformed" if "$6" in shape else "link-malformed"
    found = results(shape.format(text), rule)
    assert found
    for after in found:
        assert text in " | ".join(lines(after))


def test_an_unknown_subfield_with_data_is_not_deleted():
    assert [lines(one) for one in results("876 ##$p1$wBook", "subfield-unknown")] == [
        ["876 ##$p1$zBook"],
        ["876 ##$p1$xBook"],
    ]


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        ("link-no-captions", f"{V} | 863 43$81.1$a1 | 866 41$81$av.1 | 863 41$82.1$a77"),
        ("link-no-captions", f"{V} | 863 41$81.1$a77 | 863 41$82.1$a78 | 866 41$82$av.1"),
        ("link-missing", f"{V} | 863 43$81.1$a1 | 866 41$81$av.1 | 863 41$a77"),
        ("link-missing", "853 20$av. | 863 41$81.1$a77 | 866 41$81$av.1"),
        ("link-malformed", f"{V} | 863 41$81.1$a77 | 866 41$80v.1"),
        ("indicator-invalid", f"{V} | 863 49$81.1$a77"),
        ("holdings-hidden-no-text", f"{V} | 863 43$81.1$a1 | 863 41$81.2$a77 | 866 41$82$av.1"),
    ],
)
def test_no_fix_hides_what_was_shown(rule, text):
    found = results(text, rule)
    assert found
    for after in found:
        assert any("77" in line for line in statements(after)["basic"]), lines(after)


def test_a_respelling_that_would_hide_holdings_needs_judgement():
    some = written(f"{V} | 863 43$81.1$a1 | 866 41$80.$av.1")
    [finding] = [one for one in check(some) if one.rule == "link-malformed"]
    assert not any(fix.certain for fix in fixes_for(some, finding))


def test_moving_a_field_to_a_group_keeps_text_in_its_8():
    some = written(f"{V} | 866 41$8v.1-9")
    assert lines(move_to_group(some, 1, None, GroupKey(0, "basic", 1)))[1] == "866 41$8v.1-9$81"


def test_an_880_that_stands_alone_leaves_no_field_pointing_at_it():
    after = results("852 ##$6880-01$zGift | 880 ##$6561-01/(N$aДар", "pair-tag-mismatch")[-1]
    assert lines(after) == ["852 ##$zGift", "880 ##$6561-00/(N$aДар"]
