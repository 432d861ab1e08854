import pytest

from holdings_editor.checks.engine.guarded_edits import compress
from holdings_editor.editing.new_records import blank_record
from holdings_editor.editing.templates import from_template, templates
from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.holding.hold import Form, change_holdings, make_hold
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import MONTHLY, QUARTERLY, group, warnings
from tests.support import lines, record

VOLUMES = "$av.$i(year)"


def parts(text):
    return TypedStatement(text, "basic").held


def changed(one, added="", removed="", **options):
    return change_holdings(one, 0, "basic", parts(added), parts(removed), **options)


def statements(one):
    return [line for line in lines(one) if line[:3] > "852"]


def short(one):
    """The 863s without tag and link."""
    return " ".join(
        line[4:6].replace("41", "") + "$" + line.split("$", 2)[2] for line in lines(one) if line[:3] == "863"
    )


@pytest.mark.parametrize(
    ("form", "tags"), [(Form.BOTH, "853 863 863 866"), (Form.CODED, "853 863 863"), (Form.TEXT, "866")]
)
def test_a_first_statement_is_written_in_the_form_that_is_set(form, tags):
    one = make_hold(blank_record(), 0, "basic", "v.1(1990)-v.4(1993),v.6(1995)-", form=form).record
    assert [line[:3] for line in statements(one)] == tags.split()


def test_a_first_statement_gives_captions_that_can_be_compressed():
    one = make_hold(blank_record(), 0, "basic", "v.1(1990)-v.4(1993),v.6(1995)-").record
    assert statements(one) == [
        "853 23$81$av.$i(year)",
        "863 42$81.1$a1-4$i1990-1993$wg",
        "863 42$81.2$a6-$i1995-",
        "866 41$80$av.1(1990)-v.4(1993),v.6(1995)-",
    ]
    assert compress(one) == one


@pytest.mark.parametrize("template", templates()[:4], ids=lambda template: template.name)
def test_the_empty_fields_of_a_template_are_used(template):
    one = make_hold(from_template(template), 0, "basic", "v.1(1990)-v.3(1992)").record
    assert [len(one.tagged(tag)) for tag in ("853", "863", "866")] == [1, 1, 1]
    assert holdings_of(one).held.volumes() == [(1, 3)]
    assert not [rule for rule, at in warnings(one) if one.fields[at].tag in ("853", "863", "866")]


@pytest.mark.parametrize(
    ("captions", "statement", "after"),
    [
        (QUARTERLY, "v.1(1990)-v.12(2001) lacks v.5:no.2-3", "40$a1-5$b1$i1990-1994$j21$wg 40$a5-12$b4$i1994-2001$j24"),
        (VOLUMES, "v.1(1990)-v.12(2001) lacks v.5:no.2-3", "40$a1-12$i1990-2001$zLacks v.5:no.2-3"),
        (VOLUMES, "v.1-2;v.5-6", "40$a1-2$wn 40$a5-6"),
        (VOLUMES, "v.1-2; v.5-6", "40$a1-2$wg 40$a5-6"),
        (VOLUMES, "v.1(1990)-v.5:no.2(1994)", "40$a1-5$b1-2$i1990-1994"),
        ("$a(year)", "1990-1995, 1997-", "40$a1990-1995$wg 40$a1997-"),
        (VOLUMES, "4.1951 - 19.1966", "40$a4-19$i1951-1966"),
    ],
)
def test_a_statement_becomes_enumeration_fields(captions, statement, after):
    assert short(make_hold(group(captions), 0, "basic", statement, form=Form.CODED).record) == after


