"""Findings as plain text, JSON lines or a table. Each is written as it comes, so none holds the findings."""

import csv
import json
from collections import Counter
from collections.abc import Mapping
from typing import TextIO

from holdings_editor.checks.batch.rows import ReportRow
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import SEVERITIES, Rule
from holdings_editor.marc.printable import printable, printable_json
from holdings_editor.tables.writing import MOST_CHARACTERS, Cells, TableWriter, csv_cell

COLUMNS = ("record", "id", "rule", "severity", "field", "message", "title", "location", "call number", "tag", "content")
_LONGEST_CELL = MOST_CHARACTERS // 2


class Report:
    """Counts the findings that are added. Each subclass writes them in its own form."""

    def __init__(self, rules: Mapping[str, Rule]) -> None:
        self._rules = rules
        self.by_rule: Counter[str] = Counter()

    def add(self, rows: list[ReportRow]) -> None:
        if rows:
            self.by_rule.update([row.rule for row in rows])
            self._write(rows)

    def count(self, severity: str) -> int:
        return sum(count for rule, count in self.by_rule.items() if self._rules[rule].severity == severity)

    def outcome(self, records: int) -> str:
        """`3 errors, 1 warning in 10 records.`"""
        found = [counted(count, severity) for severity in SEVERITIES if (count := self.count(severity))]
        return f"{', '.join(found) or 'No problems'} in {counted(records, 'record')}."

    def finish(self, records: int) -> None:
        """Write whatever follows the last finding."""

    def close(self) -> None:
        """Let go of temporary files, whether it was finished or not."""

    def _write(self, rows: list[ReportRow]) -> None:
        raise NotImplementedError


class StreamReport(Report):
    """A report on the file with a `name`. The stream must be UTF-8 and not translate line ends."""

    def __init__(self, stream: TextIO, name: str, rules: Mapping[str, Rule] = RULES) -> None:
        super().__init__(rules)
        self._stream, self._name = stream, name
        self._begin()

    def _begin(self) -> None:
        """Write whatever comes before the first finding."""


class BriefReport(StreamReport):
    """A line for each finding, for the terminal."""

    def _write(self, rows: list[ReportRow]) -> None:
        for row in rows:
            name = f" ({row.id.strip()})" if row.id.strip() else ""
            line = f"record {row.record}{name}: {row.severity}: {self._words(row)} [{row.rule}]"
            self._stream.write(printable(line) + "\n")

    def _words(self, row: ReportRow) -> str:
        return row.message


class TextReport(BriefReport):
    """The same, with the title, the shelf and the field after the message."""

    def _words(self, row: ReportRow) -> str:
        return " | ".join(filter(None, (row.message, row.title, row.location, row.call_number, row.content)))


class JsonReport(StreamReport):
    _encode = json.JSONEncoder(ensure_ascii=False).encode

    def _write(self, rows: list[ReportRow]) -> None:
        text = "".join([self._encode(row._asdict()) + "\n" for row in rows])
        self._stream.write(printable_json(text))


class CsvReport(StreamReport):
    """A table with a byte order mark, without which Excel takes UTF-8 for the local code page."""

    def _begin(self) -> None:
        self._stream.write("\ufeff")
        self._table = csv.writer(self._stream)
        self._table.writerow(COLUMNS)

    def _write(self, rows: list[ReportRow]) -> None:
        self._table.writerows(map(csv_cell, _cells(row)) for row in rows)


class TableReport(Report):
    """The rows of a table that has `COLUMNS`. A text that a spreadsheet's cell cannot hold is cut short."""

    def __init__(self, table: TableWriter, rules: Mapping[str, Rule]) -> None:
        super().__init__(rules)
        self._table = table

    def finish(self, records: int) -> None:
        self._table.finish()

    def _write(self, rows: list[ReportRow]) -> None:
        self._table.add([_cut(cell) if isinstance(cell, str) else cell for cell in _cells(row)] for row in rows)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _cells(row: ReportRow) -> Cells:
    finding = row.record, row.id, row.rule, row.severity, row.field, row.message
    return *finding, row.title, row.location, row.call_number, row.shown_tag, row.content


def _cut(text: str) -> str:
    text = printable(text)
    return text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…"
