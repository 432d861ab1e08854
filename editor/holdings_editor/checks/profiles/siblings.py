"""Which records share a title with some chosen ones, so that a load of the chosen alone would delete them."""

from collections import defaultdict
from collections.abc import Generator, Iterable
from contextlib import closing
from typing import NamedTuple

from holdings_editor.checks.profiles.oclc import oclc_numbers
from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.titles import Identifiers, TitleIndex, id_key, identifiers_of
from holdings_editor.parallel import parallel_map

_KEYS_A_STEP = 5000


def left_out(
    batches: Iterable[Batch], total: int, chosen: Iterable[int], index: TitleIndex
) -> Generator[float | None, None, list[int]]:
    """The keys, in file order, of the other records that must go with the chosen, and of those that must go with them.

    It works in the background, and each step gives the share of the `total` records that has been read.
    """
    titles_of: dict[int, list[str]] = {}
    keys_of: defaultdict[str, list[int]] = defaultdict(list)
    with closing(parallel_map(_named_in, batches, background=True)) as results:
        for found in results:
            for named in found or ():
                titles_of[named.key] = named.titles(index)
                for title in titles_of[named.key]:
                    keys_of[title].append(named.key)
            yield None if found is None else len(titles_of) / total
    wanted = set(chosen)
    reached, seen = list(wanted), set(wanted)
    for count, key in enumerate(reached, 1):
        for title in titles_of[key]:
            reached += (more := [other for other in keys_of.pop(title, ()) if other not in seen])
            seen.update(more)
        if count % _KEYS_A_STEP == 0:
            yield 1
    return [key for key in titles_of if key in seen and key not in wanted]


class _Named(NamedTuple):
    """What a record says of its title."""

    key: int
    identifiers: Identifiers
    numbers: list[str]

    def titles(self, index: TitleIndex) -> list[str]:
        """A holdings record's ids of its bibliographic record, and the OCLC numbers that either has."""
        if not self.identifiers.is_holdings:
            return []
        linked = index.title_of(self.identifiers)
        numbers = (*self.numbers, *(linked.oclc_numbers if linked else ()))
        return list({*self.identifiers.links, *(id_key(f"(OCoLC){number}") for number in numbers)})


def _named_in(batch: Batch) -> list[_Named]:
    records = zip(batch.keys, batch.records(), strict=True)
    return [_Named(key, identifiers_of(record), oclc_numbers(record)) for key, record in records]
