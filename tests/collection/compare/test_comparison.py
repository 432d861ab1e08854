import random
from itertools import groupby

import pytest

from holdings_editor.collection.compare.comparison import compare_title
from holdings_editor.collection.compare.copies import Copy
from holdings_editor.collection.compare.matching import Pair
from tests.support import record


def compared(a, b):
    """Each side is the fields of its records: ` | ` parts fields, ` || ` records; a bare text is an 866."""

    def copies(side):
        for text in filter(None, side.split(" || ")):
            fields = [one if one[:3].isdigit() and one[3:4] == " " else f"866 40$a{one}" for one in text.split(" | ")]
            yield Copy("", "", {}, record(*fields))

    return compare_title(Pair("1", list(copies(a)), list(copies(b))))


@pytest.mark.parametrize(
    ("a", "b", "only_a", "only_b", "both"),
    [
        ("v.1-9", "Bd. 5-12", "v.1-4", "Bd.10-12", "v.5-9"),
        ("v.1-3 || v.4-5", "853 20$81$av. | 863 40$81.1$a1-5", "", "", "v.1-5"),
        ("v.2(1951)-v.4(1953)", "1.1950 - 4.1953", "", "1(1950)", "v.2-4(1951-1953)"),
        ("v.1-", "v.1-9", "v.10-", "", "v.1-9"),
        ("v.1-3", "", "v.1-3", "", ""),
        ("", "v.1-3", "", "v.1-3", ""),
        ("v.1-5", "v.1-5 (lacks v.3)", "v.3", "", "v.1-2,v.4-5"),
        ("v.1-3(1950-1952)", "v.1-3(1990-1992)", "v.1-3(1950-1952)", "v.1-3(1990-1992)", ""),
        ("866 30$av.1-9", "866 30$av.5-9", "v.1-4", "", "v.5-9"),
        ("866 30$av.2-3", "v.2-4", "", "v.4", "v.2-3"),
        ("[v.1-9]", "[v.5-9]", "v.1-4 (may be incomplete)", "", "v.5-9 (may be incomplete)"),
    ],
)
def test_by_numbering(a, b, only_a, only_b, both):
    found = compared(a, b)
    assert (found.undecided, found.compared_by) == (None, "numbering")
    assert [parts.statement for parts in (found.only_a, found.only_b, found.both)] == [only_a, only_b, both]
    assert found.b_has_all == (bool(a) and not only_a)


@pytest.mark.parametrize(
    ("a", "b", "only_a", "has_all"),
    [
        ("v.1-10(1950-1959)", "1955-1970", "1950-1954", False),
        ("v.1-10(1950-1959)", "1940-1970", "", True),
        ("1950-1959", "v.1-10(1950-1959)", "", True),
        ("no.5-40(1951-1958)", "v.1-20(1950-1959)", "", True),
        ("v.5-9(1950-1954)", "v.1-20(1952-1971)", "1950-1951", False),
    ],
)
def test_by_years(a, b, only_a, has_all):
    found = compared(a, b)
    assert (found.compared_by, found.only_a.statement, found.b_has_all) == ("years", only_a, has_all)
    assert "so years are compared" in found.notes[0]


@pytest.mark.parametrize(
    ("a", "b", "reason"),
    [
        ("v.1-5", "ask at the desk for 3 boxes", "B's statement was not read"),
        ("v.1-5 | and 2 odd bundles", "v.1-9", "A's statement was not read"),
        ("v.1-5", "852 ##$bMain", "B has no statement"),
        ("v.1-5 || 852 ##$bMain", "v.1-9", "A also has a copy without a statement"),
        ("v.1-5", "no.1-50", "number it differently"),
        ("v.1-5", "1950-1990", "number it differently"),
        ("1-5", "no.1-50", "without a caption"),
        ("1(1950)-6(1955)", "no.1(1950)-no.12(1955)", "without a caption"),
        ("v.1-5", "v.1-9, some issues missing", "whether B has all of v.1-5"),
        ("v.1-5", "866 30$av.1-9", "whether B has all of v.1-5"),
        ("v.1-5", "v.1-9(1950-1958); v.1-6(1970-1975)", "begins again"),
        ("v.1-3(1950-1952); v.1-3(1970-1972)", "v.1-9", "begins again"),
        ("1950-1959", "v.2-21(1950-1959)", "whether B has all of 1950, 1959"),
        ("v.1-5", "866 40$av.1-$zLatest 5 years only", "B notes “Latest 5 years only”"),
        ("v.1-5", "008 9901014u    6l1y0001uueng0990101 | v.1-", "008/12"),
        ("v.1-5", "008 9901015u    8   0001uueng0990101 | v.1-", "008/06"),
    ],
)
def test_undecided(a, b, reason):
    found = compared(a, b)
    assert reason in found.undecided
    assert not any([found.only_a.statement, found.only_b.statement, found.both.statement, found.b_has_all])


