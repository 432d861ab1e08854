import random

import pytest

from holdings_editor.collection.items.item_list import Item, Listed
from holdings_editor.collection.items.summary import summary_of
from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.holdings.held.model import Answer
from tests.holdings.texts import held


def summary(descriptions):
    return summary_of(Listed("h1", [Item(row, text) for row, text in enumerate(descriptions)]))


@pytest.mark.parametrize(
    ("items", "statement"),
    [
        ("v.1(1990) | v.2(1991) | v.2-3(1991-1992) | v.5(1994)", "v.1-3(1990-1992),v.5(1994)"),
        ("v.1 c.1 | v.1 c.2 | v.2 c.2", "v.1-2"),
        ("v.1 | v.2 (incomplete) | v.3", "v.1,v.2 (incomplete),v.3"),
        ("v.1 | v.2 (incomplete)", "v.1,[v.2]"),
        ("v.1 (incomplete) | v.1 no.2 | v.2 no.1-2 | v.2", "v.1 (incomplete),v.2"),
        ("v.2 c.1 (incomplete) | v.2 c.2", "v.2"),
        ("v.1 | v.2 (July-Sept. 1934) | v.3", "v.1,v.2(1934:July-Sept.),v.3"),
        ("v.2 (Jan.-Mar. 1934) | v.2 (July-Sept. 1934)", "v.2(1934:Jan.-Mar.),v.2(1934:July-Sept.)"),
        ("v.2 (Jan.-June 1934) | v.2 (July-Dec. 1934)", "v.2(1934:Jan.-Dec.)"),
        ("v.2 (Jan.-June 1934) | v.3 (July-Dec. 1934) | v.4 (Jan.-June 1935)", "v.2-4(1934:Jan.-1935:June)"),
        ("v.1 pt.1 | v.2 pt.1 | v.3", "v.1:pt.1 v.2:pt.1 v.3"),
        ("v.1 no.2 | v.1 pt.1 | v.2", "v.1 (incomplete),v.2"),
        ("vol.1 no.2 | 2 | vol.3 | v.4", "vol.1:no.2 vol.2-4"),
        ("v.3 | v.4A | v.4C | v.5", "v.3,v.4A,v.4C,v.5"),
        ("v.1, no.1-6 | v.2, no.7-12", "v.1:no.1-6 v.2:no.7-12"),
        ("v.10, no.100-105 | v.11, no.106-110 | v.12, no.125-130", "v.10:no.100-v.11:no.110,v.12:no.125-130"),
        ("n.s. v.1 | v.2 | n.s. v.3", "v.2; n.s.:v.1,n.s.:v.3"),
        ("n.s. v.1 (1900) | v.2 (1901) | n.s. v.3 (1902) | v.1 (1880)", "v.1(1880); n.s.:v.1-3(1900-1902)"),
        ("v.1 (1990) | v.2 (1991) | v.1 (2000) | v.2 (2001)", "v.1-2(1990-1991); v.1-2(2000-2001)"),
        ("Jan.-June 1991 | 1992", "1991:Jan.-June, 1992"),
        ("v.1-5 (lacks v.3)", "v.1-2,v.4-5"),
        ("v.1-v.900 | v.901-v.1800", "v.1-v.1800"),
        ("v.1-", "v.1 (incomplete)"),
    ],
)
def test_the_statement_is_the_same_in_any_order_and_reads_back(items, statement):
    descriptions = items.split(" | ")
    for seed in range(4):
        random.Random(seed).shuffle(descriptions)
        found = summary(descriptions)
        assert (found.statement, found.unread) == (statement, [])
    back = held(statement, indicators="41")
    assert (back.is_partial, back.volumes(), back.years()) == (False, found.volumes, found.years)


def test_what_is_not_in_the_statement_is_listed():
    found = summary(["v.1", "see curator", "", "v.1 suppl.", "v.2 missing", "c.2"])
    assert (found.statement, found.unread) == ("v.1", ["see curator", "", "c.2"])
    assert (found.set_aside, found.not_held) == (["v.1 suppl."], ["v.2 missing"])


def test_an_undated_volume_of_a_numbering_that_began_again_is_not_guessed():
    found = summary(["v.1 (1990)", "v.2 (1991)", "v.1 (2000)", "v.2 (2001)", "v.3"])
    assert (found.volumes, found.unread) == ([(1, 2), (1, 2)], ["v.3"])


@pytest.mark.parametrize("seed", range(150))
def test_a_statement_claims_the_issues_of_its_items_and_no_others(seed):
    chance = random.Random(seed)
    is_dated, first_issue = chance.random() < 0.5, chance.choice([lambda volume: 1, lambda volume: 100 + 4 * volume])

    def named(series, volume, numbers=""):
        return f"{series}v.{volume}{numbers}" + f" ({1950 + 20 * bool(series) + volume})" * is_dated

    parts, descriptions, volumes, vague = set(), [], set(), set()
    for _ in range(chance.randint(1, 12)):
        series, volume = chance.choice(["", "", "n.s. "]), chance.randint(1, 5)
        issues = range(first_issue(volume), first_issue(volume) + 4)
        low, high = sorted(chance.choices(issues, k=2))
        text, own = chance.choice(
            [
                (named(series, volume), issues),
                (named(series, volume) + " c.2", issues),
                (named(series, volume) + " incomplete", ()),
                (named(series, volume, f", no.{low}-{high}" if low < high else f", no.{low}"), range(low, high + 1)),
            ]
        )
        descriptions.append(text)
        parts |= {(series, volume, issue) for issue in own}
        volumes.add((series, volume))
        vague |= set() if own else {(series, volume)}
    found = summary(descriptions)
    back = held(found.statement, indicators="41")
    assert (back.is_partial, back.volumes()) == (False, found.volumes)
    for series in ("", "n.s. "):
        for volume in range(1, 6):
            some = back.by_volume().holds(held_by_item(named(series, volume)))
            assert (some is Answer.YES) == ((series, volume) in volumes), found.statement
            for issue in range(first_issue(volume), first_issue(volume) + 4):
                answer = back.holds(held_by_item(named(series, volume, f":no.{issue}")))
                if answer is Answer.YES or (series, volume) not in vague:
                    assert (answer is Answer.YES) == ((series, volume, issue) in parts), found.statement
