"""A comparison as a verdict, as JSON and as a row of a table."""

from collections.abc import Callable

from holdings_editor.collection.compare.comparison import Comparison, Parts

HEADER = (
    *("Key", "Title", "Verdict", "Only in A", "Only in B", "In both", "B fills"),
    *("Compared by", "Notes", "A holds", "B holds"),
)
FILTERS: dict[str, Callable[[Comparison], bool]] = {
    "fills-gaps": lambda one: bool(one.b_fills),
    "has-all": lambda one: one.b_has_all,
    "has-volumes": lambda one: one.b_has_volumes,
    "only-a": lambda one: bool(one.only_a.statement),
    "undecided": lambda one: one.undecided is not None,
}


def verdict(one: Comparison) -> str:
    """What a comparison comes to, in a few words."""
    if one.undecided:
        return "Undecided"
    if one.b_has_all:
        return "B has all"
    if one.only_in:
        return f"Only in {one.only_in}"
    if one.only_a.statement:
        return "A has more"
    return "B has the volumes" if one.b_has_volumes else "See the notes"


def remarks(one: Comparison) -> str:
    """Why it is undecided, or else its notes."""
    return one.undecided or " ".join(one.notes)


def cells(one: Comparison) -> list[str]:
    """Its row under `HEADER`."""
    sets = [parts.statement for parts in (one.only_a, one.only_b, one.both)]
    last = [one.b_fills, one.compared_by or "", remarks(one), one.a.statement, one.b.statement]
    return [one.key, one.title, verdict(one), *sets, *last]


def as_json(one: Comparison) -> dict[str, object]:
    return {name: value._asdict() if isinstance(value, Parts) else value for name, value in one._asdict().items()}