@pytest.mark.parametrize(
    ("a", "b", "note"),
    [
        ("866 30$av.1-5", "866 30$av.1-9", "B has a summary statement"),
        ("v.1-5", "583 ##$acompleteness reviewed$lmissing issues | v.1-9", "B notes “missing issues” in 583"),
        ("v.1-5", "v.1-9 | 876 ##$a1$jLost", "B notes “Lost” in 876"),
    ],
)
def test_to_name_each_volume_is_not_to_have_all(a, b, note):
    found = compared(a, b)
    assert (found.both.statement, found.b_has_volumes, found.b_has_all) == ("v.1-5", True, False)
    assert note in " ".join(found.notes)


@pytest.mark.parametrize(
    ("a", "b", "reason"),
    [
        ("v.1-3(1990-1992)", "v.1-9", "may be of another numbering"),
        ("v.1-3", "v.1-9(1950-1958)", "may be of another numbering"),
        ("v.1-5(1950-1954) || v.1-3", "v.1-9(1950-1958)", "may be of another numbering"),
        ("v.1-9(1950-1958)", "v.1-4(1950-1953) || v.5-9", "may be of another numbering"),
        ("v.3-5(1995-1997)", "v.1(1950)-v.40", "B's years do not show"),
        ("v.1-9; v.1-6", "v.1-9", "A has numbers that go back"),
        ("v.1-9", "v.5-9; v.1-4", "B has numbers that go back"),
        ("v.1-3", "v.1-9; n.s. v.5-7", "B has several series"),
        ("Jg.1-5", "Bd.1-9", "years of publication"),
        ("v.4A", "v.1-9", "with a letter"),
        ("1950-1959", "1950/51-1959/60", "split years"),
        ("1950-1959", "v.1-4(1950-1953),v.6-11(1954-1959)", "whether B has all of 1953-1954"),
        ("v.1-5(1950-1954)", "n.s. v.1-20(1945-1964)", "different series or sections"),
        ("v.1-5 + index", "v.1-9", "A notes"),
        ("866 40$av.1-5$zAlso v.12", "v.1-9", "A notes “Also v.12”"),
        ("v.1-5 | 867 40$zBound in", "v.1-9 | 867 40$zNone", "notes"),
        ("v.1-5 (French ed.)", "v.1-9 (English ed.)", "French"),
        ("v.1-5 | 868 40$aAuthor index v.1-5", "v.1-9 | 868 40$aSubject index v.1-5", "supplements or indexes"),
        ("852 ##$bA | v.1-5 | 852 ##$bB", "v.1-9", "a location without a statement"),
        ("v.1-5 || 868 40$av.1", "v.1-9 | 868 40$av.1", "a copy without a statement"),
        ("v.1-5 | 876 ##$a1$3v.12", "v.1-9", "an item “v.12”"),
        ("v.1-5", "852 ##$bM$zLacks v.3 | v.1-9", "B notes “Lacks v.3”"),
        ("v.1-5", "866 40$av.1-9$xv.3 missing", "B notes “v.3 missing”"),
        ("v.1-5", "866 40$av.1-9$zNur die letzten 5 Jahrgänge", "B notes"),
        ("v.1-5", "866 40$av.1-9$zIndexes only", "B notes"),
        ("v.1-5", "v.1-9 [L]", "B notes"),
        ("v.1-5", "853 20$81$av. | 863 40$81.1$a1-9$zLatest 2 only", "B notes"),
        ("v.1-5", "853 20$81$av. | 863 40$81.1$a1-9 | 866 40$80$av.1-2", "text and coded fields that differ"),
        ("v.1-5", "583 ##$awithdrawn | v.1-9", "in 583"),
        ("v.1-5", "v.1-9 | 876 ##$a1$3v.3$zmissing", "in 876"),
        ("v.1-5", "008 9901014u    8   2001uueng0990101 | 866 ##$av.1-9", "008/16"),
        ("v.1-5", "008 9901013u    8   0001uueng0990101 | v.1-", "on order"),
        ("v.1-5", "008 9901014u99018   0001uueng0990101 | v.1-", "008/08"),
    ],
)
def test_what_keeps_b_from_having_all_is_said(a, b, reason):
    found = compared(a, b)
    assert not found.b_has_all
    assert reason in (found.undecided or " ".join(found.notes))


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("v.1-3(1950-1952),v.5(1954)", "Jahrg. 1.1950 - 9.1958"),
        ("v.2(1951/52)-v.4(1953/54)", "t. 1 (1950/51) - t. 9 (1958/59)"),
        ("v.7(1956)-", "v.1(1950)-"),
        ("v.1-5(1950-1954)", "v.1-9(1950-1958) || v.30-35"),
        ("v.1-5", "583 ##$acommitted to retain | v.1-9"),
        ("n.s. v.1-5", "N.F. Bd.1-9"),
        ("1952-1955", "1950/51-1959/60"),
        ("v.1-5 + index", "v.1-9 + index"),
        ("866 40$av.1-5$zLacks v.2", "866 40$av.1-9$zCurrent issues in reading room"),
        ("v.1-5 | 876 ##$a1$3v.2", "852 ##$bM$zLatest year in Reference; earlier in Stacks | Bound: v.1-9"),
    ],
)
def test_b_has_all(a, b):
    assert compared(a, b).b_has_all


