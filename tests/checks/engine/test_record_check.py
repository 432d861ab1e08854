"""The engine against the plain way of running every check on everything."""

from collections import Counter
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holdings_editor.checks import subjects
from holdings_editor.checks.engine.record_check import check, every_finding
from holdings_editor.checks.engine.registry import CHECKS
from holdings_editor.checks.subjects import CheckedRecord, FieldShape
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.lookalikes import counts_as, is_next_issue
from holdings_editor.linkage.structure import Structure
from tests.checks.examples import EXAMPLES
from tests.checks.examples.writing import MONTHLY, written
from tests.checks.strategies import records
from tests.support import field, record

ALL_EXAMPLES = [written(text) for found, passed in EXAMPLES.values() for text in found + passed]
READABLE_EXAMPLES = [one for one in ALL_EXAMPLES if one.raw is None]


class NothingRemembered(CheckedRecord):
    @property
    def structure(self):
        return Structure(self.record)

    def by_linking(self, question):
        return question(self.structure)

    @property
    def placed_groups(self):
        return [
            group._replace(fields=[PlacedField(one.field, one.pattern) for one in group.fields])
            for group in super().placed_groups
        ]


def plainly(some):
    subject = NothingRemembered(some)
    found = [finding for run, _ in CHECKS.of_records for finding in run(subject)]
    found += [finding for run, _ in CHECKS.of_links for finding in run(subject.structure)]
    kind = "holdings" if some.is_holdings else "authority" if some.leader[6:7] == "z" else "other"
    for one in some.fields:
        codes = tuple(code for code, _ in one.subfields)
        shape = FieldShape(kind, one.tag, counts_as(one), one.indicators, codes, is_filled_in=False)
        found += [finding._replace(uid=one.uid) for run, _ in CHECKS.of_shapes for finding in run(shape)]
        found += [finding for run, _, applies in CHECKS.of_fields if applies(shape) for finding in run(one, shape)]
    return Counter(found)


def test_each_example_gets_the_same_after_all_the_others():
    """Many differ in just one indicator or link, which a cache with too short a key would mix up."""
    for some in READABLE_EXAMPLES * 2:
        assert Counter(every_finding(some)) == plainly(some)


@settings(max_examples=300)
@given(records(), st.data())
def test_what_is_remembered_of_a_near_twin_changes_nothing(some, data):
    check(some)
    one = data.draw(st.sampled_from(some.fields))
    twins = [one._replace(tag="864"), one.without("8"), one.without("6"), one.without("0"), one.without("a")]
    if not one.is_control:
        twins += [one._replace(indicators=one.indicators[0] + second) for second in "13"]
        twins.append(one._replace(indicators="X "))
    with mock.patch.object(subjects, "_MOST_REMEMBERED", data.draw(st.sampled_from([0, 1000]))):
        for twin in [some, *(some.updated(changed) for changed in twins)]:
            found = every_finding(twin)
            assert Counter(found) == plainly(twin)
            for finding in found:
                assert finding.subfield is None or finding.subfield < len(twin.field(finding.uid).subfields)


def test_records_that_differ_only_in_the_holdings_id_of_an_item_are_not_alike():
    def rules(holdings_id):
        places = "852 ##$82210000000006421$bA | 853 20$81$av. | 863 41$81.1$a1 | 852 ##$82220000000006421$bB"
        return [one.rule for one in check(written(f"004 1 | {places} | 876 ##$81.1$0{holdings_id}"))]

    assert "link-item-no-piece" not in rules("2210000000006421")
    assert "link-item-no-piece" in rules("2220000000006421")


def only_its_linking(some):
    fields = [
        one._replace(indicators="X" * is_next_issue(one), data="").with_subfields(
            pair for pair in one.subfields if pair[0] in ("0", "6", "8") or (one.tag, pair[0]) == ("891", "9")
        )
        for one in some.fields
    ]
    return some._replace(leader="", damage=()).with_fields(fields)


@pytest.mark.parametrize("link_check", CHECKS.of_links, ids=lambda one: one.run.__name__)
def test_a_link_check_goes_by_nothing_but_tags_and_linking_subfields(link_check):
    def found(some):
        return [(finding.rule, finding.uid) for finding in link_check.run(Structure(some))]

    assert any(map(found, READABLE_EXAMPLES))
    for some in READABLE_EXAMPLES:
        assert found(only_its_linking(some)) == found(some)


def test_no_question_that_is_remembered_by_linking_goes_by_anything_else():
    questions = set()

    class Watched(NothingRemembered):
        def by_linking(self, question):
            questions.add(question)
            return super().by_linking(question)

    for some in READABLE_EXAMPLES:
        for run, _ in CHECKS.of_records:
            list(run(Watched(some)))
    assert questions
    for question in questions:
        for some in READABLE_EXAMPLES:
            assert question(Structure(only_its_linking(some))) == question(Structure(some)), question


EDITS = ["863 41$81.{n}$a17$b13$qx$qy", "863 41$81.{n}$a3$b1$wg", "863 43$81.{n}$a1-", "863 41$82.1$a\t", "866 41$80$a"]


@settings(max_examples=15)
@given(st.lists(st.tuples(st.integers(3, 80), st.sampled_from(EDITS)), min_size=1, max_size=4))
def test_a_long_record_follows_each_edit(edits):
    issues = [f"863 41$81.{n + 1}$a{n // 12 + 1}$b{n % 12 + 1}" for n in range(100)]
    long = record("004 1", "852 ##$bA", MONTHLY, *issues)
    assert check(long) == []
    for uid, text in edits:
        long = long.updated(field(text.format(n=uid - 2), uid))
        assert Counter(every_finding(long)) == plainly(long) != Counter()


def test_the_groups_are_those_of_the_record_at_hand():
    for captions, volume in (("$av.", "1"), ("$ano.", "2")):
        some = record(f"853 20$81{captions}", "863 41$81.2$a9", f"863 41$81.1$a{volume}")
        [group] = CheckedRecord(some).placed_groups
        assert [one.field for one in group.fields] == [some.fields[2], some.fields[1]]
        assert group.fields[0].pattern is pattern_of(some.fields[0])
