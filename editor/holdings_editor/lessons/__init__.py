"""Lessons: a record, a short text, and steps that are checked against the record's state.

`lesson` is the value, `conditions` what a step may ask, and `reading` the file format. It may use `checks`, `holdings`,
`linkage`, `formats` and `marc`.
"""
