import random

import pytest

from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.holdings.held.model import Answer
from holdings_editor.holdings.held.of_record import holdings_of
from tests.holdings.groups import QUARTERLY, group
from tests.holdings.texts import held, told
from tests.support import record

YES, NO, CANNOT_TELL = Answer.YES, Answer.NO, Answer.CANNOT_TELL
VOLUMES, NUMBERS = range(1, 9), range(1, 5)
ISSUES = [(volume, number) for volume in VOLUMES for number in NUMBERS]


def random_ranges(chance, parts):
    starts = [chance.randrange(len(parts)) for _ in range(chance.randint(1, 4))]
    return [parts[start : start + chance.randint(1, len(parts) // 3)] for start in starts]


def volumes_in_text(chance):
    runs = random_ranges(chance, list(range(1, 31)))
    text = ", ".join(f"v.{run[0]}({1949 + run[0]})-v.{run[-1]}({1949 + run[-1]})" for run in runs)
    return held(text), {volume for run in runs for volume in run}


def issues_in_fields(chance):
    runs = random_ranges(chance, ISSUES)
    fields = [f"40$a{run[0][0]}-{run[-1][0]}$b{run[0][1]}-{run[-1][1]}" for run in runs]
    return holdings_of(group("$av.$bno.$u4$vr", *fields)).held, {issue for run in runs for issue in run}


def numbers_in(runs):
    return {number for first, last in runs for number in range(first, last + 1)}


def test_volumes_behave_as_plain_sets():
    chance = random.Random(3)
    for _ in range(300):
        (one, ones), (other, others) = volumes_in_text(chance), volumes_in_text(chance)
        results = [(one, ones), (one.union(other), ones | others)]
        results += [(one.difference(other), ones - others), (one.intersection(other), ones & others)]
        for found, expected in results:
            assert numbers_in(found.volumes()) == expected
            assert numbers_in(found.years()) == {1949 + volume for volume in expected}
            gaps = {
                number
                for gap in found.breaks
                for number in range(gap.span.first.main[0].low, gap.span.last.main[0].low + 1)
            }
            assert gaps == set(range(min(expected, default=0), max(expected, default=0))) - expected


def test_issues_behave_as_plain_sets():
    chance, asked = random.Random(5), {issue: held("v.{}:no.{}".format(*issue)) for issue in ISSUES}
    for _ in range(120):
        (one, ones), (other, others) = issues_in_fields(chance), issues_in_fields(chance)
        results = [(one.union(other), ones | others), (one.difference(other), ones - others)]
        for found, expected in [*results, (one.intersection(other), ones & others)]:
            assert {issue: found.holds(asked[issue]) for issue in ISSUES} == {
                issue: YES if issue in expected else NO for issue in ISSUES
            }
            lacking = {tuple(number.low for number in part.main) for gap in found.breaks for part in gap.parts}
            assert (
                lacking == {issue for issue in ISSUES if expected and min(expected) < issue < max(expected)} - expected
            )
            assert numbers_in(found.volumes()) == {volume for volume, _ in expected}


def test_cost_follows_the_ranges_and_not_the_parts():
    many = held("no.1-900000000").difference(held("no.400000000"))
    assert (many.volumes(), many.lacking()) == ([(1, 399999999), (400000001, 900000000)], ["no.400000000"])


@pytest.mark.parametrize(
    ("texts", "part", "answer"),
    [
        (["v.1-40"], "v.7:no.3", YES),
        (["v.1-40"], "v.41", NO),
        (["v.1-40"], "v.39-42", CANNOT_TELL),
        (["v.1-40, some issues missing"], "v.7", YES),
        (["v.1-40, some issues missing"], "v.7:no.3", CANNOT_TELL),
        (["v.1-40", "Some issues missing"], "v.7:no.3", CANNOT_TELL),
        (["v.1-40", "v.7 incomplete"], "v.7:no.3", CANNOT_TELL),
        (["v.1-40", "v.7 incomplete"], "v.8:no.3", YES),
        (["v.1-40 (lacks v.7:no.3)"], "v.7:no.3", NO),
        (["v.1-40 (lacks v.7:no.3)"], "v.7", CANNOT_TELL),
        (["v.1-40", "Lacks no.312"], "v.7:no.3", CANNOT_TELL),
        (["v.1-40", "Lacks the early war years"], "v.7", CANNOT_TELL),
        (["v.1-40 (lacks v.7)", "v.7"], "v.7", YES),
        (["v.1-3", "Ask at the desk"], "v.2", YES),
        (["v.1-3", "Ask at the desk"], "v.9", CANNOT_TELL),
        (["v.3:no.1-4"], "v.3", CANNOT_TELL),
        (["v.3:pt.1-4"], "v.3:no.2", CANNOT_TELL),
        (["v.3 (May-July 1990)"], "v.3", CANNOT_TELL),
        (["[v.3-5]"], "v.4:no.1", CANNOT_TELL),
        (["v.4"], "v.4A", CANNOT_TELL),
        (["v.4A"], "v.4", CANNOT_TELL),
        (["v.4A"], "v.4A", YES),
        (["1990:Jan.-June"], "1990:Mar.", YES),
        (["1990:Jan.-June"], "1990:Spring", CANNOT_TELL),
        (["1990/91, 1992/93"], "1991/92", NO),
        (["v.1-10(1950-1959)"], "1955", CANNOT_TELL),
        (["v.1-10(1950-1959)"], "1975", NO),
        (["v.1-10"], "no.4", CANNOT_TELL),
        (["n.s. v.1-5"], "v.3", CANNOT_TELL),
        (["v.1-9; n.s. v.1-5"], "n.s. v.7", NO),
        (["no.1(1950)-no.9(1958); no.1(1960)-no.4(1963)"], "no.7(1966)", NO),
        (["no.1(1950)-no.9(1958); no.1(1960)-no.4(1963)"], "no.3", CANNOT_TELL),
    ],
)
def test_whether_a_part_is_held_has_three_answers(texts, part, answer):
    assert held(*texts).holds(held_by_item(part)) is answer


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["v.1(1950)-v.4(1953),v.6(1955)-"], "1-4, 6- | 1950-1953, 1955- | v.5(1954)"),
        (["v.1-10(1950-1959)", "Lacks v.4"], "1-3, 5-10 | 1950-1952, 1954-1959 | v.4(1953)"),
        (["v.1-10(1950-1959), lacks 1953"], "1-3, 5-10 | 1950-1952, 1954-1959 | v.4(1953)"),
        (["v.1-10(1950-1960) lacks v.4"], "1-3, 5-10 | 1950-1952, 1955-1960 | v.4"),
        (["no.1-500(1950-1959) lacks no.77"], "1-76, 78-500 | 1950-1959 | no.77"),
        (["v.1:no.1-4, v.2:no.1-4"], "1-2"),
        (["v.1:no.1-4, v.3:no.3"], "1, 3 |  | v.2-v.3:no.2"),
        (["v.350, v.351:no.6277"], "350-351"),
        (["1983/84, 1985/86, 1987"], "1983-1987 | 1984/1985"),
        (["(1950)-(1954), 5(1955)-15(1965), (1966)-(1970)"], "5-15 | 1950-1970"),
        (["1(1958)-21(1978); no.82(1979)-100(1996)"], "1-21, 82-100 | 1958-1996"),
        (["1(1946)-47(1992); no.48(1993)-57(2002)"], "1-57 | 1946-2002"),
        (["no.3(1992)-no.6(1997); no.1(1999)-no.3(1999)"], "3-6, 1-3 | 1992-1997, 1999"),
        (["v.1 (1981); v.2 (1970); v.4 (1960)"], "1-2, 4 | 1960, 1970, 1981 | v.3"),
        (["vol. 6 no. 23 (1971) -no. 188 (2012)"], "6 | 1971-2012"),
        (["v.1-3, v.6", "Ask at the desk"], "1-3, 6 ?"),
        (["v.1-3 + Index v.1-20"], "1-3"),
    ],
)
def test_volumes_years_and_gaps(texts, expected):
    assert told(held(*texts)) == expected