@pytest.mark.parametrize(
    ("before", "added", "removed", "after"),
    [
        ("40$a1-2$t1$wg 40$a4-5$t1 $a1$t2", "v.3", "", "40$a1-5$t1 $a1$t2"),
        ("$a1$t1 40$a1-2$t2$wg $a4$t2", "v.3", "", "$a1$t1 40$a1-4$t2"),
        ("$a1$t1 40$a2-3$t2", "", "v.2", "$a1$t1 $a3$t2"),
        ("40$a1-3$t1 40$a1-3$t2", "", "v.3", "40$a1-2$t1 40$a1-2$t2"),
        ("40$a1-3$t1 40$a1-3$t2", "", "v.3 c.2", "40$a1-3$t1 40$a1-2$t2"),
        ("40$a1-3$t1", "v.2 c.2", "", "40$a1-3$t1 $a2$t2"),
        ("$a1$t1 $a7$t2 40$a2-3$t1", "", "v.2", "$a1$t1$wg $a7$t2 $a3$t1"),
        ("$a1$wn 40$a5-7", "", "v.5", "$a1$wn 44$a2-4$wg 40$a6-7"),
        ("$a1$wn $a5", "", "v.5", "$a1$wn"),
        ("40$a1-2$wn $a5", "", "v.2", "$a1$wg 44$a3-4 $a5"),
        ("$a1$wn $a3$wn $a5", "", "v.3", "$a1$wn 44$a2$wg 44$a4 $a5"),
        ("$a1 44$a2-3 $a4", "v.2", "", "40$a1-2 44$a3 $a4"),
        ("$a9$wg 40$a1-5", "", "v.3", "$a9$wg 40$a4-5$wg 40$a1-2"),
        ("$a9$wg $a5$wg 40$a1-3", "v.4", "", "$a9$wg 40$a1-5"),
        ("40$a1-", "", "v.3", "40$a1-2$wg 40$a4-"),
        ("40$a1-", "", "v.1-3", "40$a4-"),
        ("40$a1-", "", "v.9-", "40$a1-8"),
        ("40$a1-3", "v.4-", "", "40$a1-"),
        ("40$a4-6", "v.1", "", "$a1$wg 40$a4-6"),
        ("40$a1-5$zIn storage", "", "v.3", "40$a1-2$wg$zIn storage 40$a4-5$zIn storage"),
        ("40$a1-5$p391", "", "v.3", "40$a1-5$p391$zLacks v.3"),
        ("40$a1-5$p391$zLacks v.2-3", "v.3", "", "40$a1-5$p391$zLacks v.2"),
        ("30$a1-5", "v.6", "v.2:no.3", "30$a1-5$zLacks v.2:no.3 31$a6"),
    ],
)
def test_a_change_to_coded_fields(before, added, removed, after):
    fields = [field.replace("\0", " ") for field in before.replace("In s", "In\0s").replace("s v", "s\0v").split(" ")]
    one = changed(group("$av.$tc.", *fields), added, removed).record
    assert (short(one), warnings(one)) == (after, [])


def test_a_received_issue_gets_its_date_from_the_pattern():
    one = group(MONTHLY, "$a1$b1$i1990$j01$wg", "$a2$b1$i1991$j01")
    assert "$a1$b5$i1990$j05$wg" in short(changed(one, "v.1:no.5").record)


def test_a_jump_in_numbering_that_cannot_be_named_is_not_made_a_gap():
    with pytest.raises(Refused, match="cannot be named"):
        changed(group("$av.$bno.", "$a1$b4$wn", "$a2$b1", "$a2$b2"), removed="v.2:no.1")


def test_fields_that_are_not_concerned_keep_their_numbers_notes_items_and_880s():
    kept = ["863 41$6880-01$81.7$a9$zWater damage", "876 ##$81.7$p391", "880 41$6863-01$81.7$a9$zДефект"]
    one = record("853 20$81$av.", "863 40$81.1$a1-5$wg", *kept)
    assert lines(changed(one, removed="v.3").record)[1:] == ["863 40$81.1$a1-2$wg", "863 40$81.2$a4-5$wg", *kept]


def test_items_follow_their_parts_when_a_field_is_split():
    items = [f"876 ##$81.1$3v.{volume}$p39{volume}" for volume in (1, 2, 3)]
    one, remarks = changed(group("$av.", "40$a1-3", others=items), removed="v.2")
    assert lines(one)[3:] == ["876 ##$81.1$3v.1$p391", "876 ##$3v.2$jMissing$p392", "876 ##$81.2$3v.3$p393"]
    assert remarks == ["1 item is marked missing."]
    assert "876 ##$3v.2$p392" in lines(changed(one, added="v.2").record)


def test_the_last_item_that_is_deleted_changes_leader_18():
    one = group("$av.", "$a1", "$a2", others=["876 ##$81.1$p391"])
    one = changed(one._replace(leader=one.leader[:18] + "i" + one.leader[19:]), removed="v.1", status=None).record
    assert (lines(one)[1:], one.leader[18]) == (["863 41$81.2$a2"], "n")


