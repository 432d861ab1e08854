"""Checking a whole file: reports, and the counts that the window keeps. It names no rule.

`file_check` gives `rows`, which `reports`, `web_page` and `report_files` write. `tallies` are the counts. Both go by
`unique_values` and their `holders` for the rules across records, and hand the workers a checklist by `sent_once`.

It may use `checks.engine`, and `formats` and `parallel` to get at the records, and `tables`.
"""
