"""Arguments that several commands take."""

import argparse


def add_input_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--input-encoding", metavar="NAME", help="such as marc-8 or cp1251; detected if left out")
