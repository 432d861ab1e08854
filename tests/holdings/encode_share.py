"""Measure how many distinct 866 statements of a folder of MARC files are encoded.

    python -m tests.holdings.encode_share FOLDER [--list]

Each encoding is checked without the parser: its display must have the text's numbers, and no others.
"""

import argparse
import re
from collections import defaultdict
from pathlib import Path

from holdings_editor.formats.files.reading import read_records
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.edits.texts.text_to_coded import encode
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import HOLDINGS_LEADER, Record, data_field


def distinct_texts(folder):
    """By second indicator."""
    found = defaultdict(set)
    for path in sorted(folder.iterdir()):
        try:
            for record in read_records(path):
                for field in record.tagged("866"):
                    found[field.indicators[1:]].update(field.values("a"))
        except EditorError:
            continue  # not a MARC file
    return found


def attempt(text):
    """The display of the coded fields and None, or None and the reason."""
    record, left, _ = encode(Record(HOLDINGS_LEADER, (data_field("866", "41", [("8", "0"), ("a", text)]),)))
    if left:
        return None, str(left[0][1])
    return "".join(statements(record, DisplayOptions("adjacent", coded=True))["basic"]), None


def has_same_numbers(text, display):
    """A year may have been written out in full: 1946-85."""
    typed, shown = ({int(number) for number in re.findall("[0-9]+", one)} for one in (text, display))
    in_full = {number for number in shown - typed if number > 1000 and number % 100 in typed}
    return shown - in_full <= typed <= shown | {number % 100 for number in shown if number > 1000}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--list", action="store_true", help="print each statement with its display or reason")
    options = parser.parse_args()
    for indicator, texts in sorted(distinct_texts(options.folder).items()):
        results = {text: attempt(text) for text in sorted(texts)}
        done = {text: display for text, (display, _) in results.items() if display}
        differing = sum(not has_same_numbers(*pair) for pair in done.items())
        for text, (display, reason) in results.items() if options.list else ():
            print(f"{indicator}\t{'coded' if display else 'left'}\t{text}\t{display or reason}")
        share = f"{len(done)} of {len(texts)} ({len(done) / max(len(texts), 1):.1%})"
        print(f"second indicator {indicator!r}: {share} encoded, {differing} with other numbers than the text")


if __name__ == "__main__":
    main()