@pytest.mark.parametrize(
    ("before", "statement", "after"),
    [
        ("Bd. 1 (1950) - Bd. 9 (1958)", "v.1-3,v.5-9", "Bd. 1 (1950) - Bd. 3 (1952); Bd. 5 (1954) - Bd. 9 (1958)"),
        ("v.1(1950)-v.9(1958)", "v.1(1950)-v.9(1959)", "v.1(1950)-v.9(1959)"),
        ("v.1-9", "v.1-9, some issues missing", "v.1-9, some issues missing"),
    ],
)
def test_a_text_is_changed_in_its_own_words_and_gets_no_coded_fields(before, statement, after):
    one = make_hold(record(f"866 40$80$a{before}$zIn storage"), 0, "basic", statement).record
    assert lines(one) == [f"866 40$80$a{after}$zIn storage"]


def test_a_corrected_year_reaches_coded_fields_and_text():
    one = group(VOLUMES, "42$a1-9$i1950-1958$xChecked", others=["866 41$80$av.1(1950)-v.9(1958)"])
    assert lines(make_hold(one, 0, "basic", "v.1(1951)-v.9(1959)").record)[1:] == [
        "863 42$81.1$a1-9$i1951-1959$xChecked",
        "866 41$80$av.1(1951)-v.9(1959)",
    ]


def test_the_880_of_a_text_follows_in_its_own_words():
    one = record("866 40$6880-01$80$at.1-9", "880 40$6866-01$80$aт.1-9")
    assert [field.get("a") for field in changed(one, removed="v.1").record.fields] == ["t.2-9", "т.2-9"]


@pytest.mark.parametrize(("text", "why"), [("v.1-7", "differs"), ("Ask at the desk", "not all read")])
def test_a_text_that_differs_or_was_not_read_is_left(text, why):
    one, [remark] = make_hold(group("$av.", "42$a1-5", others=[f"866 41$81$a{text}"]), 0, "basic", "v.2-5")
    assert lines(one)[1:] == ["863 42$81.1$a2-5", f"866 41$81$a{text}"]
    assert why in remark


def test_older_volumes_in_text_and_current_ones_in_coded_fields_each_keep_their_form():
    one = record("853 20$82$av.", "863 40$82.1$a11-12", "866 41$81$av.1-4,v.6-10")
    assert lines(make_hold(one, 0, "basic", "v.2-13").record)[1:] == ["863 40$82.1$a11-13", "866 41$81$av.2-10"]


def test_a_new_series_gets_captions_of_its_own():
    one = make_hold(group("$av.", "40$a1-5"), 0, "basic", "v.1-5; n.s. v.1-2").record
    assert lines(one) == ["853 20$81$av.", "853 23$82$an.s.:v.", "863 40$81.1$a1-5", "863 40$82.1$a1-2"]


def test_new_fields_get_the_holdings_id_of_their_location():
    one = make_hold(record("852 ##$bMain$82212345670001234"), 0, "basic", "v.1-2,v.4").record
    assert all("$82212345670001234" in line for line in lines(one)), lines(one)
    assert len(one.fields) == 5


def test_another_location_and_scope_are_left_alone():
    one = record("852 ##$bMain", "866 41$80$av.1-9", "852 ##$bAnnex", "866 41$80$av.1-9")
    after = make_hold(one, 1, "indexes", "v.1/10(1990/1999)").record
    assert [line for line in lines(after) if line[:3] in ("852", "866")] == lines(one)
    assert [field.tag for field in after.fields[3:]] == ["855", "865", "866", "868"]


@pytest.mark.parametrize("statement", ["v.1-5 and so forth maybe", "v.9-2", "v.1(1990", "lacks v.3"])
def test_a_statement_that_is_not_all_read_is_refused(statement):
    with pytest.raises(Refused, match="at character"):
        make_hold(group("$av.", "40$a1-5"), 0, "basic", statement)


