"""Findings as one web page without scripts: a worklist for each rule, errors first, with the notes folded."""

import html
import shutil
from collections import Counter
from tempfile import SpooledTemporaryFile

from holdings_editor.checks.batch.reports import StreamReport, counted
from holdings_editor.checks.batch.rows import ReportRow
from holdings_editor.checks.findings import NOTE, Rule
from holdings_editor.marc.printable import printable

_KEPT_IN_MEMORY = 100_000
"""So many bytes of each rule's rows; the rest wait in a temporary file."""


class HtmlReport(StreamReport):
    """Rows come by record and are shown by rule, so nothing is written before `finish`."""

    def _begin(self) -> None:
        self._waiting: dict[str, SpooledTemporaryFile[str]] = {}
        self._records: Counter[str] = Counter()
        self._last_record: dict[str, int] = {}

    def _write(self, rows: list[ReportRow]) -> None:
        for row in rows:
            if row.rule not in self._waiting:
                self._waiting[row.rule] = SpooledTemporaryFile(_KEPT_IN_MEMORY, "w+", encoding="utf-8", newline="")  # noqa: SIM115
            self._waiting[row.rule].write(_row(row))
            self._records[row.rule] += self._last_record.get(row.rule) != row.record
            self._last_record[row.rule] = row.record

    def finish(self, records: int) -> None:
        write, found = self._stream.write, [rule for rule in self._rules.values() if rule.id in self._waiting]
        write(f"{_HEAD.replace('NAME', _text(self._name))}<p>{self.outcome(records)}</p>\n")
        if found:
            write(f'<table id="summary">\n{_SUMMARY_HEADER}{"".join(map(self._summary_row, found))}</table>\n')
        for rule in found:
            write(self._opening(rule))
            self._waiting[rule.id].seek(0)
            shutil.copyfileobj(self._waiting[rule.id], self._stream)
            write("</table></details>\n")
        write("</body>\n</html>\n")

    def close(self) -> None:
        for file in self._waiting.values():
            file.close()

    def _summary_row(self, rule: Rule) -> str:
        return (
            f'<tr><td class="{rule.severity}">{rule.severity}<td><a href="#{rule.id}">{_text(rule.title)}</a>'
            f'<td class="n">{self.by_rule[rule.id]:,}<td class="n">{self._records[rule.id]:,}<td class="id">{rule.id}\n'
        )

    def _opening(self, rule: Rule) -> str:
        return (
            f'<details id="{rule.id}"{"" if rule.severity == NOTE else " open"}><summary><h2>{_text(rule.title)}</h2> '
            f'<span class="{rule.severity}">{counted(self.by_rule[rule.id], rule.severity)}</span> '
            f'<span class="id">{rule.id}</span></summary>\n<p>{_text(rule.explanation)}</p>\n{_LIST_HEADER}'
        )


def _row(row: ReportRow) -> str:
    names = "".join(f"<td>{_isolated(text)}" for text in (row.id, row.title, row.location, row.call_number))
    head, *subfields = row.content.removeprefix(row.shown_tag).strip().split(" ‡")
    field = "".join([_text(head), *(f" <b>‡{_text(one[:1])}</b>&nbsp;{_isolated(one[2:])}" for one in subfields)])
    return f'<tr><td class="n">{row.record}{names}<td>{_text(row.shown_tag)}<td>{field}<td>{_text(row.message)}\n'


def _isolated(text: str) -> str:
    """Text that keeps its own direction, and does not turn its neighbours round."""
    return _text(text) if text.isascii() else f"<bdi>{_text(text)}</bdi>"


def _text(text: str) -> str:
    return html.escape(printable(text))


_SUMMARY_HEADER = '<tr><th>Severity<th>Rule<th class="n">Problems<th class="n">Records<th>Id\n'
_LIST_HEADER = """<table class="list">
<thead><tr><th class="n">Record<th>Id<th>Title<th>Location<th>Call number<th>Tag<th>Field<th>Problem</thead>
"""
_HEAD = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Problems in NAME</title>
<style>
:root { color-scheme: light dark }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 110em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.6em; margin: 0; overflow-wrap: anywhere }
h2 { display: inline; font-size: 1.15em; margin-right: .5em }
details { margin-top: 1.6em; overflow-x: auto }
details p { margin: .3em 0 .6em }
summary { cursor: pointer }
table { border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: .3em .5em; border-top: 1px solid #8884 }
tr { break-inside: avoid }
.list { table-layout: fixed; width: 100%; min-width: 60em; font-size: .87em }
.list td { overflow-wrap: anywhere }
.list th { background: #8882 }
.list th:nth-child(1) { width: 4em }
.list th:nth-child(2) { width: 11.5em }
.list th:nth-child(3) { width: 18% }
.list th:nth-child(4), .list th:nth-child(5) { width: 9% }
.list th:nth-child(6) { width: 2.4em }
.list b { color: #2f7fd0 }
.n { text-align: right }
.id { color: #888; white-space: nowrap }
.error { color: #d9363e; font-weight: 600 }
.warning { color: #b36b00 }
:target summary { background: #8882 }
</style>
</head>
<body>
<h1>Problems in NAME</h1>
"""
