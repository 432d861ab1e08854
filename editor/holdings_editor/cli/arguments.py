"""Arguments that several commands take."""

import argparse
from pathlib import Path


def add_input_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--input-encoding", metavar="NAME", help="such as marc-8 or cp1251; detected if left out")


def add_titles(parser: argparse.ArgumentParser) -> None:
    """Add --titles, whose file is for `collection.titles.read_titles`."""
    parser.add_argument("--titles", metavar="FILE", type=Path, help="a file of bibliographic records, for the titles")
