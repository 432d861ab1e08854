"""Records written briefly, and the way to the real files when they are there."""

import re
from pathlib import Path

import pytest

from holdings_editor.marc.record import HOLDINGS_LEADER, Field, Record

ROOT = Path(__file__).parents[1]
CORPUS = ROOT.parent / "shared" / "corpus"
needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="the corpus of real files is not beside the checkout")


def corpus_files():
    return sorted(path for path in CORPUS.glob("*") if path.name != "MANIFEST.tsv")


def record(*lines, leader=HOLDINGS_LEADER):
    """`record("001 h1", "852 0#$bMain")`: `#` is a blank indicator; `/$1` is the CJK code; uids are positions."""
    return Record(leader, tuple(field(line, uid) for uid, line in enumerate(lines)))


def field(line, uid=0):
    tag, rest = line[:3], line[4:]
    if tag.startswith("00"):
        return Field(tag, "", (), rest, uid)
    text = re.sub(r"(?<!/)\$|\$(?!1)", "\x1f", rest[2:])
    return Field(tag, rest[:2].replace("#", " "), (), "", uid).with_text(text)


def lines(record):
    """The inverse of `record`."""
    return [f"{f.tag} {f.indicators.replace(' ', '#')}{f.text.replace(chr(31), '$')}" for f in record.fields]