@pytest.mark.parametrize(
    ("captions", "before", "removed", "after"),
    [
        (MONTHLY, "40$a1-$b1-$i1990-$j01-", "v.3:no.4", "40$a1-3$b1-3$i1990-1992$j01-03$wg 40$a3-$b5-$i1992-$j05-"),
        (
            "$ano.$i(year)$j(month)",
            "40$a1-300$i1990-1995$j01-12",
            "no.17",
            "$a1$i1990$j01 40$a2-16$wg 40$a18-299 $a300$i1995$j12",
        ),
        ("$av.$bno.$gno.", "40$a1-3$b1-4$g1-12", "v.2", "40$a1-3$b1-4$g1-12$zLacks v.2"),
    ],
)
def test_a_split_range_loses_no_date_and_no_alternative_number(captions, before, removed, after):
    assert short(changed(group(captions, before), removed=removed).record) == after


def test_a_continuous_number_that_opens_a_volume_is_not_taken_for_the_first():
    one = group("$av.$bno.$u4$vc", "40$a1$b1-4")
    assert short(changed(one, "v.4:no.13").record) == "40$a1$b1-4$wg $a4$b13"


def test_each_copy_of_a_first_statement_gets_its_fields():
    one = make_hold(record(), 0, "basic", "v.1-5 c.1, v.1-2 c.2", form=Form.CODED).record
    assert short(one) == "40$a1-5$t1 40$a1-2$t2"


def test_a_first_statement_keeps_its_alternative_numbering():
    one = make_hold(record(), 0, "basic", "v.1:no.1=no.1(1990)-v.3:no.4=no.12(1992)").record
    assert lines(one)[:2] == ["853 23$81$av.$bno.$gno.$i(year)", "863 42$81.1$a1-3$b1-4$g1-12$i1990-1992"]


def test_unused_captions_that_do_not_fit_are_replaced_and_that_is_said():
    one, remarks = make_hold(group(MONTHLY), 0, "basic", "v.1:no.1(1990:Spring)-v.3:no.4(1992:Winter)")
    assert [line for line in lines(one) if line[:3] == "853"] == ["853 23$81$av.$bno.$i(year)$j(season)"]
    assert remarks == ["The statement does not fit 853 ‡8 1, which is replaced."]


def test_a_semicolon_in_place_of_a_comma_makes_a_non_gap_break():
    one = group("$av.", "42$a1-5$wg", "42$a8-9", others=["866 41$80$av.1-5,v.8-9"])
    after = make_hold(one, 0, "basic", "v.1-5;v.8-9").record
    assert (short(after), after.first("866").get("a")) == ("42$a1-5$wn 42$a8-9", "v.1-5;v.8-9")


def test_an_old_volume_goes_into_a_text_whose_coded_fields_are_only_the_latest_issues():
    one = group("$av.$bno.$u4$vr", "$a10$b1", others=["866 41$80$av.1,v.3-9,v.10:no.1"])
    assert lines(changed(one, "v.2").record)[1:] == ["863 41$81.1$a10$b1", "866 41$80$av.1-9,v.10:no.1"]


def test_a_text_that_names_no_part_stays_beside_the_new_statement():
    one = make_hold(record("866 41$80$aAsk at the desk"), 0, "basic", "v.1-3").record
    assert lines(one) == ["866 41$80$av.1-3", "866 41$80$aAsk at the desk"]


def test_a_summary_is_changed_in_its_own_words_though_its_volumes_may_be_incomplete():
    one = record("866 30$80$aVol. 1-9")
    assert make_hold(one, 0, "basic", "v.1-9").record == one
    assert lines(make_hold(one, 0, "basic", "v.1-10").record) == ["866 30$80$aVol. 1-10"]


@pytest.mark.parametrize(
    ("before", "removed", "left"),
    [
        ("v.2-3 (lacks v.2:no.1)", "v.1-2", [(3, 3)]),
        ("v.1-6 (lacks v.3:no.3-4; v.4:no.1-3)", "v.2-3,v.5", [(1, 1), (4, 4), (6, 6)]),
    ],
)
def test_a_volume_goes_from_a_text_that_says_what_it_lacks(before, removed, left):
    assert holdings_of(changed(record(f"866 41$80$a{before}"), removed=removed).record).held.volumes() == left


def test_a_dated_volume_goes_on_from_a_text_that_lacks_some_issues():
    one = make_hold(record(), 0, "basic", "v.1(1990)-v.13(2002) lacks v.5:no.2-3").record
    after = change_holdings(one, 0, "basic", TypedStatement("v.14(2003)", "basic").held, Held()).record
    assert after.first("866").get("a") == "v.1(1990)-v.14(2003) lacks v.5:no.2-3"


