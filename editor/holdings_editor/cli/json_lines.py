"""What --json prints: one object on each line."""

import json

from holdings_editor.marc.printable import printable_json

JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")


def json_line(value: object) -> str:
    """A value as JSON that is safe on a terminal, without the line's end."""
    return printable_json(json.dumps(value, ensure_ascii=False))
