"""Which records share a title with some chosen ones, so that a load of the chosen alone would delete them."""

from collections import defaultdict
from collections.abc import Generator, Iterable
from contextlib import closing

from holdings_editor.checks.profiles.oclc import oclc_numbers
from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.titles import id_key, identifiers_of
from holdings_editor.parallel import parallel_map

_KEYS_A_STEP = 5000


def left_out(batches: Iterable[Batch], total: int, chosen: Iterable[int]) -> Generator[float | None, None, list[int]]:
    """The keys, in file order, of the other records that must go with the chosen, and of those that must go with them.

    It works in the background, and each step gives the share of the `total` records that has been read.
    """
    titles_of: dict[int, list[str]] = {}
    keys_of: defaultdict[str, list[int]] = defaultdict(list)
    with closing(parallel_map(_titles_in, batches, background=True)) as results:
        for found in results:
            for key, titles in found or ():
                titles_of[key] = titles
                for title in titles:
                    keys_of[title].append(key)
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


def _titles_in(batch: Batch) -> list[tuple[int, list[str]]]:
    """Each key with its record's OCLC numbers and the ids of its bibliographic record. Only holdings have any."""
    found = []
    for key, record in zip(batch.keys, batch.records(), strict=True):
        numbers = (id_key(f"(OCoLC){number}") for number in oclc_numbers(record))
        found.append((key, list({*identifiers_of(record).links, *numbers}) if record.is_holdings else []))
    return found
