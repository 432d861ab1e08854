"""Findings as plain text, JSON lines, CSV or a web page. Each is written as it comes, so none holds the findings."""

import csv
import html
import json
import re
from collections import Counter
from typing import TextIO

from holdings_editor.checks.batch.file_check import ReportRow
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import SEVERITIES
from holdings_editor.marc.printable import printable, printable_json

# Where a semicolon separates cells, as in much of Europe, a cell can begin in the middle of one of ours.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])")
_NUMBER_LIKE = re.compile(r"0[0-9]+|[0-9]{12,}|[0-9]+(?:[-/.:,Ee][0-9]+)+")


class Report:
    """A report in plain text, and the base of the others. The stream must be UTF-8 and not translate line ends."""

    def __init__(self, stream: TextIO, name: str) -> None:
        self._stream, self._name = stream, name
        self.by_rule: Counter[str] = Counter()
        self._begin()

    def add(self, rows: list[ReportRow]) -> None:
        self.by_rule.update([row.rule for row in rows])
        self._write(rows)

    def count(self, severity: str) -> int:
        return sum(count for rule, count in self.by_rule.items() if RULES[rule].severity == severity)

    def outcome(self, records: int) -> str:
        """`3 errors, 1 warning in 10 records.`"""
        found = [_counted(count, severity) for severity in SEVERITIES if (count := self.count(severity))]
        return f"{', '.join(found) or 'No problems'} in {_counted(records, 'record')}."

    def finish(self, records: int) -> None:
        """Write whatever follows the last finding."""

    def _begin(self) -> None:
        """Write whatever comes before the first finding."""

    def _write(self, rows: list[ReportRow]) -> None:
        for row in rows:
            name = f" ({row.id.strip()})" if row.id.strip() else ""
            self._stream.write(
                printable(f"record {row.record}{name}: {row.severity}: {row.message} [{row.rule}]") + "\n"
            )


class JsonReport(Report):
    _encode = json.JSONEncoder(ensure_ascii=False).encode

    def _write(self, rows: list[ReportRow]) -> None:
        text = "".join([self._encode(row._asdict()) + "\n" for row in rows])
        self._stream.write(printable_json(text))


class CsvReport(Report):
    """A table with a byte order mark, without which Excel takes UTF-8 for the local code page."""

    def _begin(self) -> None:
        self._stream.write("\ufeff")
        self._table = csv.writer(self._stream)
        self._table.writerow(("record", "id", "rule", "severity", "field", "message"))

    def _write(self, rows: list[ReportRow]) -> None:
        self._table.writerows(
            (row.record, _cell(row.id), row.rule, row.severity, row.field, _cell(row.message)) for row in rows
        )


class HtmlReport(Report):
    """A web page in one file, with no script. The summary is known last, so the style sheet lifts it to the top."""

    def _begin(self) -> None:
        self._stream.write(_PAGE.replace("NAME", _text(self._name)))

    def _write(self, rows: list[ReportRow]) -> None:
        for row in rows:
            self._stream.write(
                f'<tr><td class="n">{row.record}<td><bdi>{_text(row.id)}</bdi><td class="{row.severity}">{row.severity}'
                f'<td>{_text(row.message)}<td><a href="#{row.rule}">{row.rule}</a>\n'
            )

    def finish(self, records: int) -> None:
        self._stream.write(f'</table></section>\n<section id="summary"><p>{self.outcome(records)}</p>\n<table>\n')
        for rule in RULES.values():
            if count := self.by_rule[rule.id]:
                self._stream.write(
                    f'<tr id="{rule.id}"><td class="n">{count:,}<td class="{rule.severity}">{rule.severity}'
                    f"<td><b>{_text(rule.title)}</b><br>{_text(rule.explanation)}<td>{rule.id}\n"
                )
        self._stream.write("</table></section>\n</body>\n</html>\n")


REPORTS: dict[str, type[Report]] = {"text": Report, "json": JsonReport, "csv": CsvReport, "html": HtmlReport}

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Problems in NAME</title>
<style>
:root { color-scheme: light dark }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 70em; margin: 2em auto; padding: 0 1em;
       display: flex; flex-direction: column }
h1 { order: -2; margin: 0 }
#summary { order: -1 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3em .6em; border-top: 1px solid #8884 }
td:last-child { white-space: nowrap }
.n { text-align: right }
.error { color: #d9363e; font-weight: 600 }
.warning { color: #b36b00 }
:target { background: #8882 }
</style>
</head>
<body>
<h1>Problems in NAME</h1>
<section><h2>By record</h2><table>
<tr><th class="n">Record<th>Id<th>Severity<th>Problem<th>Rule
"""


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _text(text: str) -> str:
    return html.escape(printable(text))


def _cell(text: str) -> str:
    """Text for a cell, with an apostrophe where a spreadsheet would run it as a formula or round it as a number."""
    return f"'{text}" if _NUMBER_LIKE.fullmatch(text.strip()) else _FORMULA.sub(r"\1'", printable(text))
