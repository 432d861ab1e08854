"""Measure how many real statements and item descriptions are read, library by library.

    python -m tests.holdings.read_share FOLDER [--sample N --seed S]

FOLDER has statements.tsv and items.tsv, with the columns library, holdings id, text, coded volume and coded year. Only
a third of the rows count: those that were set aside, by a checksum, while the reader was written.
"""

import argparse
import random
import re
import zlib
from collections import defaultdict
from pathlib import Path

from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.holdings.held.wording import statement_of
from tests.holdings.texts import held

_WITH_FEW_IDS = {("statements", "Sciences Po"), ("statements", "ZDB"), ("statements", "AUB"), ("items", "NYPL")}


def set_aside(folder, kind):
    """The rows of each library that count. Strings of one holdings id stay together, where there are ids to go by."""
    rows = defaultdict(list)
    for line in (folder / f"{kind}.tsv").read_text(encoding="utf-8").split("\n")[1:-1]:
        library, holdings_id, text, volume, year = line.split("\t")
        key = text if (kind, library) in _WITH_FEW_IDS else holdings_id
        if zlib.crc32(f"{library}\t{key}".encode()) % 3 == 0:
            rows[library].append((text, volume, year))
    return rows


def reading_of(kind, text):
    return held(text) if kind == "statements" else held_by_item(text)


def agrees(found, volume, year):
    """Whether the first volume and year are those that the library coded; None if there is nothing to compare."""
    pairs = [
        (runs[0][0], re.match(r"\d+", coded))
        for runs, coded in ((found.volumes(), volume), (found.years(), year))
        if runs
    ]
    answers = [own == int(coded[0]) for own, coded in pairs if coded]
    return all(answers) if answers else None


def shares(folder, kind):
    """For each library: its strings, those read whole, those compared with its coding, and those that agree."""
    for library, rows in sorted(set_aside(folder, kind).items()):
        read = [(found, *coded) for text, *coded in rows if not (found := reading_of(kind, text)).is_partial]
        answers = [answer for one in read if (answer := agrees(*one)) is not None]
        yield library, len(rows), len(read), len(answers), sum(answers)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--sample", type=int, default=0, help="print so many random readings instead, to check by eye")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    kinds = ("statements", "items")
    if options.sample:
        chance = random.Random(options.seed)
        libraries = [(kind, rows) for kind in kinds for rows in set_aside(options.folder, kind).values()]
        weighted = [(chance.random() ** len(rows), kind, row[0]) for kind, rows in libraries for row in rows]
        read = ((text, reading_of(kind, text)) for _, kind, text in sorted(weighted, reverse=True))
        for text, found in [one for one in dict(read).items() if not one[1].is_partial][: options.sample]:
            print(text, statement_of(found), "; ".join(found.lacking()), sep="\t")
        return
    for kind in kinds:
        rows = list(shares(options.folder, kind))
        for library, count, read, compared, agreeing in rows:
            coding = f"{agreeing} of {compared}" if compared else ""
            print(f"| {library} | {kind} | {count:,} | {read / count:.1%} | {coding} |")
        print(f"| mean | {kind} | | {sum(row[2] / row[1] for row in rows) / len(rows):.1%} | |")


if __name__ == "__main__":
    main()
