import pytest

from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.edits.ranges.predict import predict
from holdings_editor.holdings.edits.texts.coded_to_text import doubtful_breaks, text_from_coded
from holdings_editor.holdings.edits.texts.decode import decode
from holdings_editor.holdings.held.of_record import holdings_of
from tests.holdings.groups import KEY, group
from tests.support import lines

RUN = group("$av.$i(year)$wa", "40$a1-2$i1990-1991", "$a3$i1992$zTorn", "$a5$i1994")


def test_text_in_place_of_the_group_keeps_its_public_notes():
    found = text_from_coded(RUN, KEY)
    assert [line[:6] for line in lines(found)[1:4]] == ["863 42", "863 43", "863 43"]
    assert lines(found)[4:] == ["866 41$81$av.1-3(1990-1992),v.5(1994)$zv.3(1992): Torn"]


def test_text_in_addition_hides_nothing():
    found = text_from_coded(RUN, KEY, replace=False, style="adjacent")
    assert lines(found) == [*lines(RUN), "866 41$82$av.1(1990)-v.3(1992),v.5(1994)"]


def test_either_kind_is_refreshed_and_not_doubled():
    for replace in (True, False):
        found = text_from_coded(predict(text_from_coded(RUN, KEY, replace=replace)), KEY, replace=replace)
        [text] = found.tagged("866")
        assert text.get("a") == "v.1-3(1990-1992),v.5-6(1994-1995)"
        assert len(text.values("z")) == replace


def test_one_kind_becomes_the_other():
    added = text_from_coded(text_from_coded(RUN, KEY), KEY, replace=False)
    assert len(statements(added)["basic"]) == 4
    assert lines(text_from_coded(added, KEY)) == lines(text_from_coded(RUN, KEY))


def test_a_text_for_two_groups_is_made_from_both():
    found = group("$av.", "$a1", others=["853 20$82$ano.", "863 41$82.1$a7", "866 40$81$82$aold$xKeep"])
    assert lines(text_from_coded(found, KEY))[-1] == "866 41$81$82$av.1,no.7$xKeep"


def test_no_gap_is_written_where_the_pattern_cannot_tell():
    doubtful = group("$av.$bno.", "40$a1$b1-4", "40$a2$b1-4", "40$a2$b6-7")
    assert lines(text_from_coded(doubtful, KEY))[-1] == "866 40$81$av.1:no.1-4 v.2:no.1-4,v.2:no.6-7"
    assert doubtful_breaks(doubtful, KEY) == [("v.1:no.1-4", "v.2:no.1-4")]


@pytest.mark.parametrize(
    ("captions", "first", "text"),
    [
        ("$av.$bno.$u4$vr", "40$a1$b1-4", "v.1:no.1-v.2:no.4"),
        ("$av.$bno.$u6$vr", "40$a1$b1-4", "v.1:no.1-4,v.2:no.1-4"),
        ("$av.$bno.", "40$a1$b1-4$wg", "v.1:no.1-4,v.2:no.1-4"),
        ("$av.$bno.", "40$a1$b1-4$wn", "v.1:no.1-4;v.2:no.1-4"),
    ],
)
def test_a_count_or_a_break_code_settles_it(captions, first, text):
    settled = group(captions, first, "40$a2$b1-4")
    assert lines(text_from_coded(settled, KEY))[-1] == f"866 41$81$a{text}"
    assert doubtful_breaks(settled, KEY) == []


def test_no_gap_is_written_that_a_later_field_fills():
    assert text_from_coded(group("$av.", "$a1", "$a3", "$a2"), KEY).fields[-1].get("a") == "v.1 v.3 v.2"


@pytest.mark.parametrize(
    ("held", "text"),
    [
        ("40$a1-5$i1990-1994 $a20$i2009?", "v.1-5(1990-1994),v.20(2009?)"),
        ("40$a1-5$i1990-1994 $a6$i1995?", "v.1-5(1990-1994) v.6(1995?)"),
        ("$a5 $a2 $a1", "v.1-2,v.5"),
        ("40$a1-2 44$a2", "v.1-2"),
        ("40$a1- $a2", "v.1-,v.2"),
        ("$a1$t1 $a1$t2", "v.1 c.1,v.1 c.2"),
    ],
)
def test_the_mark_beside_a_field_that_is_unread_out_of_order_or_held_twice(held, text):
    assert text_from_coded(group("$av.$i(year)", *held.split()), KEY).fields[-1].get("a") == text


def test_seasons_without_a_frequency_are_decoded_to_a_text_that_holds_just_those():
    record = group("$a(year)$b(season)", "$a2007$b23", "$a2007$b24", "$a2008$b21")
    decoded = decode(record)
    [replacement] = holdings_of(decoded.record).replacements
    assert (decoded.reasons, replacement.can_be_compared, bool(replacement.difference)) == ([], True, False)