def test_issues_of_two_volumes_whose_numbers_seem_to_run_on_keep_their_gap():
    one = make_hold(record(), 0, "basic", "v.4:no.3,v.5:no.4").record
    assert lines(one)[1:] == ["863 43$81.1$a4$b3$wg", "863 43$81.2$a5$b4", "866 41$80$av.4:no.3,v.5:no.4"]


def test_the_first_issues_of_a_volume_that_was_whole_are_named():
    one = make_hold(record("866 41$80$av.1(1990)-v.6(1995)"), 0, "basic", "v.1(1990)-v.4(1993),v.5:no.1(1994)").record
    assert lines(one) == ["866 41$80$av.1(1990)-v.5:no.1(1994)"]


@pytest.mark.parametrize(
    "fields",
    [
        ["853 20$81$av.", "863 40$81.1$a1-3", "863 41$81.2$a4", "876 ##$81.1$3v.1-3$p39001", "876 ##$81.2$p39002"],
        ["866 41$80$av.1-4", "876 ##$3v.1-3$p39001", "876 ##$3v.4$p39002"],
    ],
)
def test_an_item_that_has_more_than_the_parts_taken_out_is_left_and_named(fields):
    before = record(*fields)
    after, remarks = change_holdings(before, 0, "basic", Held(), TypedStatement("v.1-2", "basic").held)
    assert after.tagged("876") == before.tagged("876")
    assert remarks == ["The item 39001 (v.1-3) has more than v.1-2, so it is left as it is."]


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("v.1-3, v.5 [damaged], v.7", "“[damaged]” is taken out with the parts that it was about."),
        ("v.1-3, v.5 (in storage)", "“(in storage)” stood after v.5. See that it still holds."),
    ],
)
def test_what_becomes_of_the_remark_of_a_removed_part_is_said(text, remark):
    assert changed(record(f"866 40$80$a{text}"), removed="v.5").remarks == [remark]


@pytest.mark.parametrize(
    ("text", "after"),
    [
        ("v.1-3 + suppl. 1-2", "v.1,v.2 (incomplete) + suppl. 1-2"),
        ("v.1-3 c.2", "v.1-2 c.2$zv.2 incomplete"),
        ("v.1=no.1-v.3=no.3", "v.1=no.1-v.2$zv.2 incomplete"),
    ],
)
def test_a_typed_statement_keeps_what_the_text_says_beside_its_parts(text, after):
    one = make_hold(record(f"866 40$80$a{text}"), 0, "basic", "v.1,[v.2]").record
    assert statements(one) == [f"866 40$80$a{after}"]


def test_a_range_that_begins_in_april_is_called_incomplete_only_where_that_is_asked():
    one = changed(record("866 40$80$av.1(1921:Apr.)-v.9(1929)"), added="v.10(1930)").record
    assert statements(one) == ["866 40$80$av.1(1921:Apr.)-v.10(1930)"]
    marked = make_hold(one, 0, "basic", "v.1(1921:Apr.)-v.4(1924),[v.5(1925)],v.6(1926)-v.10(1930)").record
    assert statements(marked) == ["866 40$80$av.1(1921:Apr.)-v.4(1924),v.5(1925) (incomplete),v.6-10(1926-1930)"]


def test_the_notes_of_a_deleted_field_are_named():
    one = record("853 20$81$av.", "863 40$81.1$a1-2", "863 41$81.2$a3$zRare$xAsk at the desk")
    assert changed(one, removed="v.3").remarks == [
        "“Rare” is taken out with the parts that it was about.",
        "“Ask at the desk” is taken out with the parts that it was about.",
    ]


def test_a_note_of_what_is_lacking_that_was_not_read_is_named_when_parts_come():
    one = record("866 40$80$av.1-3$zLacks v.2, which was lost in 1990")
    assert changed(one, added="v.2") == (
        one,
        ["The note “Lacks v.2, which was lost in 1990” was not all read. See that it still holds."],
    )


def test_the_note_before_a_gap_is_named_when_the_gap_is_filled():
    one = record("853 20$81$av.", "863 40$81.1$a1-2$wg$zThe third went in the flood", "863 41$81.2$a4")
    assert changed(one, added="v.3").remarks == [
        "The note “The third went in the flood” stood before a gap that is filled. See that it still holds."
    ]
    assert changed(one, added="v.5").remarks == []