def test_a_semicolon_skips_unpublished_parts_only_in_standard_notation():
    assert [told(held("v.1-3;v.6", indicators=one)) for one in ("41", "42", "40")] == ["1-3, 6"] * 2 + [
        "1-3, 6 |  | v.4-5"
    ]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (["866 40$80$av.1-8$zLacks v.4", "866 40$80$zWanting: v.6"], "1-3, 5, 7-8 |  | v.4; v.6"),
        (["866 40$80$av.1-8$zShelved in the annex, v.1-3"], "1-8"),
        (["853 20$81$av.", "863 40$81.1$a1-8$zLacks v.4"], "1-3, 5-8 |  | v.4"),
        (["853 20$81$av.$i(year)", "863 41$81.1$a1$i1990", "863 41$81.2$a3$i1992?"], "1, 3 | 1990, 1992 | v.2(1991)"),
        (["853 20$81$aser.$bv.", "863 40$81.1$a1$b1-9", "863 40$81.2$a2$b1-4"], "1-9, 1-4"),
        (["863 40$81.1$a1-9$i1990-1998"], "1-9 | 1990-1998"),
        (["853 20$81$av.", "863 40$81.1$a1-4", "863 40$81.2$a9-7"], "1-4 ?"),
        (["853 20$82$av.", "863 40$82.1$a11-12", "866 40$81$av.1-9"], "1-9, 11-12 |  | v.10"),
        # text that replaces coded fields: the finer one counts, and what they dispute is not claimed
        (
            ["853 20$81$av.$bno.$u4$vr", "863 42$81.1$a1$b1-2$wg", "863 42$81.2$a1-2$b4", "866 31$81$av.1-2"],
            "1-2 |  | v.1:no.3",
        ),
        (["853 20$81$av.", "863 42$81.1$a1-2$wg", "863 42$81.2$a4-5", "866 41$81$av.1-5"], "1-2, 4-5"),
        (["853 20$81$av.$bno.", "863 41$81.1$a38$b1", "863 41$81.2$a40$b3", "866 31$80$av.1-40"], "1-40"),
    ],
)
def test_notes_coded_fields_and_texts_together(fields, expected):
    assert told(holdings_of(record(*fields)).held) == expected


def test_a_part_that_was_never_published_is_neither_held_nor_lacking():
    found = holdings_of(group(QUARTERLY, "40$a1-2$i1990-1991", "44$a3$i1992", "$a4$b1$i1993$j21")).held
    assert (told(found), found.holds(held("v.3"))) == ("1-2, 4 | 1990-1991, 1993", NO)
