"""-o OUT in place of standard output, which some shells garble when it is redirected."""

import argparse
import codecs
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import BinaryIO

from holdings_editor.cli.json_lines import JSON_SUFFIXES
from holdings_editor.cli.messages import say
from holdings_editor.formats.files.outputs import check_writable, require_other_file
from holdings_editor.formats.registry import format_of_suffix
from holdings_editor.marc.errors import EditorError

_NO_TEXT_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".html", ".htm", ".pdf")


def add_output(
    parser: argparse.ArgumentParser,
    meaning: str = "write to this file in place of printing",
    takes_print: Callable[[argparse.Namespace], bool] = lambda options: True,
    is_log: bool = False,
) -> None:
    """Add -o OUT to a command that prints its result.

    OUT gets what is printed if `takes_print` says so; otherwise the command writes OUT itself. What a log tells has
    happened, so it is written even if the command then fails.
    """
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, help=meaning)
    parser.set_defaults(takes_print=takes_print, is_log=is_log)


@contextmanager
def printing_as_asked(options: argparse.Namespace) -> Iterator[None]:
    """Within this, what is printed goes to OUT if that is for it, and the options are as without -o.

    OUT is in UTF-8, and is replaced only at the end. Raises EditorError.
    """
    if not (hasattr(options, "takes_print") and options.output and options.takes_print(options)):
        yield
        return
    path, options.output = options.output, None
    _require_unread(path, options)
    if path.suffix.lower() in JSON_SUFFIXES and hasattr(options, "json"):
        options.json = True
    else:
        _require_name_of_text(path, hasattr(options, "json"))
    with (_logging_to if options.is_log else _printing_to)(path):
        yield


def _require_unread(path: Path, options: argparse.Namespace) -> None:
    """Raise EditorError if OUT is read by the command."""
    profiles = (getattr(options, name, None) for name in ("profile", "print_profile"))
    files = (value for value in vars(options).values() if isinstance(value, Path))
    require_other_file(path, *files, *map(Path, filter(None, profiles)))


def _require_name_of_text(path: Path, can_be_json: bool) -> None:
    """Raise EditorError if OUT is named as something that it would not be."""
    suffix = path.suffix.lower()
    if suffix in _NO_TEXT_SUFFIXES or format_of_suffix(path):
        endings = ".txt, or in .jsonl for JSON" if can_be_json else ".txt"
        raise EditorError(f"The result is text, and no {suffix} file. End the name in {endings}.")


@contextmanager
def _printing_to(path: Path) -> Iterator[None]:
    from holdings_editor.formats.files.safe_save import replacing

    with replacing(path) as file, redirect_stdout(_as_text(file)):  # type: ignore[type-var]
        yield


def _as_text(file: BinaryIO) -> codecs.StreamWriter:
    return codecs.getwriter("utf-8")(file, "backslashreplace")


@contextmanager
def _logging_to(path: Path) -> Iterator[None]:
    """If the file cannot be written in the end, the log is printed after all."""
    check_writable(path)
    log = io.StringIO()
    try:
        with redirect_stdout(log):
            yield
    finally:
        try:
            if log.getvalue():
                with _printing_to(path):
                    sys.stdout.write(log.getvalue())
        except EditorError:
            say(f"{path.name} could not be written, so the result is printed.")
            sys.stdout.write(log.getvalue())