def test_supplements_and_indexes_count_for_having_all():
    assert not compared("v.1-5 | 868 40$av.1-5", "v.1-9").b_has_all
    assert compared("v.1-5 | 868 40$av.1-5", "v.1-9 | 868 40$av.1-9").b_has_all


def test_b_fills_only_what_lies_within_a():
    assert compared("v.3-4,v.8-9", "v.1-6,v.9-12").b_fills == "v.5-6"
    assert compared("v.3-9", "v.1-12").b_fills == ""


ISSUES, VOLUMES = 2, 6


class Journal:
    """A made-up title, whose parts are (series, volume, issue), and the ways in which libraries write them down."""

    def __init__(self, chance):
        self.chance, self.a_year, self.series = chance, chance.choice([1, 1, 2]), chance.choice([1, 1, 2])
        self.parts = [
            (s, v, i) for s in range(self.series) for v in range(1, VOLUMES + 1) for i in range(1, ISSUES + 1)
        ]
        self.is_named = chance.random() < 0.5

    def year(self, part):
        return 1950 + (part[0] * VOLUMES + part[1] - 1) // self.a_year

    def some_parts(self):
        first, last = sorted(self.chance.choices(range(len(self.parts) // ISSUES), k=2))
        run = self.parts if self.chance.random() < 0.3 else self.parts[first * ISSUES : (last + 1) * ISSUES]
        lost = self.chance.choices(run, k=self.chance.choice([0, 0, 1, 2]))
        return {one for one in run if one not in lost and (one[:2] != lost[0][:2] if len(lost) > 1 else True)} or {
            run[0]
        }

    def written(self, parts):
        """A true statement, which may leave out both series and years."""
        chance = self.chance
        style = chance.choice(["v.", "Bd.", "t. ", "", "years", "numbers"])
        is_dated = chance.random() < 0.7
        if style == "years":
            units = [(year, list(own)) for year, own in groupby(self.parts, self.year)]
            texts = self._ranges(units, parts, lambda year, _: str(year))
        elif style == "numbers":
            units = [(at, [one]) for at, one in enumerate(self.parts, 1)]
            texts = self._ranges(units, parts, lambda at, own: f"no.{at}" + f"({self.year(own[0])})" * is_dated)
        else:

            def label(key, own):
                return f"{'n.s. ' * (key[0] and self.is_named)}{style}{key[1]}" + f"({self.year(own[0])})" * is_dated

            texts = []
            for _, of_series in groupby(self.parts, lambda one: one[0]):
                units = [(key, list(own)) for key, own in groupby(of_series, lambda one: one[:2])]
                texts += self._ranges(units, parts, label)
        if chance.random() < 0.1:
            texts[chance.randrange(len(texts))] = "the rest is in 3 boxes"
        return " || ".join(texts) if chance.random() < 0.3 else " | ".join(texts)

    def hides_a_restart(self, parts, *texts):
        """Whether some parts are of a second numbering without a name, and one of the texts has no years."""
        return not self.is_named and any(one[0] for one in parts) and not all("19" in text for text in texts)

    def _ranges(self, units, parts, label):
        texts = []
        for (has_any, has_all), run in groupby(units, lambda unit: (bool(parts & {*unit[1]}), {*unit[1]} <= parts)):
            labels = [label(*unit) for unit in run]
            if has_any:
                texts.append("-".join(dict.fromkeys([labels[0], labels[-1]])) + " (incomplete)" * (not has_all))
        return texts


def test_b_has_all_is_never_wrong():
    claims = 0
    for seed in range(700):
        journal = Journal(random.Random(seed))
        a, b = journal.some_parts(), journal.some_parts()
        texts = journal.written(a), journal.written(b)
        found = compared(*texts)
        claims += found.b_has_all
        if journal.hides_a_restart(a | b, *texts):
            is_said = "Neither side gives years" in " ".join(found.notes)
            assert a <= b or not found.b_has_all or (is_said and "19" not in "".join(texts)), texts
            continue
        if found.b_has_all or not (found.undecided or found.only_a.statement):
            assert a <= b, texts
        if found.only_a.statement:
            assert a - b, texts
        if found.b_fills:
            assert b - a, texts
    assert claims > 40


@pytest.mark.parametrize("seed", range(60))
def test_plain_volumes_are_plain_sets(seed):
    chance = random.Random(seed)
    a, b = (set(chance.sample(range(1, 15), chance.randint(1, 13))) for _ in "ab")
    found = compared(",".join(f"v.{one}" for one in sorted(a)), " || ".join(f"Bd. {one}" for one in b))
    sets = (found.only_a, found.only_b, found.both)
    volumes = [{one for first, last in parts.volumes for one in range(first, last + 1)} for parts in sets]
    assert (volumes, found.b_has_all) == ([a - b, b - a, a & b], a <= b)
